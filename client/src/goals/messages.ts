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
  readonly variant?: { readonly scope: string; readonly label: string };
}

export interface ShownText {
  readonly text: string;
  readonly uses: readonly ShownUse[];
  /** What has just been unfolded, and the symbols that `notes` speak of. */
  readonly marked: readonly Span[];
  /** The terms that do not parse. */
  readonly unread: readonly Span[];
  readonly notes: readonly string[];
}

export interface Header {
  readonly heading: string;
  readonly isGrouped: boolean;
  readonly isUnfolded: boolean;
}

export interface SymbolPlace {
  readonly turn: number;
  readonly index: number;
  readonly offset: number;
}

/** `turn` tells a message about the texts on show from one about earlier ones. */
export type ToPage =
  | { readonly kind: "welcome"; readonly promise: string }
  | { readonly kind: "show"; readonly turn: number; readonly header: Header; readonly texts: readonly ShownText[] }
  | { readonly kind: "header"; readonly turn: number; readonly header: Header }
  | { readonly kind: "text"; readonly turn: number; readonly index: number; readonly text: ShownText }
  | ({ readonly kind: "hover"; readonly blocks: readonly HoverBlock[] } & SymbolPlace);

export type FromPage =
  | { readonly kind: "ready" | "group" | "fold" | "clipboard" }
  | { readonly kind: "inSight"; readonly turn: number; readonly indexes: readonly number[] }
  | ({ readonly kind: "hover" | "unfold" | "definition" } & SymbolPlace)
  | { readonly kind: "open"; readonly location: Location }
  | { readonly kind: "locate"; readonly query: string };
