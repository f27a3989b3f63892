import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { nodeHost } from "../../server/src/hosts/node";
import { createService } from "../../server/src/index";
import { coqc, coqlib } from "./coq";
import { scratchProject } from "./project";

export const SEED = Number(process.env.SEED ?? 1);

export function sample<T>(items: readonly T[], size: number, seed = SEED): T[] {
  const length = Math.min(size, items.length);
  return fc.sample(fc.shuffledSubarray([...items], { minLength: length, maxLength: length }), { seed, numRuns: 1 })[0]!;
}

/** Seeded files of an installed library, such as `Coq` or `stdpp`. Short ones compile quickly. */
export function libraryFiles(library: string, count: number, maxLength: number, minLength = maxLength / 4) {
  const root = path.join(coqlib(), library === "Coq" ? "theories" : `user-contrib/${library}`);
  const files = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".v") && !/^(?:Init|ssr|ssrmatching)\//.test(name))
    .sort()
    .map((name) => ({
      file: path.join(root, name),
      prefix: path.join(library, path.dirname(name)).replaceAll(path.sep, "."),
      text: readFileSync(path.join(root, name), "utf8"),
    }));
  return sample(
    files.filter(({ text }) => text.length > minLength && text.length < maxLength),
    count,
  );
}

export function serviceWithCoq() {
  return createService({ ...nodeHost(), env: {} }, { coqlib: coqlib() });
}

/** What Coq says of another text for a library's file. */
export function compileAs({ file, prefix }: { file: string; prefix: string }, text: string, ...flags: string[]) {
  const name = path.basename(file);
  return coqc(scratchProject({ [name]: text }), "-w", "-all", "-Q", ".", prefix, ...flags, name);
}
