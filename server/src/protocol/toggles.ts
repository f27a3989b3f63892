import type { CodeAction, Range, WorkspaceEdit } from "vscode-languageserver";
import type { AffectedUse } from "../index";
import type { PositionParams, WithUris } from "./common";
import type { ErrorParams } from "./why";

export type ChangedUse = WithUris<AffectedUse>;

/** The `data` of a toggle's code action. */
export interface ToggleReference extends PositionParams {
  /** The action's `id`; by default, the first that can change a use. */
  readonly toggle?: string;
}

export interface ToggleChoice extends ToggleReference {
  readonly title: string;
}

export interface ToggleConsequences {
  readonly title: string;
  readonly edit: WorkspaceEdit | undefined;
  readonly uses: readonly ChangedUse[];
}

/** The argument of the command behind "More…". */
export interface MenuReference {
  readonly textDocument: PositionParams["textDocument"];
  readonly range: Range;
  readonly only?: readonly string[] | undefined;
  /** The proof checker's error at the range. */
  readonly error?: ErrorParams["error"];
  /** It stands for the whole menu, and not for what follows the first page. */
  readonly isWhole?: boolean;
}

declare module "./common" {
  interface Requests {
    "notascope/moreActions": { params: MenuReference; result: readonly CodeAction[] };
    "notascope/consequences": { params: ToggleReference; result: ToggleConsequences | null };
  }
}
