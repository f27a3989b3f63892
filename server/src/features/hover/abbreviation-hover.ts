import { abbreviationsOf } from "../../resolve/declarations";
import { abbreviationState, hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { abbreviationPatternText } from "../../toolkit/notation-facts";
import { printedBody } from "../../toolkit/printing/names";
import { excerpt, strong, type Block, type Line } from "../../toolkit/rich-text";
import { bodyBlock, deprecation, MAX_LISTED_BODY, MAX_TITLE, toggledBy } from "../../toolkit/wording/meaning";
import { origin } from "../../toolkit/wording/origin";
import { Brevity, roomFor, type View } from "../../toolkit/wording/view";
import type { Outline } from "./hover";
import { shortList, MAX_RIVALS } from "./rivals";

function fullName({ declaration, substitution }: Abbreviation): string {
  return substitution.path(declaration.path);
}

function namesakeLine(other: Abbreviation, view: View): Line {
  const { enabled, toggle } = abbreviationState(view.state, other);
  const body = view.brevity < Brevity.noRivalBodies ? printedBody(other, view.state) : undefined;
  const name = fullName(other)
    .split(".")
    .slice(view.brevity < Brevity.noOperands ? 0 : -3)
    .join(".");
  return [
    excerpt(name, MAX_TITLE),
    ...(body === undefined ? [] : [" := ", excerpt(body, roomFor(MAX_LISTED_BODY, view))]),
    ...[" (", ...(enabled ? ["hidden"] : toggledBy("disabled", toggle, view)), ")"],
  ];
}

export function abbreviationOutline(abbreviation: Abbreviation, state: State, unfolded?: string): Outline {
  const { declaration, hit } = abbreviation;
  const { site, place, generated, name } = declaration;
  const only = !generated && site.command.kind === "abbreviation" ? site.command.only : undefined;
  const others = abbreviationsOf(state, name).filter((other) => fullName(other) !== fullName(abbreviation));
  const body = bodyBlock(abbreviation, state, unfolded);
  const namesakes = (view: View): Line[] =>
    others
      .slice(-MAX_RIVALS)
      .reverse()
      .map((other) => namesakeLine(other, view));
  return {
    declaration: site.sentence,
    answer: (view) => [
      [
        excerpt(abbreviationPatternText(declaration), roomFor(MAX_TITLE, view)),
        " is an ",
        strong("abbreviation"),
        " (no scope)",
      ],
      body(view),
    ],
    details: (view) => [
      ["Declared ", ...origin(place, hit, view), only ? `. Only for ${only}.` : ".", ...deprecation(site)],
      ...shortList("Others of this name:", namesakes(view), others.length, name),
    ],
  };
}

/** For a name that would be an abbreviation but for a toggle, and that is therefore no use. */
export function disabledAbbreviationOutline(name: string, state: State): Outline | undefined {
  const hidden = hiddenAbbreviation(state, name);
  if (!hidden) return undefined;
  const outline = abbreviationOutline(hidden.abbreviation, state);
  const answer = (view: View): Block[] => [
    ...outline.answer(view),
    [...toggledBy("It is disabled", hidden.toggle, view), ", so the name does not mean this here."],
  ];
  return { ...outline, answer };
}
