import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { git } from "../support/git";
import { run } from "../support/process";
import { REPOSITORY, scratchProject } from "../support/project";

const { name, version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));

const PROGRAM = `import { createService, finish, memoryHost, nodeHost, type Hover } from "notascope";

const service = createService(memoryHost({ "/course/Base.v": "Require Export ZArith. Open Scope Z_scope." }, nodeHost()));
service.open("/course/Main.v", "Require Import Base. Check 1 + 2.");
const hover: Hover | undefined = finish(service.hover({ file: "/course/Main.v", position: { line: 0, character: 29 } }));
// @ts-expect-error The types are not \`any\`.
service.hover({ file: 1 });
console.log(hover?.text);
`;

/** A repository that holds the tracked files as they are now. */
function gitUrl(): string {
  const folder = scratchProject();
  git(folder, "init");
  const tracked = git(REPOSITORY, "ls-files", "-z").split("\0").filter(Boolean);
  git(folder, `--work-tree=${REPOSITORY}`, "add", "--", ...tracked.map((file) => join(REPOSITORY, file)));
  git(folder, "commit", "-m", "Start");
  return `git+${pathToFileURL(folder).href}`;
}

test.each([
  ["the tarball", () => join(REPOSITORY, `${name}-${version}.tgz`)],
  ["a git URL", gitUrl],
])("installed from %s, the command runs and the export type-checks and answers", async (_, source) => {
  const cwd = scratchProject({ "package.json": '{ "private": true }', "use.mts": PROGRAM, "a.v": "Check 1 + 2." });
  mkdirSync(join(cwd, "out"));
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_(?:command|package|lifecycle|config_local)/.test(key)),
  );
  const succeeds = async (program, ...words) => {
    const { status, stdout, stderr } = await run(program, words, { cwd, env });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  await succeeds("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source());
  expect(await succeeds(join(cwd, "node_modules/.bin/notascope"), "explain", "a.v:1:9")).toContain("nat_scope");
  await succeeds(
    join(REPOSITORY, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--outDir",
    "out",
    "use.mts",
  );
  expect(await succeeds(process.execPath, "out/use.mjs")).toContain("Z_scope");
});
