import type { NotationCommand } from "../syntax/commands/command";
import { keywordHead } from "../syntax/keywords";
import {
  infixPattern,
  isLiteralPattern,
  keyOf,
  parsePattern,
  withoutCurlyBrackets,
  type NotationPattern,
  type PatternSymbol,
} from "../syntax/notation-pattern";
import { holds } from "../syntax/outline";
import type { Place, Span } from "../syntax/source";
import { CONSTR, makeRule, type Rule, type SharedPrefix } from "../syntax/terms/rule";
import { unquoteString } from "../syntax/trivia";
import { supports } from "../syntax/versions";
import { Key, type EffectOf } from "./effects";
import { haveSameLevels, levelsClash } from "./levels";
import { refusalOf, type Refusal } from "./refusals";
import type { Site } from "./site";

/** A token that ends in a dot, but not in `..`, which never ends a sentence. */
const MISLEADING_DOT = /(?:^|[^.]|\.\.)\.'? /;

/** The key under which the parser finds the rules that begin like this pattern. */
export function grammarKey(symbols: readonly PatternSymbol[]): string {
  const first = symbols[0];
  const second = symbols[1];
  if (first?.kind === "terminal") return Key.startsWith(first.text);
  return Key.continuesWith(second?.kind === "terminal" ? second.text : "");
}

function keysOf(pattern: NotationPattern, mayBeCustom: boolean): string[] {
  const keys = [Key.notations, Key.notation(pattern.key)];
  if (!mayBeCustom && isLiteralPattern(pattern)) return keys;
  const parsed = withoutCurlyBrackets(pattern.symbols);
  keys.push(grammarKey(pattern.symbols));
  if (parsed.length !== pattern.symbols.length) keys.push(grammarKey(parsed));
  if (MISLEADING_DOT.test(`${pattern.terminals.join(" ")} `)) keys.push(Key.dottedNotations);
  if (mayBeCustom) keys.push(Key.customNotations);
  return keys.concat(pattern.terminals.map((token) => Key.keyword(keywordHead(token))));
}

/** One notation as a command declares it: its syntax and, unless it is only reserved, its meaning. */
export class NotationDeclaration {
  private knownPattern: NotationPattern | undefined | null = null;
  private knownRule: Rule | undefined | null = null;
  private knownPredecessor: NotationDeclaration | undefined | null = null;
  private knownRefusal: Refusal | undefined | null = null;
  private knownKeys: readonly string[] | undefined;

  constructor(
    readonly site: Site,
    /** Its string, as the outline found it. */
    private readonly string: Span,
    private readonly infix: boolean,
  ) {}

  private get text(): string {
    return unquoteString(this.site.sentence.text.slice(this.string.start, this.string.end));
  }

  /** Whether one of its tokens may be taken for the end of a sentence. */
  get holdsDot(): boolean {
    return MISLEADING_DOT.test(`${this.text} `);
  }

  /** Known without parsing the command. Undefined if the string is no pattern. */
  get pattern(): NotationPattern | undefined {
    if (this.knownPattern === null) this.knownPattern = this.readPattern();
    return this.knownPattern;
  }

  private readPattern(): NotationPattern | undefined {
    return (this.infix ? infixPattern : parsePattern)(this.text);
  }

  /** Undefined if the command does not parse or Coq refuses it, in which case it declares nothing. */
  get command(): NotationCommand | undefined {
    return this.refusal ? undefined : this.written;
  }

  get refusal(): Refusal | undefined {
    if (!this.site.mayBeRefused) return undefined;
    if (this.knownRefusal === null) this.knownRefusal = this.written && refusalOf(this, this.written);
    return this.knownRefusal;
  }

  /** Whether Coq refuses it because the notation is at another level already. */
  get clashes(): boolean {
    const earlier = this.site.mayBeRefused && this.statesSyntax ? this.predecessor : undefined;
    if (!earlier || haveSameLevels(earlier, this)) return false;
    return levelsClash(this.earlierDeclarations().find(({ rule }) => rule) ?? earlier, this);
  }

  /** The command, whether or not Coq takes it. */
  get written(): NotationCommand | undefined {
    const { command } = this.site;
    if (command.kind === "notation") return command;
    return "where" in command ? command.where.find(({ start }) => start === this.string.start) : undefined;
  }

  /** Defined for a notation of a `where` clause, which is not its sentence's command. */
  get where(): NotationCommand | undefined {
    return this.site.header.kind === "notation" ? undefined : this.command;
  }

  /** Its string. */
  get place(): Place {
    return this.site.place(this.string);
  }

  get effect(): EffectOf<"notation"> {
    return new NotationEffect(this);
  }

