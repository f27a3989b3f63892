import type { CodeAction, Hover, Range } from "vscode-languageserver";
import type { Ruling } from "../index";
import type { PositionParams } from "./common";

export type { Ruling };

export interface ErrorParams {
  readonly textDocument: PositionParams["textDocument"];
  /** The proof checker's error. `notascope/askCoq` can do without, and then takes Coq's first. */
  readonly error?: { readonly range: Range; readonly message: string } | undefined;
}

export interface CoqsAnswer {
  /** The verdict, or why there is none. */
  readonly message: string;
  readonly actions: readonly CodeAction[];
}

/** The server's request to a client that declares `experimental.checkerTries`. Null: no checker can try anything. */
export const TRY_IN_CHECKER = "notascope/tryInChecker";

export interface TryParams extends PositionParams {
  /** Sentences, to be run in the state before the one at the position. */
  readonly command: string;
}

declare module "./common" {
  interface Requests {
    "notascope/why": { params: ErrorParams; result: Hover | null };
    "notascope/askCoq": { params: ErrorParams; result: CoqsAnswer };
  }
}
