import { tacticGrammar } from "../plugins";
import { builtinKeywordsAt, keywordHead, type Keyword } from "../syntax/keywords";
import type { NotationPattern } from "../syntax/notation-pattern";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { Grammar, Probe } from "../syntax/terms/grammar";
import { CONSTR, type Rule } from "../syntax/terms/rule";
import { levelsOf, type Level } from "../syntax/terms/rule-tree";
import { Key } from "./effects";
import { cached } from "./lazy";
import type { Hit, Log } from "./log";
import type { NotationDeclaration } from "./notation-declaration";

const NONE: readonly never[] = [];
const RESERVED_FROM_9_3 = ["is", "of"];

/** How a rule begins: with a token, with a name or a term of another entry, or with a term of its own entry. */
type Start = "token" | "name" | "term";

function startOf(rule: Rule): Start {
  return rule.leftRecursive ? "term" : typeof rule.items[0] === "string" ? "token" : "name";
}

/** Each once, in the order in which they first came. */
function notationsIn(history: readonly Hit[]): NotationDeclaration[] {
  return [...new Set(history.flatMap(({ effect }) => (effect.kind === "notation" ? effect.declaration : [])))];
}

function tacticNotationsIn(history: readonly Hit[]): TacticNotation[] {
  return [...new Set(history.flatMap(({ effect }) => (effect.kind === "tactic-notation" ? effect.notation : [])))];
}

// A history is known by its newest effect, so all the states that have the same one share what is made of it.
const knownKeywords = new WeakMap<Hit, Map<string, readonly Keyword[]>>();
const knownLevels = new WeakMap<Hit, Map<string, readonly Level[]>>();

/** The keywords and rules that a log has declared, worked out token by token as the lexer and parser ask. */
export class GrammarInForce implements Grammar {
  readonly tactics = tacticGrammar();
  private readonly keywords = new Map<string, readonly Keyword[]>();
  private readonly levels = new Map<string, readonly Level[]>();
  private dotted: readonly NotationPattern[] | undefined;
  private forPrinting: GrammarInForce | undefined;

  constructor(
    private readonly log: Log,
    private readonly version: number,
    readonly isPrinted = false,
    readonly probe: Probe = {},
  ) {}

  /** The same grammar, for a text that Coq has printed. */
  get printed(): GrammarInForce {
    return (this.forPrinting ??= new GrammarInForce(this.log, this.version, true));
  }

  withProbe(probe: Probe): GrammarInForce {
    return new GrammarInForce(this.log, this.version, this.isPrinted, probe);
  }

  private shared<T>(
    table: WeakMap<Hit, Map<string, readonly T[]>>,
    question: string,
    history: readonly Hit[],
    compute: () => readonly T[],
  ): readonly T[] {
    const newest = history.at(-1);
    const answers = newest && cached(table, newest, () => new Map<string, readonly T[]>());
    return answers ? cached(answers, `${this.isPrinted} ${question}`, compute) : NONE;
  }

  private reads(declaration: NotationDeclaration): boolean {
    if (declaration.parses || !this.isPrinted) return declaration.parses;
    // A rule that sets two terms side by side, as Iris does for its contexts, would take over every application.
    const { rule } = declaration;
    return !(
      rule?.entry === CONSTR &&
      rule.leftRecursive &&
      (typeof rule.items[1] === "object" || rule.items[1] === "_")
    );
  }

  keywordsAt(head: string): readonly Keyword[] {
    return cached(this.keywords, head, () => {
      const history = this.log.history(Key.keyword(head));
      const declared = this.shared(knownKeywords, head, history, () => keywordsOf(head, history, this.isPrinted));
      const isReserved = this.version >= 903 && RESERVED_FROM_9_3.includes(head);
      const builtin = isReserved ? [{ text: head, isActive: () => true }] : builtinKeywordsAt(head);
      return declared.length === 0 ? builtin : [...builtin, ...declared].sort((a, b) => b.text.length - a.text.length);
    });
  }

  /** The rules of an entry that begin in some ways, among those filed under some keys. */
  private rules(entry: string, starts: readonly Start[], ...keys: string[]): readonly Level[] {
    const question = `${entry} ${starts.join()} ${keys.join()}`;
    return cached(this.levels, question, () => {
      const history = keys.flatMap((key) => this.log.history(key)).sort((a, b) => a.position - b.position);
      return this.shared(knownLevels, question, history, () => {
        // Coq keeps the first rule that it gets for a notation.
        const rules = new Map<string, Rule>();
        for (const declaration of notationsIn(history)) {
          const rule = rules.has(declaration.pattern?.key ?? "") ? undefined : declaration.rule;
          if (rule?.entry === entry && !rules.has(rule.key) && this.reads(declaration)) rules.set(rule.key, rule);
        }
        return levelsOf([...rules.values()].filter((rule) => starts.includes(startOf(rule))));
      });
    });
  }

  /** Whether a notation may hold a token. Most tokens are names that none does. */
  private mayHold(token: string): boolean {
    return token !== "" && this.keywordsAt(keywordHead(token)).length > 0;
  }

  prefixRules(entry: string, token: string, next: string): readonly Level[] {
    if (entry !== CONSTR) return this.rules(entry, ["token", "name"], Key.customNotations);
    const own = this.mayHold(token) ? this.rules(entry, ["token"], Key.startsWith(token)) : NONE;
    return own.length === 0 && this.mayHold(next) ? this.rules(entry, ["name"], Key.continuesWith(next)) : own;
  }

  infixRules(entry: string, token: string): readonly Level[] {
    if (entry !== CONSTR) return this.rules(entry, ["term"], Key.customNotations);
    // A rule whose second item is an operand can continue at any token.
    const own = this.mayHold(token) ? [Key.continuesWith(token)] : [];
    return this.rules(entry, ["term"], Key.continuesWith(""), ...own);
  }

  dottedPatterns(): readonly NotationPattern[] {
    if (!this.log.holdsDots) return NONE;
    return (this.dotted ??= notationsIn(this.log.history(Key.dottedNotations)).flatMap(
      (each) => (each.parses && each.pattern) || [],
    ));
  }

  tacticNotations(token: string): readonly TacticNotation[] {
    return tacticNotationsIn(this.log.history(Key.tactic(token)));
  }
}

/** The tokens with a head that some notations hold. Whether one is a keyword is known only from their rules. */
function keywordsOf(head: string, history: readonly Hit[], isPrinted: boolean): Keyword[] {
  const notations = notationsIn(history);
  const ofTactics = tacticNotationsIn(history).flatMap(({ keywords }) => keywords);
  const tokens = new Set([...notations.flatMap(({ pattern }) => pattern?.terminals ?? []), ...ofTactics]);
  return [...tokens]
    .filter((text) => keywordHead(text) === head)
    .map((text) => {
      let active: boolean | undefined;
      const reserves = (each: NotationDeclaration): boolean =>
        !!each.pattern?.terminals.includes(text) && !!each.rule?.keywords.includes(text) && (isPrinted || each.parses);
      return { text, isActive: () => (active ??= ofTactics.includes(text) || notations.some(reserves)) };
    });
}
