import type { LiteralMeaning } from "../../resolve/choice";
import type { Meaning, Switch } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { CONSTR, type Rule } from "../../syntax/terms/rule";
import { isDeprecated } from "../declared";
import {
  abbreviationPatternText,
  constantBehind,
  literalConstant,
  mappedConstants,
  patternText,
} from "../notation-facts";
import { printedBody, printedName } from "../printing/names";
import { printedType } from "../printing/types";
import { clipped, strong, type Block, type Line } from "../rich-text";
import { broughtBy, commandAt } from "./origin";
import { Brevity, roomFor, type View } from "./view";

export const MAX_TITLE = 80;
export const MAX_BODY = 200;
export const MAX_LISTED_BODY = 40;
/** An editor wraps a longer line of a hover. */
const MAX_LINE = 60;
/** The title has the pattern too. */
const MAX_REPEATED_PATTERN = 16;

/** " in **Z_scope** (%Z)", or " in the entry **com**". */
export function scopeOfMeaning(scope: string | undefined, entry: string, state: State): Line {
  const [key] = scope === undefined ? [] : ScopeTable.of(state).keysOf(scope);
  const scoped = [" in ", strong(scope ?? "no scope"), ...(key === undefined ? [] : [` (%${key})`])];
  if (entry === CONSTR) return scoped;
  return scope === undefined ? [" in the entry ", strong(entry)] : [...scoped, `, in the entry ${entry}`];
}

/** What a notation stands for, the same with the operands of a use, and the type of the constant behind it. */
export function bodyBlock(target: Meaning | Abbreviation, state: State, unfolded?: string): (view: View) => Block {
  const body = printedBody(target, state);
  if (body === undefined) return () => ["A plugin made it, so what it stands for is unknown."];
  const pattern =
    target.kind === "notation" ? patternText(target.command.pattern) : abbreviationPatternText(target.declaration);
  const constant = constantBehind(target);
  const type = constant && printedType(constant, state);
  const typed = constant && type !== undefined ? [`${printedName(constant, state)} : ${type}`] : [];
  return (view) => {
    const meaning = `${pattern.length <= MAX_REPEATED_PATTERN ? `${pattern} ` : ""}:= ${clipped(body, roomFor(MAX_BODY, view))}`;
    const isShown = unfolded !== undefined && unfolded !== body && view.brevity < Brevity.noOperands;
    const here = isShown ? `(* here: ${clipped(unfolded, MAX_BODY)} *)` : "";
    const lines = meaning.length + here.length < MAX_LINE ? [`${meaning}  ${here}`.trimEnd()] : [meaning, here];
    const room = view.brevity < Brevity.noRivalBodies ? MAX_BODY : roomFor(MAX_BODY, view);
    return { coq: [...lines, ...typed.map((line) => clipped(line, room))].filter((line) => line !== "") };
  };
}

export function levelText({ level, associativity, entry, items }: Rule): string {
  const isClosed = typeof items[0] === "string" && typeof items.at(-1) === "string";
  const sides = associativity === "none" ? ", not associative" : `, ${associativity} associative`;
  const isInfix = typeof items[0] !== "string" && typeof items.at(-1) !== "string";
  const shown = isClosed || (associativity === "none" && !isInfix) ? "" : sides;
  return `Level ${level}${entry === CONSTR ? "" : ` in the entry ${entry}`}${shown}.`;
}

/** "disabled by `Disable Notation ...` on line 12" */
export function toggledBy(what: string, toggle: Switch["toggle"], view: View): Line {
  if (!toggle) return [what];
  const place = toggle.effect.site.place();
  return [what, ...commandAt(place, view), ...broughtBy(toggle, place, view)];
}

export function deprecation(site: Site): Line {
  return isDeprecated(site) ? [" Deprecated."] : [];
}

/** Its level, and whatever keeps it from both parsing and printing. */
export function syntaxLine({ declaration, parsing, printing }: Meaning, view: View): Line {
  const sentence = (line: Line): Line => [" ", ...line, "."];
  const isOff = [parsing, printing].every((side) => !side?.enabled);
  const enabledBy = parsing?.enabled ? parsing.toggle : undefined;
  return [
    ...(declaration.rule ? [levelText(declaration.rule)] : []),
    ...(parsing && printing ? [] : [parsing ? " Only for parsing." : " Only for printing."]),
    ...(!isOff && printing?.enabled === false
      ? sentence(toggledBy("Disabled for printing", printing.toggle, view))
      : []),
    ...(enabledBy ? sentence(toggledBy("Enabled again", enabledBy, view)) : []),
    ...deprecation(declaration.site),
  ];
}

/** The names of the constants that a literal is made of, where no type tells what it is. */
export function literalParts(meaning: LiteralMeaning, state: State): string[] {
  return mappedConstants(meaning).map((constant) => printedName(constant, state));
}

/** Undefined if it is not known, or if the one that is written is a dummy. */
export function shownLiteralType(meaning: LiteralMeaning, state: State): string | undefined {
  if (mappedConstants(meaning).length > 0) return undefined;
  const type = literalConstant(meaning);
  return type ? printedName(type, state) : meaning.hit.effect.type?.name;
}
