import type { Document } from "../workspace/document";
import { offsetAt, positionAt } from "../workspace/positions";
import type { Workspace } from "../workspace/workspace";
import { UsageError } from "./output";

/** `FILE[:LINE[:COLUMN]]`, counted from 1. With no column it is the end of the line, and with no line of the file. */
export function readPlace(workspace: Workspace, place: string): { document: Document; offset: number } {
  const [, file = place, line, column] = /^(.+?)(?::(\d+))?(?::(\d+))?:?$/s.exec(place) ?? [];
  const document = workspace.read(file);
  if ("problem" in document) throw new UsageError(`${file}: ${document.problem}`);
  const { source, text } = document;
  if (line === undefined) return { document, offset: text.length };
  if (Number(line) < 1 || Number(column) < 1) throw new UsageError(`${place}: lines and columns count from 1.`);
  const lines = positionAt(source, text.length).line + 1;
  if (Number(line) > lines) throw new UsageError(`${place}: the file ends at line ${lines}.`);
  const start = offsetAt(source, { line: Number(line) - 1, character: 0 });
  const length = text.slice(start).search(/[\r\n]|$/);
  if (Number(column) > length + 1) throw new UsageError(`${place}: the line ends at column ${length + 1}.`);
  return { document, offset: start + (column === undefined ? length : Number(column) - 1) };
}
