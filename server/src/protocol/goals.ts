import type { Hover, Location as ProtocolLocation, Position, TextEdit } from "vscode-languageserver";
import type { Block, EntryLevels, ExplainedSymbol, ExplainedText, Inline, Line, TextUse } from "../index";
import type { PositionParams, WithUris } from "./common";

export type { ExplainedText, TextUse };
export type HoverBlock = Block<ProtocolLocation>;
export type HoverLine = Line<ProtocolLocation>;
export type HoverInline = Inline<ProtocolLocation>;
export type Levels = readonly EntryLevels<ProtocolLocation>[];

export interface TextParams extends PositionParams {
  /** A term, goals as Coq prints them, or a message. It is read as at the position. */
  readonly text: string;
}

export type SymbolInText = WithUris<Omit<ExplainedSymbol, "hover">> & {
  /** As `textDocument/hover` gives it, with its range in the text. */
  readonly hover: Hover;
  /** The same as data. */
  readonly blocks: readonly HoverBlock[];
};

declare module "./common" {
  interface Requests {
    "notascope/explainText": { params: TextParams; result: ExplainedText };
    "notascope/explainTextAt": { params: TextParams & { readonly at: Position }; result: SymbolInText | null };
    "notascope/groupText": { params: TextParams; result: TextEdit[] };
    "notascope/levels": { params: PositionParams; result: Levels };
  }
}
