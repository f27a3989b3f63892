import type { Analysis } from "../../resolve/analysis";
import type { LiteralUse, NotationUse, TacticUse, Use } from "../../resolve/uses";
import { CONSTR } from "../../syntax/terms/rule";
import { fittingScopes } from "../../toolkit/cures/ranking";
import { patternText, type Rival } from "../../toolkit/notation-facts";
import { clipped, code, excerpt, joined, strong } from "../../toolkit/rich-text";
import { declarationOf } from "../../toolkit/uses";
import {
  bodyBlock,
  literalParts,
  MAX_BODY,
  MAX_TITLE,
  scopeOfMeaning,
  shownLiteralType,
  syntaxLine,
} from "../../toolkit/wording/meaning";
import { origin, where } from "../../toolkit/wording/origin";
import { reasonLine } from "../../toolkit/wording/reason";
import { roomFor } from "../../toolkit/wording/view";
import { abbreviationOutline } from "./abbreviation-hover";
import type { Outline } from "./hover";
import { rivalBlocks, rivalsOf } from "./rivals";

type ScopedUse = NotationUse | LiteralUse;

function meaninglessOutline(use: ScopedUse, rivals: readonly Rival[], fitting: readonly string[]): Outline {
  const entry = use.entry === CONSTR ? "" : ` in the entry ${use.entry}`;
  const undeclared =
    use.kind === "notation"
      ? "Its syntax is reserved, but no meaning is declared or imported."
      : `No scope reads a ${use.kind}: none is declared or imported.`;
  return {
    answer: (view) => [
      [excerpt(use.key, roomFor(MAX_TITLE, view)), `${entry} has `, strong("no meaning"), " here"],
      [rivals.length === 0 ? undeclared : "No scope that Coq searches here has it enabled."],
    ],
    details: (view) => rivalBlocks("Its meanings:", rivals, use.key, view, use.context, fitting),
  };
}

function scopedOutline(use: ScopedUse, analysis: Analysis, unfolded: string | undefined): Outline {
  const { state } = analysis;
  const { meaning } = use.choice;
  const rivals = rivalsOf(use, state);
  const scopes = rivals.flatMap(({ scope }) => scope ?? []);
  const fitting = scopes.length > 1 ? fittingScopes(analysis, use, scopes) : [];
  const place = declarationOf(use);
  if (!meaning || !place) return meaninglessOutline(use, rivals, fitting);
  const isLiteral = meaning.kind === "literal";
  const type = isLiteral ? shownLiteralType(meaning, state) : undefined;
  const parts = isLiteral ? literalParts(meaning, state).map((name) => [code(name)]) : [];
  const untyped =
    parts.length > 0
      ? ["It stands for a term made of ", ...joined(parts, ", "), "."]
      : [`A ${use.kind} that a plugin reads.`];
  const body = isLiteral ? undefined : bodyBlock(meaning, state, unfolded);
  const because = reasonLine(use, analysis, rivals);
  const title = isLiteral ? use.key : patternText(meaning.command.pattern);
  const command = code(use.kind === "string" ? "String Notation" : "Number Notation");
  return {
    declaration: place.sentence,
    answer: (view) => [
      [excerpt(title, roomFor(MAX_TITLE, view)), ...scopeOfMeaning(meaning.scope, use.entry, state)],
      body?.(view) ??
        (type === undefined ? untyped : { coq: [`${clipped(use.key, roomFor(MAX_TITLE, view))} : ${type}`] }),
      because(view),
    ],
    details: (view) => [
      [
        ...(isLiteral ? ["Its ", command, " is declared "] : [...syntaxLine(meaning, view), " Declared "]),
        ...[...origin(place, meaning.hit, view), "."],
      ],
      ...rivalBlocks("Other meanings:", rivals, use.key, view, use.context, fitting),
    ],
  };
}

function tacticOutline({ notation }: TacticUse): Outline {
  const { command, place } = notation;
  return {
    declaration: place.sentence,
    answer: (view) => [
      [
        excerpt(notation.patternText, roomFor(MAX_TITLE * 2, view)),
        ...[/^(?:[AEIOU]|L[^aeiou])/.test(command) ? " is an " : " is a ", strong(command), " (no scope)"],
      ],
      { coq: [`:= ${clipped(notation.bodyText, MAX_BODY)}`] },
    ],
    details: (view) => [["Declared ", ...where(place, view), "."]],
  };
}

/** `unfolded` is its body with its operands filled in. */
export function useOutline(use: Use, analysis: Analysis, unfolded: string | undefined): Outline {
  if (use.kind === "tactic") return tacticOutline(use);
  if (use.kind === "abbreviation") return abbreviationOutline(use.abbreviation, analysis.state, unfolded);
  return scopedOutline(use, analysis, unfolded);
}
