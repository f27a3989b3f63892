import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { Disk } from "../workspace/disk";
import { programOnPath } from "../workspace/project/coq-program";
import { nodeHost } from "./node";

/** Git could not do what was asked. The message is for the user. */
export class GitError extends Error {}

/** Runs a command of git that only reads. If it fails, this throws its complaint, or `silence` if it has none. */
export function git(folder: string, words: readonly string[], input?: string, silence = "git failed."): Buffer {
  // Windows would look in the working folder first, where a project may have a git of its own.
  const program = programOnPath(new Disk(nodeHost()), process.env, ["git"]);
  if (program === undefined) throw new GitError("git cannot be run: it is not on the PATH.");
  // A repository's own settings could otherwise name a program to run.
  const { error, status, stdout, stderr } = spawnSync(
    program,
    ["--no-optional-locks", "-c", "core.fsmonitor=false", ...words],
    { cwd: folder, input, maxBuffer: Infinity, windowsHide: true, env: { ...process.env, GIT_TERMINAL_PROMPT: "0" } },
  );
  if (status === 0) return stdout;
  const complaint = String(stderr ?? "").trim();
  if (complaint !== "") throw new GitError(`git says: ${complaint.replace(/\s*\n\s*/g, " ")}`);
  throw new GitError(error ? `git cannot be run: ${error.message}` : silence);
}

/** The records that a command prints with `-z`. */
export function records(folder: string, words: readonly string[]): string[] {
  return git(folder, words).toString().split("\0").slice(0, -1);
}

/** The top of the working tree that a folder is in. */
export function repositoryRoot(folder: string): string {
  const top = git(folder, ["rev-parse", "--show-toplevel"])
    .toString()
    .replace(/\r?\n$/, "");
  return nodeHost().realPath(top) ?? top;
}

/** Tells whether a path is one of these, or below one. */
export function within(tops: Iterable<string>): (path: string) => boolean {
  const known = new Set(tops);
  const holds = (path: string): boolean => known.has(path) || (dirname(path) !== path && holds(dirname(path)));
  return holds;
}

export function ignoredPaths(folder: string): string[] {
  const names = records(folder, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
  // In a folder that is itself ignored, git names that folder.
  return names.filter((name) => name !== "./").map((name) => join(folder, name.replace(/\/$/, "")));
}

/** Tells whether git ignores an absolute path below a folder. Where git has no say, it ignores nothing. */
export function ignoredBelow(folder: string): (path: string) => boolean {
  try {
    return within(ignoredPaths(folder));
  } catch (error) {
    if (error instanceof GitError) return () => false;
    throw error;
  }
}
