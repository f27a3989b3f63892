import path from "node:path";
import { type Outcome, run, type RunOptions, runSync } from "./process";
import { REPOSITORY, scratchProject } from "./project";

export const BUILT_CLI = path.join(REPOSITORY, "dist/notascope.js");

export interface ProductOptions extends RunOptions {
  /** Let the product find the machine's Coq. Off by default, so that a test gives one result on every machine. */
  withCoq?: boolean;
}

/** The environment in which tests start the product; `env` adds to it. */
export function productEnvironment({ withCoq = false, env }: ProductOptions = {}): NodeJS.ProcessEnv {
  const home = scratchProject();
  const base = withCoq ? process.env : { PATH: home, HOME: home };
  return { ...base, XDG_CACHE_HOME: home, ...env };
}

function spawnOptions(options: ProductOptions): RunOptions {
  const { withCoq, env, ...rest } = options;
  return { ...rest, env: productEnvironment({ withCoq, env }) };
}

export function notascope(args: string[], options: ProductOptions = {}): Promise<Outcome> {
  return run(process.execPath, [BUILT_CLI, ...args], spawnOptions(options));
}

export function notascopeSync(args: string[], options: ProductOptions = {}): Outcome {
  return runSync(process.execPath, [BUILT_CLI, ...args], spawnOptions(options));
}

/** The objects that `--json` printed, one a line. */
export function jsonLines<Line = Record<string, unknown>>(stdout: string): Line[] {
  return stdout
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line) as Line);
}