  /** Most of a library's notations are only ever filed, so their patterns are not kept for this. */
  get keys(): readonly string[] {
    if (this.knownKeys) return this.knownKeys;
    const pattern = this.knownPattern ?? this.readPattern();
    return (this.knownKeys = pattern ? keysOf(pattern, holds(this.site.sentence.text, "custom")) : []);
  }

  /** Whether it gives levels of its own, or else takes the rule of an earlier declaration of its pattern. */
  get statesSyntax(): boolean {
    const syntax = this.command?.syntax;
    return !!syntax && (syntax.level !== undefined || syntax.associativity !== undefined || syntax.variables.size > 0);
  }

  /** The declaration of the same pattern whose rule was in force before this one. */
  get predecessor(): NotationDeclaration | undefined {
    if (this.knownPredecessor === null) this.knownPredecessor = this.findPredecessor();
    return this.knownPredecessor;
  }

  /** Those of its pattern and entry that were in force before it, oldest first. */
  private earlierDeclarations(): NotationDeclaration[] {
    const { command, site } = this;
    const hits = command ? site.state.log.historyOf(Key.notation(command.pattern.key), "notation") : [];
    return hits
      .map(({ effect }) => effect.declaration)
      .filter((other) => other.command?.syntax.entry === command?.syntax.entry);
  }

  private findPredecessor(): NotationDeclaration | undefined {
    const { command } = this;
    if (!command) return undefined;
    const last = this.site.state.log.lastBefore(Key.notation(command.pattern.key))?.effect;
    const inherited = last?.kind === "notation" ? last.declaration.knownPredecessor : undefined;
    if (inherited?.parses && inherited.command?.syntax.entry === command.syntax.entry) return inherited;
    const earlier = this.earlierDeclarations();
    // Rules agree or Coq refuses them, so any will do; the oldest keeps long chains of declarations from recursing.
    return earlier.find((other) => other.parses) ?? earlier.find((other) => other.rule);
  }

  /** Its level and shape, even if it is only for printing. Undefined for a literal, or if Coq finds no level for it. */
  get rule(): Rule | undefined {
    if (this.knownRule !== null) return this.knownRule;
    const { command } = this;
    if (!command || (command.syntax.entry === CONSTR && isLiteralPattern(command.pattern)))
      return (this.knownRule = undefined);
    const inherited = this.statesSyntax ? undefined : this.predecessor?.rule;
    return (this.knownRule = inherited ?? makeRule(command.pattern, command.syntax, this.sharedPrefix(command)));
  }

  /** Whether it extends the parser. A bare `Notation` after a reservation for printing only does not. */
  get parses(): boolean {
    const { command } = this;
    if (!command || !this.rule) return false;
    const predecessor = this.statesSyntax ? undefined : this.predecessor;
    return predecessor ? predecessor.parses : command.only !== "printing";
  }

  private sharedPrefix({ pattern: { symbols }, syntax }: NotationCommand): SharedPrefix | undefined {
    const [first, second] = symbols;
    const { file } = this.site.state;
    if (!supports(file, "sharedPrefixes")) return undefined;
    if (first?.kind === "terminal" && first.text === "{" && second?.kind !== "terminal") return undefined;
    const unstated = (symbol: PatternSymbol, at: number): boolean =>
      at > 0 && symbol.kind === "variable" && syntax.variables.get(symbol.name)?.level === undefined;
    if (syntax.level !== undefined && !symbols.some(unstated)) return undefined;
    const words = (each: readonly PatternSymbol[]): string[] => keyOf(each).split(" ");
    const own = words(symbols);
    const candidates = this.site.state.log
      .historyOf(grammarKey(symbols), "notation")
      .map(({ effect: { declaration } }) => {
        const other = declaration.pattern?.key.split(" ") ?? [];
        const differs = own.findIndex((word, at) => word !== other[at]);
        let length = differs < 0 ? own.length : differs;

        const splitsTokens = (each: readonly string[]): boolean =>
          each[length - 1] !== "_" && (each[length] ?? "_") !== "_";
        while (supports(file, "prefixesJoinTokens") && length > 0 && (splitsTokens(own) || splitsTokens(other)))
          length--;
        return { declaration, length };
      });
    for (const { declaration, length } of candidates.sort((a, b) => b.length - a.length)) {
      if (length < (first?.kind === "terminal" ? 1 : 2)) break;
      const rule = declaration.command?.syntax.entry === syntax.entry ? declaration.rule : undefined;
      const shared = own.slice(0, length);
      const plain = shared.includes("..") ? shared.slice(0, shared.indexOf("..")) : shared;
      if (rule) return { rule, operandCount: plain.filter((word) => word === "_").length };
    }
    return undefined;
  }
}

class NotationEffect {
  readonly kind = "notation";

  constructor(readonly declaration: NotationDeclaration) {}

  get keys(): readonly string[] {
    return this.declaration.keys;
  }
}
