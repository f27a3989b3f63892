// Where Coq's parser takes a term of a higher level than its place allows. Rocq 9.2 warns of each such place.

import { Key } from "../state/effects";
import type { State } from "../state/state";
import { levelOf } from "../syntax/terms/parts";
import { CONSTR, TOP_LEVEL, type OperandSyntax, type Rule } from "../syntax/terms/rule";
import type { NotationTerm, Term } from "../syntax/terms/term";
import { APPLICATION_LEVEL } from "../syntax/terms/term-parser";
import { Fold } from "./history";

export interface Tolerance {
  /** The term that is too high. */
  readonly term: Term;
  /** What gives it that level: itself, or the term that it starts with. */
  readonly head: Term;
  readonly level: number;
  /** The term that it is a part of. */
  readonly outer: Term;
  /** Which of a notation's operands it is; undefined if `outer` only goes on after it. */
  readonly operand: number | undefined;
  /** The highest level that may stand there. Below level 0 there is none. */
  readonly allowed: number;
}

/** Whether each level of Coq's own grammar is left associative. Patterns lack 8 and 9. */
const OWN_LEVELS: ReadonlyMap<number, boolean> = new Map([
  ...[0, 1, 8, 9, 10].map((level) => [level, true] as const),
  ...[90, 99, 100, 200].map((level) => [level, false] as const),
]);

function asksLeft({ associativity, leftRecursive, operands, items }: Rule): boolean {
  const [first] = operands;
  const endsInIt = operands.length === 1 && typeof items.at(-1) === "object" && first?.declaredLevel === "next";
  return associativity === "left" && (leftRecursive || endsInIt);
}

/** Whether a rule reads an operand at a level that it names, which makes Coq create that level. */
function names(rule: Rule, entry: string, level: number): boolean {
  const last = typeof rule.items.at(-1) === "object" ? rule.operands.at(-1) : undefined;
  // An inner operand that is one level down is read at the next level, whichever that is.
  const isNext = (operand: OperandSyntax): boolean =>
    rule.entry === entry && rule.level === level + 1 && operand !== last;
  return rule.operands.some((each) => each.entry === entry && each.declaredLevel === level && !isNext(each));
}

/** A level is as its first rule asks, but right associative for good if an earlier rule only named it. */
const leftAssociativity = new Fold<boolean | undefined>(undefined, (known, { effect }, subject) => {
  if (known !== undefined || effect.kind !== "notation" || !effect.declaration.parses) return known;
  const [level, entry] = [parseInt(subject), subject.slice(subject.indexOf(" ") + 1)];
  const { rule } = effect.declaration;
  if (rule?.entry === entry && rule.level === level) return asksLeft(rule);
  return rule && names(rule, entry, level) ? false : undefined;
});

/** Undefined for a level that does not exist yet. */
export function isLeftAssociative(
  { log }: State,
  entry: string,
  level: number,
  inPattern = false,
): boolean | undefined {
  const own = entry === CONSTR && !(inPattern && (level === 8 || level === 9)) ? OWN_LEVELS.get(level) : undefined;
  return own ?? leftAssociativity.over(log, `${level} ${entry}`, [Key.notations]);
}

function entryOf(term: Term): string {
  return term.kind === "notation" ? term.rule.entry : CONSTR;
}

/** The level at which the parser makes a term. `fun` and the notations of level 200 start at that of application. */
function parsedLevel(term: Term, inPattern: boolean): number {
  if (term.kind === "alias") return APPLICATION_LEVEL;
  const level = levelOf(term);
  return level === TOP_LEVEL && entryOf(term) === CONSTR && !inPattern ? APPLICATION_LEVEL : level;
}

/** The term that a suffix goes on from. A key or a cast that a tactic only implies is none. */
function leftOperand(term: Term): Term | undefined {
  switch (term.kind) {
    case "notation": {
      const [first] = term.operands;
      return term.rule.leftRecursive && first?.kind === "terms" ? first.terms[0] : undefined;
    }
    case "application":
      return term.head;
    case "projection":
      return term.record;
    case "delimited":
    case "cast":
    case "alias":
      return term.inner.start === term.start && term.inner.end < term.end ? term.inner : undefined;
    default:
      return undefined;
  }
}

function ofLeftOperand(outer: Term, state: State, inPattern: boolean): Tolerance[] {
  const term = leftOperand(outer);
  if (!term || (levelOf(outer) === TOP_LEVEL && entryOf(outer) === CONSTR)) return [];
  const [level, own] = [parsedLevel(term, inPattern), parsedLevel(outer, inPattern)];
  if (level < own) return [];
  const allowed = isLeftAssociative(state, entryOf(outer), own, inPattern) === false ? own - 1 : own;
  return level > allowed ? [{ term, head: term, level, outer, operand: undefined, allowed }] : [];
}

function ofOtherOperands(outer: NotationTerm, inPattern: boolean): Tolerance[] {
  return outer.operands.flatMap((given, operand) => {
    const syntax = outer.rule.operands[operand];
    const isTerm = syntax?.kind === "term" || syntax?.kind === "pattern";
    if (!isTerm || given.kind !== "terms" || (operand === 0 && outer.rule.leftRecursive)) return [];
    return given.terms.flatMap((term): Tolerance | [] => {
      // The parser has to start the term within the level, as well as end it there.
      for (let head: Term | undefined = term; head; head = leftOperand(head)) {
        const level = parsedLevel(head, inPattern || syntax.kind === "pattern");
        if (level > syntax.level) return { term, head, level, outer, operand, allowed: syntax.level };
      }
      return [];
    });
  });
}

/** The parts of a term itself that are above the level of their place. */
export function tolerancesOf(term: Term, state: State, inPattern: boolean): Tolerance[] {
  return [
    ...ofLeftOperand(term, state, inPattern),
    ...(term.kind === "notation" ? ofOtherOperands(term, inPattern) : []),
  ];
}
