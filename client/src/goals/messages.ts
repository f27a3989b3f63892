// What the Goal Notations view and its page, client/page, tell each other. Places in a text are offsets.
import type { Location } from "vscode-languageclient";
import type { HoverBlock } from "../../../server/src/protocol/goals";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface ShownUse {
  readonly symbols: readonly Span[];
  readonly extent: Span;
  /** In a line, for a screen reader and the legend. */
  readonly description: string;
  readonly certain: boolean;
  /** Which of its symbol's meanings in this text it has, if there are several. */
  readonly variant?: { readonly number: number; readonly label: string };
}

export interface ShownText {
  readonly text: string;
  readonly uses: readonly ShownUse[];
  /** What has just been unfolded, and the symbols that `notes` speak of. */
  readonly marked: readonly Span[];
  readonly notes: readonly string[];
}

export interface Showing {
  readonly kind: "show";
  /** Tells a message about these texts from one about earlier ones. */
  readonly turn: number;
  readonly heading: string;
  readonly texts: readonly ShownText[];
  readonly isGrouped: boolean;
  readonly isUnfolded: boolean;
}

export interface SymbolPlace {
  readonly turn: number;
  readonly index: number;
  readonly offset: number;
}

export type ToPage = Showing | ({ readonly kind: "hover"; readonly blocks: readonly HoverBlock[] } & SymbolPlace);

export type FromPage =
  | { readonly kind: "ready" | "group" | "fold" | "clipboard" }
  | ({ readonly kind: "hover" | "unfold" | "definition" } & SymbolPlace)
  | { readonly kind: "open"; readonly location: Location }
  | { readonly kind: "locate"; readonly query: string };
