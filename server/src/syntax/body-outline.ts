// What plain tokens tell of a notation's body. Like the outline of a sentence, it only lets the parse wait.

import { isName, plainTokens } from "./outline";

const AFTER_BODY = ["(", ":", "and", "with"];

/** The tokens outside all inner parentheses, and those that follow the body. */
function outermost(tokens: readonly string[]): { body: string[]; rest: readonly string[] } {
  if (tokens[0] !== "(") return { body: tokens.slice(0, 1), rest: tokens.slice(1) };
  const body: string[] = [];
  let at = 1;
  for (let depth = 0; at < tokens.length && depth >= 0; at++) {
    const token = tokens[at] ?? "";
    if (token === ")") depth--;
    else if (depth === 0) body.push(token);
    if (token === "(") depth++;
  }
  return { body, rest: tokens.slice(at) };
}

/**
 * The words of the body after the first `:=` from an offset on, if it is a name applied to names and to terms in
 * parentheses, for all that its symbols tell. The name that is applied comes first.
 */
export function appliedWords(text: string, offset: number): string[] | undefined {
  const tokens = plainTokens(text.slice(0, -1), offset).map((token) => token.text);
  const { body, rest } = outermost(tokens.slice(tokens.indexOf(":=") + 1));
  const [next] = rest[0] === "%" && isName(rest[1] ?? "") ? rest.slice(2) : rest;
  const [head = "", ...args] = body[0] === "@" ? body.slice(1) : body;
  const words = args.filter((token) => token !== "(" && token !== "_");
  const isPlain = [head, ...words].every(isName) && (next === undefined || AFTER_BODY.includes(next));
  return isPlain ? [head, ...words] : undefined;
}
