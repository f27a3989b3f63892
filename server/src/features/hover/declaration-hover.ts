import { meaningsOf, type Meaning } from "../../resolve/meanings";
import type { AbbreviationDeclaration } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import { CONSTR } from "../../syntax/terms/rule";
import { patternText, standingOf, type Standing } from "../../toolkit/notation-facts";
import { printedBody } from "../../toolkit/printing/names";
import { excerpt, strong, type Inline, type Line } from "../../toolkit/rich-text";
import {
  bodyBlock,
  levelText,
  MAX_LISTED_BODY,
  MAX_TITLE,
  scopeOfMeaning,
  syntaxLine,
} from "../../toolkit/wording/meaning";
import { where } from "../../toolkit/wording/origin";
import { roomFor, type View } from "../../toolkit/wording/view";
import { abbreviationOutline } from "./abbreviation-hover";
import { withLine, type Outline } from "./hover";
import { willBePrintedLine } from "./printing";
import { rivalBlocks } from "./rivals";

const FROM_HERE: Readonly<Record<Standing, string>> = {
  chosen: "From here on it is the default meaning.",
  hidden: "A scope that was opened later hides it.",
  "scope closed": "Its scope is not open here.",
  disabled: "It is disabled.",
  "only printing": "",
};

function replacement(old: Meaning | undefined, view: View): Line {
  if (!old) return [];
  const body = excerpt(printedBody(old, view.state) ?? "", roomFor(MAX_LISTED_BODY, view));
  return [" It replaces ", body, ", declared ", ...where(old.declaration.place, view), "."];
}

export function notationDeclarationOutline(declaration: NotationDeclaration): Outline | undefined {
  const { command, rule, site } = declaration;
  if (!command) return undefined;
  const state = site.after;
  const { pattern, syntax } = command;
  const inEntry = (at: State): Meaning[] =>
    meaningsOf(at, pattern.key).filter((each) => each.command.syntax.entry === syntax.entry);
  const all = inEntry(state);
  const meaning = all.find((each) => each.declaration === declaration);
  const title = (view: View): Inline => excerpt(patternText(pattern), roomFor(MAX_TITLE, view));
  if (!meaning)
    return {
      answer: (view) => [
        [
          title(view),
          " is ",
          strong("reserved"),
          syntax.entry === CONSTR ? " (no scope)" : ` in the entry ${syntax.entry}`,
        ],
        rule ? [levelText(rule)] : [],
      ],
      details: (view) => rivalBlocks("Its meanings:", all, pattern.key, view),
    };
  const reservation = declaration.statesSyntax ? undefined : declaration.predecessor;
  const replaced = inEntry(site.state).find((old) => !all.some((each) => each.declaration === old.declaration));
  const body = bodyBlock(meaning, state);
  const rivals = all.filter((other) => other !== meaning);
  const printed = willBePrintedLine(meaning, state);
  return {
    answer: (view) => [
      [title(view), ...scopeOfMeaning(meaning.scope, syntax.entry, state)],
      body(view),
      [FROM_HERE[standingOf(meaning, state)], ...replacement(replaced, view)],
      printed(view),
    ],
    details: (view) => [
      [
        ...syntaxLine(meaning, view),
        ...(reservation ? [" Its syntax is declared ", ...where(reservation.place, view), "."] : []),
      ],
      ...rivalBlocks("Other meanings:", rivals, pattern.key, view),
    ],
  };
}

export function abbreviationDeclarationOutline(declaration: AbbreviationDeclaration): Outline {
  const abbreviation = { kind: "abbreviation", declaration, substitution: Substitution.NONE, hit: undefined } as const;
  const { after } = declaration.site;
  return withLine(
    { ...abbreviationOutline(abbreviation, after), declaration: undefined },
    willBePrintedLine(abbreviation, after),
  );
}
