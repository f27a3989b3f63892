import * as vscode from "vscode";
import { FALLBACK_LANGUAGE } from "./language";

// The lines are short, since the file gets half of a window.
const EXAMPLE = `Require Import ZArith List.
Import ListNotations.
Open Scope Z_scope.

(* Rest the mouse on each +.
   They have three meanings. *)
Definition total a n :=
  a + Z.of_nat (n + 1).
Definition answer : Type :=
  Z + bool.

(* Put the cursor on ++, and
   press Ctrl+. or F12. *)
Definition digits :=
  [1; 2] ++ [3].
`;

/** An unsaved file, in the extension's own language so that no proof checker starts for it. */
export async function openExample(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: FALLBACK_LANGUAGE, content: EXAMPLE });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
