import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { REPOSITORY } from "./project";

export function fixtureFolder(name: string) {
  return path.join(REPOSITORY, "test/fixtures", name);
}

/** The .v files of some folders of fixtures, by name. hash.v, which the others require, comes first. */
export function fixtureSources(...folders: string[]): Record<string, string> {
  const files = folders
    .map(fixtureFolder)
    .flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)));
  return Object.fromEntries(
    [path.join(fixtureFolder("resolve"), "hash.v"), ...files.filter((file) => file.endsWith(".v"))].map((file) => [
      path.basename(file),
      readFileSync(file, "utf8"),
    ]),
  );
}
