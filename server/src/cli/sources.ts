import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ignoredBelow } from "../hosts/git";
import { decodeSource, type Service, type SourceFile } from "../index";
import { complain, UsageError } from "./output";

export interface Sources {
  readonly files: readonly SourceFile[];
  /** Something that was named does not exist, or a folder cannot be read. */
  readonly isIncomplete: boolean;
}

/** The files that paths cover. With none: those below the working folder that git does not ignore. */
export function sourcesOf(service: Service, paths: readonly string[]): Sources {
  const found = service.sourceFiles(paths.length > 0 ? paths : ["."]);
  const isIgnored = paths.length > 0 ? () => false : ignoredBelow(process.cwd());
  const files = found.files.filter(({ file }) => !isIgnored(resolve(file)));
  const unreadable = found.unreadable.filter(({ folder }) => !isIgnored(resolve(folder)));
  for (const { folder, problem } of unreadable) complain(`${folder}: ${problem}`);
  if (files.length === 0) throw new UsageError(`There is no .v file in ${paths.join(", ") || "this folder"}.`);
  return { files, isIncomplete: unreadable.length > 0 || paths.some((path) => !existsSync(path)) };
}

/** Bytes that did not come from a file, read as a file's are. */
export function textOf(name: string, bytes: Uint8Array): string {
  const read = decodeSource(bytes);
  if ("problem" in read) throw new UsageError(`${name}: ${read.problem}`);
  return read.text;
}
