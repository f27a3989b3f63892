import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import { anchorAt, cursorAnchor, type Anchor } from "../places";
import { coqLspTexts, vsRocqTexts, type CoqLspAnswer, type VsRocqState } from "./printed";

/** Texts to read as at a place. */
export interface Reading {
  /** Where they come from, for the user. */
  readonly source: string;
  readonly anchor: Anchor;
  readonly texts: readonly string[];
}

interface Exports {
  readonly onUserGoals?: (listener: (answer: CoqLspAnswer) => void) => vscode.Disposable;
  readonly onProofStateChanged?: (listener: (state: VsRocqState) => void) => vscode.Disposable;
}

type Listener = (reading: Reading) => void;

function anchorIn(uri: string | undefined, position: Position | undefined): Anchor | undefined {
  if (!uri || !position) return cursorAnchor();
  return anchorAt({ uri: vscode.Uri.parse(uri).toString(), line: position.line, character: position.character });
}

const CHECKERS = [
  {
    id: "ejgallego.coq-lsp",
    language: "coq",
    follow: ({ onUserGoals }: Exports, show: Listener) =>
      onUserGoals?.((answer) => {
        const anchor = anchorIn(answer.textDocument.uri, answer.position);
        if (anchor) show({ source: "coq-lsp", anchor, texts: coqLspTexts(answer) });
      }),
  },
  {
    id: "rocq-prover.vsrocq",
    language: "rocq",
    // It names no document: its state is that of the file in sight.
    follow: ({ onProofStateChanged }: Exports, show: Listener) =>
      onProofStateChanged?.((state) => {
        const anchor = anchorIn(cursorAnchor()?.document.uri.toString(), state.range?.end);
        if (anchor) show({ source: "VsRocq", anchor, texts: vsRocqTexts(state) });
      }),
  },
];

/** Listens to each proof checker that exports its proof state, from when it has a document of its own. */
export function followCheckers(show: Listener): vscode.Disposable {
  const followed = new Map<string, vscode.Disposable | undefined>();
  let isDisposed = false;
  function connect(): void {
    for (const { id, language, follow } of CHECKERS) {
      const extension = vscode.extensions.getExtension<Exports | undefined>(id);
      const hasDocument = vscode.workspace.textDocuments.some(({ languageId }) => languageId === language);
      if (!extension || followed.has(id) || !(extension.isActive || hasDocument)) continue;
      followed.set(id, undefined);
      extension.activate().then(
        (exports) => isDisposed || followed.set(id, follow(exports ?? {}, show)),
        // VS Code has told the user why it did not start.
        () => undefined,
      );
    }
  }
  connect();
  return vscode.Disposable.from(
    vscode.extensions.onDidChange(connect),
    vscode.workspace.onDidOpenTextDocument(connect),
    {
      dispose() {
        isDisposed = true;
        for (const subscription of followed.values()) subscription?.dispose();
      },
    },
  );
}
