import type { Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { printedBody } from "../../toolkit/printing/names";
import type { UseRecord } from "../../toolkit/uses";
import { literalParts, shownLiteralType } from "../../toolkit/wording/meaning";
import { listed } from "../../toolkit/wording/words";

/** What a use stands for, on one line: `Z.add x y`, or `1 : Z`. Empty if that is not known. */
export function meaningText(use: Use, state: State): string {
  const meaning = use.kind === "abbreviation" ? use.abbreviation : "choice" in use ? use.choice.meaning : undefined;
  if (meaning?.kind !== "literal") return (meaning && printedBody(meaning, state)) ?? "";
  const [type, parts] = [shownLiteralType(meaning, state), literalParts(meaning, state)];
  if (parts.length > 0) return `${use.key}, made of ${listed(parts)}`;
  return type === undefined ? "" : `${use.key} : ${type}`;
}

/** These only part the operands of many notations, and nobody takes them for one symbol. */
const PUNCTUATION = /^(?:[_()[\]{},;:|.]|\.\.|:=|=>)$/;

/** What two uses may share to look alike: their whole notation, or one of its tokens. */
function looksOf({ kind, notation }: Pick<UseRecord, "kind" | "notation">): string[] {
  const tokens = kind === "notation" ? notation.split(" ").filter((token) => !PUNCTUATION.test(token)) : [];
  return [notation, ...tokens];
}

/**
 * A number for each use with a symbol that has several meanings among these, and null for the others. A scope has the
 * same number on every symbol.
 */
export function variants(uses: readonly Pick<UseRecord, "kind" | "notation" | "entry" | "scope">[]): (number | null)[] {
  const known = new Map<string, string[]>();
  const all = uses.map((use) => ({
    home: `${use.entry} ${use.scope}`,
    looks: cached(known, use.notation, () => looksOf(use)),
  }));
  const homes = new Map<string, Set<string>>();
  for (const { home, looks } of all) for (const look of looks) cached(homes, look, () => new Set()).add(home);
  const numbers = new Map<string, number>();
  return all.map(({ home, looks }) =>
    looks.some((look) => (homes.get(look)?.size ?? 0) > 1) ? cached(numbers, home, () => numbers.size + 1) : null,
  );
}
