// Leaves notascope.vsix at the top: the client's manifest and assets, with the built client and server.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";

const root = path.resolve(import.meta.dirname, "..");
const readJson = (name) => JSON.parse(readFileSync(path.join(root, name), "utf8"));

/** The extension has the package's version, and offers the codes of the built engine. */
export function extensionManifest() {
  const manifest = { ...readJson("client/package.json"), version: readJson("package.json").version };
  const { CODES } = createRequire(import.meta.url)(path.join(root, "dist/library.js"));
  const groups = [manifest.contributes.configuration].flat();
  for (const { properties } of groups) {
    const setting = properties["notascope.diagnostics.disabled"];
    if (setting) setting.items.enum = CODES.toSorted();
  }
  return manifest;
}

/** Gives the contents of the files that went in, by their names. */
export async function packageExtension() {
  const stage = mkdtempSync(path.join(os.tmpdir(), "notascope-vsix-"));
  try {
    // The manifest's `files` says which of these go in.
    cpSync(path.join(root, "client"), stage, { recursive: true });
    const filter = (name) => !path.basename(name).startsWith("library.");
    for (const name of ["dist", "LICENSE", "CHANGELOG.md"])
      cpSync(path.join(root, name), path.join(stage, name), { recursive: true, filter });
    writeFileSync(path.join(stage, "package.json"), JSON.stringify(extensionManifest(), null, 2));
    cpSync(path.join(root, "docs/images"), path.join(stage, "images"), { recursive: true });
    const page = path.join(stage, "README.md");
    writeFileSync(page, readFileSync(page, "utf8").replaceAll("../docs/images/", "images/"));
    // VS Code and the marketplace show a page's pictures only from https: IMAGES_URL is where docs/ is published.
    const pictures = { baseImagesUrl: process.env.IMAGES_URL, rewriteRelativeLinks: !!process.env.IMAGES_URL };
    const packagePath = path.join(root, "notascope.vsix");
    await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true, ...pictures });
    const names = await listFiles({ cwd: stage, packageManager: PackageManager.None });
    return new Map(names.map((name) => [name, readFileSync(path.join(stage, name))]));
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

if (process.argv[1] === import.meta.filename) await packageExtension();
