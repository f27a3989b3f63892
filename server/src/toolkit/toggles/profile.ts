import { meaningsOf, sharesSlot, type Meaning } from "../../resolve/meanings";
import { librariesOf, loadedAbbreviations, type LoadedAbbreviation } from "../../resolve/toggles/loaded";
import { toggleOutcome } from "../../resolve/toggles/outcome";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { shortName } from "../../syntax/characters";
import { holds } from "../../syntax/outline";
import { sentenceEnd } from "../../syntax/sentences";
import { supports } from "../../syntax/versions";
import type { Document } from "../../workspace/document";
import { basename } from "../../workspace/project/paths";
import { insert, startOf, type Edit } from "../edits";
import { insertBefore, lineEnding } from "../insertion";
import { EditedDocument } from "../trial/edited-document";
import { switchedBy, tryToggle, type AcceptedToggle } from "./toggle-command";

/** The file that a class imports to have some notations disabled. */
export interface Profile {
  readonly path: string;
  /** Its text, which is empty if it does not exist yet. */
  readonly document: Document;
  readonly exists: boolean;
}

/** The profile, or why the setting names none that can be written. */
export type ProfileSetting = Profile | { readonly problem: string } | undefined;

type Switched = Meaning | LoadedAbbreviation;

const HEADING = "(* The notations that are off for whoever imports this file. Import it after the other libraries. *)";

// Coq runs the toggles again in each lesson, and would warn in one that has not imported their library.
const QUIET = '#[export] Set Warnings "-no-notation-to-enable-or-disable".';
const LOUD = QUIET.replace('"-', '"');

function sitesOf(document: Document): Site[] {
  return [...document.sitesFrom(0)];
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

interface Import {
  readonly library: string;
  readonly commands: readonly string[];
}

/**
 * The commands that bring a module into the profile; undefined if it is in no library that the profile can require.
 * They export nothing, so a lesson keeps its own scopes and keys. An abbreviation need only be loaded.
 */
function importOf(state: State, module: string, profile: Profile, onlyLoads: boolean): Import | undefined {
  const [found] = librariesOf(state)
    .filter(({ source }) => `${module}.`.startsWith(`${source.library}.`))
    .sort((a, b) => b.source.library.length - a.source.library.length);
  if (!found || found.closure().some(({ source }) => source.path === profile.document.path)) return undefined;
  const name = found.source.library;
  const library = shortName(name);
  const root = name.slice(0, Math.max(0, name.indexOf(".")));
  const isShort = root !== "" && profile.document.project.locate(root, library, profile.path)?.name === name;
  const require = (verb: string): string => (isShort ? `From ${root} ${verb} ${library}.` : `${verb} ${name}.`);
  if (onlyLoads) return { library, commands: [require("Require")] };
  return {
    library,
    commands: module === name ? [require("Require Import")] : [require("Require"), `Import ${module}.`],
  };
}

/** Imports go before the first toggle, since importing a library enables its notations again. */
function editsFor(
  { document, exists }: Profile,
  imports: readonly string[],
  toggles: readonly string[],
  eol: string,
): Edit[] {
  const { text } = document;
  const sites = sitesOf(document);
  const first = sites.find((site) => site.state.frame ?? toggleOutcome(site) ?? site.sentence.text === QUIET);
  let outermost = first?.state.frame;
  while (outermost?.before.frame) outermost = outermost.before.frame;
  const anchor = outermost ? sites.find(({ after }) => after.frame === outermost) : first;
  const edits = anchor ? imports.map((command) => insertBefore(anchor.sentence, command)) : [];
  const last = sites.at(-1)?.sentence;
  if (last?.text === LOUD) return [...edits, ...toggles.map((toggle) => insertBefore(last, toggle))];
  const isQuiet =
    imports.some((command) => holds(command, "Import")) &&
    supports(document.project.installation, "idleToggleOnlyWarns");
  const lines = [
    ...(exists ? [] : [HEADING]),
    ...(anchor || imports.length === 0 ? [] : [...imports, ""]),
    ...(isQuiet ? [QUIET, ...toggles, LOUD] : toggles),
  ];
  const gap = text === "" || text.endsWith("\n") ? "" : eol;
  return [...edits, insert({ sentence: startOf(document.source) }, text.length, gap + lines.join(eol) + eol)];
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
export function profileChange(
  profile: Profile,
  state: State,
  toggle: AcceptedToggle,
): { edits: Edit[]; loaded: string[]; switched: Switched[] } | { problem: string } | undefined {
  const { document, path } = profile;
  const known = endState(document);
  const missing = switchedBy(toggle.outcome).filter((each) => !counterpart(known, each));
  const bringers = new Map(
    missing.sort((a, b) => (a.hit?.position ?? 0) - (b.hit?.position ?? 0)).map((each) => [modulesOf(each)[0], each]),
  );
  const needed = [...bringers.values()].map((each) =>
    modulesOf(each).reduce<Import | undefined>(
      (found, module) => found ?? importOf(state, module, profile, each.kind === "abbreviation"),
      undefined,
    ),
  );
  if (!toggle.clauses.all && needed.includes(undefined)) return undefined;
  const imports = [...new Set(needed.flatMap((each) => each?.commands ?? []))];
  const eol = lineEnding(document.text.includes("\n") ? document.text : state.file.source.text);
  const withToggles = (...toggles: string[]): Document =>
    EditedDocument.of(document, editsFor(profile, imports, toggles, eol)).after;
  const addsProblem = (changed: Document): boolean => problemCount(sitesOf(changed)) > problemCount(sitesOf(document));
  // The importer may have loaded namesakes of an abbreviation, and then only its full name singles it out.
  const subject = toggle.outcome.abbreviations[0]?.fullName ?? toggle.clauses.subject;
  const withImports = withToggles();
  const accepted = tryToggle(endState(withImports), { ...toggle.clauses, subject });
  const changed = accepted ? withToggles(accepted.text) : withImports;
  if (addsProblem(changed)) return { problem: `${basename(path)} would not compile with: ${imports.join(" ")}` };
  if (!accepted) return undefined;
  const sites = sitesOf(changed);
  const last = sites.findLast(({ sentence }) => sentence.text !== LOUD);
  if (last?.sentence.text !== accepted.text || last.state.frame || !sites.every(isFinished))
    return { problem: `${basename(path)} ends inside a command, a comment, a section or a module.` };
  return {
    edits: editsFor(profile, imports, [accepted.text], eol),
    loaded: [...new Set(needed.flatMap((each) => each?.library ?? []))],
    switched: switchedBy(accepted.outcome),
  };
}
