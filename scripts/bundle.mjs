// Bundles the server and the VS Code client into dist/, so that neither needs node_modules to run.
import { chmod, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";

const root = path.resolve(import.meta.dirname, "..");

/** Writes in one step, so that a test or an editor that starts meanwhile never reads half a file. */
async function replaceFile(file, contents, mode = 0o644) {
  const temporary = `${file}.${process.pid}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(temporary, contents);
  await chmod(temporary, mode);
  await rename(temporary, file);
}

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    // Some packages' CommonJS builds are UMD wrappers, whose requires a bundler cannot follow.
    mainFields: ["module", "main"],
    // A profile or a stack trace is easier to read with the names.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: "warning",
    ...options,
  });
  return { text: outputFiles[0].text, metafile };
}

/** esbuild escapes all but regular expressions. One character past Latin-1 doubles the memory that a program's text takes. */
const inAscii = (text) =>
  text.replace(/[\u0080-\uffff]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function bundleTo(output, entry, options, mode) {
  const { text, metafile } = await bundle(entry, options);
  await replaceFile(path.join(root, output), inAscii(text), mode);
  await replaceFile(path.join(root, output.replace(/\.js$/, ".licenses.txt")), noticesOf(metafile, root));
}

// Editors then open the file read-only. On Windows the next build could not replace it.
const READ_ONLY = process.platform === "win32" ? 0o644 : 0o444;

/** Makes `to` a read-only copy of `from`, with nothing left over from an earlier build. */
async function copyFolder(from, to) {
  const entries = await readdir(path.join(root, from), { withFileTypes: true });
  await mkdir(path.join(root, to), { recursive: true });
  for (const name of await readdir(path.join(root, to))) {
    const stale = !name.endsWith(".tmp") && !entries.some((entry) => entry.name === name);
    if (stale) await rm(path.join(root, to, name), { recursive: true, force: true });
  }
  for (const entry of entries) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) await copyFolder(source, target);
    else await replaceFile(path.join(root, target), await readFile(path.join(root, source)), READ_ONLY);
  }
}

async function textsUnder(folder) {
  const names = (await readdir(path.join(root, folder), { recursive: true })).filter((name) => name.endsWith(".v"));
  const entry = async (name) => [name.replaceAll(path.sep, "/"), await readFile(path.join(root, folder, name), "utf8")];
  return Object.fromEntries(await Promise.all(names.sort().map(entry)));
}

const FOR_BROWSERS = { platform: "browser", target: "es2022" };
const page = async (entry) => (await bundle(entry, { ...FOR_BROWSERS, format: "iife" })).text;
const goalsPage = { script: await page("client/page/goals.ts"), style: await page("client/page/goals.css") };
const client = { external: ["vscode"], define: { GOALS_PAGE: JSON.stringify(goalsPage) } };

await Promise.all([
  bundleTo("dist/notascope.js", "server/src/cli/main.ts", { banner: { js: "#!/usr/bin/env node" } }, 0o755),
  bundleTo("dist/library.js", "server/src/library.ts"),
  bundleTo("dist/extension.js", "client/src/desktop.ts", client),
  bundleTo("dist/web.js", "client/src/web.ts", { ...client, ...FOR_BROWSERS }),
  bundleTo("dist/worker.js", "server/src/lsp/worker.ts", {
    ...FOR_BROWSERS,
    format: "iife",
    define: { BUILTIN_FILES: JSON.stringify(await textsUnder("server/builtin")) },
  }),
  copyFolder("server/builtin", "dist/builtin"),
  replaceFile(path.join(root, "dist/diagnostics.md"), await readFile(path.join(root, "docs/diagnostics.md"))),
]);
