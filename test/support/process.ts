import { spawn, spawnSync } from "node:child_process";

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  timeout?: number;
  /** Its standard input. */
  input?: string;
}

export interface Outcome {
  /** null when a signal ended the program, as it does on a time-out. */
  status: number | null;
  stdout: string;
  stderr: string;
}

const TIMEOUT = 300_000;

export function runSync(program: string, args: string[], options: RunOptions = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    timeout: TIMEOUT,
    maxBuffer: Infinity,
    encoding: "utf8",
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function run(program: string, args: string[], options: RunOptions = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { timeout: TIMEOUT, ...options });
    child.stdin.on("error", () => undefined).end(options.input);
    const output = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
}
