// Why Coq printed a part of a text as it did: an application with no notation, or a `%key`.

import type { Analysis } from "../../resolve/analysis";
import { printerOfForm } from "../../resolve/printing/account";
import { hasNotation } from "../../resolve/printing/rules";
import type { ScopeMention } from "../../resolve/uses";
import { findName } from "../../state/names";
import { shortName } from "../../syntax/characters";
import { withinLimits } from "../../syntax/limits";
import { isName, plainTokens } from "../../syntax/outline";
import type { Place, Sentence, Span } from "../../syntax/source";
import type { Term } from "../../syntax/terms/term";
import type { Cursor } from "../../toolkit/cursor";
import { doubtLine } from "../../toolkit/doubt";
import { headReference, SentencePrinting, type TermAccount } from "../../toolkit/printing/accounts";
import { explanationOf, keyWords, printerName } from "../../toolkit/printing/explanation";
import { code, link, say, type Block, type Line } from "../../toolkit/rich-text";
import type { Note } from "../../toolkit/wording/origin";
import type { Work } from "../../toolkit/work";
import { rangeOf } from "../../workspace/positions";

export interface Remark {
  /** The name, or the key with its `%`. */
  readonly span: Span;
  readonly extent: Span;
  readonly blocks: readonly Block[];
  readonly doubt: string | undefined;
}

/** Each is followed from the top of its term. */
const MAX_ASKED = 100;

function linksTo(notes: readonly Note[]): Line[] {
  return notes.map(({ place, message }) => say`${message} ${link(lineLabel(place), place)}`);
}

function lineLabel(place: Place): string {
  return `${shortName(place.sentence.source.library)}.v:${rangeOf(place).start.line + 1}`;
}

/** A notation that merely has the same head is no news. */
function isMissed({ reason }: TermAccount): boolean {
  if (reason?.cause === "no-match") return reason.mismatch.term.coercion === "inserted";
  return !!reason && reason.cause !== "printed";
}

function ofApplication(printing: SentencePrinting, term: Term): Remark | undefined {
  const account = printing.ofTerm(term);
  if (!account?.expected || account.use || !isMissed(account)) return undefined;
  const { cause, cure, notes } = explanationOf(account);
  const blocks = [
    say`Coq did not print this with ${printerName(account.expected)}.`,
    say`${cause}${cure && say` help: ${cure}`}`,
    ...linksTo(notes),
  ];
  return { span: headReference(term) ?? term, extent: term, blocks, doubt: account.doubt };
}

function ofKey(printing: SentencePrinting, terms: readonly Term[], mention: ScopeMention): Remark | undefined {
  const { text } = printing.analysis.site.sentence;
  const term = terms.find(({ end }) => end <= mention.start && /^\s*\)?$/.test(text.slice(end, mention.start)));
  const account = term && printing.ofTerm(term);
  const form = account?.printing.form;
  const [key, printer] = [form && "reach" in form ? form.reach.key : undefined, form && printerOfForm(form)];
  if (!term || !key || !printer || key.scope !== mention.scope) return undefined;
  const blocks = [keyWords(key, printer), say`After ${code(`Open Scope ${key.scope}.`)} it would write none here.`];
  return { span: mention, extent: { start: term.start, end: mention.end }, blocks, doubt: account?.doubt };
}

function remarksOn(analysis: Analysis): Remark[] {
  const { state, uses, scopeMentions } = analysis;
  const couldBePrinted = (name: string, start: number): boolean => {
    const named = uses.some(({ symbols }) => symbols[0]?.start === start) ? undefined : findName(state, name);
    return named?.kind === "constant" && withinLimits(() => hasNotation(named.constant, state), false);
  };
  // Building the terms costs as much as reading them, and most need no remark.
  const tokens = plainTokens(analysis.site.sentence.text);
  if (scopeMentions.length === 0 && !tokens.some(({ text, start }) => isName(text) && couldBePrinted(text, start)))
    return [];
  const printing = new SentencePrinting(analysis);
  const terms = printing.terms();
  const mayBeMissed = (term: Term): boolean => {
    const head = headReference(term);
    return !!head && couldBePrinted(head.name, head.start);
  };
  return [
    ...terms
      .filter(mayBeMissed)
      .slice(0, MAX_ASKED)
      .map((term) => ofApplication(printing, term)),
    ...scopeMentions.slice(0, MAX_ASKED).map((mention) => ofKey(printing, terms, mention)),
  ].filter((remark) => remark !== undefined);
}

/** A remark costs more than the reading of its term. The hover has those of the terms further from the conclusion. */
const MAX_REMARKED_TERMS = 25;

/** Those on the last terms of a text, each with its sentence. */
export function* remarksOnText(analyses: readonly Analysis[]): Work<(Remark & { readonly sentence: Sentence })[]> {
  const remarks = [];
  for (const analysis of analyses.slice(-MAX_REMARKED_TERMS)) {
    remarks.push(...remarksOn(analysis).map((remark) => ({ ...remark, sentence: analysis.site.sentence })));
    yield;
  }
  return remarks;
}

/** The remark on the name or the key at a cursor, as a hover. */
export function remarkHover({
  analysis,
  offset,
  target,
}: Cursor): { span: Span; blocks: readonly Block[]; doubt: string | undefined } | undefined {
  const at = offset - analysis.site.sentence.offset;
  const remark =
    target?.kind === "use" ? undefined : remarksOn(analysis).find(({ span }) => span.start <= at && at < span.end);
  const { doubt } = remark ?? {};
  return (
    remark && {
      span: remark.extent,
      blocks: [...remark.blocks, ...(doubt === undefined ? [] : [doubtLine(doubt)])],
      doubt,
    }
  );
}
