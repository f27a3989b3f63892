import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { coqlib } from "../support/coq";

/** One file in this many is checked, or all with FULL=1. */
const EVERY = process.env.FULL ? 1 : 60;

const LIBRARIES = [
  "theories",
  ...readdirSync(path.join(coqlib(), "user-contrib")).map((name) => `user-contrib/${name}`),
]
  .map((name) => {
    const folder = path.join(coqlib(), name);
    const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".v"));
    return { name, files: sources.sort().flatMap((file, at) => (at % EVERY === 0 ? path.join(folder, file) : [])) };
  })
  .filter(({ files }) => files.length > 0);

test.each(LIBRARIES)("$name compiles, and so gets no error, wrong-scope or wrong-grouping", async ({ files }) => {
  const { status, stdout, stderr } = await notascope(["check", "--json", ...files], { withCoq: true });
  expect(jsonLines(stdout).filter(({ severity, code }) => severity === "error" || code.startsWith("wrong-"))).toEqual(
    [],
  );
  expect(status, stderr).toBe(0);
});
