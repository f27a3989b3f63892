import path from "node:path";
import { editorEnvironment, installed, planOf, snippets, type Step } from "./manual";
import { run } from "./process";
import { scratchProject } from "./project";

/** Does steps on one file in a headless Neovim with the manual's set-up. neovim.lua says what each gives. */
export async function inNeovim(age: "current" | "old", folder: string, file: string, steps: Step[]): Promise<string[]> {
  const setUp = snippets("lua").filter((snippet) => snippet.includes("start_client") === (age === "old"));
  const home = scratchProject({ "init.lua": setUp.join("\n") });
  const env = {
    ...editorEnvironment(home),
    NOTASCOPE_PLAN: planOf(steps),
    NOTASCOPE_DRIVER: path.join(import.meta.dirname, "neovim.lua"),
  };
  const program = age === "old" ? "/usr/bin/nvim" : installed("conda/bin/nvim");
  const args = ["--headless", "--clean", "-u", path.join(home, "init.lua"), "-n", file];
  const driver = ["-c", "lua dofile(vim.env.NOTASCOPE_DRIVER)"];
  const { status, stdout, stderr } = await run(program, [...args, ...driver], { cwd: folder, env });
  if (status !== 0) throw new Error(`Neovim failed: ${stderr}`);
  return JSON.parse(stdout);
}
