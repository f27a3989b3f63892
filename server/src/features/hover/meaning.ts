import { ScopeTable } from "../../resolve/scope-table";
import type { LiteralMeaning, ScopeContext } from "../../resolve/choice";
import type { Meaning, Switch } from "../../resolve/meanings";
import { displayName } from "../../state/constants";
import { findConstant, type Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { hasSuffix } from "../../syntax/characters";
import { CONSTR, type Rule } from "../../syntax/terms/rule";
import { abbreviationBodyText, bodyText, constantBehind, standingOf } from "../notation-facts";
import { capped, code, excerpt, strong, type Block, type Line } from "../rich-text";
import { broughtBy, commandAt, where } from "./origin";

export const MAX_BODY = 300;
export const MAX_LISTED_BODY = 50;
const MAX_OTHERS = 5;

/** "**Z_scope** (%Z)" */
export function scopeTitle(scope: string | undefined, state: State): Line {
  const [key] = scope === undefined ? [] : ScopeTable.of(state).keysOf(scope);
  return [strong(scope ?? "no scope"), ...(key === undefined ? [] : [` (%${key})`])];
}

/**
 * The body as written, with the constant behind it where the text does not tell which one that is. The unfolded use
 * shares its line, since an editor shows only some ten lines of a hover.
 */
export function bodyLine(target: Meaning | Abbreviation, unfolded?: string): Line {
  const body = target.kind === "notation" ? bodyText(target.declaration) : abbreviationBodyText(target.declaration);
  if (body === undefined) return ["A plugin made it, so what it stands for is unknown."];
  const constant = constantBehind(target);
  const name = constant && displayName(constant);
  const written = /^@?([\w.']+)(?: [\w'(]|$)/.exec(body)?.[1];
  const isTold = name === undefined || written === undefined || hasSuffix(written, name);
  const here = unfolded === undefined || unfolded === body ? [] : [", here ", excerpt(unfolded, MAX_BODY)];
  return [":= ", excerpt(body, MAX_BODY), ...(isTold ? [] : [" (", code(name), ")"]), ...here];
}

export function levelText({ level, associativity, entry, items }: Rule): string {
  const isClosed = typeof items[0] === "string" && typeof items.at(-1) === "string";
  const sides = associativity === "none" ? ", not associative" : `, ${associativity} associative`;
  const isInfix = typeof items[0] !== "string" && typeof items.at(-1) !== "string";
  const shown = isClosed || (associativity === "none" && !isInfix) ? "" : sides;
  return `Level ${level}${entry === CONSTR ? "" : ` in custom entry ${entry}`}${shown}.`;
}

/** "disabled by `Disable Notation ...` on line 12" */
export function switchedBy(what: string, toggle: Switch["toggle"], state: State): Line {
  if (!toggle) return [what];
  const place = toggle.effect.site.place();
  return [`${what} by `, ...commandAt(place, state), ...broughtBy(toggle, place, state)];
}

export function deprecation({ header }: Site): Line {
  return /\bdeprecated\b/.test(header.attributes) ? [" Deprecated."] : [];
}

/** Its level, and whatever keeps it from both parsing and printing. */
export function syntaxLine({ declaration, parsing, printing }: Meaning, state: State): Line {
  const sentence = (line: Line): Line => [" ", ...line, "."];
  const isOff = [parsing, printing].every((side) => !side?.enabled);
  const enabledBy = parsing?.enabled ? parsing.toggle : undefined;
  return [
    ...(declaration.rule ? [levelText(declaration.rule)] : []),
    ...(parsing && printing ? [] : [parsing ? " Only for parsing." : " Only for printing."]),
    ...(!isOff && printing?.enabled === false
      ? sentence(switchedBy("Disabled for printing", printing.toggle, state))
      : []),
    ...(enabledBy ? sentence(switchedBy("Enabled again", enabledBy, state)) : []),
    ...deprecation(declaration.site),
  ];
}

export function literalType({ hit: { effect, substitution } }: LiteralMeaning): string | undefined {
  const type = findConstant(effect.site.state, effect.type?.name);
  return type ? displayName(substitution.inlined(type)) : effect.type?.name;
}

function reachable(scope: string | undefined, state: State): string {
  const table = ScopeTable.of(state);
  if (scope === undefined || table.open().has(scope)) return "open";
  const [key] = table.keysOf(scope);
  return key === undefined ? "scope closed" : `write %${key}`;
}

export function standingText(meaning: Meaning, state: State, context?: ScopeContext): Line {
  const standing = standingOf(meaning, state, context);
  const { parsing, printing } = meaning;
  if (standing === "disabled") {
    const what = !parsing ? "only printing, disabled" : printing?.enabled ? "disabled for parsing" : "disabled";
    return switchedBy(what, (parsing ?? printing)?.toggle, state);
  }
  const word = standing === "chosen" || standing === "only printing" ? standing : reachable(meaning.scope, state);
  const toggle = printing?.enabled === false ? printing.toggle : undefined;
  return toggle ? [word, ", disabled for printing ", ...where(toggle.effect.site.place(), state)] : [word];
}

/** Those that a reader may have expected come first: the disabled, then the open. */
export function otherMeanings(
  others: readonly (Meaning | LiteralMeaning)[],
  state: State,
  context?: ScopeContext,
  title = "Other meanings:",
): Block[] {
  const rank = (other: Meaning | LiteralMeaning): number => {
    if (other.kind === "notation" && !other.parsing?.enabled) return other.parsing ? 0 : 3;
    return reachable(other.scope, state) === "open" ? 1 : 2;
  };
  const lines = others
    .toSorted((a, b) => rank(a) - rank(b) || b.hit.position - a.hit.position)
    .map((other): Line => {
      const [body, standing] =
        other.kind === "literal"
          ? [literalType(other) ?? "", [reachable(other.scope, state)]]
          : [bodyText(other.declaration), standingText(other, state, context)];
      return [
        `${other.scope ?? "no scope"} `,
        ...(body ? [excerpt(body, MAX_LISTED_BODY), " "] : []),
        "(",
        ...standing,
        ")",
      ];
    });
  return lines.length === 0 ? [] : [[title], { list: capped(lines, MAX_OTHERS) }];
}
