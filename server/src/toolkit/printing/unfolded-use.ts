import { useOfTerm, type Analysis } from "../../resolve/analysis";
import type { Use } from "../../resolve/uses";
import { extentOf, levelOf, subtermsOf } from "../../syntax/terms/parts";
import { CONSTR } from "../../syntax/terms/rule";
import type { NotationTerm, Term } from "../../syntax/terms/term";
import type { Cursor } from "../cursor";
import { bodyOf } from "./body";
import { plainDraft, print, type Draft } from "./draft";
import { Expansion, ifWritable, Unwritable } from "./expansion";

const MAX_OPERAND_LENGTH = 60;

export function loosestLevel(term: Term): number {
  const last = subtermsOf(term).at(-1);
  return Math.max(levelOf(term), last?.end === term.end ? loosestLevel(last) : 0);
}

/** A custom entry's syntax means nothing among ordinary terms, so it is unfolded too. */
function customOperand(term: NotationTerm, analysis: Analysis): Draft {
  const use = useOfTerm(analysis, term);
  if (use) return expanded(use, analysis);
  const [only, another] = subtermsOf(term);
  return only && !another ? operand(only, analysis) : plainDraft(0, "…");
}

function operand(term: Term, analysis: Analysis): Draft {
  if (term.kind === "notation" && term.rule.entry !== CONSTR) return customOperand(term, analysis);
  const { text } = analysis.site.sentence;
  const { start, end } = extentOf(term, text);
  const characters = [...text.slice(start, end).replace(/\s+/g, (gap) => (gap.includes("\n") ? " " : gap))];
  const cut = characters.length > MAX_OPERAND_LENGTH ? "…" : "";
  return plainDraft(loosestLevel(term), characters.slice(0, MAX_OPERAND_LENGTH).join("") + cut);
}

function expanded(use: Use, analysis: Analysis): Draft {
  const body = bodyOf(use);
  if (!body) throw new Unwritable();
  const { site, state } = analysis;
  const copy = (term: Term): Draft => operand(term, analysis);
  return new Expansion(body, { text: site.sentence.text, span: use.span, state, copy, isForReading: true }).draft();
}

/** The use at the cursor with its operands filled in, for reading: long ones are cut short, and no `%key` is added. */
export function unfoldedUse({ analysis, target }: Cursor): string | undefined {
  return target?.kind === "use" ? ifWritable(() => print(expanded(target.use, analysis)).text) : undefined;
}
