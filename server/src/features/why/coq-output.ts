// Finds the errors in what coqc prints, by itself or under make or dune.

import type { Source, Span } from "../../syntax/source";
import type { Disk } from "../../workspace/disk";
import { offsetAt } from "../../workspace/positions";
import { ancestors, resolve, sourceOfBuildPath, stepsBelow } from "../../workspace/project/paths";

export interface PrintedError {
  /** As the tool wrote it, and the folders that it may count from, likeliest first. */
  readonly file: string;
  readonly folders: readonly string[];
  /** From 0. */
  readonly line: number;
  /** In bytes. `end` counts from the start of `endLine`. */
  readonly start: number;
  readonly endLine: number;
  readonly end: number;
  readonly message: string;
}

// eslint-disable-next-line no-control-regex
const COLOURS = /\x1b\[[\d;]*[mK]/g;
const PLACE = /^File "(.*\.v)", lines? (\d+)(?:-(\d+))?, characters (\d+)-(\d+):\s*$/;
const FOLDER = /^(?:\S*make(?:\.exe)?(?:\[\d+\])?: )?(Entering|Leaving) directory [`'‘"](.*)['’"]\s*$/;
/** What the build tools print after a message. */
const OF_THE_BUILD =
  /^(?:File "|\S*make(?:\.exe)?(?:\[\d+\])?: |(?:COQ|ROCQ)[A-Z]* |(?:coqc|rocq) |Done: |Command exited|Leaving directory)/;
/** dune shows the line with marks below it. */
const EXCERPT = /^\s*(?:\d+ \||\^+\s*$|\.{3}|>)/;

export function errorsIn(output: string): PrintedError[] {
  const lines = output.replace(COLOURS, "").split(/\r\n?|\n/);
  const errors: PrintedError[] = [];
  const folders: string[] = [];
  for (const [at, line] of lines.entries()) {
    const [, verb, folder = ""] = FOLDER.exec(line) ?? [];
    if (verb === "Entering") folders.unshift(folder);
    else if (verb && folders.includes(folder)) folders.splice(folders.indexOf(folder), 1);
    const [, file, first, last = first, start, end] = PLACE.exec(line) ?? [];
    if (file === undefined) continue;
    let from = at + 1;
    while (EXCERPT.test(lines[from] ?? "")) from++;
    if (!lines[from]?.startsWith("Error:")) continue;
    let to = from + 1;
    while (to < lines.length && !OF_THE_BUILD.test(lines[to] ?? "")) to++;
    const message = lines.slice(from, to).join("\n").slice("Error:".length).trim();
    errors.push({
      file,
      folders: [...folders],
      line: Number(first) - 1,
      start: Number(start),
      endLine: Number(last) - 1,
      end: Number(end),
      message,
    });
  }
  return errors;
}

/** The offset that lies so many bytes after another. */
function afterBytes(text: string, from: number, bytes: number): number {
  let at = from;
  for (let left = bytes; left > 0 && at < text.length;) {
    const point = text.codePointAt(at) ?? 0;
    left -= point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    at += point < 0x10000 ? 1 : 2;
  }
  return at;
}

/** Where an error is in its file. */
export function spanOfPrinted(source: Source, { line, start, endLine, end }: PrintedError): Span {
  const offset = (each: number, bytes: number): number =>
    afterBytes(source.text, offsetAt(source, { line: each, character: 0 }), bytes);
  return { start: offset(line, start), end: offset(endLine, end) };
}

/** The file of an error. dune names it from the project's root, which may be above the working folder. */
export function fileOfPrinted(disk: Disk, { file, folders }: PrintedError): string {
  const { workingFolder } = disk.host;
  const paths = [...folders.map((folder) => resolve(workingFolder, folder)), ...ancestors(workingFolder)]
    .map((folder) => resolve(folder, file))
    .map((path) => [sourceOfBuildPath(path) ?? path, path]);
  const path = paths.flat().find((each) => disk.isFile(each));
  return path === undefined ? file : (stepsBelow(workingFolder, path)?.join("/") ?? path);
}
