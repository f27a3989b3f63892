// Ways to change the text of a Coq file that change nothing for Coq. None of them uses the product's lexer.
import { readGlob } from "../accuracy/glob.mjs";
import type { Pick } from "./picker";

/** The text with the inside of its comments and strings masked, at the same offsets. */
function masked(text: string): string {
  let [depth, inString] = [0, false];
  return text.replace(/\(\*|\*\)|"|[^(*"]+|[^]/g, (piece) => {
    const wasHidden = inString || depth > 0;
    if (piece === '"') inString = !inString;
    else if (!inString && piece === "(*") depth++;
    else if (!inString && piece === "*)" && depth > 0) depth--;
    return wasHidden || inString || depth > 0 ? "\0".repeat(piece.length) : piece;
  });
}

const FILLERS = [
  "  ",
  "\n",
  "\r\n\t",
  " (* with *) ",
  " (* match x : T := y >-> z where custom *) ",
  ' (* "*)" (* Qed. *) ) ] *)\n',
  "\n(*\nEnd M. Require Import Nothing.\n*) ",
];

/** Comments and blanks at one in three of the places where a token surely ends. */
export function withComments(text: string, pick: Pick): string {
  // A plugin's quotation has comments of its own kind.
  if (text.includes(":{{")) return text;
  const gaps = [...masked(text).matchAll(/[ \n]+|(?<=[ (][a-z]+)(?=[),] |\.\s)/g)].filter(() => pick(3) === 0);
  const starts = [0, ...gaps.map(({ index }) => index)];
  return starts.map((start, at) => text.slice(start, starts[at + 1]) + FILLERS[pick(FILLERS.length)]!).join("");
}

const NAMES = ["rematch", "blend", "within", "nowhere", "match'", "with_", "end1", "Qed_", "letter", "custom", "fixe"];
const COMMAND_START = /^ *(?=#\[|(?!Proof|Qed|Defined|Next|Obligation)[A-Z][A-Za-z]{1,}[ .])/gm;

/** In each command with its proof, gives new names to the variables that Coq's record says are bound there. */
export function withOtherNames(text: string, glob: string, pick: Pick): string {
  const bytes = Buffer.from(text);
  const code = masked(text);
  // A name may also be a global one, the name of an argument, a notation's token, or one that decides its own type.
  const kept = new Set([
    ...readGlob(glob, bytes).flatMap(({ kind, name }) =>
      kind === "var" && name.includes(":") ? [] : name.match(/\w+/g),
    ),
    ...[...glob.matchAll(/^(?!binder|R)\w+ \d+:\d+ \S+ (\S+)$/gm)].map(([, name]) => name!.split(".").at(-1)),
    ...[...code.matchAll(/\( *(\w+) *:=/g)].map(([, name]) => name),
    ...[...code.matchAll(/(?:Implicit Types?|Generalizable|Variables?|Context|Arguments)\b[^]*?\.\s/g)].flatMap(
      ([command]) => command.match(/[A-Za-z]+/g),
    ),
  ]);
  const bound = new Set([...glob.matchAll(/^binder \S+ \S+ ([A-Za-z]+):/gm)].map(([, name]) => name!));
  const fresh = NAMES.filter((name) => !code.includes(name));
  const starts = [0, ...[...code.matchAll(COMMAND_START)].map(({ index }) => index)];
  const commands = starts.map((start, at) => {
    const command = code.slice(start, starts[at + 1]);
    const written = text.slice(start, starts[at + 1]);
    const binders = [...command.split(/\.\s/)[0]!.matchAll(/\((\w+) : /g)].map(([, name]) => name!);
    const names = binders.filter((name) => bound.has(name) && !kept.has(name));
    if (names.length === 0 || written.includes('"') || command.includes("Notation")) return written;
    const word = new RegExp(`(?<![\\p{L}\\d_'%\\\\]|\\w\\.)${names[pick(names.length)]}(?![\\p{L}\\p{N}_'])`, "gu");
    return written.replace(word, fresh[pick(fresh.length)]!);
  });
  return commands.join("");
}
