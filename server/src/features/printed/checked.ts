// Asks Coq for the term that it builds, where the sources cannot tell.

import { analyse, type Analysis } from "../../resolve/analysis";
import { termsOf, writtenTerms } from "../../resolve/printing/account";
import { withOriginsOf } from "../../resolve/printing/checked";
import type { Shape } from "../../resolve/printing/shape";
import { extentOf } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import { askCoq, type Judge } from "../../toolkit/judge";
import { SentencePrinting, type TermAccount } from "../../toolkit/printing/accounts";
import { tryCommand } from "../../toolkit/reread";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { rangeOf } from "../../workspace/positions";

const IN_FULL = [
  "Unset Printing Notations.",
  "Set Printing Implicit.",
  "Set Printing Coercions.",
  "Unset Printing Use Implicit Types.",
];
const ON_ONE_LINE = ["Set Printing Width 1000000.", "Set Printing Depth 1000000."];

/** A term that Coq can check where the sentence stands, and whose shape is that of one of its roots. */
function checkable({ site }: Analysis, root: Shape): string | undefined {
  const { command, sentence } = site;
  const textOf = (term: Term): string => {
    const { start, end } = extentOf(term, sentence.text);
    return `(${sentence.text.slice(start, end)})`;
  };
  if (command.kind === "script") {
    const [outermost] = termsOf(root).sort((a, b) => a.start - b.start || b.end - a.end);
    const item = command.items.find(
      (each) =>
        each.kind === "term" && outermost && each.term.start <= outermost.start && outermost.end <= each.term.end,
    );
    return item?.kind === "term" ? (item.isType ? `(${textOf(item.term)} : Type)` : textOf(item.term)) : undefined;
  }
  const [definition, another] = command.kind === "definitions" && !command.recursive ? command.definitions : [];
  if (!definition || another) return undefined;
  const { name, binders, type, body } = definition;
  const inner = body ? textOf(body) : "_";
  const typed = type ? `(${inner} : ${textOf(type)})` : inner;
  return binders.length > 0 ? `(fun ${sentence.text.slice(name.end, binders.at(-1)?.end)} => ${typed})` : typed;
}

/** What `Check` prints before the type. */
function termIn(output: string): string {
  return output
    .split(/\n\s+: /, 1)
    .join()
    .replace(/\s+/g, " ");
}

export interface Checked {
  readonly printing: SentencePrinting;
  /** The whole term as Coq prints it. */
  readonly text: string;
}

/** Gives a sentence for the user if Coq has no answer. */
export function* checkedByCoq(
  judge: Judge,
  document: Document,
  { analysis, term }: TermAccount,
): Work<Checked | string> {
  const { site, state, isHypothesis } = analysis;
  const written = writtenTerms(analysis).find((root) => termsOf(root).includes(term));
  const text = written && checkable(analysis, written);
  if (!written || text === undefined)
    return "Coq was not asked, since it cannot check this term apart from its command.";
  const outputs: string[] = [];
  for (const settings of [IN_FULL, []]) {
    const answer = yield* askCoq(judge, document, document.indexAt(site.sentence.offset), [
      ...ON_ONE_LINE,
      ...settings,
      `Check ${text}.`,
    ]);
    if (answer.kind === "undecided") return answer.problem;
    if (answer.kind === "stopped") return `Coq stops above, on line ${rangeOf(answer.error.place).start.line + 1}.`;
    if (answer.kind === "refused") return `Coq refuses the term: ${answer.message.replace(/\s+/g, " ")}`;
    outputs.push(termIn(answer.output));
  }
  const [full = "", usual = ""] = outputs;
  const again = analyse(tryCommand(state, `Check ${full}.`), isHypothesis);
  const [checked] = again.failure ? [] : writtenTerms(again, false);
  if (!checked) return "Coq's answer could not be read.";
  return { printing: new SentencePrinting(analysis, [withOriginsOf(written, checked, state)]), text: usual };
}
