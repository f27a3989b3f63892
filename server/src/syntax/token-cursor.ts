import type { Token } from "./lexer";
import type { Name } from "./terms/term";

// One shared error: a parse that backtracks would otherwise spend its time building stack traces.
const MISMATCH = new Error("the tokens do not fit the rule being tried");

/** A position in a sentence's tokens, with backtracking. */
export class TokenCursor {
  position = 0;
  /** The furthest token at which a rule failed: where Coq would report a syntax error. */
  furthestFailure = 0;
  private readonly end: Token;

  constructor(readonly tokens: readonly Token[]) {
    const offset = tokens.at(-1)?.end ?? 0;
    this.end = { kind: "end", text: "", start: offset, end: offset };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position++;
    return token;
  }

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  /** Where the last token read ends. */
  get lastEnd(): number {
    return this.tokens[this.position - 1]?.end ?? 0;
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  noteFailure(): void {
    if (this.position > this.furthestFailure) this.furthestFailure = this.position;
  }

  /** Gives up the innermost `attempt`. */
  fail(): never {
    this.noteFailure();
    throw MISMATCH;
  }

  /** Runs `parse`; if it fails or finds nothing, the cursor goes back to where it was. */
  attempt<T>(parse: () => T | undefined): T | undefined {
    const start = this.position;
    try {
      const result = parse();
      if (result !== undefined) return result;
    } catch (error) {
      if (error !== MISMATCH) throw error;
    }
    this.position = start;
    return undefined;
  }

  /** Whether an unqualified identifier or `_` is there. */
  atName(ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === "identifier" ? !token.text.includes(".") : token.text === "_";
  }

  name(): Name {
    return this.atName() ? nameOf(this.next()) : this.fail();
  }

  qualifiedName(): Name {
    return this.peek().kind === "identifier" ? nameOf(this.next()) : this.fail();
  }

  separated<T>(separator: string, parse: () => T): T[] {
    const items = [parse()];
    while (this.accept(separator)) items.push(parse());
    return items;
  }
}

export function nameOf(token: Token): Name {
  return { name: token.text, start: token.start, end: token.end };
}
