import type { Token } from "../lexer";
import { MAX_NESTING, nestingExceeded } from "../limits";
import { TokenCursor } from "../token-cursor";
import { continueBuiltin, parseApplication, parseAtom, parseBuiltinPrefix } from "./builtin-forms";
import type { Grammar } from "./grammar";
import { CONSTR, TOP_LEVEL, topLevel } from "./rule";
import { matchRule } from "./rule-matcher";
import type { Term } from "./term";

export const APPLICATION_LEVEL = 10;
export const ARGUMENT_LEVEL = 9;
/** The level of Coq's `constr`, which most tactics and commands take. */
export const ONE_TERM_LEVEL = 8;

interface Parsed {
  readonly term: Term | undefined;
  readonly end: number;
}

/**
 * Reads terms level by level, greedily, as Coq does. Coq commits to a rule at its first tokens and then fails;
 * this parser backtracks instead, which gives the same tree whenever Coq gives one.
 */
export class TermParser extends TokenCursor {
  /** Reading a `match` pattern, which has the notations but not the binding forms. */
  inPattern = false;
  /** Set when a notation's token matched the last token, which tells a notation's dot from a final one. */
  lastTokenInNotation = false;
  private depth = 0;
  private readonly memo = new Map<number | string, Parsed>();

  constructor(
    tokens: readonly Token[],
    readonly grammar: Grammar,
  ) {
    super(tokens);
  }

  /** A term that must be there. Like Coq, it takes one of a higher level when none of this level starts here. */
  term(level = TOP_LEVEL): Term {
    return this.operand(level, CONSTR) ?? this.fail();
  }

  pattern(level = TOP_LEVEL): Term {
    return this.inMode(true, () => this.term(level));
  }

  inMode<T>(inPattern: boolean, parse: () => T): T {
    const outer = this.inPattern;
    this.inPattern = inPattern;
    try {
      return parse();
    } finally {
      this.inPattern = outer;
    }
  }

  operand(level: number, entry: string): Term | undefined {
    const top = topLevel(entry);
    return this.optionalTerm(level, entry) ?? (level < top ? this.optionalTerm(top, entry) : undefined);
  }

  /** A term of at most this level, if one starts here. Results are kept, so that backtracking stays linear. */
  optionalTerm(level = TOP_LEVEL, entry = CONSTR): Term | undefined {
    const start = this.position;
    const mode = start * 2 + (this.inPattern ? 1 : 0);
    const key = entry === CONSTR && level <= TOP_LEVEL ? mode * 256 + level + 1 : `${mode} ${level} ${entry}`;
    const known = this.memo.get(key);
    if (known) {
      this.position = known.end;
      return known.term;
    }
    const term = this.nested(() => this.parseLevel(level, entry));
    if (!term) this.noteFailure();
    this.memo.set(key, { term, end: this.position });
    return term;
  }

  /** Runs a parse one level of nesting deeper. */
  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) throw nestingExceeded();
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  private parseLevel(level: number, entry: string): Term | undefined {
    const first = this.atEnd ? undefined : this.parsePrefix(level, entry);
    return first && this.continueTerm(first, level, entry);
  }

  /** Extends a term with the infixes and postfixes that follow it, up to a level. */
  continueTerm(first: Term, level: number, entry: string): Term {
    let term = first;
    while (!this.atEnd) {
      const longer = this.parseSuffix(term, level, entry);
      if (!longer || longer.end === term.end) break;
      term = longer;
    }
    return term;
  }

  /** Tries the rules that start here from the highest level down. */
  private parsePrefix(maximum: number, entry: string): Term | undefined {
    const levels = this.grammar.prefixRules(entry, this.peek().text, this.peek(1).text);
    for (let index = levels.length - 1; index >= 0; index--) {
      const candidate = levels[index];
      if (!candidate) continue;
      // Coq files the notations of level 200 with `fun` and `forall`, which start at the level of application.
      const binderLike = entry === CONSTR && candidate.level === TOP_LEVEL && !this.inPattern;
      const level = binderLike ? APPLICATION_LEVEL : candidate.level;
      // An entry's lowest level is always tried.
      if (level > maximum && level > 0 && (entry === CONSTR || index > 0)) continue;
      const term = matchRule(this, candidate.tree, undefined);
      if (term) return term;
    }
    return entry === CONSTR ? (parseBuiltinPrefix(this, maximum) ?? parseAtom(this)) : undefined;
  }

  /** Tries the rules that continue `left` from the lowest level up. Coq never checks the level of `left`. */
  private parseSuffix(left: Term, maximum: number, entry: string): Term | undefined {
    let builtinTried = entry !== CONSTR;
    for (const { level, tree } of this.grammar.infixRules(entry, this.peek().text)) {
      if (level > maximum && level > 0) break;
      if (!builtinTried && level > APPLICATION_LEVEL) {
        builtinTried = true;
        const application = parseApplication(this, left);
        if (application) return application;
      }
      const term = matchRule(this, tree, left);
      if (term) return term;
    }
    if (entry !== CONSTR) return undefined;
    const builtin = continueBuiltin(this, left, maximum);
    return builtin ?? (!builtinTried && maximum >= APPLICATION_LEVEL ? parseApplication(this, left) : undefined);
  }
}
