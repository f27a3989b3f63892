import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { type Files, scratchProject, writeFiles } from "./project";

export function git(cwd: string, ...words: string[]): string {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  return execFileSync("git", [...identity, ...words], { cwd, encoding: "utf8", stdio: "pipe" });
}

/** A folder that holds git and no other program, to be the product's PATH. */
export function folderOfGit(): string {
  const folder = scratchProject();
  symlinkSync(execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim(), join(folder, "git"));
  return folder;
}

/** A repository whose one commit has these files, with `changed` written over them in its working tree. */
export function repository(committed: Files, changed: Files = {}): string {
  const folder = scratchProject(committed);
  git(folder, "init");
  git(folder, "add", ".");
  git(folder, "commit", "-m", "Start");
  writeFiles(folder, changed);
  return folder;
}
