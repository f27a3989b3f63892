import type { Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { printedBody } from "../../toolkit/printing/names";
import { shownLiteralType } from "../../toolkit/wording/meaning";

/** What a use stands for, on one line: `Z.add x y`, or `1 : Z`. Empty if that is not known. */
export function meaningText(use: Use, state: State): string {
  const meaning = use.kind === "abbreviation" ? use.abbreviation : "choice" in use ? use.choice.meaning : undefined;
  if (meaning?.kind !== "literal") return (meaning && printedBody(meaning, state)) ?? "";
  const type = shownLiteralType(meaning, state);
  return type === undefined ? "" : `${use.key} : ${type}`;
}

/**
 * A number for each use of a symbol that has several meanings among these, and null for the others. A scope has the
 * same number on every symbol.
 */
export function variants(
  uses: readonly { readonly notation: string; readonly entry: string; readonly scope: string | null }[],
): (number | null)[] {
  const homes = uses.map(({ entry, scope }) => `${entry} ${scope}`);
  const bySymbol = new Map<string, Set<string | undefined>>();
  uses.forEach(({ notation }, at) => cached(bySymbol, notation, () => new Set()).add(homes[at]));
  const numbers = new Map<string | undefined, number>();
  return uses.map(({ notation }, at) =>
    (bySymbol.get(notation)?.size ?? 0) > 1 ? cached(numbers, homes[at], () => numbers.size + 1) : null,
  );
}
