// Renames a scope or its key. Coq knows a scope by its name alone, so every file that declares it declares the same one.
//
//     Delimit Scope ‸s with k.  Check (a + b)%k.    →    Delimit Scope new with k.  Check (a + b)%k.

import { declaredScopes } from "../../resolve/declarations";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import { tokensOf, type Site } from "../../state/site";
import type { State } from "../../state/state";
import { isIdentifier } from "../../syntax/characters";
import type { Place, Span } from "../../syntax/source";
import type { Cursor } from "../../toolkit/cursor";
import { scopeMeantBy } from "../../toolkit/errors";
import { meaningsInScope } from "../../toolkit/notation-facts";
import { Refusal, refuseInstalled, replaceEnds, type Renamable } from "./renamable";

/** The places of a name after one of some words, in commands of which no more is read: `Print Scope s`. */
function namedAfter(site: Site, words: readonly string[], name: string): Span[] {
  return tokensOf(site).filter(({ text }, at, tokens) => text === name && words.includes(tokens[at - 1]?.text ?? ""));
}

/** The declarations of a scope, or the bindings of a key to it. */
function declarationsIn(state: State, scope: string, key: string | undefined): Place[] {
  if (key !== undefined)
    return [ScopeTable.of(state).keys().get(key)?.effect ?? []]
      .flat()
      .flatMap((each) => (each.scope === scope ? each.place : []));
  const declared = declaredScopes(state).flatMap((each) => (each.scope === scope ? each.place : []));
  return [...declared, ...meaningsInScope(state, scope).map(({ declaration }) => declaration.place)];
}

export function renamableScope({ analysis: { site } }: Cursor, mention: ScopeMention): Renamable | undefined {
  const { scope, key, end } = mention;
  if (scope === undefined) return undefined;
  const name = key ?? scope;
  const place = site.place({ start: end - name.length, end });
  const exists = (state: State, each: string): boolean =>
    key === undefined ? scopeExists(state, each) : ScopeTable.of(state).keys().has(each);
  return {
    name,
    place,
    declaration: declarationsIn(site.after, scope, key)[0] ?? place,
    isScope: key === undefined,
    plan(newName, documents) {
      if (!isIdentifier(newName)) throw new Refusal(place, `${newName} is no name.`);
      for (const document of documents) {
        const state = document.stateAt(document.text.length);
        if (exists(state, newName))
          throw new Refusal(place, `There is a ${key === undefined ? "scope " : "key %"}${newName} already.`);
        for (const declaration of declarationsIn(state, scope, key)) refuseInstalled(document, name, declaration);
      }
      return {
        isInForce: ({ state }) => exists(state, name),
        editsIn({ analysis }) {
          const { site: each, scopeMentions } = analysis;
          const mentions = scopeMentions.filter(
            (other) =>
              scopeMeantBy(analysis, other) === scope && (other.scope === undefined ? undefined : other.key) === key,
          );
          const isQuery = ["Locate", "Print", "Arguments"].includes(each.header.word);
          const keyed = isQuery && ScopeTable.of(each.state).scopeOfKey(name) === scope ? ["%", "%_"] : [];
          const words = key === undefined ? ["Scope", "scope", "Visibility"] : keyed;
          return replaceEnds(each, [...mentions, ...namedAfter(each, words, name)], name, newName);
        },
      };
    },
  };
}
