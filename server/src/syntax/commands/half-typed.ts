import type { Token } from "../lexer";

/** What a parse of some tokens gives: a result, or the index of the token at which it fails. */
type Attempt<T extends object> = (tokens: readonly Token[]) => T | number;

const FILLERS_INSIDE = ["_", ")"];
const FILLERS_AT_END = [")", "]", "}", "|}", "end", ",", "=>", "then", "else", "in", "with", ":=", "_", ":"];
const MAX_FILLERS = 24;
// Each filler that is tried costs a parse of the whole sentence.
const MAX_TOKENS_PARSED = 40_000;

/** The tokens with one more, which takes no room in the text. */
function inserted(tokens: readonly Token[], at: number, text: string): Token[] {
  const offset = tokens[at - 1]?.end ?? 0;
  return tokens.toSpliced(at, 0, { kind: "keyword", text, start: offset, end: offset });
}

/** A comment or a string that never closes is one invalid token at the end. */
function withoutOpenTail(tokens: readonly Token[]): readonly Token[] {
  const last = tokens.at(-1);
  return last?.kind === "invalid" && /^(?:"|\(\*)/.test(last.text) ? tokens.slice(0, -1) : tokens;
}

/** Parses a half-typed command as if its missing operands were `_`, and what it leaves open were closed. */
export function parseCompleted<T extends object>(written: readonly Token[], attempt: Attempt<T>): T | undefined {
  let tokens = withoutOpenTail(written);
  let outcome = attempt(tokens);
  let budget = MAX_TOKENS_PARSED;
  for (let added = 0; typeof outcome === "number"; added++) {
    const failure = Math.min(outcome, tokens.length);
    if (added === MAX_FILLERS || tokens[failure]?.kind === "invalid") return undefined;
    const atEnd = failure === tokens.length;
    const before = tokens;
    for (const filler of atEnd ? FILLERS_AT_END : FILLERS_INSIDE) {
      if ((budget -= tokens.length) < 0) return undefined;
      const longer = inserted(tokens, failure, filler);
      const next = attempt(longer);
      if (typeof next === "number" && next <= failure + (atEnd ? 0 : 1)) continue;
      [tokens, outcome] = [longer, next];
      break;
    }
    if (tokens === before) return undefined;
  }
  return outcome;
}
