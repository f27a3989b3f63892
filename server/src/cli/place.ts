import type { At, Service } from "../index";
import { UsageError } from "./output";

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** `FILE[:LINE[:COLUMN]]`, counted from 1. With no column it is the end of the line, and with no line of the file. */
export function readPlace(service: Service, place: string): At {
  const [, file = place, givenLine, column] = /^(.+?)(?::(\d+))?(?::(\d+))?:?$/s.exec(place) ?? [];
  const lines = linesOf(service.text(file));
  const line = Number(givenLine ?? lines.length);
  if (line < 1 || Number(column) < 1) throw new UsageError(`${place}: lines and columns count from 1.`);
  const length = lines[line - 1]?.length;
  if (length === undefined) throw new UsageError(`${place}: the file ends at line ${lines.length}.`);
  if (Number(column) > length + 1) throw new UsageError(`${place}: the line ends at column ${length + 1}.`);
  return { file, position: { line: line - 1, character: column === undefined ? length : Number(column) - 1 } };
}
