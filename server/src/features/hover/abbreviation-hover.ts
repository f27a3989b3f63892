import { abbreviationState, hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { Key } from "../../state/effects";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { tokenAt, type Cursor } from "../cursor";
import { abbreviationBodyText, abbreviationPatternText, abbreviationsOf } from "../notation-facts";
import { capped, code, excerpt, strong, type Block, type Line } from "../rich-text";
import type { Hover } from "./hover";
import { bodyLine, deprecation, MAX_LISTED_BODY, switchedBy } from "./meaning";
import { origin } from "./origin";

function fullName({ declaration, substitution }: Abbreviation): string {
  return substitution.path(declaration.path);
}

function standing(other: Abbreviation, state: State): Line {
  const { enabled, toggle } = abbreviationState(state, other);
  return enabled ? ["hidden"] : switchedBy("disabled", toggle, state);
}

export function abbreviationBlocks(abbreviation: Abbreviation, state: State, unfolded?: string): Block[] {
  const { declaration, hit } = abbreviation;
  const command = declaration.generated ? undefined : declaration.site.command;
  const only = command?.kind === "abbreviation" && command.only ? [` Only for ${command.only}.`] : [];
  const others = abbreviationsOf(state, declaration.name)
    .filter((other) => fullName(other) !== fullName(abbreviation))
    .reverse()
    .map((other): Line => [
      code(fullName(other)),
      ...[" := ", excerpt(abbreviationBodyText(other.declaration) ?? "?", MAX_LISTED_BODY)],
      ...[" (", ...standing(other, state), ")"],
    ]);
  return [
    [excerpt(abbreviationPatternText(declaration), 80), " is an ", strong("abbreviation"), " (no scope)"],
    bodyLine(abbreviation, unfolded),
    ["Declared ", ...origin(declaration.place, hit, state), ".", ...only, ...deprecation(declaration.site)],
    ...(others.length === 0 ? [] : [["Others of this name:"], { list: capped(others, 4) }]),
  ];
}

/** On a name that would be an abbreviation but for a toggle, and that is therefore no use. */
export function disabledAbbreviationHover(cursor: Cursor): Hover | undefined {
  const { state } = cursor.analysis;
  const token = state.scopeLog.history(Key.toggles).length > 0 ? tokenAt(cursor) : undefined;
  const hidden = token?.kind === "identifier" ? hiddenAbbreviation(state, token.text) : undefined;
  if (!token || !hidden) return undefined;
  const note = [...switchedBy("It is disabled", hidden.toggle, state), ", so the name does not mean this here."];
  return { span: token, blocks: abbreviationBlocks(hidden.abbreviation, state).toSpliced(2, 0, note) };
}
