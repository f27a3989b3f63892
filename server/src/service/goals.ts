import { definitionsAt } from "../features/definition";
import { differences } from "../features/goals/differences";
import { meaningText, variants } from "../features/goals/meanings";
import { readText } from "../features/goals/read-text";
import { remarkHover, remarksOnText } from "../features/goals/remarks";
import { unfoldedIn } from "../features/goals/unfold";
import { extentOfUse } from "../features/hover/hover-at";
import { levelsAt, type EntryLevels } from "../features/levels";
import type { Analysis } from "../resolve/analysis";
import { ScopeTable } from "../resolve/scope-table";
import { cached } from "../state/lazy";
import type { Site } from "../state/site";
import type { Source } from "../syntax/source";
import { cursorIn } from "../toolkit/cursor";
import type { Replacement } from "../toolkit/edits";
import { toPlainText } from "../toolkit/render";
import { addedParentheses } from "../toolkit/rewriting/regroup";
import { recordOf, type UseRecord } from "../toolkit/uses";
import type { Work } from "../toolkit/work";
import { offsetAt, rangeIn, rangeOf } from "../workspace/positions";
import type { Context } from "./context";
import type { At, Location, Position, Range, TextEdit } from "./data";
import { plainHover, type Hover } from "./hover";

export type { EntryLevels, Level, LevelledNotation } from "../features/levels";

/** A row of `uses`. Its ranges are in the text. */
export interface TextUse extends UseRecord {
  /** Its whole term. */
  readonly extent: Range;
  /** Of its scope, without the `%`. */
  readonly key: string | null;
  /** On one line: `Z.add x y`. */
  readonly meaning: string;
  /** From 1, if its symbol has several meanings in the text. A scope has one number throughout. */
  readonly variant: number | null;
}

export interface ExplainedText {
  /** What was read as a term. */
  readonly terms: readonly Range[];
  /** Those of them that do not parse at the place. */
  readonly unread: readonly Range[];
  /** Why the text may not belong at the place, which makes every use uncertain. */
  readonly doubt: string | null;
  readonly uses: readonly TextUse[];
  /** The names of applications that a notation could have printed, and the `%key`s, each with why Coq printed it so. */
  readonly remarks: readonly {
    readonly range: Range;
    readonly extent: Range;
    readonly message: string;
    readonly certain: boolean;
  }[];
  /** The symbols whose meanings differ between two terms that print alike. */
  readonly differences: readonly { readonly message: string; readonly ranges: readonly Range[] }[];
  /** Why a term was not read: it is past a limit. */
  readonly problems?: readonly string[];
}

export interface ExplainedSymbol {
  readonly hover: Hover;
  readonly definitions: readonly Location[];
  /** The edits of the text that unfold this one use; null if that would change what the term means. */
  readonly unfolded: readonly TextEdit[] | null;
}

export interface Goals {
  /** Reads a term, goals as Coq prints them, or a message, as at a place of a file. */
  explainText(at: At, text: string): Work<ExplainedText>;
  /** The same for one symbol of the text, in full. */
  explainTextAt(at: At, text: string, position: Position): Work<ExplainedSymbol | undefined>;
  /** The edits that give each term of the text every parenthesis. */
  groupText(at: At, text: string): Work<TextEdit[]>;
  levels(at: At): Work<EntryLevels<Location>[]>;
}

function sourceOf(text: string): Source {
  return { path: undefined, library: "", builtin: false, text };
}

function textEdit({ sentence }: Site, edit: Replacement): TextEdit {
  return { range: rangeIn(sentence, edit), newText: edit.text };
}

function textUses(analyses: readonly Analysis[]): TextUse[] {
  // A goal repeats a few meanings many times.
  const known = new Map<string, Pick<TextUse, "key" | "meaning">>();
  const uses: (TextUse & { variant: number | null })[] = [];
  for (const analysis of analyses) {
    const { state, site } = analysis;
    for (const use of analysis.uses) {
      if (use.kind === "tactic") continue;
      const { kind, notation, entry, scope, library, certain, symbols } = recordOf(analysis, use);
      const { key, meaning } = cached(known, `${notation} ${entry} ${scope} ${library}`, () => ({
        key: ScopeTable.of(state).keysOf(scope ?? "")[0] ?? null,
        meaning: meaningText(use, state),
      }));
      const extent = rangeIn(site.sentence, extentOfUse(use));
      uses.push({ kind, notation, entry, scope, library, certain, symbols, key, meaning, extent, variant: null });
    }
  }
  const numbers = variants(uses);
  uses.forEach((use, index) => (use.variant = numbers[index] ?? null));
  return uses;
}

/** @internal */
export function goals(context: Context): Goals {
  return {
    *explainText(at, text) {
      const { document, offset } = yield* context.at(at);
      const { terms, doubt } = yield* readText(document, offset, sourceOf(text));
      const analyses = terms.map(({ analysis }) => analysis);
      const problems = [...new Set(analyses.flatMap(({ refusal }) => refusal ?? []))];
      const remarks = (yield* remarksOnText(analyses)).map(({ sentence, span, extent, blocks, doubt: own }) => ({
        range: rangeIn(sentence, span),
        extent: rangeIn(sentence, extent),
        message: toPlainText(blocks.slice(0, 2)).replace("\n", " "),
        certain: own === undefined,
      }));
      return {
        remarks,
        terms: analyses.map(({ site }) => rangeOf(site.place())),
        unread: terms.filter(({ isUnread }) => isUnread).map(({ term }) => rangeOf(term.place())),
        doubt: doubt ?? null,
        uses: textUses(analyses),
        ...(problems.length > 0 && { problems }),
        differences: differences(analyses).map(({ message, places }) => ({ message, ranges: places.map(rangeOf) })),
      };
    },
    *explainTextAt(at, text, position) {
      const { document, offset } = yield* context.at(at);
      const source = sourceOf(text);
      const within = offsetAt(source, position);
      const found = (yield* readText(document, offset, source)).terms.findLast(
        ({ term }) => term.sentence.offset <= within,
      );
      const cursor = found && cursorIn(document, found.analysis, within);
      const hover = cursor && plainHover(context, cursor, remarkHover(cursor));
      if (!hover) return undefined;
      const { target } = cursor;
      const unfolded = target?.kind === "use" && unfoldedIn(found, target.use);
      return {
        hover,
        definitions: definitionsAt(cursor).map((place) => context.locationOf(place)),
        unfolded: unfolded ? [textEdit(found.term, unfolded)] : null,
      };
    },
    *groupText(at, text) {
      const { document, offset } = yield* context.at(at);
      const edits: TextEdit[] = [];
      for (const { term } of (yield* readText(document, offset, sourceOf(text))).terms) {
        for (const root of term.isWhole ? term.terms : [])
          for (const edit of addedParentheses(term, root, (each) => term.withText(each)))
            edits.push(textEdit(term, edit));
        yield;
      }
      return edits;
    },
    *levels(at) {
      const { document, offset } = yield* context.at(at);
      return yield* levelsAt(document, offset, (place) => context.locationOf(place));
    },
  };
}
