// Which documents are Coq, and their colours when no other extension gives any.
//
// VS Code gives a file extension, and a language's grammar, to whichever extension it happens to register last. So
// the manifest claims neither `.v` nor the ids `coq` and `rocq`: it has a language of its own with no file extension,
// and a `.v` file is put in it only once VS Code has found it no other language.
import * as vscode from "vscode";

export const FALLBACK_LANGUAGE = "notascope-coq";
const PROOF_CHECKER_LANGUAGES = ["coq", "rocq"];

export const BUILTIN_SCHEME = "notascope-builtin";

/** Not any scheme: an old version of a file, under `git:`, has that file's path. */
const SCHEMES = new Set([
  ...["file", "untitled", "vscode-remote", "vscode-vfs", BUILTIN_SCHEME],
  ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme),
]);

/** The Markdown and LaTeX files that coq-lsp checks. Their language stays whichever they have. */
const LITERATE = [
  ...["markdown", "plaintext"].map((language) => ({ language, pattern: "**/*.mv" })),
  ...["latex", "tex", "plaintext"].map((language) => ({ language, pattern: "**/*.{lv,v.tex}" })),
];

/** A `.v` file in any other language is Verilog or V. */
export const COQ_DOCUMENTS = [...SCHEMES].flatMap((scheme) => [
  ...LITERATE.map((filter) => ({ scheme, ...filter })),
  ...[...PROOF_CHECKER_LANGUAGES, FALLBACK_LANGUAGE].map((language) => ({ scheme, language })),
  { scheme, language: "plaintext", pattern: "**/*.v" },
]);

export function isCoq(document: vscode.TextDocument): boolean {
  return vscode.languages.match(COQ_DOCUMENTS, document) > 0;
}

/** The language whose grammar colours a document's code where it is quoted. */
export function colouringOf({ languageId }: vscode.TextDocument): string {
  return PROOF_CHECKER_LANGUAGES.includes(languageId) ? languageId : FALLBACK_LANGUAGE;
}

interface Manifest {
  contributes?: { languages?: { id: string; extensions?: string[] }[] };
}

function proofCheckerLanguage(): string | undefined {
  return vscode.extensions.all
    .flatMap((extension) => (extension.packageJSON as Manifest).contributes?.languages ?? [])
    .find(({ id, extensions }) => PROOF_CHECKER_LANGUAGES.includes(id) && extensions?.includes(".v"))?.id;
}

export function colourUnclaimedFiles(): vscode.Disposable {
  // Each document is taken once, so that the user can still choose Plain Text.
  const taken = new WeakSet<vscode.TextDocument>();

  function take(document: vscode.TextDocument): void {
    if (document.languageId !== "plaintext" || !document.uri.path.endsWith(".v") || taken.has(document)) return;
    taken.add(document);
    void vscode.languages.setTextDocumentLanguage(document, FALLBACK_LANGUAGE);
  }

  function handOverToProofChecker(): void {
    const language = proofCheckerLanguage();
    if (language === undefined) return;
    for (const document of vscode.workspace.textDocuments) {
      if (taken.has(document) && document.languageId === FALLBACK_LANGUAGE) {
        void vscode.languages.setTextDocumentLanguage(document, language);
      }
    }
  }

  vscode.workspace.textDocuments.forEach(take);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(take),
    vscode.extensions.onDidChange(handOverToProofChecker),
  );
}
