import { builtinKeywordsAt, keywordHead, type Keyword } from "../syntax/keywords";
import type { NotationPattern } from "../syntax/notation-pattern";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { Grammar } from "../syntax/terms/grammar";
import { CONSTR, mayBeKeyword, type Rule } from "../syntax/terms/rule";
import { levelsOf, type Level } from "../syntax/terms/rule-tree";
import { Key } from "./effects";
import { cached } from "./lazy";
import type { Log } from "./log";
import { NotationDeclaration } from "./notation-declaration";
import { SharedResults } from "./shared-results";

const NONE: readonly never[] = [];

/** How a rule begins: with a token, with a name or a term of another entry, or with a term of its own entry. */
type Start = "token" | "name" | "term";

type KeywordMaker = NotationDeclaration | TacticNotation;

/** What is known of one token, each part from when the parser first asks. */
interface TokenFacts {
  /** Most tokens are names that no notation holds, and then nothing else has to be looked up. */
  readonly inSomeNotation: boolean;
  token?: readonly Level[];
  name?: readonly Level[];
  term?: readonly Level[];
  tactics?: readonly TacticNotation[];
}

interface Tables {
  readonly heads: Map<string, { readonly keywords: readonly Keyword[]; readonly inSomeNotation: boolean }>;
  readonly tokens: Map<string, TokenFacts>;
  readonly custom: Map<string, { prefix: readonly Level[]; infix: readonly Level[] }>;
}

const sharedLevels = new SharedResults<readonly Level[]>();
const sharedKeywords = new SharedResults<readonly Keyword[]>();

function startOf(rule: Rule): Start {
  return rule.leftRecursive ? "term" : typeof rule.items[0] === "string" ? "token" : "name";
}

/** Coq keeps the first rule that it gets for a notation. */
function rulesOf(
  declarations: readonly NotationDeclaration[],
  entry: string,
  starts: readonly Start[],
): readonly Level[] {
  if (declarations.length === 0) return NONE;
  return sharedLevels.get(`${entry} ${starts.join()}`, declarations, () => {
    const rules = new Map<string, Rule>();
    for (const declaration of declarations) {
      if (rules.has(declaration.pattern?.key ?? "")) continue;
      const { rule } = declaration;
      if (rule?.entry === entry && starts.includes(startOf(rule)) && !rules.has(rule.key) && declaration.parses)
        rules.set(rule.key, rule);
    }
    return levelsOf(rules.values());
  });
}

function keywordsOf(head: string, makers: readonly KeywordMaker[]): readonly Keyword[] {
  const builtin = builtinKeywordsAt(head);
  const byText = new Map<string, KeywordMaker[]>();
  for (const maker of makers) {
    for (const text of maker instanceof NotationDeclaration ? (maker.pattern?.terminals ?? []) : maker.keywords) {
      if (text.startsWith(head) && keywordHead(text) === head) cached(byText, text, () => []).push(maker);
    }
  }
  for (const { text } of builtin) byText.delete(text);
  const declared = [...byText].map(([text, candidates]): Keyword => {
    let active: boolean | undefined;
    const makesKeyword = (maker: KeywordMaker): boolean =>
      !(maker instanceof NotationDeclaration) || (mayBeKeyword(text, maker.pattern) && !!maker.rule?.keywords.includes(text) && maker.parses);
    return { text, isActive: () => (active ??= candidates.some(makesKeyword)) };
  });
  return [...builtin, ...declared].sort((a, b) => b.text.length - a.text.length);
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
    return (this.knownTables ??= { heads: new Map(), tokens: new Map(), custom: new Map() });
  }

  /** The notations and tactic notations with a key, each once, in the order in which they first came. */
  private makers(key: string): readonly KeywordMaker[] {
    const history = this.log.history(key);
    if (history.length === 0) return NONE;
    const makers = new Set<KeywordMaker>();
    for (const { effect } of history) {
      if (effect.kind === "notation") makers.add(effect.declaration);
      else if (effect.kind === "tactic-notation") makers.add(effect.notation);
    }
    return [...makers];
  }

  private declarations(key: string): readonly NotationDeclaration[] {
    return this.makers(key).filter((maker) => maker instanceof NotationDeclaration);
  }

  private head(head: string): { readonly keywords: readonly Keyword[]; readonly inSomeNotation: boolean } {
    const { heads } = this.tables;
    let known = heads.get(head);
    if (known) return known;
    const makers = this.makers(Key.keyword(head));
    const inSomeNotation = makers.length > 0;
    const keywords = inSomeNotation
      ? sharedKeywords.get(head, makers, () => keywordsOf(head, makers))
      : builtinKeywordsAt(head);
    heads.set(head, (known = { keywords, inSomeNotation }));
    return known;
  }

  private facts(token: string): TokenFacts {
    const { tokens } = this.tables;
    let facts = tokens.get(token);
    if (!facts)
      tokens.set(token, (facts = { inSomeNotation: token === "" || this.head(keywordHead(token)).inSomeNotation }));
    return facts;
  }

  keywordsAt(head: string): readonly Keyword[] {
    return this.head(head).keywords;
  }

  private customEntry(entry: string): { prefix: readonly Level[]; infix: readonly Level[] } {
    return cached(this.tables.custom, entry, () => {
      const declarations = this.declarations(Key.customNotations);
      return { prefix: rulesOf(declarations, entry, ["token", "name"]), infix: rulesOf(declarations, entry, ["term"]) };
    });
  }

  prefixRules(entry: string, token: string, next: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).prefix;
    const own = this.facts(token);
    if (own.inSomeNotation) own.token ??= rulesOf(this.declarations(Key.startsWith(token)), CONSTR, ["token"]);
    if (own.token?.length) return own.token;
    const after = this.facts(next);
    return after.inSomeNotation
      ? (after.name ??= rulesOf(this.declarations(Key.continuesWith(next)), CONSTR, ["name"]))
      : NONE;
  }

  infixRules(entry: string, token: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).infix;
    const facts = this.facts(token);
    if (facts.term) return facts.term;
    if (!facts.inSomeNotation) return (facts.term = this.infixRules(entry, ""));
    // A rule whose second item is an operand can continue at any token.
    const declarations = [...this.declarations(Key.continuesWith(token)), ...this.declarations(Key.continuesWith(""))];
    return (facts.term = rulesOf(declarations, CONSTR, ["term"]));
  }

  dottedPatterns(): readonly NotationPattern[] {
    if (!NotationDeclaration.anyHoldsDot) return NONE;
    return (this.dotted ??= this.declarations(Key.dottedNotations).flatMap(
      (each) => (each.parses && each.pattern) || [],
    ));
  }

  tacticNotations(token: string): readonly TacticNotation[] {
    return (this.facts(token).tactics ??= this.makers(Key.tactic(token)).filter(
      (maker): maker is TacticNotation => !(maker instanceof NotationDeclaration),
    ));
  }
}
