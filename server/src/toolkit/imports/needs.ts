import type { Analysis } from "../../resolve/analysis";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import { isCharacterType, isWhole, literalType } from "../numerals";
import { patternQuery, type Importable, type LibraryQuery } from "../search/query";
import { NEAR, type Need } from "./candidates";

function scopeOf(declared: Importable): string | undefined {
  if (declared.kind === "abbreviation") return undefined;
  return declared.kind === "notation" ? declared.declaration.command?.scope?.name : declared.scope;
}

/** What gives a scope its meanings. */
export function scopeQuery(scope: string): LibraryQuery {
  return { text: scope, mayMatch: ({ words }) => words.includes(scope), matches: (each) => scopeOf(each) === scope };
}

/** A key with nothing in its scope is of no use: Coq would pass over it in silence. */
function servesItsTerm({ uses, scopeMentions }: Analysis, key: string): boolean {
  const scope = scopeMentions.find((mention) => mention.key === key)?.scope;
  const under = uses.filter(isScoped).filter(({ context }) => context.delimiters?.scope === scope);
  return scope !== undefined && (under.length === 0 || under.some(({ choice }) => choice.meaning?.scope === scope));
}

export function keyNeed(key: string): Need {
  const byName = scopeQuery(`${key}_scope`);
  return {
    query: {
      text: key,
      mayMatch: (command) =>
        byName.mayMatch(command) || (command.words[0] === "Delimit" && command.words.includes(key)),
      matches: (each) => byName.matches(each) || (each.kind === "delimit" && each.key === key),
    },
    accepts: ({ analysis, provider }) =>
      provider.distance === "file" ? analysis.scopeMentions.every(({ scope }) => scope) : servesItsTerm(analysis, key),
  };
}

export function meaningQuery(key: string): LibraryQuery {
  const token = key.split(" ").find((word) => /^[^_'.]/.test(word));
  const byKey = patternQuery(token ?? "", (pattern) => pattern.key === key);
  return { ...byKey, matches: (each) => byKey.matches(each) && hasBody(each) };
}

function hasBody(declared: Importable): boolean {
  return declared.kind === "notation" && !!declared.declaration.command?.body;
}

/** The searches for a meaning of a use, in the order in which they are worth trying. */
export function needsOf(use: ScopedUse): Need[] {
  const at = use.symbols[0] ?? use.span;
  if (use.kind === "notation") return [{ query: meaningQuery(use.key), at }];
  const usual = use.kind === "string" ? ["string_scope"] : isWhole(use.key) ? ["Z_scope"] : ["Q_scope", "R_scope"];
  // Of the commands with this word, only `Number Notation` and `String Notation` have neither a pattern nor a body.
  const any: LibraryQuery = {
    text: "Notation",
    mayMatch: ({ words, patterns }) => patterns.length === 0 && !words.includes(":="),
    matches: (each) => each.kind === "literal" && each.literal === use.kind,
  };
  return [
    ...usual.map((scope): Need => ({
      query: scopeQuery(scope),
      at,
      accepts: (cure) => cure.use?.choice.meaning?.scope === scope,
    })),
    {
      query: any,
      at,
      distances: [...NEAR, "used"],
      accepts: (cure) => !isCharacterType(literalType(cure.use?.choice.meaning)) || use.key.length <= 3,
    },
  ];
}
