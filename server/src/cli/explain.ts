import { finish, type At, type Position, type Service } from "../index";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";

export interface ExplainFlags {
  readonly json?: boolean;
}

function readColumn(service: Service, place: string): At {
  if (/.:\d+:\d+:?$/s.test(place)) return readPlace(service, place);
  throw new UsageError(`${place} is not a place. Write FILE:LINE:COLUMN, as in Plus.v:5:23.`);
}

function nothingFound(message: string): number {
  complain(message);
  return NOTHING_FOUND;
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;

/** The hover at a place. As JSON, it comes with the row that `uses` has for the symbol there. */
export function explain(service: Service, place: string, { json }: ExplainFlags): number {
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

/** Prints the whole term around a place with its grouping written out, and returns the exit status. */
export function parenthesize(service: Service, place: string): number {
  const term = finish(service.parenthesize(readColumn(service, place)));
  if (!term) return nothingFound(`${place}: there is no term here that can be read.`);
  print([term.newText]);
  return 0;
}
