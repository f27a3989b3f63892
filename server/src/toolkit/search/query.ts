// What a search of the load path asks for.
import type { EffectOf } from "../../state/effects";
import { tokenize } from "../../syntax/lexer";
import { infixPattern, parsePattern, type NotationPattern } from "../../syntax/notation-pattern";
import type { Place } from "../../syntax/source";
import { BUILTIN_GRAMMAR } from "../../syntax/terms/grammar";
import { unquoteString } from "../../syntax/trivia";

export type Importable = EffectOf<"notation" | "abbreviation" | "literal" | "delimit">;

/** A declaring command of a file that need not be loaded, as far as its tokens tell. */
export interface CommandTokens {
  readonly words: readonly string[];
  readonly patterns: readonly NotationPattern[];
}

export interface LibraryQuery {
  /** Text that every command that may match holds. */
  readonly text: string;
  /** A file in which no command passes is not loaded. */
  mayMatch(command: CommandTokens): boolean;
  /** How well a file with these commands is likely to serve; by default, the more the better. */
  promise?(commands: readonly CommandTokens[]): number;
  matches(declared: Importable): boolean;
}

/** The notations whose pattern passes a test. Such a pattern is known to hold `text`. */
export function patternQuery(text: string, test: (pattern: NotationPattern) => boolean): LibraryQuery {
  return {
    text: text.replaceAll('"', '""'),
    mayMatch: ({ patterns }) => patterns.some(test),
    promise: (commands) =>
      Math.max(
        ...commands.flatMap(({ patterns }) => patterns.filter(test).map(({ terminals }) => terminals.join("").length)),
      ),
    matches: (each) => each.kind === "notation" && !!each.declaration.pattern && test(each.declaration.pattern),
  };
}

export function infixQuery(token: string): LibraryQuery {
  return patternQuery(token, ({ key }) => key === `_ ${token} _`);
}

export function placeOfDeclared(declared: Importable): Place {
  if (declared.kind === "delimit") return declared.place;
  return (declared.kind === "literal" ? declared : declared.declaration).site.place();
}

export function commandTokensOf(command: string): CommandTokens {
  const tokens = tokenize(command, BUILTIN_GRAMMAR);
  const words = tokens.map(({ text }) => text);
  const read = words.includes("Infix") ? infixPattern : parsePattern;
  return {
    words,
    patterns: tokens.flatMap(({ kind, text }) => (kind === "string" && read(unquoteString(text))) || []),
  };
}
