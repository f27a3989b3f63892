import type { TextEdit } from "vscode-languageserver";
import type { PositionParams } from "./common";

declare module "./common" {
  interface Requests {
    "notascope/grouping": { params: PositionParams; result: TextEdit | null };
  }
}
