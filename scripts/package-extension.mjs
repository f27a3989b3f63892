// Leaves notascope.vsix at the top: the client's manifest and assets, with the built client and server.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";

const root = path.resolve(import.meta.dirname, "..");
const readJson = (name) => JSON.parse(readFileSync(path.join(root, name), "utf8"));

const stage = mkdtempSync(path.join(os.tmpdir(), "notascope-vsix-"));
try {
  // The manifest's `files` says which of these go in.
  cpSync(path.join(root, "client"), stage, { recursive: true });
  for (const name of ["dist", "LICENSE"]) cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
  const manifest = { ...readJson("client/package.json"), version: readJson("package.json").version };
  writeFileSync(path.join(stage, "package.json"), JSON.stringify(manifest, null, 2));
  await createVSIX({
    cwd: stage,
    packagePath: path.join(root, "notascope.vsix"),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
