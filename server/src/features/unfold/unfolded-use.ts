import type { Term } from "../../syntax/terms/term";
import type { Cursor } from "../cursor";
import { bodyOf } from "./body";
import { print, type Draft } from "./draft";
import { Expansion, ifWritable } from "./expansion";
import { extentOf, levelOf, subtermsOf } from "./term-parts";

const MAX_OPERAND_LENGTH = 60;

function loosestLevel(term: Term): number {
  const last = subtermsOf(term).at(-1);
  return Math.max(levelOf(term), last?.end === term.end ? loosestLevel(last) : 0);
}

function shown(term: Term, sentence: string): Draft {
  const { start, end } = extentOf(term, sentence);
  const characters = [...sentence.slice(start, end).replace(/\s*\n\s*/g, " ")];
  const text = characters.slice(0, MAX_OPERAND_LENGTH).join("") + (characters.length > MAX_OPERAND_LENGTH ? "…" : "");
  return { kind: term.kind, sense: () => ({ identity: "" }), level: loosestLevel(term), content: [text] };
}

/** The use at the cursor with its operands filled in, for reading: long ones are cut short, and no `%key` is added. */
export function unfoldedUse({ analysis, target }: Cursor): string | undefined {
  if (target?.kind !== "use") return undefined;
  const { use } = target;
  const { text } = analysis.site.sentence;
  return ifWritable(() => {
    const body = bodyOf(use);
    const destination = { text, span: use.span, state: analysis.state, copy: (term: Term) => shown(term, text) };
    return body && print(new Expansion(body, destination).draft()).text;
  });
}
