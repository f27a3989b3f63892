// Runs the built product on a folder's sources, and judges its answers by the .glob files beside them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { summarize } from "./figures.mjs";
import { readGlob } from "./glob.mjs";
import { isFailure, judgeFile } from "./judge.mjs";
import { describeResult } from "./report.mjs";

const BUILT_CLI = path.resolve(import.meta.dirname, "../../dist/notascope.js");

function filesUnder(folder, extension) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => name.endsWith(extension)).sort();
}

/** The product is given a copy of the sources and project files alone, so that it cannot read Coq's answers. */
export function copySources(from, to) {
  for (const name of [".v", "_CoqProject", "_RocqProject"].flatMap((ending) => filesUnder(from, ending))) {
    fs.mkdirSync(path.dirname(path.join(to, name)), { recursive: true });
    fs.copyFileSync(path.join(from, name), path.join(to, name));
  }
}

export async function withScratchFolder(work) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "notascope-accuracy-")));
  try {
    return await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function productUses(files, flags, options) {
  const args = [BUILT_CLI, "uses", "--json", ...flags, ...files];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], ...options });
  const closed = once(child, "close");
  const uses = new Map(files.map((file) => [file, []]));
  for await (const line of readline.createInterface({ input: child.stdout })) {
    const use = JSON.parse(line);
    uses.get(use.file).push(use);
  }
  const [status, signal] = await closed;
  if (status !== 0) throw new Error(`notascope uses ended with ${signal ?? `status ${status}`}.`);
  return uses;
}

/**
 * Compares the product with Coq on each .v file of a folder that has a .glob file. `failures` is ready to print, and
 * empty when they agree.
 *
 * - `flags`: for `notascope uses`, which runs in the copy of the folder, so `["-Q", ".", "Lib"]` works.
 * - `env`: the product's environment.
 * - `select(name, index)`: which files to compare.
 * - `copy`: where a copy of the sources already is.
 */
export function compareFolder(folder, { flags = [], env = process.env, select = () => true, copy } = {}) {
  const names = filesUnder(folder, ".glob")
    .map((name) => name.replace(/\.glob$/, ".v"))
    .filter(select);
  if (names.length === 0) throw new Error(`${folder} has no .glob file to compare with.`);
  return withScratchFolder(async (scratch) => {
    const cwd = copy ?? path.join(scratch, "sources");
    if (!copy) copySources(folder, cwd);
    const started = performance.now();
    const uses = await productUses(names, flags, { cwd, env: { ...env, XDG_CACHE_HOME: path.join(scratch, "cache") } });
    const seconds = (performance.now() - started) / 1000;
    const results = names.flatMap((file) => {
      const source = fs.readFileSync(path.join(folder, file));
      const records = readGlob(fs.readFileSync(path.join(folder, file.replace(/\.v$/, ".glob")), "utf8"), source);
      return judgeFile({ file, source, records, uses: uses.get(file) });
    });
    if (results.length === 0) throw new Error(`No .glob file in ${folder} records a notation or an abbreviation.`);
    const failures = results.filter(isFailure).map(describeResult);
    return { files: names.length, seconds, results, failures, ...summarize(results) };
  });
}
