import type { Analysis } from "../../resolve/analysis";
import type { LiteralMeaning } from "../../resolve/choice";
import { candidatesFor } from "../../resolve/intern/literals";
import type { Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import type { State } from "../../state/state";
import { identifierEnd } from "../../syntax/characters";
import { supports } from "../../syntax/versions";
import type { Edit } from "../../toolkit/action";
import type { Document } from "../../workspace/document";
import { insert, replace } from "./finding";
import { lackFor } from "./numerals";
import { tryEdits, type Trial } from "./trial";

/** Every meaning that a use could have, whether or not its scope is open. */
export function candidatesOf(state: State, use: ScopedUse): readonly (Meaning | LiteralMeaning)[] {
  const candidates = candidatesFor(state, use);
  return use.kind === "notation" ? candidates : candidates.filter((each) => lackFor(use.key, each) === undefined);
}

/** A way to put a use in a scope. */
export interface Delimiting {
  /** With its `%` or `%_`. */
  readonly delimiter: string;
  readonly edits: readonly Edit[];
  /** The other uses that get another meaning, as they are afterwards. */
  readonly changed: readonly ScopedUse[];
}

/** The ways to write a delimiter on a term, smallest first: in place of the one that it has, after it, around it. */
export function spellings({ site }: Analysis, use: Pick<ScopedUse, "span" | "symbols">, delimiter: string): Edit[][] {
  const { text } = site.sentence;
  const { start, end } = use.span;
  const closing = /\($/.test(text.slice(0, start).trimEnd()) ? (/^\s*\)/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  const after = end + closing;
  const suffix = (at: number): string =>
    identifierEnd(`x${text.slice(at, at + 2)}`, 0) > 1 ? `${delimiter} ` : delimiter;
  const isAtom = closing > 0 || (use.symbols[0]?.start === start && use.symbols.at(-1)?.end === end);
  const around = [insert(site, start, "("), insert(site, end, `)${suffix(end)}`)];
  if (!isAtom || (closing === 0 && text[start] === "-")) return [around];
  if (text[after] !== "%") return [[insert(site, after, suffix(after))], around];
  return [[replace(site, { start: after, end: identifierEnd(text, after + 1) }, delimiter)], around];
}

function changedUses(analysis: Analysis, target: ScopedUse, trial: Trial): ScopedUse[] {
  return analysis.uses.filter(isScoped).flatMap((use) => {
    const now = use === target ? undefined : trial.counterpart(use);
    const { meaning } = use.choice;
    return meaning && now && isScoped(now) && now.choice.meaning?.scope !== meaning.scope ? [now] : [];
  });
}

/**
 * `%key` if it changes nothing else, else `%_key` if that changes less. Each is tried on the changed sentence. It goes
 * on `term`, which is the use or lies around it.
 */
export function delimit(
  document: Document,
  analysis: Analysis,
  term: ScopedUse,
  scope: string,
  use = term,
): Delimiting | undefined {
  const [key] = ScopeTable.of(analysis.state).keysOf(scope);
  if (key === undefined) return undefined;
  const attempt = (delimiter: string): Delimiting | undefined => {
    for (const edits of spellings(analysis, term, delimiter)) {
      const trial = tryEdits(document, analysis.site, edits);
      const now = trial?.counterpart(use);
      if (!trial || !now || !isScoped(now) || now.choice.meaning?.scope !== scope) continue;
      if (trial.analysis.failure && !analysis.failure) continue;
      if (trial.analysis.uses.length !== analysis.uses.length) continue;
      return { delimiter, edits, changed: changedUses(analysis, use, trial) };
    }
    return undefined;
  };
  const deep = attempt(`%${key}`);
  if (deep?.changed.length === 0 || !supports(analysis.state.file, "shallowKeys")) return deep;
  const shallow = attempt(`%_${key}`);
  return shallow && shallow.changed.length < (deep?.changed.length ?? Infinity) ? shallow : deep;
}
