import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { nodeHost } from "../../server/src/hosts/node";
import { createService, finish, type FileEdit, type Service, type ServiceOptions } from "../../server/src/index";
import { withoutMarks } from "./marks";
import { type Files, scratchProject } from "./project";

/**
 * A service with `Main.v` open, beside any other files, on the built-in files unless the options name a `coqlib`.
 * `at` is the first `‸` of the text, and `marks` are all of them.
 */
export function serviceOn(marked: string, others: Files = {}, options: ServiceOptions = {}) {
  const { text, positions } = withoutMarks(marked);
  const folder = scratchProject({ ...others, "Main.v": text });
  const file = join(folder, "Main.v");
  const service = createService({ ...nodeHost(), env: {} }, { roots: [folder], ...options });
  service.open(file, text);
  const marks = positions.map((position) => ({ file, position }));
  return { service, folder, file, text, marks, at: marks[0]! };
}

/** A text after those of the changes that are to this file. */
export function edited(text: string, file: string, changes: readonly FileEdit[]): string {
  const edits = changes.filter((change) => change.file === file).flatMap((change) => change.edits);
  return TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
}

/** The text of an open file after all the fixes that `check --fix` would apply. */
export function allFixed(service: Service, file: string): string {
  for (let fixes; (fixes = finish(service.nextFixes(file))).length > 0;)
    service.open(
      file,
      edited(
        service.text(file),
        file,
        fixes.flatMap(({ changes }) => changes),
      ),
    );
  return service.text(file);
}
