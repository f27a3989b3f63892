import { collectExamples } from "../features/sheet/examples";
import { missingDoubt } from "../resolve/analysis";
import type { Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import { findEnabledName } from "../resolve/toggles/abbreviations";
import { cached } from "../state/lazy";
import type { Abbreviation } from "../state/names";
import type { State } from "../state/state";
import type { Place } from "../syntax/source";
import { CONSTR } from "../syntax/terms/rule";
import { authorComment } from "../toolkit/author-comment";
import { identityOf } from "../toolkit/declared";
import {
  abbreviationBodyText,
  abbreviationPatternText,
  abbreviationsOf,
  allMeanings,
  bodyText,
  patternText,
  standingOf,
} from "../toolkit/notation-facts";
import type { Work } from "../toolkit/work";
import type { Context } from "./context";
import type { At, Location } from "./data";

export interface SheetRow {
  readonly pattern: string;
  readonly meaning: string;
  /** Such as `level 50, left associativity`, `only printing` and `hidden by another scope`. */
  readonly remarks: readonly string[];
  readonly library: string;
  /** The paragraphs of the author's `(** … *)`. */
  readonly comment: readonly (readonly (string | { readonly code: string })[])[];
  /** A real use, from the file or else from its project. */
  readonly example: { readonly text: string; readonly location: Location } | null;
}

export interface SheetSection {
  readonly title: string;
  /** How its notations are reached. */
  readonly note: string;
  readonly rows: readonly SheetRow[];
}

export interface Sheet {
  readonly library: string;
  /** The open scopes from the top of the stack, the closed ones, the custom entries, then the abbreviations. */
  readonly sections: readonly SheetSection[];
  /** What is unknown, if the list may lack something. */
  readonly doubt: string | null;
}

export interface Sheets {
  /** The notations in force at a place: those that the project declares or the file uses, or else all. */
  sheet(at: At, all?: boolean): Work<Sheet>;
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

function sectionOf(listed: Listed, state: State): Omit<SheetSection, "rows"> & { rank: number } {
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

function described(listed: Listed, state: State): Pick<SheetRow, "pattern" | "meaning" | "remarks"> {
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

/** @internal */
export function sheets(context: Context): Sheets {
  function rowOf(listed: Listed, state: State, example: Place | undefined): SheetRow {
    const { sentence } = listed.declaration.site;
    const text = example?.sentence.text.slice(example.start, example.end).replace(/\s+/g, " ");
    return {
      ...described(listed, state),
      library: sentence.source.library,
      comment: authorComment(sentence).map((line) =>
        line.filter((piece) => typeof piece === "string" || "code" in piece),
      ),
      example: example && text !== undefined ? { text, location: context.locationOf(example) } : null,
    };
  }
  return {
    *sheet(at, all = false) {
      const { document, offset } = yield* context.at(at);
      const { project, source } = document;
      const state = document.stateAt(offset);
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
        const other = context.workspace.read(path);
        if (!("problem" in other)) yield* collectExamples(other, examples);
      }
      const sections = new Map<string, ReturnType<typeof sectionOf> & { rows: SheetRow[] }>();
      for (const each of listed) {
        const section = sectionOf(each, state);
        cached(sections, section.title, () => ({ ...section, rows: [] })).rows.push(
          rowOf(each, state, exampleOf(each)),
        );
      }
      return {
        library: source.library,
        sections: [...sections.values()]
          .sort((a, b) => a.rank - b.rank || a.title.localeCompare(b.title, "en"))
          .map(({ rank, ...section }) => section),
        doubt: missingDoubt(state) ?? null,
      };
    },
  };
}
