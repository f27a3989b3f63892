import { builtinKeywordsAt, keywordHead, type Keyword } from "../syntax/keywords";
import type { NotationPattern } from "../syntax/notation-pattern";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { Grammar } from "../syntax/terms/grammar";
import { CONSTR, type Rule } from "../syntax/terms/rule";
import { levelsOf, type Level } from "../syntax/terms/rule-tree";
import { Key } from "./effects";
import { cached } from "./lazy";
import type { Log } from "./log";
import { NotationDeclaration } from "./notation-declaration";

const NO_LEVELS: readonly Level[] = [];
const NO_PATTERNS: readonly NotationPattern[] = [];

interface Tables {
  readonly keywords: Map<string, readonly Keyword[]>;
  /** Of the heads in `keywords`, those that start a token of some notation. */
  readonly heads: Set<string>;
  readonly prefix: Map<string, readonly Level[]>;
  readonly infix: Map<string, readonly Level[]>;
  /** Rules of `constr` that start with a name rather than a term, by their second token. */
  readonly named: Map<string, readonly Level[]>;
  readonly custom: Map<string, { prefix: readonly Level[]; infix: readonly Level[] }>;
  readonly tactics: Map<string, readonly TacticNotation[]>;
}

/** The keywords and rules that a log has declared, worked out token by token as the lexer and parser ask. */
export class GrammarInForce implements Grammar {
  private knownTables: Tables | undefined;
  private dotted: readonly NotationPattern[] | undefined;

  constructor(private readonly log: Log) {}

  /** Importing ssreflect reserves this word, with the others that its syntax needs. */
  get ssreflect(): boolean {
    return this.keywordsAt("isn't").length > 0;
  }

  private get tables(): Tables {
    return (this.knownTables ??= {
      keywords: new Map(),
      heads: new Set(),
      prefix: new Map(),
      infix: new Map(),
      named: new Map(),
      custom: new Map(),
      tactics: new Map(),
    });
  }

  private declarations(key: string): NotationDeclaration[] {
    const history = this.log.historyOf(key, "notation");
    return history.length === 0 ? [] : [...new Set(history.map(({ effect }) => effect.declaration))];
  }

  /** Coq keeps the first rule that it gets for a notation. */
  private rules(keys: readonly string[], wanted: (rule: Rule) => boolean): readonly Level[] {
    const rules = new Map<string, Rule>();
    for (const declaration of keys.flatMap((key) => this.declarations(key))) {
      const { rule } = declaration;
      if (rule && wanted(rule) && !rules.has(rule.key) && declaration.parses) rules.set(rule.key, rule);
    }
    return levelsOf(rules.values());
  }

  keywordsAt(head: string): readonly Keyword[] {
    return this.tables.keywords.get(head) ?? cached(this.tables.keywords, head, () => this.collectKeywords(head));
  }

  private collectKeywords(head: string): readonly Keyword[] {
    const builtin = builtinKeywordsAt(head);
    const history = this.log.history(Key.keyword(head));
    if (history.length === 0) return builtin;
    this.tables.heads.add(head);
    const makers = new Map<string, (NotationDeclaration | TacticNotation)[]>();
    for (const effect of new Set(history.map((hit) => hit.effect))) {
      const maker =
        effect.kind === "notation"
          ? effect.declaration
          : effect.kind === "tactic-notation"
            ? effect.notation
            : undefined;
      if (!maker) continue;
      for (const text of "keywords" in maker ? maker.keywords : (maker.pattern?.terminals ?? [])) {
        if (text.startsWith(head) && keywordHead(text) === head) cached(makers, text, () => []).push(maker);
      }
    }
    for (const { text } of builtin) makers.delete(text);
    const declared = [...makers].map(([text, candidates]): Keyword => {
      let active: boolean | undefined;
      const makesKeyword = (maker: NotationDeclaration | TacticNotation): boolean =>
        "keywords" in maker || (!!maker.rule?.keywords.includes(text) && maker.parses);
      return { text, isActive: () => (active ??= candidates.some(makesKeyword)) };
    });
    return [...builtin, ...declared].sort((a, b) => b.text.length - a.text.length);
  }

  private customEntry(entry: string): { prefix: readonly Level[]; infix: readonly Level[] } {
    return cached(this.tables.custom, entry, () => ({
      prefix: this.rules([Key.customNotations], (rule) => rule.entry === entry && !rule.leftRecursive),
      infix: this.rules([Key.customNotations], (rule) => rule.entry === entry && rule.leftRecursive),
    }));
  }

  /** Most tokens are names that no notation holds, which one lookup tells. */
  private isInNoNotation(token: string): boolean {
    const head = keywordHead(token);
    this.keywordsAt(head);
    return !this.tables.heads.has(head);
  }

  private rulesAt(key: (token: string) => string, token: string, wanted: (rule: Rule) => boolean): readonly Level[] {
    return token !== "" && this.isInNoNotation(token) ? NO_LEVELS : this.rules([key(token)], wanted);
  }

  prefixRules(entry: string, token: string, next: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).prefix;
    const { prefix, named } = this.tables;
    const levels =
      prefix.get(token) ?? cached(prefix, token, () => this.rulesAt(Key.startsWith, token, startsTerm(true)));
    if (levels.length > 0) return levels;
    return named.get(next) ?? cached(named, next, () => this.rulesAt(Key.continuesWith, next, startsTerm(false)));
  }

  infixRules(entry: string, token: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).infix;
    const { infix } = this.tables;
    return (
      infix.get(token) ??
      cached(infix, token, () =>
        token !== "" && this.isInNoNotation(token)
          ? this.infixRules(entry, "")
          : this.rules([Key.continuesWith(token), Key.continuesWith("")], continuesTerm),
      )
    );
  }

  dottedPatterns(): readonly NotationPattern[] {
    if (!NotationDeclaration.anyHoldsDot) return NO_PATTERNS;
    return (this.dotted ??= this.declarations(Key.dottedNotations).flatMap(
      (each) => (each.parses && each.pattern) || [],
    ));
  }

  tacticNotations(token: string): readonly TacticNotation[] {
    const { tactics } = this.tables;
    return (
      tactics.get(token) ??
      cached(tactics, token, () => [
        ...new Set(this.log.historyOf(Key.tactic(token), "tactic-notation").map(({ effect }) => effect.notation)),
      ])
    );
  }
}

function startsTerm(withToken: boolean): (rule: Rule) => boolean {
  return (rule) => rule.entry === CONSTR && !rule.leftRecursive && (typeof rule.items[0] === "string") === withToken;
}

function continuesTerm(rule: Rule): boolean {
  return rule.entry === CONSTR && rule.leftRecursive;
}
