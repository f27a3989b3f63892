import { abbreviationsOf } from "../../resolve/declarations";
import type { Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import { cached } from "../../state/lazy";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import { authorComment } from "../../toolkit/author-comment";
import { identityOf } from "../../toolkit/declared";
import {
  abbreviationBodyText,
  abbreviationPatternText,
  allMeanings,
  bodyText,
  patternText,
  standingOf,
} from "../../toolkit/notation-facts";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { Workspace } from "../../workspace/workspace";
import { collectExamples } from "./examples";

export interface Row {
  readonly pattern: string;
  readonly meaning: string;
  /** Such as `level 50, left associativity`, `only printing` and `hidden by another scope`. */
  readonly remarks: readonly string[];
  readonly library: string;
  /** The paragraphs of the author's `(** … *)`. */
  readonly comment: readonly (readonly (string | { readonly code: string })[])[];
  readonly example: Place | undefined;
}

export interface Heading {
  readonly title: string;
  /** How its notations are reached. */
  readonly note: string;
}

type Listed = Meaning | Abbreviation;

function inForce(state: State): Listed[] {
  const isMeant = ({ declaration }: Abbreviation): boolean => {
    const named = findEnabledName(state, declaration.name);
    return !declaration.generated && named?.kind === "abbreviation" && named.declaration === declaration;
  };
  return [
    ...allMeanings(state).filter((each) => standingOf(each, state) !== "disabled"),
    ...abbreviationsOf(state).filter(isMeant),
  ];
}

function sectionOf(listed: Listed, state: State): Heading & { readonly rank: number } {
  if (listed.kind === "abbreviation") return { title: "Abbreviations", note: "", rank: Infinity };
  const table = ScopeTable.of(state);
  const { scope, command } = listed;
  const open = [...table.open().keys()].reverse();
  const depth = scope === undefined ? -1 : open.indexOf(scope);
  const isClosed = scope !== undefined && depth < 0;
  const [key] = scope === undefined ? [] : table.keysOf(scope);
  const isCustom = command.syntax.entry !== CONSTR;
  return {
    title: isCustom ? `The entry ${command.syntax.entry}${scope ? `, in ${scope}` : ""}` : (scope ?? "No scope"),
    note: scope === undefined ? "" : `${isClosed ? "Not open" : "Open"}.${key ? ` Its key is %${key}.` : ""}`,
    rank: (isCustom ? open.length + 2 : 0) + (isClosed ? open.length : depth),
  };
}

function described(listed: Listed, state: State): Pick<Row, "pattern" | "meaning" | "remarks"> {
  if (listed.kind === "abbreviation")
    return {
      pattern: abbreviationPatternText(listed.declaration),
      meaning: abbreviationBodyText(listed.declaration) ?? "",
      remarks: [],
    };
  const { rule } = listed.declaration;
  const standing = standingOf(listed, state);
  const isInfix = rule?.leftRecursive && listed.command.pattern.symbols.at(-1)?.kind === "variable";
  const remarks = [
    rule && `level ${rule.level}`,
    isInfix &&
      `${rule.associativity === "left" || rule.associativity === "right" ? rule.associativity : "no"} associativity`,
    standing === "hidden" ? "another open scope comes first" : standing === "only printing" && standing,
  ];
  return {
    pattern: patternText(listed.command.pattern),
    meaning: bodyText(listed.declaration),
    remarks: remarks.filter((remark) => typeof remark === "string"),
  };
}

function rowOf(listed: Listed, state: State, example: Place | undefined): Row {
  const { sentence } = listed.declaration.site;
  const comment = authorComment(sentence).map((line) =>
    line.filter((piece) => typeof piece === "string" || "code" in piece),
  );
  return { ...described(listed, state), library: sentence.source.library, comment, example };
}

/** The notations in force in a state of a document: those that the project declares or the file uses, or else all. */
export function* sheetSections(
  workspace: Workspace,
  document: Document,
  state: State,
  all: boolean,
): Work<(Heading & { readonly rows: readonly Row[] })[]> {
  const { project, source } = document;
  const examples = new Map<string, Place>();
  yield* collectExamples(document, examples);
  const exampleOf = ({ declaration }: Listed): Place | undefined => examples.get(identityOf(declaration.place));
  const isOwn = ({ declaration: { site } }: Listed): boolean =>
    site.sentence.source === source || !project.isInstalled(site.sentence.source.path);
  const listed = inForce(state).filter((each) => all || isOwn(each) || exampleOf(each));
  const others = project.ownFiles().filter((path) => path !== document.path);
  for (const [done, path] of others.entries()) {
    if (listed.every(exampleOf)) break;
    yield { done, total: others.length, message: path };
    const other = workspace.read(path);
    if (!("problem" in other)) yield* collectExamples(other, examples);
  }
  const sections = new Map<string, ReturnType<typeof sectionOf> & { rows: Row[] }>();
  for (const each of listed) {
    const section = sectionOf(each, state);
    cached(sections, section.title, () => ({ ...section, rows: [] })).rows.push(rowOf(each, state, exampleOf(each)));
  }
  return [...sections.values()]
    .sort((a, b) => a.rank - b.rank || a.title.localeCompare(b.title, "en"))
    .map(({ rank, ...section }) => section);
}
