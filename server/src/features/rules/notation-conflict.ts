// A rule that takes a token which was meant for `let`, `match`, a record or another notation.

import { isLeadingToken } from "../../resolve/declarations";
import { termOf } from "../../resolve/uses";
import { tokensOf, type Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import { subtermsOf, termsWithin } from "../../syntax/terms/parts";
import { CONSTR, type Rule } from "../../syntax/terms/rule";
import type { DeadEnd } from "../../syntax/terms/rule-matcher";
import { rulesIn } from "../../syntax/terms/rule-tree";
import type { NotationTerm, Term } from "../../syntax/terms/term";
import { ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import { surround } from "../../toolkit/edits";
import { errorCount, isSound, meaningless } from "../../toolkit/errors";
import { readSentence } from "../../toolkit/reading";
import { reread } from "../../toolkit/reread";
import { code, say, type Line, type Piece } from "../../toolkit/rich-text";
import { isScript } from "../../toolkit/scripts";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { shownPattern } from "../../toolkit/wording/notations";
import { quoted, textAt } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blameUse, marked } from "./shared/blame";
import { lookAlikeCures } from "./shared/cures";
import {
  areOfOneLibrary,
  declarationOfRule,
  declarationsOfRule,
  expectedAt,
  isEditable,
  notesOnRule,
  ruleFrom,
} from "./shared/grammar-rules";
import { withOperandLevel } from "./shared/levels";
import { deadEndsAt, probed, trace } from "./shared/probing";
import { curedBy, helpFrom, patternOfDeclaration } from "./shared/wording";

/** How many of the notations before a syntax error are tried as its cause. */
const MAX_SUSPECTS = 8;

const CAST_LEVEL = 100;

/** A token, the rule that takes it, and the notation that it was meant for, unless that is Coq's own syntax. */
interface Conflict {
  readonly token: Span;
  readonly taker: Rule;
  readonly meant: NotationTerm | undefined;
}

/** For each of Coq's own tokens, the first tokens of the constructs that it can be part of. */
const CONSTRUCTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    in: ["let", "match"],
    "|": ["match", "Inductive", "Variant"],
    ";": ["{|", "Record", "Class", "Instance"],
    "=>": ["fun", "match"],
    ",": ["forall", "match"],
    ":=": ["let", "{|", "Definition", "Fixpoint"],
    with: ["match"],
    as: ["match"],
    end: ["match"],
    then: ["if"],
    else: ["if"],
  }),
);

function ownSyntax(site: Site, text: string, { start }: Span): Piece {
  const opener = tokensOf(site).findLast((token) => token.start < start && CONSTRUCTS.get(text)?.includes(token.text));
  return !opener ? "Coq's own syntax" : opener.text === "{|" ? "this record" : say`this ${code(opener.text)}`;
}

/** Gives an operand of a rule another level, in each declaration that states the rule, if they are the user's. */
function lowering({ document, site }: RuleContext, rule: Rule, index: number, level: number): Proposal[] {
  const [first, ...others] = declarationsOfRule(site.state, rule).map(({ declaration }) => declaration);
  if (!first) return [];
  const stating = [...new Set([first, ...others.filter(({ statesSyntax }) => statesSyntax)])];
  const edits = stating.map((each) =>
    isEditable(document, each) && !each.where ? withOperandLevel(each, index, level) : undefined,
  );
  if (!edits.every((edit) => edit !== undefined)) return [];
  return [
    propose(
      `Declare ${quoted(shownPattern(first), 40)} with ${quoted(`${first.pattern?.variables[index]} at level ${level}`)}`,
      ...edits,
    ),
  ];
}

/** An operand by its name in the declaration. */
function operandName(site: Site, rule: Rule, index: number): Piece {
  const name = declarationOfRule(site, rule)?.pattern?.variables[index]?.trim();
  return name === undefined ? "an operand" : code(name);
}

/** The index of the operand of a term that ends before a token. */
function operandBefore({ operands }: NotationTerm, { start }: Span): number {
  return operands.findLastIndex((operand) => operand.kind === "terms" && (operand.terms[0]?.start ?? start) < start);
}

