import type { WorkspaceEdit } from "vscode-languageserver";
import type * as service from "../index";
import type { PositionParams, WithUris } from "./common";
import type { ChangedUse } from "./toggles";

export type ScopeRow = WithUris<service.Scope>;
export type ScopeNotation = WithUris<service.ScopeNotation>;
export type WrittenCommand = WithUris<service.WrittenCommand>;

declare module "./common" {
  interface Requests {
    "notascope/scopes": {
      params: PositionParams;
      result: {
        version: number | null;
        stack: readonly ScopeRow[];
        closed: readonly ScopeRow[];
        doubt: string | null;
      } | null;
    };
    "notascope/scopeNotations": { params: PositionParams & { id: string }; result: readonly ScopeNotation[] };
    "notascope/switch": {
      params: PositionParams & { id: string; enable: boolean };
      result: { title: string } & (
        | { edit: WorkspaceEdit; consequences: readonly ChangedUse[]; removes: readonly WrittenCommand[] }
        | { unavailable: string }
      );
    };
  }
}
