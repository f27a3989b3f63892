import type { Site } from "../../state/site";
import type { Frame, State } from "../../state/state";
import { commentEnd } from "../../syntax/trivia";
import type { Document } from "../../workspace/document";
import { isProofStep } from "../../workspace/proof-context";
import { anchored, type Edit } from "../edits";
import { insertBefore, insertFirst, lead, lineBreakAt, lineEnding } from "../insertion";

/** Writes commands at one place, each on a line of its own. */
export type Placement = (commands: readonly string[]) => Edit;

/** How many of the last `Require` commands an import is tried in front of, besides the first. */
const MAX_OVERTAKEN = 2;
const IMPORT_WORDS = ["From", "Require", "Import", "Export"];

/** Below a sentence and the comments on its line. A sentence that shares that line moves down. */
function below({ sentence }: Site): Placement {
  const { text } = sentence.source;
  const skipBlanks = (at: number): number => (text[at] === " " || text[at] === "\t" ? skipBlanks(at + 1) : at);
  let start = sentence.offset + sentence.text.length;
  while (text.startsWith("(*", skipBlanks(start)) && commentEnd(text, skipBlanks(start)) > 0)
    start = commentEnd(text, skipBlanks(start));
  const end = skipBlanks(start);
  const lineBreak = lineBreakAt(sentence);
  const tail = end === text.length || "\r\n".includes(text.charAt(end)) ? "" : lineBreak;
  return (commands) =>
    anchored(sentence, { start, end, text: commands.map((command) => lineBreak + command).join("") + tail });
}

function above(document: Document, index: number): Placement {
  const sentence = document.site(index)?.sentence;
  const previous = index > 0 ? document.site(index - 1) : undefined;
  if (previous && (!sentence || lead(document.text, sentence.offset).trim() !== "")) return below(previous);
  if (sentence) return (commands) => insertBefore(sentence, commands.join(lineBreakAt(sentence)));
  return (commands) => insertFirst(document.source, commands.join(lineEnding(document.text)));
}

/** The index of the sentence, or of the statement whose proof it is in. */
function commandStart(document: Document, index: number): number {
  let start = index;
  for (let site = document.site(start); start > 0 && site && isProofStep(site); site = document.site(--start));
  const site = document.site(start);
  const isStatement =
    site?.command.kind === "definitions"
      ? site.command.definitions.some(({ body }) => !body)
      : site?.header.word === "Goal";
  return isStatement ? start : index;
}

/** Just above the command that holds the sentence with an index. */
export function placementAbove(document: Document, index: number): Placement {
  return above(document, commandStart(document, index));
}

export function placementNear(document: Document, { sentence }: Site): Placement {
  return placementAbove(document, document.indexAt(sentence.offset));
}

/**
 * Where an import for a sentence may go, likeliest first: below the file's imports, or where its module comes to be;
 * in front of an import whose names it would hide; and as late as can be outside a section. `isVisible` tells where
 * the module can be named, for an import that needs no `Require`.
 */
export function* placementsFor(
  document: Document,
  index: number,
  isVisible?: (state: State) => boolean,
): Generator<Placement, void, void> {
  const sites = Array.from({ length: commandStart(document, index) }, (_, at) => document.site(at)).filter(
    (site) => !!site,
  );
  const around = new Set<Frame | undefined>([undefined]);
  for (let frame = sites.at(-1)?.after.frame; frame && isVisible; frame = frame.before.frame)
    if (frame.module) around.add(frame);
  const mayFollow = ({ after }: Site): boolean => around.has(after.frame) && (isVisible?.(after) ?? true);
  const imports = sites.filter(({ header, state }) => IMPORT_WORDS.includes(header.word) && !state.frame);
  const body = sites
    .slice(imports[0] ? sites.indexOf(imports[0]) : 0)
    .find(({ header }) => header.kind === "definitions");
  const lastOfHead = imports.findLast(({ sentence }) => sentence.offset < (body?.sentence.offset ?? Infinity));
  if (lastOfHead && mayFollow(lastOfHead)) yield below(lastOfHead);
  else yield above(document, isVisible?.(document.initialState) === false ? sites.findIndex(mayFollow) + 1 : 0);
  for (const site of new Set([...imports.slice(-MAX_OVERTAKEN).reverse(), ...imports.slice(0, 1)]))
    if (isVisible?.(site.state) ?? true) yield above(document, sites.indexOf(site));
  yield above(document, sites.findLastIndex(mayFollow) + 1);
}
