import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { BUILT_CLI } from "./cli";
import { EDITORS } from "./code-server";
import { CURSOR } from "./marks";
import { REPOSITORY, scratchProject } from "./project";

/** The blocks of code in one language that the manual's page on editors has, in order. */
export function snippets(language: string): string[] {
  const page = readFileSync(path.join(REPOSITORY, "docs/editors.md"), "utf8");
  return [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]!);
}

/** A file that scripts/install-editors has installed. */
export function installed(name: string): string {
  const file = path.join(EDITORS, name);
  if (!existsSync(file)) throw new Error(`This needs ${file}. Run scripts/install-editors.`);
  return file;
}

/** For an editor that finds `notascope` on PATH, and none of the user's configuration. */
export function editorEnvironment(home: string = scratchProject()): NodeJS.ProcessEnv {
  symlinkSync(BUILT_CLI, path.join(home, "notascope"));
  const folders = ["CONFIG", "CACHE", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, home]);
  const PATH = home + path.delimiter + process.env.PATH;
  return { ...process.env, ...Object.fromEntries(folders), HOME: home, PATH, LANG: "C.UTF-8" };
}

/** What a user does at a place. `at` is an excerpt of a line, with an optional cursor mark: `x ‸+ y`. */
export interface Step {
  action: string;
  at: string;
  /** What to pick in each menu that opens, by a part of its title. */
  choose?: string[];
  text?: string;
}

/** Steps as the editors' own scripts read them. */
export function planOf(steps: Step[]): string {
  const planned = steps.map(({ at, ...step }) => {
    const [before, after] = at.includes(CURSOR) ? at.split(CURSOR) : ["", at];
    return { ...step, before, after };
  });
  return JSON.stringify(planned);
}
