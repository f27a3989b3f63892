import { meaningsOf } from "../../resolve/meanings";
import type { AbbreviationDeclaration } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import { Substitution } from "../../state/substitution";
import { bodyText, patternText, standingOf, type Standing } from "../notation-facts";
import { excerpt, strong, type Block, type Line } from "../rich-text";
import { abbreviationBlocks } from "./abbreviation-hover";
import { bodyLine, levelText, MAX_LISTED_BODY, otherMeanings, scopeTitle, syntaxLine } from "./meaning";
import { where } from "./origin";

const FROM_HERE: Readonly<Record<Standing, string>> = {
  chosen: "From here on it is the default meaning.",
  hidden: "A scope that was opened later hides it.",
  "scope closed": "Its scope is not open here.",
  disabled: "It is disabled.",
  "only printing": "",
};

export function notationDeclarationBlocks(declaration: NotationDeclaration): Block[] {
  const { command, rule, site } = declaration;
  if (!command) return [];
  const state = site.after;
  const { pattern, syntax } = command;
  const inEntry = (at: typeof state): ReturnType<typeof meaningsOf> =>
    meaningsOf(at, pattern.key).filter((each) => each.command.syntax.entry === syntax.entry);
  const all = inEntry(state);
  const meaning = all.find((each) => each.declaration === declaration);
  const title = excerpt(patternText(pattern), 80);
  if (!meaning)
    return [
      [title, " is ", strong("reserved"), " (no scope)"],
      rule ? [levelText(rule)] : [],
      ...otherMeanings(all, state, undefined, "Its meanings:"),
    ];
  const reservation = declaration.statesSyntax ? undefined : declaration.predecessor;
  const replaced = inEntry(site.state).find((old) => !all.some((each) => each.declaration === old.declaration));
  const replaces: Line = replaced
    ? [
        " It replaces ",
        excerpt(bodyText(replaced.declaration), MAX_LISTED_BODY),
        ", declared ",
        ...where(replaced.declaration.place, state),
        ".",
      ]
    : [];
  return [
    [title, " in ", ...scopeTitle(meaning.scope, state)],
    bodyLine(meaning),
    [
      ...syntaxLine(meaning, state),
      ...(reservation ? [" Its syntax is declared ", ...where(reservation.place, state), "."] : []),
    ],
    [FROM_HERE[standingOf(meaning, state)], ...replaces],
    ...otherMeanings(
      all.filter((other) => other !== meaning),
      state,
    ),
  ];
}

export function abbreviationDeclarationBlocks(declaration: AbbreviationDeclaration): Block[] {
  const abbreviation = { kind: "abbreviation", declaration, substitution: Substitution.NONE, hit: undefined } as const;
  return abbreviationBlocks(abbreviation, declaration.site.after);
}
