import { join } from "node:path";
import { listUses } from "../../server/src/toolkit/uses";
import { offsetAt } from "../../server/src/workspace/positions";
import { Workspace } from "../../server/src/workspace/workspace";
import { disk } from "./disk";
import { scratchProject } from "./project";

/**
 * Opens `Main.v` in process, beside any other files, on the built-in interface files unless the options say otherwise.
 * `offset` is that of the `‸` in the text.
 */
export function openDocument(marked: string, others: Record<string, string> = {}, options = {}) {
  const text = marked.replace("‸", "");
  const folder = scratchProject({ ...others, "Main.v": text });
  const workspace = new Workspace({ env: {}, roots: [folder], ...options }, disk.host);
  const path = join(folder, "Main.v");
  workspace.open(path, path, text);
  return { workspace, folder, path, document: workspace.get(path)!, offset: marked.indexOf("‸") };
}

/** Each use in a text as "first token: scope", with a "?" if it is uncertain. */
export function scopesIn(text: string, others: Record<string, string> = {}, options = {}) {
  const { document } = openDocument(text, others, options);
  return [...listUses(document)].map(({ symbols: [first], scope, certain }) => {
    const token = text.slice(offsetAt(document.source, first!.start), offsetAt(document.source, first!.end));
    return `${token}: ${scope}${certain ? "" : "?"}`;
  });
}
