import { builtinKeywordsAt, keywordHead, type Keyword } from "../syntax/keywords";
import type { NotationPattern } from "../syntax/notation-pattern";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { TacticGrammar } from "../syntax/tactics/tactic-grammar";
import type { Grammar, Probe } from "../syntax/terms/grammar";
import { CONSTR, type Rule } from "../syntax/terms/rule";
import { levelsOf, type Level } from "../syntax/terms/rule-tree";
import { supports, type Version } from "../syntax/versions";
import { Key } from "./effects";
import { cached, lazy } from "./lazy";
import type { Hit, Log } from "./log";
import type { NotationDeclaration } from "./notation-declaration";
import type { FileContext } from "./state";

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

/** The tokens with some head, each with the first notation that holds it. */
type Tokens = ReadonlyMap<string, Hit>;

interface Rules {
  readonly byKey: ReadonlyMap<string, Rule>;
  readonly levels: readonly Level[];
}

/** The rules of `constr` that a token leads to, each worked out when the parser first asks. */
interface TokenRules {
  /** Whether a notation may hold it. Most tokens are names that none does. */
  readonly isHeld: boolean;
  starting: readonly Level[] | undefined;
  afterName: readonly Level[] | undefined;
  afterTerm: readonly Level[] | undefined;
}

function noRulesYet(isHeld: boolean): TokenRules {
  return { isHeld, starting: undefined, afterName: undefined, afterTerm: undefined };
}

// A history is known by its newest effect, so all the states that have the same one share what is made of it.
const knownTokens = new WeakMap<Hit, Map<string, Tokens>>();
const knownRules = new WeakMap<Hit, Map<string, Rules>>();

function tokensIn({ effect }: Hit): readonly string[] {
  if (effect.kind === "tactic-notation") return effect.notation.keywords;
  return (effect.kind === "notation" && effect.declaration.pattern?.terminals) || NONE;
}

/** The keywords and rules that a log has declared, worked out token by token as the lexer and parser ask. */
export class GrammarInForce implements Grammar {
  readonly tactics: TacticGrammar;
  // Each notation of a library makes a grammar, and most of those are never asked.
  private keywords: Map<string, readonly Keyword[]> | undefined;
  private levels: Map<string, readonly Level[]> | undefined;
  private byToken: Map<string, TokenRules> | undefined;
  /** Shared by all the tokens that no notation holds. */
  private readonly ofNames = noRulesYet(false);
  private tactic: Map<string, readonly TacticNotation[]> | undefined;
  private dotted: readonly NotationPattern[] | undefined;
  private forPrinting: GrammarInForce | undefined;

  constructor(
    private readonly log: Log,
    private readonly loaded: Log,
    private readonly coq: Pick<FileContext, "version" | "plugins">,
    readonly isPrinted = false,
    readonly probe: Probe = {},
  ) {
    this.tactics = coq.plugins.tactics();
  }

  /** The same grammar, for a text that Coq has printed. */
  get printed(): GrammarInForce {
    return (this.forPrinting ??= new GrammarInForce(this.log, this.loaded, this.coq, true));
  }

  withLoaded(loaded: Log): GrammarInForce {
    return new GrammarInForce(this.log, loaded, this.coq, this.isPrinted, this.probe);
  }

  withProbe(probe: Probe): GrammarInForce {
    return new GrammarInForce(this.log, this.loaded, this.coq, this.isPrinted, probe);
  }

  /** What is made of the history of some keys: the answer for an earlier part of it, extended by the rest. */
  private fold<T>(
    table: WeakMap<Hit, Map<string, T>>,
    question: string,
    keys: readonly string[],
    extend: (earlier: T | undefined, rest: readonly Hit[]) => T,
  ): T | undefined {
    const before = (position: number): Hit | undefined => this.log.lastOf(keys, position);
    const rest: Hit[] = [];
    let earlier: T | undefined;
    for (let hit = before(Infinity); hit && !(earlier = table.get(hit)?.get(question)); hit = before(hit.position))
      rest.push(hit);
    const [newest] = rest;
    if (!newest) return earlier;
    const answer = extend(earlier, rest.reverse());
    cached(table, newest, () => new Map<string, T>()).set(question, answer);
    return answer;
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
    this.keywords ??= new Map();
    let keywords = this.keywords.get(head);
    if (!keywords) this.keywords.set(head, (keywords = this.findKeywords(head)));
    return keywords;
  }