/** Parentheses that end an operand before the token that it would take. */
function enclosing({ site }: RuleContext, { operands }: NotationTerm, index: number): Proposal[] {
  const operand = operands[index];
  const [term, another] = operand?.kind === "terms" ? operand.terms : [];
  if (!term || another || subtermsOf(term).length === 0) return [];
  const edits = surround(site, term, "(", ")");
  return isSound(reread({ site }, ...edits))
    ? [propose(`Write ${quoted(`(${textAt(site.place(term))})`)}`, ...edits)]
    : [];
}

function conflictReport(context: RuleContext, { token, taker, meant }: Conflict, span: Span): RuleReport {
  const { document, site } = context;
  const text = textAt(site.place(token));
  const index = meant && meant.symbols[0]?.start !== token.start ? operandBefore(meant, token) : -1;
  const proposals = (): Proposal[] =>
    meant && index >= 0
      ? [...lowering(context, meant.rule, index, taker.level - 1), ...enclosing(context, meant, index)]
      : [];
  const isOwn = (rule: Rule): boolean => {
    const declaration = declarationOfRule(site, rule);
    return !!declaration && isEditable(document, declaration);
  };
  const cause = (): Line => {
    const level = meant?.rule.operands[index]?.level;
    if (meant && level !== undefined && taker.leftRecursive && isOwn(meant.rule))
      return say`In ${ruleFrom(site, meant.rule)}, ${operandName(site, meant.rule, index)} is read at level ${level}, so it takes the ${code(text)} too, as that of ${ruleFrom(site, taker)}.`;
    return say`Coq reads this ${code(text)} as part of ${ruleFrom(site, taker)}, and not of ${meant ? ruleFrom(site, meant.rule) : ownSyntax(site, text, token)}.`;
  };

  return {
    span,
    cause,
    help: () => {
      const own = [taker, meant?.rule].find((rule) => rule && isOwn(rule));
      const declaration = own && declarationOfRule(site, own);
      return (
        helpFrom(proposals()) ??
        (declaration &&
          say`give ${patternOfDeclaration(declaration)} another symbol, since no scope or toggle changes how a term is parsed`)
      );
    },
    notes: () => [...notesOnRule(site, taker), ...(meant ? notesOnRule(site, meant.rule) : [])],
    proposals,
  };
}

/** The conflict, if the sentence is sound once a term's rule is left out: everywhere, or else just there. */
function conflictAt(
  site: Site,
  { rule: taker, symbols: [token] }: NotationTerm,
  isCured = isSound,
): Conflict | undefined {
  if (!token) return undefined;
  // Infixes with the same symbol go together: `_ < _` would leave the token to `_ < _ < _`.
  const isTaker = (rule: Rule): boolean =>
    rule.entry === taker.entry &&
    (taker.leftRecursive ? rule.leftRecursive && rule.items[1] === taker.items[1] : rule.key === taker.key);
  for (const everywhere of [true, false]) {
    const other = probed(site, {
      forbids: (rule, { start }) => isTaker(rule) && (everywhere || start === token.start),
    });
    const owner = other.uses.find(({ symbols }) => symbols.some(({ start }) => start === token.start));
    if (isCured(other)) return { token, taker, meant: owner && termOf(owner) };
  }
  return undefined;
}

