// Renames a scope or its key.
//
//     Delimit Scope ‸s with k.  Check (a + b)%k.    →    Delimit Scope new with k.  Check (a + b)%k.
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import { isIdentifier } from "../../syntax/characters";
import type { Span } from "../../syntax/source";
import type { Edit } from "../../toolkit/action";
import type { Cursor } from "../../toolkit/cursor";
import { meaningsInScope } from "../../toolkit/notation-facts";
import type { Document } from "../../workspace/document";
import { Refusal, replaceEnd, tokensOf, type Renamable } from "./renamable";

/** The places of a name after one of some words, in commands of which no more is read: `Print Scope s`. */
function namedAfter(site: Site, words: readonly string[], name: string): Span[] {
  return tokensOf(site).filter(({ text }, at, tokens) => text === name && words.includes(tokens[at - 1]?.text ?? ""));
}

function edits(site: Site, spans: readonly Span[], name: string, newName: string): Edit[] {
  return [...new Map(spans.map((span) => [span.end, replaceEnd(site, span, name, newName)])).values()];
}

function lastState(document: Document): ReturnType<Document["stateAt"]> {
  return document.stateAt(document.text.length);
}

export function renamableScope({ analysis: { site } }: Cursor, mention: ScopeMention): Renamable | undefined {
  const { scope, key, end } = mention;
  if (scope === undefined) return undefined;
  const name = key ?? scope;
  const place = site.place({ start: end - name.length, end });
  const declaration =
    key === undefined
      ? (site.after.loaded.historyOf(Key.scope(scope), "declare-scope")[0]?.effect.place ??
        meaningsInScope(site.after, scope)[0]?.declaration.place)
      : ScopeTable.of(site.after).keys().get(key)?.effect.place;
  return {
    name,
    place,
    declaration: declaration ?? place,
    isScope: key === undefined,
    plan(newName, documents) {
      if (!isIdentifier(newName)) throw new Refusal(place, `${newName} is no name.`);
      const isTaken = (document: Document): boolean =>
        key === undefined
          ? scopeExists(lastState(document), newName)
          : ScopeTable.of(lastState(document)).keys().has(newName);
      if (documents.some(isTaken))
        throw new Refusal(place, `There is a ${key === undefined ? "scope " : "key %"}${newName} already.`);
      return ({ site: each, scopeMentions }) => {
        const mentions = scopeMentions.filter((other) => other.scope === scope && other.key === key);
        const isQuery = ["Locate", "Print", "Arguments"].includes(each.header.word);
        const keyed = isQuery && ScopeTable.of(each.state).scopeOfKey(name) === scope ? ["%", "%_"] : [];
        const words = key === undefined ? ["Scope", "scope", "Visibility"] : keyed;
        return edits(each, [...mentions, ...namedAfter(each, words, name)], name, newName);
      };
    },
  };
}