  private findKeywords(head: string): readonly Keyword[] {
    const isNew = supports(this.coq, "reservedIsAndOf") && RESERVED_FROM_9_3.includes(head);
    const builtin = isNew ? [{ text: head, isActive: () => true }] : builtinKeywordsAt(head);
    const key = Key.keyword(head);
    if (!this.log.lastBefore(key)) return builtin;
    const tokens = this.fold(knownTokens, head, [key], (earlier, rest) => {
      const all = new Map(earlier);
      for (const hit of rest)
        for (const text of tokensIn(hit)) if (!all.has(text) && keywordHead(text) === head) all.set(text, hit);
      return all;
    });
    const declared = [...(tokens ?? [])].map(([text, first]) => ({
      text,
      isActive: lazy(() => this.isReserved(text, first)),
    }));
    return [...builtin, ...declared].sort((a, b) => b.text.length - a.text.length);
  }

  /** Whether a token is a keyword is known only from the rules of the notations that hold it. */
  private isReserved(text: string, first: Hit): boolean {
    const reserves = (hit: Hit): boolean => {
      const { effect } = hit;
      if (!tokensIn(hit).includes(text) || effect.kind !== "notation") return tokensIn(hit).includes(text);
      return !!effect.declaration.rule?.keywords.includes(text) && (this.isPrinted || effect.declaration.parses);
    };
    return reserves(first) || this.log.history(Key.keyword(keywordHead(text))).some(reserves);
  }

  /** The rules of an entry that begin in some ways, among those filed under some keys. */
  private rules(entry: string, starts: readonly Start[], ...keys: string[]): readonly Level[] {
    const question = `${this.isPrinted} ${entry} ${starts.join()} ${keys.join()}`;
    const extend = (earlier: Rules | undefined, rest: readonly Hit[]): Rules => {
      // Coq keeps the first rule that it gets for a notation.
      const byKey = new Map(earlier?.byKey);
      for (const declaration of notationsIn(rest)) {
        const rule = byKey.has(declaration.pattern?.key ?? "") ? undefined : declaration.rule;
        if (rule?.entry === entry && !byKey.has(rule.key) && this.reads(declaration)) byKey.set(rule.key, rule);
      }
      if (byKey.size === earlier?.byKey.size) return earlier;
      return { byKey, levels: levelsOf([...byKey.values()].filter((rule) => starts.includes(startOf(rule)))) };
    };
    return cached(
      (this.levels ??= new Map<string, readonly Level[]>()),
      question,
      () => this.fold(knownRules, question, keys, extend)?.levels ?? NONE,
    );
  }

  private rulesOf(token: string): TokenRules {
    this.byToken ??= new Map();
    let rules = this.byToken.get(token);
    if (!rules) {
      const isHeld = token !== "" && this.keywordsAt(keywordHead(token)).length > 0;
      this.byToken.set(token, (rules = isHeld ? noRulesYet(true) : this.ofNames));
    }
    return rules;
  }

  prefixRules(entry: string, token: string, next: string): readonly Level[] {
    if (entry !== CONSTR) return this.rules(entry, ["token", "name"], Key.customNotations);
    const first = this.rulesOf(token);
    first.starting ??= first.isHeld ? this.rules(entry, ["token"], Key.startsWith(token)) : NONE;
    if (first.starting.length > 0) return first.starting;
    const second = this.rulesOf(next);
    return (second.afterName ??= second.isHeld ? this.rules(entry, ["name"], Key.continuesWith(next)) : NONE);
  }

  infixRules(entry: string, token: string): readonly Level[] {
    if (entry !== CONSTR) return this.rules(entry, ["term"], Key.customNotations);
    const own = this.rulesOf(token);
    // A rule whose second item is an operand can continue at any token.
    return (own.afterTerm ??= this.rules(entry, ["term"], ...(own.isHeld ? ["", token] : [""]).map(Key.continuesWith)));
  }

  get version(): Version {
    return this.coq.version;
  }

  hasPlugin(name: string): boolean {
    const isNamed = (module: string): boolean => module.endsWith(`.plugins.${name}`) || module === `${name}_plugin`;
    return this.loaded.historyOf(Key.plugins, "plugin").some(({ effect }) => isNamed(effect.name));
  }

  dottedPatterns(): readonly NotationPattern[] {
    if (!this.log.holdsDots) return NONE;
    return (this.dotted ??= notationsIn(this.log.history(Key.dottedNotations)).flatMap(
      (each) => (each.parses && each.pattern) || [],
    ));
  }

  tacticNotations(token: string): readonly TacticNotation[] {
    return cached((this.tactic ??= new Map<string, readonly TacticNotation[]>()), token, () =>
      tacticNotationsIn(this.log.history(Key.tactic(token))),
    );
  }
}
