import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
}

/** A new folder that holds these files. It is removed when the test run ends. */
export function scratchProject(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(path.join(inject("scratchRoot"), "project-")));
  writeFiles(folder, files);
  return folder;
}
