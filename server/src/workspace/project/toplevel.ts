import { isIdentifier } from "../../syntax/characters";
import type { Disk } from "../disk";
import type { ProjectDescription, RequiredLibrary } from "./coq-arguments";
import type { Leads } from "./leads";
import { splitName, type Mapping } from "./load-path";
import { basename, dirname } from "./paths";
import type { FileOptions, Installation, Problem, Toplevel } from "./types";

interface Build {
  readonly local: readonly Mapping[];
  readonly description: ProjectDescription | undefined;
  readonly installation: Installation;
}

function requireWords({ from, name, mode }: RequiredLibrary): string[] {
  const flag = mode === "require" ? "-require" : `-require-${mode}`;
  return from === undefined ? [flag, name] : [`${flag}-from`, from, name];
}

/** The command line on which Coq's toplevel reads a file as the project's build does. */
export function toplevelOf(
  { path, name, options }: { readonly path: string | undefined; readonly name: string; readonly options: FileOptions },
  { local, description, installation }: Build,
  leads: Leads,
  disk: Disk,
): Toplevel | Problem {
  const program = leads.toplevel(installation.coqlib);
  if (typeof program !== "string") return program;
  const working = local.find(({ recursive, prefix }) => !recursive && prefix.length === 0);
  const coqlib = leads.namedLibrary(description);
  const mappings = local
    .filter((mapping) => mapping !== working)
    .flatMap(({ implicit, folder, generated, prefix }) => [
      implicit ? "-R" : "-Q",
      generated !== undefined && disk.isFolder(generated) ? generated : folder,
      prefix.join("."),
    ]);
  const words = [
    ...(/^rocq(?:\.exe)?$/i.test(basename(program)) ? ["repl"] : []),
    ...(coqlib === undefined ? [] : ["-coqlib", coqlib]),
    ...(options.prelude ? [] : ["-noinit"]),
    ...(description?.forCoq ?? []),
    ...mappings,
    ...options.required.filter(({ isCompat }) => !isCompat).flatMap(requireWords),
    ...(splitName(name).every(isIdentifier) ? ["-top", name] : []),
  ];
  const home = description?.file ?? path;
  const folder = working?.folder ?? (home === undefined ? disk.host.workingFolder : dirname(home));
  return { program, words, folder, env: leads.env, warnings: options.warnings };
}
