import { complete } from "../features/completion/completion";
import { plainText, snippetText, type Item } from "../features/completion/item";
import { definitionsAt } from "../features/definition";
import { implementationAt } from "../features/implementation";
import { inlayHints } from "../features/inlay-hints";
import { findHighlights, findReferences, type Occurrence } from "../features/references/references";
import { semanticTokens, type SemanticToken } from "../features/semantic-tokens";
import { documentSymbols, workspaceSymbols, type NotationSymbol } from "../features/symbols";
import { placeOf } from "../syntax/source";
import type { SearchArea } from "../toolkit/visit";
import type { Work } from "../toolkit/work";
import { positionAt, rangeOf, spanOf } from "../workspace/positions";
import type { Context } from "./context";
import type { At, Location, Position, Range } from "./data";
import { goals, type Goals } from "./goals";
import { plainHover, type Hover } from "./hover";

export type { Block, Inline, Line } from "../toolkit/rich-text";

export type * from "./goals";
export type { Hover };

export interface Highlight {
  readonly role: Occurrence["role"];
  readonly range: Range;
}

export interface Completion extends Omit<Item, "pieces"> {
  readonly text: string;
  readonly snippet: string;
}

export interface Completions {
  /** The best first. */
  readonly items: readonly Completion[];
  /** What each of them replaces. */
  readonly range: Range;
  /** Typing more may bring others. */
  readonly isIncomplete: boolean;
  /** What is unknown, if there may be others. */
  readonly doubt: string | null;
}

export interface Hint {
  readonly position: Position;
  readonly label: string;
  readonly tooltip: string;
}

export interface Coloured extends Pick<SemanticToken, "type" | "modifiers"> {
  readonly position: Position;
  readonly length: number;
}

export interface DeclaredSymbol extends Omit<NotationSymbol, "place"> {
  readonly library: string;
  /** Its string or its name. */
  readonly location: Location;
  /** The whole command. */
  readonly range: Range;
}

export interface Reading extends Goals {
  hover(at: At): Work<Hover | undefined>;
  definitions(at: At): Work<Location[]>;
  /** The declaration of the constant behind a symbol. */
  implementation(at: At): Work<Location | undefined>;
  /** In the open files and under the roots. */
  references(at: At, withDeclaration?: boolean): Work<Location[]>;
  highlights(at: At): Work<Highlight[]>;
  /** `byName`: a name offers the notations that stand for it. */
  completions(at: At, byName?: boolean): Work<Completions | undefined>;
  hints(file: string, range: Range, mode: "surprising" | "always"): Work<Hint[]>;
  semanticTokens(file: string, range?: Range): Work<Coloured[]>;
  symbols(file: string): Work<DeclaredSymbol[]>;
  findSymbols(query: string): Work<DeclaredSymbol[]>;
}

/** @internal */
export function reading(context: Context): Reading {
  const area = (): SearchArea => ({ workspace: context.workspace, paths: context.options.roots ?? [] });
  const toSymbol = ({ place, ...symbol }: NotationSymbol): DeclaredSymbol => ({
    ...symbol,
    library: place.sentence.source.library,
    location: context.locationOf(place),
    range: rangeOf(placeOf(place.sentence)),
  });
  return {
    ...goals(context),
    *hover(at) {
      const cursor = yield* context.cursor(at);
      return cursor && plainHover(context, cursor);
    },
    *implementation(at) {
      const cursor = yield* context.cursor(at);
      const place = cursor && implementationAt(cursor);
      return place && context.locationOf(place);
    },
    *definitions(at) {
      const cursor = yield* context.cursor(at);
      return (cursor ? definitionsAt(cursor) : []).map((place) => context.locationOf(place));
    },
    *references(at, withDeclaration = true) {
      const cursor = yield* context.cursor(at);
      const places = cursor ? yield* findReferences(cursor, area(), withDeclaration) : [];
      return places.map((place) => context.locationOf(place));
    },
    *highlights(at) {
      const cursor = yield* context.cursor(at);
      const occurrences = cursor ? yield* findHighlights(cursor) : [];
      return occurrences.flatMap(({ role, places }) => places.map((place) => ({ role, range: rangeOf(place) })));
    },
    *completions(at, byName) {
      const { document, offset } = yield* context.at(at);
      const found = yield* complete(document, offset, byName);
      if (!found) return undefined;
      const { source } = document;
      return {
        isIncomplete: found.isIncomplete,
        doubt: found.doubt ?? null,
        range: { start: positionAt(source, found.range.start), end: positionAt(source, found.range.end) },
        items: found.items.map(({ pieces, ...item }) => ({
          ...item,
          text: plainText(pieces),
          snippet: snippetText(pieces),
        })),
      };
    },
    *hints(file, range, mode) {
      const document = context.document(file);
      const hints = yield* inlayHints(document, spanOf(document.source, range), mode);
      return hints.map(({ offset, ...hint }) => ({ ...hint, position: positionAt(document.source, offset) }));
    },
    *semanticTokens(file, range) {
      const document = context.document(file);
      const tokens = yield* semanticTokens(document, range && spanOf(document.source, range));
      return tokens.map(({ start, end, ...token }) => ({
        ...token,
        position: positionAt(document.source, start),
        length: end - start,
      }));
    },
    *symbols(file) {
      return (yield* documentSymbols(context.document(file))).map(toSymbol);
    },
    *findSymbols(query) {
      return (yield* workspaceSymbols(area(), query)).map(toSymbol);
    },
  };
}