/** A syntax error that goes away without one of the rules that were read before it. */
function* conflictBefore(context: RuleContext, failure: Span): Work<RuleReport | undefined> {
  const { site } = context;
  const read = trace(site).finished.filter(
    ({ symbols: [first] }) => first && first.start <= failure.start && first.start < first.end,
  );
  const suspects = new Map(read.map((term) => [term.symbols[0]?.start ?? 0, term]));
  // The rules of this file and its project come later in the log than the libraries' do.
  const age = ({ rule }: NotationTerm): number => declarationsOfRule(site.state, rule)[0]?.hit.position ?? 0;
  for (const term of [...suspects.values()].sort((a, b) => age(b) - age(a) || a.end - b.end).slice(0, MAX_SUSPECTS)) {
    const conflict = conflictAt(site, term);
    if (!conflict) continue;
    // The rules of a library mostly get on with each other, so a slip in a symbol is likelier.
    const isOfLibraries = [conflict.taker, conflict.meant?.rule].every((rule) => {
      const declaration = rule && declarationOfRule(site, rule);
      return declaration && !isEditable(context.document, declaration);
    });
    if (isOfLibraries && (yield* lookAlikeCures(context)).length > 0) return undefined;
    return conflictReport(context, conflict, marked(site, conflict.token, failure));
  }
  return undefined;
}

/** A notation with no meaning here, whose rule has taken text that another one would give a meaning. */
function takeover(context: RuleContext): RuleReport | undefined {
  const [term] = meaningless(context.analysis);
  const conflict = term && conflictAt(context.site, term);
  // `a = b = c` is no better as `(a = b) = c`, nor `f - x` as a function of `- x`.
  if (!conflict || (conflict.meant?.rule.leftRecursive && term.rule.leftRecursive)) return undefined;
  const { span } = blameUse(context.site, { span: term, symbols: term.symbols });
  return { ...conflictReport(context, conflict, span), extent: term };
}

/** An infix that takes one of Coq's separators, so that a name is unknown or the types do not fit. */
function takenSeparator(context: RuleContext): RuleReport | undefined {
  const { site, analysis } = context;
  const term = analysis.uses.map(termOf).find((each) => {
    const symbol = each?.rule.leftRecursive && each.rule.entry === CONSTR ? each.rule.items[1] : undefined;
    return typeof symbol === "string" && CONSTRUCTS.has(symbol);
  });
  const conflict =
    term && errorCount(analysis) > 0 ? conflictAt(site, term, (other) => errorCount(other) === 0) : undefined;
  return (
    conflict && conflictReport(context, conflict, marked(site, conflict.token, analysis.unbound[0] ?? conflict.token))
  );
}

/** A rule such as `| x |`, which Coq begins at one of its own separators and cannot finish. */
function begunAtSeparator(context: RuleContext): RuleReport | undefined {
  const { site, analysis } = context;
  const { grammar } = site.state;
  const mayBegin = (token: string): boolean =>
    grammar.prefixRules(CONSTR, token, "").some(({ level }) => level <= ARGUMENT_LEVEL) ||
    grammar.infixRules(CONSTR, token).some(({ tree }) => tree.terminals?.has(token));
  const isThere = (token: string): boolean => site.sentence.text.includes(token) && isLeadingToken(site.state, token);
  if (isScript(site) || ![...CONSTRUCTS.keys()].some((token) => isThere(token) && mayBegin(token))) return undefined;
  const isSymbol = ({ start }: Span): boolean =>
    analysis.uses.some(({ symbols }) => symbols.some((each) => each.start === start));
  const deadEnd = trace(site).deadEnds.find(({ first }) => CONSTRUCTS.has(first.text) && !isSymbol(first));
  const [taker] = deadEnd ? rulesIn(deadEnd.expected) : [];
  if (!deadEnd || !taker) return undefined;
  const { first: token, failure } = deadEnd;
  return conflictReport(context, { token, taker, meant: undefined }, marked(site, token, failure));
}

/** A rule such as `[ x ]`, which Coq begins at the bracket of a primitive array. */
function takenArray(context: RuleContext): RuleReport | undefined {
  const { site } = context;
  const deadEnd = ["[|", "|]"].every((bracket) => site.sentence.text.includes(bracket))
    ? trace(site).deadEnds.find(
        ({ first, failure }) => first.text === "[" && failure.text === "|" && failure.start === first.end,
      )
    : undefined;
  const taker = deadEnd && rulesIn(deadEnd.expected).find(({ operands }) => operands.length > 0);
  const isArray = (term: Term): boolean => term.kind === "group" && term.start === deadEnd?.first.start;
  if (!deadEnd || !taker || !readSentence(site).reading.roots.flatMap(termsWithin).some(isArray)) return undefined;
  return {
    span: deadEnd.first,
    cause: () => say`Coq reads this ${code("[")} as the start of ${ruleFrom(site, taker)}, and not of an array.`,
    help: () => ["write the array above that notation, or import the notation within a section or a module"],
    notes: () => notesOnRule(site, taker),
  };
}

