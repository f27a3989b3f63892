import { buffer } from "node:stream/consumers";
import { finish, printableLine, type At, type Position, type Service } from "../index";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";
import { textOf } from "./sources";
import { readable } from "./uses";

export interface ExplainFlags {
  readonly json?: boolean;
  readonly text?: string;
}

export function readColumn(service: Service, place: string): At {
  if (/.:\d+:\d+:?$/s.test(place)) return readPlace(service, place);
  throw new UsageError(`${place} is not a place. Write FILE:LINE:COLUMN, as in Plus.v:5:23.`);
}

export function nothingFound(message: string): number {
  complain(message);
  return NOTHING_FOUND;
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;

/** The hover at a place. As JSON, it comes with the row that `uses` has for the symbol there. */
function explainPlace(service: Service, place: string, json: boolean | undefined): number {
  const at = readColumn(service, place);
  const hover = finish(service.hover(at));
  if (!hover) return nothingFound(`${place}: there is no notation or scope here.`);
  const { file, position } = at;
  const uses = json ? finish(service.uses(file)).uses : [];
  const use = uses.findLast(({ symbols }) =>
    symbols.some(({ start, end }) => !isBefore(position, start) && !isBefore(end, position)),
  );
  const { range, text, doubt } = hover;
  print([json ? JSON.stringify({ file, ...use, certain: doubt === null, doubt, range, text }) : text]);
  return 0;
}

function explainText(service: Service, place: string, text: string, json: boolean | undefined): number {
  const at = readPlace(service, place);
  const { uses, differences, unread, doubt, problems = [] } = finish(service.explainText(at, text));
  if (doubt !== null) complain(`It is uncertain ${doubt}.`);
  for (const { start } of problems.length > 0 ? [] : unread)
    complain(`text:${start.line + 1}:${start.character + 1}: This term cannot be read there.`);
  const verdict = json ? null : finish(service.verdictOn(at, text));
  if (verdict !== null) print([printableLine(verdict)]);
  if (uses.length + problems.length === 0)
    return nothingFound("There is no notation in the text that can be read there.");
  if (json) print(uses.map((use) => JSON.stringify({ file: at.file, ...use })));
  else {
    const lines = uses.map((use) => readable("text", use) + (use.meaning ? printableLine(`: ${use.meaning}`) : ""));
    print([
      ...lines,
      ...differences.slice(verdict === null ? 0 : 1).map(({ message }) => printableLine(message)),
      ...problems,
    ]);
  }
  if (json) problems.forEach(complain);
  return 0;
}

/** Returns the exit status. */
export async function explain(service: Service, place: string, { json, text }: ExplainFlags): Promise<number> {
  if (text === undefined) return explainPlace(service, place, json);
  return explainText(
    service,
    place,
    text === "-" ? textOf("The standard input", await buffer(process.stdin)) : text,
    json,
  );
}

/** Prints the whole term around a place with its grouping written out, and returns the exit status. */
export function parenthesize(service: Service, place: string): number {
  const term = finish(service.parenthesize(readColumn(service, place)));
  if (!term) return nothingFound(`${place}: there is no term here that can be read.`);
  print([term.newText]);
  return 0;
}
