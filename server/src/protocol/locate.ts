import type { WorkspaceEdit } from "vscode-languageserver";
import type { LocateAnswer, Located, LocateQuestion } from "../index";
import type { PositionParams, WithUris } from "./common";

export type LocateResult = WithUris<Omit<Located, "changes" | "summary">> & { readonly edit: WorkspaceEdit | null };

declare module "./common" {
  interface Requests {
    "notascope/locate": {
      params: PositionParams & LocateQuestion;
      result: Omit<LocateAnswer, "results"> & { readonly results: readonly LocateResult[] };
    };
  }
}