/** An operand that reads its rule's `:` as a cast, as in `G |- t : T`. */
function takenColon(context: RuleContext, { first, failure, expected, after }: DeadEnd): RuleReport | undefined {
  const { site } = context;
  const rest = after?.entry === CONSTR && after.level >= CAST_LEVEL ? expected.terminals?.get(":") : undefined;
  const colon = tokensOf(site).findLast(
    ({ text, start }) => text === ":" && first.start < start && start < failure.start,
  );
  const [rule] = rest ? rulesIn(rest) : [];
  if (!rule || !colon) return undefined;
  const index = rule.items.slice(0, rule.items.indexOf(":")).filter((item) => typeof item !== "string").length - 1;
  return {
    span: marked(site, colon, failure),
    cause: () =>
      say`In ${ruleFrom(site, rule)}, ${operandName(site, rule, index)} is read at level ${after?.level}, so it takes the ${code(":")} too, as a cast.`,
    notes: () => notesOnRule(site, rule),
    ...curedBy(() => lowering(context, rule, index, CAST_LEVEL - 1)),
  };
}

/** A sentence that parses only by leaving a rule that Coq commits to. */
function commitment(context: RuleContext): RuleReport | undefined {
  const { site, analysis } = context;
  const meant = analysis.uses.map(termOf).find((term) => term?.deadEnd);
  const [taker] = meant?.deadEnd ? rulesIn(meant.deadEnd.expected) : [];
  if (!meant?.deadEnd || !taker) return undefined;
  const { deadEnd } = meant;
  // Two rules of one library are made to go together, so the text is what is unfinished.
  if (areOfOneLibrary(context, taker, meant.rule)) return undefined;
  const { first, failure } = deadEnd;
  if (first.start !== meant.symbols[0]?.start)
    return conflictReport(context, { token: first, taker, meant }, marked(site, first, failure));
  const differs = taker.operands.findIndex(({ level }, at) => level !== (meant.rule.operands[at]?.level ?? level));
  const level = meant.rule.operands[differs]?.level;
  const proposals = (): Proposal[] => (level === undefined ? [] : lowering(context, taker, differs, level));
  return {
    span: failure.kind === "end" ? first : failure,
    cause: () =>
      say`${ruleFrom(site, taker)} starts like ${ruleFrom(site, meant.rule)} at other levels, so Coq keeps to the first, and expects ${expectedAt(deadEnd)} here.`,
    help: () => helpFrom(proposals()) ?? ["declare the two with the same levels"],
    notes: () => [...notesOnRule(site, taker), ...notesOnRule(site, meant.rule)],
    proposals,
  };
}

export const notationConflict: CodeRule = {
  code: "notation-conflict",
  severity: "error",
  explanation:
    "A notation's rule takes a token that was meant for `let`, `match`, a record or another notation. Coq chooses " +
    "a rule before any scope, and never goes back on it. The report names both sides, once the sentence is found " +
    "to parse without that rule.",
  example: ['Notation "< a , b >" := (a, b).', "Check < 1 , 2 >."],
  cure:
    "a lower level for the operand that reads on, here `b at level 69`; the same levels for rules that start " +
    "alike; or else another symbol. Closing a scope and `Disable Notation` do not help.",
  on: {
    *syntaxError(context, failure) {
      const [innermost] = deadEndsAt(context.site, failure);
      return (innermost && takenColon(context, innermost)) ?? (yield* conflictBefore(context, failure));
    },
    parsed: (context) =>
      commitment(context) ??
      takenArray(context) ??
      begunAtSeparator(context) ??
      takeover(context) ??
      takenSeparator(context),
  },
};
