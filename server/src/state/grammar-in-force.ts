import type { Command } from "../syntax/commands/command";
import { builtinKeywordsAt, keywordHead, type Keyword } from "../syntax/keywords";
import type { NotationPattern } from "../syntax/notation-pattern";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { Grammar } from "../syntax/terms/grammar";
import { CONSTR, mayBeKeyword, type Rule } from "../syntax/terms/rule";
import { levelsOf, type Level } from "../syntax/terms/rule-tree";
import { Key } from "./effects";
import { filedKeywordKey, isFiledToken } from "./keyword-keys";
import { cached } from "./lazy";
import type { Log } from "./log";
import { NotationDeclaration } from "./notation-declaration";
import { SharedResults } from "./shared-results";

const NONE: readonly never[] = [];
const MAX_SHARED_SCRIPTS = 1_000;

/** How a rule begins: with a token, with a name or a term of another entry, or with a term of its own entry. */
type Start = "token" | "name" | "term";

type KeywordMaker = NotationDeclaration | TacticNotation;

/** The rules at one token, each kind from when the parser first asks. */
interface TokenRules {
  token?: readonly Level[];
  name?: readonly Level[];
  term?: readonly Level[];
}

interface Tables {
  readonly keywords: Map<string, readonly Keyword[]>;
  readonly tokens: Map<string, TokenRules>;
  readonly tactics: Map<string, readonly TacticNotation[]>;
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
  isPrinted: boolean,
): readonly Level[] {
  if (declarations.length === 0) return NONE;
  return sharedLevels.get(`${entry} ${starts.join()} ${isPrinted}`, declarations, () => {
    const rules = new Map<string, Rule>();
    for (const declaration of declarations) {
      if (rules.has(declaration.pattern?.key ?? "")) continue;
      const { rule } = declaration;
      if (rule?.entry === entry && !rules.has(rule.key) && (isPrinted || declaration.parses)) rules.set(rule.key, rule);
    }
    return levelsOf([...rules.values()].filter((rule) => starts.includes(startOf(rule))));
  });
}

function keywordsOf(head: string, makers: readonly KeywordMaker[], isPrinted: boolean): readonly Keyword[] {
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
      !(maker instanceof NotationDeclaration) ||
      (mayBeKeyword(text, maker.pattern) && !!maker.rule?.keywords.includes(text) && (isPrinted || maker.parses));
    return { text, isActive: () => (active ??= candidates.some(makesKeyword)) };
  });
  return [...builtin, ...declared].sort((a, b) => b.text.length - a.text.length);
}

/** The keywords and rules that a log has declared, worked out token by token as the lexer and parser ask. */
export class GrammarInForce implements Grammar {
  private knownTables: Tables | undefined;
  private dotted: readonly NotationPattern[] | undefined;
  private parsedScripts: Map<string, Command> | undefined;

  private forPrinting: GrammarInForce | undefined;

  constructor(
    private readonly log: Log,
    readonly isPrinted = false,
  ) {}

  /** The same grammar, for a text that Coq has printed. */
  get printed(): GrammarInForce {
    return (this.forPrinting ??= new GrammarInForce(this.log, true));
  }

  /** The tactics that have been parsed with it, by their text. */
  get scripts(): ReadonlyMap<string, Command> {
    return (this.parsedScripts ??= new Map());
  }

  shareScript(text: string, command: Command): void {
    // Typing makes ever new ones.
    if (!this.parsedScripts || this.parsedScripts.size >= MAX_SHARED_SCRIPTS) this.parsedScripts = new Map();
    this.parsedScripts.set(text, command);
  }

  /** Importing ssreflect reserves this word, with the others that its syntax needs. */
  get ssreflect(): boolean {
    return this.keywordsAt("isn't").length > 0;
  }

  private get tables(): Tables {
    if (this.knownTables) return this.knownTables;
    // Any lookup files all the notations in force, so that `filedKeywordKey` knows their tokens.
    this.log.history(Key.dottedNotations);
    return (this.knownTables = { keywords: new Map(), tokens: new Map(), tactics: new Map(), custom: new Map() });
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

  keywordsAt(head: string): readonly Keyword[] {
    const { keywords } = this.tables;
    const key = filedKeywordKey(head);
    if (key === undefined) return builtinKeywordsAt(head);
    let known = keywords.get(head);
    if (!known) keywords.set(head, (known = this.findKeywords(head, key)));
    return known;
  }

  private findKeywords(head: string, key: string): readonly Keyword[] {
    const makers = this.makers(key);
    return makers.length > 0
      ? sharedKeywords.get(`${head} ${this.isPrinted}`, makers, () => keywordsOf(head, makers, this.isPrinted))
      : builtinKeywordsAt(head);
  }

  /** Undefined for most tokens, which are names that no notation holds. */
  private rulesAt(token: string): TokenRules | undefined {
    const { tokens } = this.tables;
    if (token !== "" && !isFiledToken(token)) return undefined;
    let rules = tokens.get(token);
    if (!rules) tokens.set(token, (rules = { token: undefined, name: undefined, term: undefined }));
    return rules;
  }

  private customEntry(entry: string): { prefix: readonly Level[]; infix: readonly Level[] } {
    return cached(this.tables.custom, entry, () => {
      const declarations = this.declarations(Key.customNotations);
      return {
        prefix: rulesOf(declarations, entry, ["token", "name"], this.isPrinted),
        infix: rulesOf(declarations, entry, ["term"], this.isPrinted),
      };
    });
  }

  prefixRules(entry: string, token: string, next: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).prefix;
    const own = this.rulesAt(token);
    if (own) own.token ??= rulesOf(this.declarations(Key.startsWith(token)), CONSTR, ["token"], this.isPrinted);
    if (own?.token?.length) return own.token;
    const after = this.rulesAt(next);
    return after
      ? (after.name ??= rulesOf(this.declarations(Key.continuesWith(next)), CONSTR, ["name"], this.isPrinted))
      : NONE;
  }

  infixRules(entry: string, token: string): readonly Level[] {
    if (entry !== CONSTR) return this.customEntry(entry).infix;
    const rules = this.rulesAt(token);
    if (!rules) return this.infixRules(entry, "");
    if (rules.term) return rules.term;
    // A rule whose second item is an operand can continue at any token.
    const declarations = [...this.declarations(Key.continuesWith(token)), ...this.declarations(Key.continuesWith(""))];
    return (rules.term = rulesOf(declarations, CONSTR, ["term"], this.isPrinted));
  }

  dottedPatterns(): readonly NotationPattern[] {
    if (!NotationDeclaration.anyHoldsDot) return NONE;
    return (this.dotted ??= this.declarations(Key.dottedNotations).flatMap(
      (each) => (each.parses && each.pattern) || [],
    ));
  }

  tacticNotations(token: string): readonly TacticNotation[] {
    return cached(this.tables.tactics, token, () =>
      this.makers(Key.tactic(token)).filter(
        (maker): maker is TacticNotation => !(maker instanceof NotationDeclaration),
      ),
    );
  }
}
