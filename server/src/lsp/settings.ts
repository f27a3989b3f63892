import { parseCoqArguments, type ServiceOptions } from "../index";

export interface Settings {
  readonly coqPath: string | undefined;
  readonly coqlib: string | undefined;
  /** Programs that the proof checker's own settings name. */
  readonly checkerPaths: readonly string[];
  readonly coqVersion: string | undefined;
  readonly loadPath: readonly string[];
  readonly inlayHints: "surprising" | "always" | "never";
  readonly completion: { readonly notationsByName: boolean };
  readonly diagnostics: { readonly disabled: readonly string[] };
  readonly profile: string;
}

export const SECTION = "notascope";
const HINT_MODES: readonly Settings["inlayHints"][] = ["surprising", "always", "never"];

/** A field of a value that came from the client, which may have any shape. */
export function field(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

/** The `notascope` section. A bad value gives way to the default, and gets a sentence in `problems`. */
export function readSettings(section: unknown): { settings: Settings; problems: string[] } {
  const problems: string[] = [];
  function read<T>(name: string, expected: string, isValid: (value: unknown) => value is T): T | undefined {
    const value = field(section, name) ?? name.split(".").reduce(field, section);
    if (value === undefined || value === null || value === "") return undefined;
    if (isValid(value)) return value;
    problems.push(`The setting ${SECTION}.${name} is ignored: it must be ${expected}.`);
    return undefined;
  }
  const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
  const isVersion = (value: unknown): value is string => isText(value) && /^(?:\d+\.\d+|auto$)/.test(value.trim());
  const isList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
  const isFlag = (value: unknown): value is boolean => typeof value === "boolean";
  const isHintMode = (value: unknown): value is Settings["inlayHints"] => HINT_MODES.some((mode) => mode === value);
  const isLoadPath = (value: unknown): value is string[] =>
    isList(value) &&
    (value[0]?.startsWith("-") ?? true) &&
    !value.some((word) => /^-\w+\s/.test(word)) &&
    parseCoqArguments(value, "").problems.length === 0;
  const settings: Settings = {
    coqPath: read("coqPath", "a path", isText),
    coqlib: read("coqlib", "a path", isText),
    checkerPaths: read("checkerPaths", "a list of paths", isList) ?? [],
    coqVersion: read("coqVersion", 'a string such as "8.20" or "9.1"', isVersion),
    loadPath: read("loadPath", 'a list with one word an item, such as ["-Q", "theories", "MyLib"]', isLoadPath) ?? [],
    inlayHints: read("inlayHints", `one of ${HINT_MODES.join(", ")}`, isHintMode) ?? "surprising",
    completion: { notationsByName: read("completion.notationsByName", "true or false", isFlag) ?? false },
    diagnostics: { disabled: read("diagnostics.disabled", "a list of codes", isList) ?? [] },
    profile: read("profile", "the name of a file", isText) ?? "beginner.v",
  };
  return { settings, problems };
}

/** The settings, and beneath them what the command line gave. */
export function serviceOptions(settings: Settings, base: ServiceOptions): ServiceOptions {
  const { mappings, noinit } = parseCoqArguments(settings.loadPath, base.roots?.[0] ?? "");
  return {
    ...base,
    coqPath: settings.coqPath ?? base.coqPath,
    checkerPaths: settings.checkerPaths,
    coqlib: settings.coqlib ?? base.coqlib,
    coqVersion: settings.coqVersion ?? base.coqVersion,
    noinit: noinit || base.noinit,
    mappings: [...(base.mappings ?? []), ...mappings],
    profile: settings.profile,
    disabledCodes: settings.diagnostics.disabled,
  };
}
