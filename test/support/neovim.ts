import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { BUILT_CLI } from "./cli";
import { CURSOR } from "./marks";
import { run } from "./process";
import { REPOSITORY, scratchProject } from "./project";

/** `at` is an excerpt of a line, with an optional cursor mark: `x ‸+ y`. */
export type NeovimStep = { at: string } & (
  { action: "hover" | "definition" } | { action: "codeAction"; title: string }
);

/** A folder with the docs' `init.lua`, and the `notascope` program that it starts. */
function documentedSetUp(): string {
  const docs = readFileSync(path.join(REPOSITORY, "docs/editors.md"), "utf8");
  const folder = scratchProject({ "init.lua": /```lua\n([^`]*start_client[^`]*)```/.exec(docs)![1]! });
  symlinkSync(BUILT_CLI, path.join(folder, "notascope"));
  return folder;
}

/**
 * Does these steps on one file in a headless Neovim. Each gives a text: a hover its window's, a definition the
 * `FILE:LINE:COLUMN` jumped to, a code action the buffer's after the edit.
 */
export async function inNeovim(folder: string, file: string, steps: NeovimStep[]): Promise<string[]> {
  const plan = {
    steps: steps.map(({ at, ...step }) => {
      const [before, after] = at.includes(CURSOR) ? at.split(CURSOR) : ["", at];
      return { ...step, before, after };
    }),
  };
  const setUp = documentedSetUp();
  const env = {
    ...process.env,
    PATH: setUp + path.delimiter + process.env.PATH,
    XDG_CACHE_HOME: scratchProject(),
    NOTASCOPE_PLAN: JSON.stringify(plan),
    NOTASCOPE_DRIVER: path.join(import.meta.dirname, "neovim.lua"),
  };
  const args = [
    "--headless",
    "--clean",
    "-u",
    path.join(setUp, "init.lua"),
    "-n",
    file,
    "-c",
    "lua dofile(vim.env.NOTASCOPE_DRIVER)",
  ];
  const { status, stdout, stderr } = await run("nvim", args, { cwd: folder, env }).catch((cause) => {
    throw new Error("This needs nvim on PATH. Run scripts/install-editors.", { cause });
  });
  if (status !== 0) throw new Error(`Neovim failed: ${stderr}`);
  return JSON.parse(stdout);
}
