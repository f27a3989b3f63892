import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import { readAttributes } from "../../syntax/commands/attributes";
import { holds } from "../../syntax/outline";
import { supports } from "../../syntax/versions";
import type { Action } from "../../toolkit/action";
import type { Document } from "../../workspace/document";
import { insert, quickFix, type Severity } from "./finding";

/** One of Coq's warnings: its name, then the categories that it is in. */
export type CoqWarning = readonly [name: string, ...categories: string[]];

export const Warning = {
  incompatiblePrefix: ["notation-incompatible-prefix", "parsing"],
  overridden: ["notation-overridden", "parsing"],
  hidingKey: ["hiding-delimiting-key", "parsing"],
  overwritingKey: ["overwriting-delimiting-key", "parsing"],
  undeclaredScope: ["undeclared-scope", "deprecated-since-8.10", "deprecated"],
  argumentKey: ["argument-scope-delimiter", "deprecated-since-8.19", "deprecated"],
  nothingToToggle: ["no-notation-to-enable-or-disable", "syntax"],
} as const satisfies Record<string, CoqWarning>;

export function deprecationWarning(name: string, since: string | undefined): CoqWarning {
  if (since === undefined) return [name, "deprecated"];
  const suffix = `since-${since.replaceAll(" ", "-")}`;
  return [`${name}-${suffix}`, name, `deprecated-${suffix}`, "deprecated"];
}

/** `-w`, then each `Set Warnings` before a position of the log, then the command's own attribute. */
function flagsAt(document: Document, { state, after, header }: Site, position: number | undefined): string {
  let flags = document.project.fileOptions(document.path).warnings;
  for (const hit of (position === undefined ? state : after).log.historyOf(Key.option("Warnings"), "option")) {
    if (position !== undefined && hit.position > position) break;
    flags = typeof hit.effect.value === "string" ? `${flags},${hit.effect.value}` : "";
  }
  const attributes = readAttributes(header);
  return [flags, attributes.get("warnings"), attributes.get("warning")].join(",");
}

/**
 * How Coq reports a warning in a sentence; undefined if it is switched off. An import can switch warnings itself, so
 * a warning about one of its effects gives that effect's `position`.
 */
export function severityOf(
  warning: CoqWarning,
  document: Document,
  site: Site,
  position?: number,
): Severity | undefined {
  for (const flag of flagsAt(document, site, position).split(/[ ,]+/).reverse()) {
    if (flag === "none") return undefined;
    const name = flag.replace(/^[+-]/, "");
    if (name !== "all" && name !== "default" && !warning.includes(name)) continue;
    return flag.startsWith("-") ? undefined : flag.startsWith("+") ? "error" : "warning";
  }
  return "warning";
}

/** An attribute may not stand before these. */
const CONTROLS = ["Time", "Instructions", "Timeout", "Redirect"];

/** For trouble that may be meant. Coq has the attribute from 8.18 on, and takes it once. */
export function silenceFixes(site: Site, [name]: CoqWarning): Action[] {
  const { header, sentence, state } = site;
  const hasControl = CONTROLS.some((word) => holds(sentence.text.slice(0, header.start), word));
  if (!supports(state.file, "warningAttribute") || hasControl || header.attributes.includes("warning")) return [];
  return [quickFix("Keep it, and silence the warning for this command", insert(site, 0, `#[warning="-${name}"] `))];
}
