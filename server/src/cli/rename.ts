import { relative, resolve } from "node:path";
import { counted, printableLine, type Location, type Service } from "../index";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";
import { withProgress } from "./progress";
import { bytesToWrite, writeFixes, type Fixes } from "./write-edits";

function shown({ file, range: { start } }: Location): string {
  return `${relative(".", resolve(file))}:${start.line + 1}:${start.character + 1}`;
}

/** Renames what is at a place, and returns the exit status. Nothing is written unless every file can be. */
export function rename(service: Service, place: string, newName: string, isDryRun: boolean): number {
  // A symbol such as `->>` looks like an option, so unknown options arrive here.
  const unknown = [place, newName].find((word) => /^--[a-z]/i.test(word));
  if (unknown !== undefined) throw new UsageError(`unknown option '${unknown}'`);
  const answer = withProgress(service.rename(readPlace(service, place), newName));
  if (!answer || "reason" in answer) {
    complain(
      answer
        ? `Not renamed. ${shown(answer.location)}: ${answer.reason}`
        : `${place}: there is no symbol, abbreviation, scope or key here.`,
    );
    return NOTHING_FOUND;
  }
  const { changes } = answer;
  const places = changes.flatMap(({ file, edits }) =>
    edits.map(({ range, newText }) => `${shown({ file, range })}: ${printableLine(newText)}`),
  );
  const summary = `${counted(places.length, "place")} in ${counted(changes.length, "file")}.`;
  if (isDryRun) print([...places, `Would rename ${summary}`]);
  else {
    writeAll(changes.map(({ file, edits }) => [file, { text: service.text(file), steps: [edits] }]));
    print([`Renamed ${summary}`]);
  }
  return 0;
}

function writeAll(files: readonly (readonly [string, Fixes])[]): void {
  for (const [file, fixes] of files) {
    try {
      bytesToWrite(file, fixes);
    } catch (error) {
      throw new UsageError(`Not renamed. ${file}: ${(error as Error).message}`);
    }
  }
  for (const [file, fixes] of files) writeFixes(file, fixes);
}
