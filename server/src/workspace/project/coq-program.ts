import { spawnSync } from "node:child_process";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { readHead } from "../source-text";
import { canonicalPath, isFile } from "./paths";

const TIMEOUT_MILLISECONDS = 3000;
const SCRIPT_BYTES = 4096;

/** The folders of a variable such as PATH, in order. */
export function splitSearchPath(value: string | undefined): string[] {
  return (value ?? "").split(delimiter).filter((folder) => folder !== "");
}

export function programIn(folders: readonly string[], names: readonly string[] = ["rocq", "coqc"]): string | undefined {
  const files = process.platform === "win32" ? names.flatMap((name) => [`${name}.exe`, name]) : names;
  return folders.flatMap((folder) => files.map((file) => join(folder, file))).find(isFile);
}

export function programOnPath(env: NodeJS.ProcessEnv, names?: readonly string[]): string | undefined {
  // A relative entry would name a different program in each working folder.
  return programIn(splitSearchPath(env.PATH ?? env.Path).filter(isAbsolute), names);
}

/** Where a program's library should be, told without running it: beside its `bin`, or where its wrapper script says. */
export function likelyLibraryFolders(program: string): string[] {
  const script = readHead(program, SCRIPT_BYTES);
  if (!script.startsWith("#!")) {
    return [canonicalPath(program), program].map((path) => join(dirname(dirname(path)), "lib", "coq"));
  }
  const setsItOnce = script.length < SCRIPT_BYTES && script.match(/\b(?:COQ|ROCQ)LIB\b|-coqlib/g)?.length === 1;
  const [, , folder] = /^export (?:COQ|ROCQ)LIB=(["']?)(\/[^"'$`\\\n]*?)\1(?:\s|$)/m.exec(script) ?? [];
  return setsItOnce && folder !== undefined ? [folder] : [];
}

/** Runs `coqc -where` or `rocq c -where`. */
export function askLibraryFolder(program: string, env: NodeJS.ProcessEnv): { folder: string } | { problem: string } {
  const words = /(?:^|[\\/])rocq(?:\.exe)?$/i.test(program) ? ["c", "-where"] : ["-where"];
  const { error, status, stdout } = spawnSync(program, words, {
    env,
    cwd: dirname(program),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIMEOUT_MILLISECONDS,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  const command = [program, ...words].join(" ");
  const timedOut = error !== undefined && "code" in error && error.code === "ETIMEDOUT";
  if (timedOut) return { problem: `${command} gave no answer in ${TIMEOUT_MILLISECONDS / 1000} seconds.` };
  if (error) return { problem: `${command} could not be run: ${error.message}.` };
  const folder = stdout.trim().split(/\r?\n/).at(-1);
  return status === 0 && folder ? { folder } : { problem: `${command} did not print a folder.` };
}
