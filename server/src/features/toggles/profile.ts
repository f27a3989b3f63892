import { basename } from "node:path";
import { meaningsOf, sharesSlot, type Meaning } from "../../resolve/meanings";
import { librariesOf, loadedAbbreviations, type LoadedAbbreviation } from "../../resolve/toggles/loaded";
import { toggleOutcome } from "../../resolve/toggles/outcome";
import type { ToggleClauses } from "../../resolve/toggles/spelling";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { shortName } from "../../syntax/characters";
import { sentenceEnd } from "../../syntax/sentences";
import type { Document } from "../../workspace/document";
import { applyEdits, type Edit, type FileChange } from "../action";
import { insertBefore, lineEnding } from "../insertion";
import { tryToggle, type AcceptedToggle } from "./toggle-command";

/** The file that a class imports to have some notations disabled. */
export interface Profile {
  readonly path: string;
  /** Its text, which is empty if it does not exist yet. */
  readonly document: Document;
  readonly exists: boolean;
}

type Switched = Meaning | LoadedAbbreviation;

const HEADING = "(* The notations that are off for whoever imports this file. Import it after the other libraries. *)";

function sitesOf(document: Document): Site[] {
  const sites: Site[] = [];
  for (let site = document.site(0); site; site = document.site(sites.length)) sites.push(site);
  return sites;
}

function endState(document: Document): State {
  return sitesOf(document).at(-1)?.after ?? document.initialState;
}

/** The same meaning or abbreviation in another file's state. */
function counterpart(state: State, target: Switched): Switched | undefined {
  if (target.kind === "abbreviation")
    return loadedAbbreviations(state, target.declaration.name).find(({ fullName }) => fullName === target.fullName);
  const { text } = target.declaration.site.sentence;
  return meaningsOf(state, target.command.pattern.key).find(
    (each) => sharesSlot(each, target) && each.declaration.site.sentence.text === text,
  );
}

/** The modules that bring a target, best first: the one that this file imports for it, then its own. */
function modulesOf(target: Switched): string[] {
  const { hit, declaration } = target;
  const own =
    target.kind === "notation"
      ? target.hit.substitution.path(declaration.site.state.path)
      : target.fullName.slice(0, target.fullName.lastIndexOf("."));
  return hit?.replay?.kind === "import" ? [hit.replay.module.path, own] : [own];
}

/**
 * The commands that bring a module into the profile; undefined if it is in no library that the profile can require.
 * They export it, so that importing the profile puts the notations in force before it disables them.
 * An abbreviation is disabled by its full name, and need only be loaded.
 */
function exportCommands(state: State, module: string, profile: Profile, onlyLoads: boolean): string[] | undefined {
  const [library] = librariesOf(state)
    .filter(({ source }) => `${module}.`.startsWith(`${source.library}.`))
    .sort((a, b) => b.source.library.length - a.source.library.length);
  if (!library || library.closure().some(({ source }) => source.path === profile.document.path)) return undefined;
  const name = library.source.library;
  const root = name.slice(0, Math.max(0, name.indexOf(".")));
  const isShort = root !== "" && profile.document.project.locate(root, shortName(name), profile.path)?.name === name;
  const require = (verb: string): string => (isShort ? `From ${root} ${verb} ${shortName(name)}.` : `${verb} ${name}.`);
  if (onlyLoads) return [require("Require")];
  return module === name ? [require("Require Export")] : [require("Require"), `Export ${module}.`];
}

/** Imports go before the first toggle, since importing a library enables its notations again. */
function editsFor({ document, exists }: Profile, imports: readonly string[], toggle: string, eol: string): Edit[] {
  const { text } = document;
  const first = sitesOf(document).find((site) => site.state.frame ?? toggleOutcome(site));
  let outermost = first?.state.frame;
  while (outermost?.before.frame) outermost = outermost.before.frame;
  const anchor = outermost ? sitesOf(document).find(({ after }) => after.frame === outermost) : first;
  const lines = [...(exists ? [] : [HEADING]), ...(anchor || imports.length === 0 ? [] : [...imports, ""]), toggle];
  const gap = text === "" || text.endsWith("\n") ? "" : eol;
  return [
    ...(anchor ? imports.map((command) => insertBefore(anchor.sentence, command)) : []),
    { start: text.length, end: text.length, text: gap + lines.join(eol) + eol },
  ];
}

/** The analysis reads on below a half-typed sentence, but Coq takes what follows as a part of it. */
function isFinished({ sentence: { source, offset, text }, state }: Site): boolean {
  return sentenceEnd(source.text, offset, state.grammar) === offset + text.length;
}

function problemCount(sites: readonly Site[]): number {
  return sites.filter((site) => site.problems.length > 0 || toggleOutcome(site)?.problem).length;
}

/**
 * Adds to the profile what `toggle` disables in `state`, with the imports that it needs. Undefined if there is nothing
 * to add: the profile disables it already, or cannot see it, as it is declared in this file.
 */
export function addToProfile(
  profile: Profile,
  state: State,
  toggle: AcceptedToggle,
): FileChange | { readonly problem: string } | undefined {
  const { document, path, exists } = profile;
  const { meanings, abbreviations } = toggle.outcome;
  const known = endState(document);
  const missing = [...meanings, ...abbreviations].filter((each) => !counterpart(known, each));
  const bringers = new Map(
    missing.sort((a, b) => (a.hit?.position ?? 0) - (b.hit?.position ?? 0)).map((each) => [modulesOf(each)[0], each]),
  );
  const commands = [...bringers.values()].map((each) =>
    modulesOf(each).reduce<string[] | undefined>(
      (found, module) => found ?? exportCommands(state, module, profile, each.kind === "abbreviation"),
      undefined,
    ),
  );
  if (!toggle.clauses.all && commands.includes(undefined)) return undefined;
  const imports = [...new Set(commands.flatMap((each) => each ?? []))];
  const eol = lineEnding(document.text.includes("\n") ? document.text : state.file.source.text);
  // The importer may have loaded namesakes of an abbreviation, and then only its full name singles it out.
  const clauses: ToggleClauses = { ...toggle.clauses, subject: abbreviations[0]?.fullName ?? toggle.clauses.subject };
  const withImports = document.fork(applyEdits(document.text, editsFor(profile, imports, "", eol)));
  const accepted = tryToggle(endState(withImports), clauses);
  if (!accepted && problemCount(sitesOf(withImports)) <= problemCount(sitesOf(document))) return undefined;
  const edits = editsFor(profile, imports, accepted?.text ?? "", eol);
  const sites = sitesOf(document.fork(applyEdits(document.text, edits)));
  if (problemCount(sites) > problemCount(sitesOf(document)))
    return { problem: `${basename(path)} would not compile with: ${imports.join(" ")}` };
  const last = sites.at(-1);
  if (last?.sentence.text !== accepted?.text || last?.state.frame || !sites.every(isFinished))
    return { problem: `${basename(path)} ends inside a command, a comment, a section or a module.` };
  return { path, text: exists ? document.text : undefined, edits };
}
