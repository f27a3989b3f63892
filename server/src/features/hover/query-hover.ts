import { declaredScopes, notationsWithKey } from "../../resolve/declarations";
import { ScopeTable } from "../../resolve/scope-table";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenize, type Token } from "../../syntax/lexer";
import { queryKey } from "../../syntax/notation-pattern";
import { BUILTIN_GRAMMAR } from "../../syntax/terms/grammar";
import { CONSTR, type OperandSyntax } from "../../syntax/terms/rule";
import { unquoteString } from "../../syntax/trivia";
import { locateInForce } from "../../toolkit/locate/locate";
import { resultLine } from "../../toolkit/locate/result";
import { allMeanings, NO_SCOPES, patternText, standingOf } from "../../toolkit/notation-facts";
import { capped, code, excerpt, joined, strong, type Block, type Line } from "../../toolkit/rich-text";
import { levelText } from "../../toolkit/wording/meaning";
import { where } from "../../toolkit/wording/origin";
import { finish } from "../../toolkit/work";
import { keysText, scopeOutline } from "./scope-hover";

/** The user asked for these lists, so they are longer than in other hovers. */
const MAX_LISTED = 60;

function locateBlocks(query: string, state: State): Block[] {
  const results = finish(locateInForce(state, query));
  if (results.length === 0) return [["No notation here matches ", code(query), "."]];
  return [[strong("Locate"), " ", code(query)], { list: capped(results.map(resultLine), MAX_LISTED) }];
}

function scopesBlocks(state: State): Block[] {
  const open = [...ScopeTable.of(state).open().keys()].reverse();
  const meanings = allMeanings(state);
  const declared = declaredScopes(state).map(({ scope }) => scope);
  const closed = [...declared, ...meanings.flatMap(({ scope }) => scope ?? [])].sort();
  const lines = [...new Set([...open, ...closed])].map((scope): Line => {
    const count = meanings.filter((meaning) => meaning.scope === scope).length;
    const notations = `${count} notation${count === 1 ? "" : "s"}`;
    return [strong(scope), ` (${keysText(scope, state)}): ${notations}${open.includes(scope) ? ", open" : ""}`];
  });
  return [["The scopes here, the open ones first:"], { list: capped(lines, MAX_LISTED * 2) }];
}

/** What each open scope contributes, with `extra` opened on top of them. */
function visibilityBlocks(state: State, extra: string | undefined): Block[] {
  const reason = { kind: "declared" } as const;
  const context =
    extra === undefined ? NO_SCOPES : { ...NO_SCOPES, delimiters: { scope: extra, reason, outer: undefined } };
  const visible = allMeanings(state).filter((meaning) => standingOf(meaning, state, context) === "chosen");
  const stack = [...ScopeTable.of(state).open().keys(), ...(extra === undefined ? [] : [extra])].reverse();
  const lines = [...new Set(stack), undefined].flatMap((scope): Line[] => {
    const patterns = visible
      .filter((each) => each.scope === scope)
      .map(({ command }) => [excerpt(patternText(command.pattern), 40)]);
    return patterns.length === 0
      ? []
      : [[strong(scope ?? "no scope"), ": ", ...joined(capped(patterns, MAX_LISTED / 2), ", ")]];
  });
  return [["The notations that are visible here, from the top of the stack:"], { list: lines }];
}

function scopeBlocks(scope: string, state: State): Block[] {
  const outline = scopeOutline(scope, state, MAX_LISTED);
  const view = { state, brevity: 0 };
  return [...outline.answer(view), ...outline.details(view)];
}

function operandText({ kind, entry, declaredLevel }: OperandSyntax): string {
  if (kind !== "term") return kind;
  const level =
    declaredLevel === "next" ? " at next level" : declaredLevel === undefined ? "" : ` at level ${declaredLevel}`;
  return (entry === CONSTR ? CONSTR : `custom ${entry}`) + level;
}

function syntaxBlocks(text: string, entry: string, state: State): Block[] {
  const key = queryKey(text) ?? text;
  const declaration = notationsWithKey(state, key)
    .map(({ effect }) => effect.declaration)
    .find(({ rule }) => rule?.entry === entry);
  if (!declaration?.rule)
    return [["No notation here has the syntax ", code(key), ". Give the whole pattern, as in ", code("_ + _"), "."]];
  const { rule, place } = declaration;
  return [
    [strong("Notation"), " ", code(key)],
    [levelText(rule), rule.operands.length === 0 ? "" : ` Operands: ${rule.operands.map(operandText).join(", ")}.`],
    ["Its syntax is declared ", ...where(place, { state, brevity: 0 }), "."],
  ];
}

function printBlocks([what, argument, ...rest]: readonly Token[], state: State): Block[] | undefined {
  switch (what?.text) {
    case "Scopes":
      return scopesBlocks(state);
    case "Scope":
      return argument && scopeBlocks(argument.text, state);
    case "Visibility":
      return visibilityBlocks(state, argument?.text);
    case "Notation":
      return argument?.kind === "string"
        ? syntaxBlocks(unquoteString(argument.text), rest[2]?.text ?? CONSTR, state)
        : undefined;
    default:
      return undefined;
  }
}

/** The result of a `Locate` or a `Print` about notations; undefined for any other sentence. */
export function queryBlocks({ header, sentence, state }: Site): Block[] | undefined {
  if (header.word !== "Locate" && header.word !== "Print") return undefined;
  const tokens = tokenize(sentence.text.replace(/\.$/, ""), BUILTIN_GRAMMAR, header.start).slice(1);
  if (header.word === "Print") return printBlocks(tokens, state);
  const [first, ...rest] = tokens[0]?.text === "Term" && tokens.length > 1 ? tokens.slice(1) : tokens;
  const isQuery = first?.kind === "string" || (first?.kind === "identifier" && rest.length === 0);
  return isQuery ? locateBlocks([first, ...rest].map(({ text }) => text).join(""), state) : undefined;
}
