import path from "node:path";
import { BUILT_CLI } from "./cli";
import { CURSOR } from "./marks";
import { run } from "./process";
import { scratchProject } from "./project";

/** `at` is an excerpt of a line, with an optional cursor mark: `x ‸+ y`. */
export type NeovimStep = { at: string } & (
  { action: "hover" | "definition" } | { action: "codeAction"; title: string }
);

/**
 * Does these steps on one file in a headless Neovim. Each gives a text: a hover its window's, a definition the
 * `FILE:LINE:COLUMN` jumped to, a code action the buffer's after the edit.
 */
export async function inNeovim(folder: string, file: string, steps: NeovimStep[]): Promise<string[]> {
  const plan = {
    server: [process.execPath, BUILT_CLI, "lsp", "--stdio"],
    steps: steps.map(({ at, ...step }) => {
      const [before, after] = at.includes(CURSOR) ? at.split(CURSOR) : ["", at];
      return { ...step, before, after };
    }),
  };
  const env = {
    ...process.env,
    XDG_CACHE_HOME: scratchProject(),
    NOTASCOPE_PLAN: JSON.stringify(plan),
    NOTASCOPE_DRIVER: path.join(import.meta.dirname, "neovim.lua"),
  };
  const args = ["--headless", "--clean", "-n", file, "-c", "lua dofile(vim.env.NOTASCOPE_DRIVER)"];
  const { status, stdout, stderr } = await run("nvim", args, { cwd: folder, env }).catch((cause) => {
    throw new Error("This needs nvim on PATH. Run scripts/install-editors.", { cause });
  });
  if (status !== 0) throw new Error(`Neovim failed: ${stderr}`);
  return JSON.parse(stdout);
}
