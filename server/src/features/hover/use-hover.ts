import { doubtOf } from "../../resolve/analysis";
import { literalCandidates, type LiteralMeaning } from "../../resolve/choice";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { LiteralUse, NotationUse, TacticUse, Use } from "../../resolve/uses";
import type { State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import type { Cursor } from "../cursor";
import { patternText } from "../notation-facts";
import { code, excerpt, strong, type Block, type Line } from "../rich-text";
import { unfoldedUse } from "../unfold/unfolded-use";
import { declarationOf } from "../uses";
import { abbreviationBlocks } from "./abbreviation-hover";
import { bodyLine, literalType, MAX_BODY, otherMeanings, scopeTitle, syntaxLine } from "./meaning";
import { builtinNote, origin, where } from "./origin";
import { reasonClause } from "./reason";

type ScopedUse = NotationUse | LiteralUse;
type AnyMeaning = Meaning | LiteralMeaning;

const MAX_TITLE = 80;

function rivalsOf(use: ScopedUse, state: State): AnyMeaning[] {
  const key = use.kind === "notation" ? use.key : use.key.replace(/^-/, "- ");
  const notations = meaningsOf(state, key).filter(({ command }) => command.syntax.entry === use.entry);
  const literals = use.kind === "notation" ? [] : literalCandidates(state, use.kind, use.key);
  const chosen = use.choice.meaning?.hit.effect;
  const table = ScopeTable.of(state);
  // The prelude has several closed scopes with no key that read numbers for its own use.
  const isRival = ({ kind, scope = "" }: AnyMeaning): boolean =>
    kind === "literal" &&
    scope !== use.choice.meaning?.scope &&
    (!chosen || table.open().has(scope) || table.keysOf(scope).length > 0);
  return [...notations, ...literals.filter(isRival)].filter(({ hit }) => hit.effect !== chosen);
}

/** A key that the reader sees and that Coq passed over. */
function passedOver({ context, choice }: ScopedUse, rivals: readonly AnyMeaning[]): Line {
  const { delimiters } = context;
  const wonLater = ["open", "lonely", "key"].includes(choice.reason?.kind ?? "");
  if (!wonLater || delimiters?.reason.kind !== "key" || choice.reason === delimiters.reason) return [];
  if (delimiters.scope === choice.meaning?.scope || (choice.reason?.kind === "key" && choice.reason.shallow)) return [];
  const why = rivals.some(({ scope }) => scope === delimiters.scope) ? "does not parse it now" : "does not have it";
  return [" ", code(`%${delimiters.reason.key}`), ` is passed over: ${delimiters.scope} ${why}.`];
}

function because(use: ScopedUse, meaning: AnyMeaning, rivals: readonly AnyMeaning[], state: State): Line {
  const { reason } = use.choice;
  if (!reason) return ["Because no other notation with this symbol names a constant."];
  const contested = rivals.some(
    (rival) =>
      (rival.kind === "literal" || rival.parsing?.enabled) &&
      (rival.scope === undefined || ScopeTable.of(state).open().has(rival.scope)),
  );
  const clause = reasonClause(reason, meaning.scope ?? "no scope", state, contested);
  return ["Because ", ...clause, ".", ...passedOver(use, rivals)];
}

function meaninglessBlocks(use: ScopedUse, rivals: readonly AnyMeaning[], state: State): Block[] {
  const entry = use.entry === CONSTR ? "" : ` in custom entry ${use.entry}`;
  const undeclared =
    use.kind === "notation"
      ? "Its syntax is reserved, but no meaning is declared or imported."
      : `No scope reads a ${use.kind}: none is declared or imported.`;
  return [
    [excerpt(use.key, MAX_TITLE), `${entry} has `, strong("no meaning"), " here"],
    [rivals.length === 0 ? undeclared : "No scope that Coq searches here has it enabled."],
    ...otherMeanings(rivals, state, use.context, "Its meanings:"),
  ];
}

function scopedBlocks(use: ScopedUse, state: State, unfolded: string | undefined): Block[] {
  const { meaning } = use.choice;
  const rivals = rivalsOf(use, state);
  const place = declarationOf(use);
  if (!meaning || !place) return meaninglessBlocks(use, rivals, state);
  const isLiteral = meaning.kind === "literal";
  const type = isLiteral ? literalType(meaning) : undefined;
  const kind = use.kind === "string" ? "String" : "Number";
  const declared = isLiteral
    ? ["Its ", code(`${kind} Notation`), " is declared "]
    : [...syntaxLine(meaning, state), " Declared "];
  return [
    [
      excerpt(isLiteral ? use.key : patternText(meaning.command.pattern), MAX_TITLE),
      " in ",
      ...scopeTitle(meaning.scope, state),
    ],
    isLiteral
      ? [`A ${use.kind} `, ...(type === undefined ? ["that a plugin reads"] : ["of type ", code(type)]), "."]
      : bodyLine(meaning, unfolded),
    because(use, meaning, rivals, state),
    [...declared, ...origin(place, meaning.hit, state), "."],
    ...otherMeanings(rivals, state, use.context),
  ];
}

function tacticBlocks({ notation }: TacticUse, state: State): Block[] {
  return [
    [
      excerpt(notation.patternText, MAX_TITLE * 2),
      notation.command === "Ltac2 Notation" ? " is an " : " is a ",
      strong(notation.command),
      " (no scope)",
    ],
    [":= ", excerpt(notation.bodyText, MAX_BODY)],
    ["Declared ", ...where(notation.place, state), "."],
  ];
}

export function useBlocks(cursor: Cursor, use: Use): Block[] {
  const { analysis } = cursor;
  const { state } = analysis;
  const unfolded = unfoldedUse(cursor);
  const blocks =
    use.kind === "tactic"
      ? tacticBlocks(use, state)
      : use.kind === "abbreviation"
        ? abbreviationBlocks(use.abbreviation, state, unfolded)
        : scopedBlocks(use, state, unfolded);
  const doubt = doubtOf(analysis, use);
  const warning = doubt === undefined ? [] : [[strong("Uncertain."), ` It depends on something unknown: ${doubt}.`]];
  return [...blocks.slice(0, 2), ...warning, ...blocks.slice(2), ...builtinNote(declarationOf(use))];
}
