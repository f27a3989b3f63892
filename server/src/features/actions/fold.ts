// Writes an application with a notation that stands for it.
//
//     Check ‸Nat.add a b.    →    Check a + b.

import { doubtOf, type Analysis } from "../../resolve/analysis";
import { termsOf, writtenTerms } from "../../resolve/printing/account";
import { builtTerm } from "../../resolve/printing/built";
import { keepsAllOf } from "../../resolve/printing/comparison";
import { matchTerm, type TermMatch } from "../../resolve/printing/matcher";
import { rulesFor, type PrintingRule } from "../../resolve/printing/rules";
import {
  argumentsOf,
  comesFrom,
  constantAt,
  constantOfBody,
  findShape,
  isBinder,
  type OperandElement,
  type Shape,
} from "../../resolve/printing/shape";
import { ScopeTable } from "../../resolve/scope-table";
import { abbreviationState } from "../../resolve/toggles/abbreviations";
import { lazy } from "../../state/lazy";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { extentOf, flatPartsOf, termsWithin } from "../../syntax/terms/parts";
import { CONSTR } from "../../syntax/terms/rule";
import { withoutParentheses, type Term } from "../../syntax/terms/term";
import { APPLICATION_LEVEL, ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import type { Cursor } from "../../toolkit/cursor";
import { replace, type Edit } from "../../toolkit/edits";
import { isSound } from "../../toolkit/errors";
import { isScopeOpen } from "../../toolkit/notation-facts";
import { headReference } from "../../toolkit/printing/accounts";
import { plainDraft, print, separated, type Content, type Draft } from "../../toolkit/printing/draft";
import { notationDraft, printedAbbreviation } from "../../toolkit/printing/printed";
import { loosestLevel } from "../../toolkit/printing/unfolded-use";
import { readSentence } from "../../toolkit/reading";
import { reread } from "../../toolkit/reread";
import { wholeTermLevel } from "../../toolkit/rewriting/unfold";
import type { Proposal } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { Action } from "./action";

/** The terms of a sentence as they are written, with the parentheses and keys around each. */
class Surroundings {
  private readonly places = new Map<Term, { parent: Term; level: number }>();

  constructor(private readonly analysis: Analysis) {
    for (const parent of readSentence(analysis.site, analysis.isHypothesis).reading.roots.flatMap(termsWithin))
      for (const part of flatPartsOf(parent))
        if (part.kind === "term") this.places.set(part.term, { parent, level: part.level });
  }

  /** A term with all that only encloses it, of some kinds. */
  widened(term: Term, ...kinds: Term["kind"][]): Term {
    const parent = this.places.get(term)?.parent;
    return parent && kinds.includes(parent.kind) ? this.widened(parent, ...kinds) : term;
  }

  levelAt(term: Term): number {
    return this.places.get(term)?.level ?? wholeTermLevel(this.analysis.site);
  }

  /** Undefined for a part that has no text of its own. */
  copy(shape: Shape): Draft | undefined {
    const written = shape.origins?.findLast(({ arity }) => arity === argumentsOf(shape).length)?.term;
    if (!written) return undefined;
    const term = withoutParentheses(this.widened(written, "parenthesized", "delimited"));
    const { text } = this.analysis.site.sentence;
    const { start, end } = extentOf(term, text);
    return plainDraft(loosestLevel(term), text.slice(start, end));
  }
}

function operandContent(
  element: OperandElement,
  level: number,
  isTyped: boolean,
  around: Surroundings,
): Content | undefined {
  if (!isBinder(element)) {
    const draft = around.copy(element);
    return draft && [{ ...draft, slot: level }];
  }
  const { variable, type, pattern, value } = element;
  if (pattern ?? value) return undefined;
  const written = isTyped ? around.copy(type) : undefined;
  return written ? ["(", variable.name, " : ", written, ")"] : [variable.name];
}

function foldedDraft(
  { printer }: PrintingRule,
  match: TermMatch,
  around: Surroundings,
  state: State,
): Draft | undefined {
  const syntax = printer.kind === "notation" ? printer.declaration.rule?.operands : undefined;
  const operands = match.operands.map((elements, at) => {
    const own = syntax?.[at];
    const contents = elements.map((each) =>
      operandContent(each, own?.level ?? ARGUMENT_LEVEL, !!own?.kind.endsWith("binder"), around),
    );
    return contents.every((each) => each !== undefined) ? contents : undefined;
  });
  if (!operands.every((each) => each !== undefined) || syntax?.some(({ entry }) => entry !== CONSTR)) return undefined;
  if (printer.kind === "notation") return notationDraft(printer, operands, state);
  const words = [[printedAbbreviation(printer, state)], ...operands.flat()];
  return plainDraft(operands.length > 0 ? APPLICATION_LEVEL : 0, ...separated(words, " "));
}

/** Another name for a constant is no notation to fold into. */
function mayBeWritten({ printer, body }: PrintingRule, state: State): boolean {
  if (printer.kind === "abbreviation") return body.kind !== "constant" && abbreviationState(state, printer).enabled;
  return !!printer.parsing?.enabled && printer.command.syntax.entry === CONSTR;
}

/** Whether Coq builds the same terms after an edit, with nothing left to infer that was given before. */
function buildsTheSame(analysis: Analysis, before: readonly Shape[], edit: Edit): boolean {
  const again = reread(analysis, edit);
  const after = isSound(again) && again.uses.every((use) => !doubtOf(again, use)) ? writtenTerms(again) : [];
  return (
    after.length === before.length &&
    after.every((term, at) => keepsAllOf(builtTerm(term, again.state), before[at] ?? term))
  );
}

function* foldings({ analysis, offset }: Cursor): Generator<Proposal> {
  const { site, state } = analysis;
  const at = offset - site.sentence.offset;
  const isAtCursor = (term: Term): boolean => {
    const head = headReference(term);
    return !!head && head.start <= at && at <= head.end;
  };
  const roots = writtenTerms(analysis);
  const term = roots.flatMap(termsOf).find(isAtCursor);
  const shape = term && roots.map((root) => findShape(root, (each) => comesFrom(each, term))).find(Boolean);
  if (!term || !shape || !constantAt(shape)) return;
  const around = lazy(() => new Surroundings(analysis));
  const before = lazy(() => roots.map((root) => builtTerm(root, state)));
  const needsKey = ({ printer }: PrintingRule): boolean =>
    printer.kind === "notation" && !isScopeOpen(printer.scope, state);
  const texts = new Set<string>();
  for (const rule of [...rulesFor(shape, state)].sort((a, b) => Number(needsKey(a)) - Number(needsKey(b)))) {
    const match = constantOfBody(rule.body) && mayBeWritten(rule, state) ? matchTerm(shape, rule, state) : undefined;
    const draft = match?.kind === "match" && !match.isUnlikely ? foldedDraft(rule, match, around(), state) : undefined;
    if (!draft) continue;
    const whole = around().widened(term, "parenthesized");
    const scope = rule.printer.kind === "notation" ? rule.printer.scope : undefined;
    const keys = [
      undefined,
      ...ScopeTable.of(state)
        .keysOf(scope ?? "")
        .slice(0, 1),
    ];
    const edit = keys
      .map((key) =>
        replace(
          site,
          extentOf(whole, site.sentence.text),
          print({ ...draft, key, slot: around().levelAt(whole) }).text,
        ),
      )
      .find((each) => buildsTheSame(analysis, before(), each));
    if (!edit || texts.has(edit.text)) continue;
    texts.add(edit.text);
    // The term is another tree now, which stands for the same.
    yield { title: `Fold into ${quoted(edit.text, 60)}`, edits: [edit], meant: [site.place()] };
  }
}

export const fold: Action = {
  kind: "refactor.inline",
  isCommon: true,
  keepsMeaning: true,
  most: 2,
  offers: ({ cursor }) =>
    cursor.target || cursor.analysis.failure ? [] : withinLimits(() => [...foldings(cursor)], []),
};
