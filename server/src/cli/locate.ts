import { resolve } from "node:path";
import { finish, printableLine, type At, type Service } from "../index";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";

export interface LocateFlags {
  readonly json?: boolean;
  readonly disabled?: boolean;
  readonly all?: boolean;
}

/** The query and the place. With `--disabled`, a file alone asks for all that is disabled in it. */
function readArguments(args: readonly string[], { disabled }: LocateFlags): [string, string | undefined] {
  // A query such as `->` looks like an option, so unknown options arrive here.
  const unknown = args.find((word) => /^--[a-z]/i.test(word));
  if (unknown !== undefined) throw new UsageError(`unknown option '${unknown}'`);
  const [first = "", second] = args;
  if (args.length > 2) throw new UsageError('Put a query with spaces in quotes, as in: notascope locate "_ + _" a.v');
  if (disabled && second === undefined && /\.(?:[ml]?v|md|tex)(?::\d+){0,2}$/.test(first)) return ["", first];
  if (first.trim() === "" && !disabled) throw new UsageError("The query is empty. Give a symbol, a pattern or a name.");
  return [first, second];
}

function inEmptyFile(service: Service): At {
  const file = resolve("Top.v");
  service.open(file, "");
  return { file, position: { line: 0, character: 0 } };
}

/** Prints what matches a query, and returns the exit status. With no file, only the prelude is in force. */
export function printLocated(service: Service, args: readonly string[], flags: LocateFlags): number {
  const [query, place] = readArguments(args, flags);
  const at = place === undefined ? inEmptyFile(service) : readPlace(service, place);
  const { results, doubt } = finish(
    service.locate(at, { query, disabledOnly: flags.disabled, includeUnimported: flags.all }),
  );
  for (const { location, summary, changes, command, import: needed, importTitle, ...description } of results) {
    const { file, range } = location;
    if (flags.json) print([JSON.stringify({ ...description, file, range, command, import: needed })]);
    else {
      const details = [
        `${file}:${range.start.line + 1}:${range.start.character + 1}`,
        command ?? importTitle ?? [],
      ].flat();
      print([summary, ...details.map((line) => `    ${printableLine(line)}`)]);
    }
  }
  if (doubt !== undefined) complain(`Uncertain: the list does not know ${doubt}.`);
  if (results.length > 0) return 0;
  const advice = flags.all || flags.disabled ? "" : " Add --all to search what is not imported.";
  complain(
    `No ${flags.disabled ? "disabled " : ""}notation ${query === "" ? "is here" : `matches ${query}`}.${advice}`,
  );
  return NOTHING_FOUND;
}
