import { spawnSync } from "node:child_process";
import { closeSync, constants, existsSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { realpathSync, statSync, type Dirent, type Stats } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { FileInfo, Host } from "../workspace/host";

const TIMEOUT_SECONDS = 3;

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "its symbolic links form a loop",
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";
const isAbsent = (error: unknown): boolean => ["ENOENT", "ENOTDIR"].includes(codeOf(error));
const reasonOf = (error: unknown): string => REASONS[codeOf(error)] ?? (error as Error).message;
const kindOf = (entry: Stats | Dirent): FileInfo["kind"] =>
  entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";

function attempt<T, U>(action: () => T, onFailure: (error: unknown) => U): T | U {
  try {
    return action();
  } catch (error) {
    return onFailure(error);
  }
}

function stat(path: string): FileInfo | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return (
    stats && {
      kind: kindOf(stats),
      size: stats.size,
      stamp: [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(),
    }
  );
}

function list(folder: string): ReturnType<Host["list"]> {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? "link" : kindOf(entry) }));
}

function read(path: string, maxBytes: number): Uint8Array {
  // Opening a pipe would otherwise wait for its writer.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = new Uint8Array(Math.min(maxBytes, fstatSync(descriptor).size));
    let length = 0;
    for (let got = 1; got > 0 && length < bytes.length; length += got)
      got = readSync(descriptor, bytes, length, bytes.length - length, length);
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

const run: Host["run"] = (program, words, env) => {
  const { error, status, stdout } = spawnSync(program, words, {
    env,
    cwd: dirname(program),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if (!error) return status === 0 ? stdout : "";
  const timedOut = codeOf(error) === "ETIMEDOUT";
  return { problem: timedOut ? `gave no answer in ${TIMEOUT_SECONDS} seconds` : `could not be run: ${error.message}` };
};

/** The machine that Node runs on. */
export function nodeHost(): Host {
  const besideBundle = join(__dirname, "builtin");
  return {
    platform: process.platform,
    env: process.env,
    // The working folder may have been removed, and a user may have no home.
    workingFolder: attempt(
      () => process.cwd(),
      () => __dirname,
    ),
    homeFolder: attempt(homedir, () => __dirname),
    builtinFolder: existsSync(besideBundle) ? besideBundle : join(__dirname, "..", "..", "builtin"),
    now: () => process.uptime() * 1000,
    stat: (path) =>
      attempt(
        () => stat(path),
        () => undefined,
      ),
    list: (folder) =>
      attempt(
        () => list(folder),
        (error) => (isAbsent(error) ? [] : { problem: `The folder cannot be read: ${reasonOf(error)}.` }),
      ),
    read: (path, maxBytes) =>
      attempt(
        () => read(path, maxBytes),
        (error) => ({
          problem: isAbsent(error) ? "The file does not exist." : `The file cannot be read: ${reasonOf(error)}.`,
        }),
      ),
    realPath: (path) =>
      attempt(
        () => realpathSync.native(path),
        () => undefined,
      ),
    run,
  };
}
