import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { keywordHead } from "../../syntax/keywords";
import {
  patternOf,
  patternWords,
  queryKey,
  type NotationPattern,
  type PatternSymbol,
} from "../../syntax/notation-pattern";
import type { Meaning } from "../meanings";

/** Whether symbols spell out a recursive pattern: `[ _ ; _ ]` for `[ _ ; .. ; _ ]`. */
function isInstance(query: readonly PatternSymbol[], pattern: readonly PatternSymbol[]): boolean {
  const [wanted, ...rest] = pattern;
  const [given] = query;
  if (!wanted || !given) return !wanted && !given;
  if (wanted.kind === "list" && given.kind === "variable") {
    const { separator } = wanted;
    const separates = (from: number): boolean =>
      separator.every((text, at) => {
        const symbol = query[from + at];
        return symbol?.kind === "terminal" && symbol.text === text;
      });
    for (let next = 1; query[next - 1]?.kind === "variable"; next += separator.length + 1) {
      if (isInstance(query.slice(next), rest)) return true;
      if (!separates(next)) break;
    }
    return false;
  }
  const spelling = (symbol: PatternSymbol): string =>
    symbol.kind === "terminal" ? symbol.text : symbol.kind === "list" ? symbol.separator.join(" ") : "";
  return wanted.kind === given.kind && spelling(wanted) === spelling(given) && isInstance(query.slice(1), rest);
}

/** Whether a token, or a key, finds a notation, as in `Locate` and in a toggle with no entry. */
export function matchesQuery(query: string, { key, symbols, terminals }: NotationPattern): boolean {
  if (!query.includes(" ")) return terminals.includes(query);
  if (!key.includes("..")) return query === key;
  return isInstance(patternOf(patternWords(query), (word) => word === "_")?.symbols ?? [], symbols);
}

const keys = new WeakMap<ToggleCommand, string>();

/** The key or the token that a toggle's string means; empty if it has none. */
function keyAskedBy(command: ToggleCommand): string {
  return cached(keys, command, () => queryKey(command.string?.text ?? "") ?? "");
}

/** A key under which is filed every notation that a toggle's string may select. */
export function narrowestKey(command: ToggleCommand): string {
  if (!command.string) return Key.notations;
  const query = keyAskedBy(command);
  if (command.entries.length > 0) return Key.notation(query);
  // A literal such as `- 1` adds no token to the grammar, and a quoted word may stand for another.
  const token = patternWords(query).find((word) => !/^(?:[_-]$|\.\.$|[\d"'])/.test(word));
  return token === undefined ? Key.notations : Key.keyword(keywordHead(token));
}

export function selectsPattern(command: ToggleCommand, pattern: NotationPattern): boolean {
  if (!command.string) return command.names.length === 0;
  const query = keyAskedBy(command);
  return command.entries.length > 0 ? query === pattern.key : matchesQuery(query, pattern);
}

/** Whether a meaning passes a toggle's string, entries and scope. Its term is not looked at. */
export function selects(command: ToggleCommand, { scope, command: { syntax, pattern } }: Meaning): boolean {
  if (command.scope && (command.scope === "no scope" ? undefined : command.scope.name) !== scope) return false;
  if (command.entries.length > 0 && !command.entries.some(({ name }) => name === syntax.entry)) return false;
  return selectsPattern(command, pattern);
}
