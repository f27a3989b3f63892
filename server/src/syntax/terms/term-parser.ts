import type { Token } from "../lexer";
import { MAX_NESTING, MAX_TACTIC_NESTING, nestingExceeded } from "../limits";
import { TokenCursor } from "../token-cursor";
import { continueBuiltin, parseApplication, parseAtom, parseBuiltinPrefix } from "./builtin-forms";
import type { Grammar } from "./grammar";
import { CONSTR, TOP_LEVEL, topLevel } from "./rule";
import { matchRule, type DeadEnd } from "./rule-matcher";
import type { Term } from "./term";

export const APPLICATION_LEVEL = 10;
export const ARGUMENT_LEVEL = 9;
/** The level of Coq's `constr`, which most tactics and commands take. */
export const ONE_TERM_LEVEL = 8;

/** A term that is wanted: where, and of which kind. */
interface Request {
  readonly position: number;
  readonly level: number;
  readonly entry: string;
  readonly inPattern: boolean;
  readonly quotedIn: string | undefined;
  readonly tacticDepth: number;
}

interface Parsed {
  readonly request: Request;
  readonly term: Term | undefined;
  readonly end: number;
}

/** How many terms may be open on the call stack. */
const STAGE_DEPTH = 100;

/** Unwinds the call stack, so that an inner term can be read first. */
class Postponed extends Error {
  constructor(readonly inner: Request) {
    super("a term nests deeper than one stage");
  }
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
  /** The tactic language that quotes the term, whose variables it may hold. */
  quotedIn: string | undefined;
  /** The rules that were begun and given up, by the offset of their first token. */
  readonly deadEnds = new Map<number, DeadEnd>();
  /** The tactics in terms that were read, by position. */
  readonly foreignTerms = new Map<number, Omit<Parsed, "request">>();
  private tacticDepth = 0;
  /** The terms that are being read, outermost first. */
  private readonly open: Request[] = [];
  /** The terms that were read, by position. */
  private readonly memo: (Parsed[] | undefined)[] = [];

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
    const { position, inPattern, quotedIn, tacticDepth } = this;
    const request = { position, level, entry, inPattern, quotedIn, tacticDepth };
    const { term, end } =
      this.recall(request) ?? (this.open.length > 0 ? this.read(request) : this.readInStages(request));
    this.position = end;
    return term;
  }

  private recall({ position, level, entry, inPattern, quotedIn }: Request): Parsed | undefined {
    return this.memo[position]?.find(
      ({ request: known }) =>
        known.level === level && known.entry === entry && known.inPattern === inPattern && known.quotedIn === quotedIn,
    );
  }

  private read(request: Request): Parsed {
    const middle = this.open.length === STAGE_DEPTH ? this.open[STAGE_DEPTH / 2] : undefined;
    if (middle) throw new Postponed(middle);
    ({
      position: this.position,
      inPattern: this.inPattern,
      quotedIn: this.quotedIn,
      tacticDepth: this.tacticDepth,
    } = request);
    this.open.push(request);
    let term: Term | undefined;
    try {
      term = this.parseLevel(request.level, request.entry);
    } finally {
      this.open.pop();
    }
    if (!term) this.noteFailure();
    const parsed = { request, term, end: this.position };
    (this.memo[request.position] ??= []).push(parsed);
    return parsed;
  }

  /**
   * Reads a term of any depth in a loop, on a shallow stack. A term that is too deep waits while its inner part is
   * read, and then starts again and finds that part among the kept results.
   */
  private readInStages(outermost: Request): Parsed {
    const waiting: Request[] = [];
    for (let request = outermost; ;) {
      try {
        const parsed = this.read(request);
        const outer = waiting.pop();
        if (!outer) return parsed;
        request = outer;
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        if ((waiting.push(request) + 1) * (STAGE_DEPTH / 2) >= MAX_NESTING) throw nestingExceeded();
        request = error.inner;
      }
    }
  }

  /** Reads a tactic of some language, or an intro pattern, one level deeper. */
  inTactic<T>(language: string | undefined, parse: () => T): T {
    if (this.tacticDepth === MAX_TACTIC_NESTING) throw nestingExceeded(MAX_TACTIC_NESTING);
    const outer = this.quotedIn;
    this.quotedIn = language;
    this.tacticDepth++;
    try {
      return parse();
    } finally {
      this.quotedIn = outer;
      this.tacticDepth--;
    }
  }

  private parseLevel(level: number, entry: string): Term | undefined {
    const first = this.atEnd ? undefined : this.parsePrefix(level, entry);
    return first && this.continueTerm(first, level, entry);
  }

  /** Extends a term with the infixes and postfixes that follow it, up to a level. */
  continueTerm(first: Term, level: number, entry: string): Term {
    let term = first;
    for (let links = 0; !this.atEnd; links++) {
      if (links > MAX_NESTING) throw nestingExceeded();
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
      // Coq's own suffixes have levels too: `%key` comes before a notation `x % y`.
      const tighter = entry === CONSTR ? continueBuiltin(this, left, level - 1) : undefined;
      if (tighter) return tighter;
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
