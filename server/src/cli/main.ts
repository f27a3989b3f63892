import { parseArgs } from "node:util";
import { listUses } from "../features/uses";
import { Workspace } from "../workspace/workspace";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: "boolean" }, coqlib: { type: "string" }, noinit: { type: "boolean" } },
});
const workspace = new Workspace(values);
for (const file of positionals.slice(1)) {
  const document = workspace.read(file);
  if ("problem" in document) throw new Error(document.problem);
  process.stdout.write([...listUses(document)].map((use) => `${JSON.stringify({ file, ...use })}\n`).join(""));
}
