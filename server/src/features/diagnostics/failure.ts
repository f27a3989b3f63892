import type { Analysis } from "../../resolve/analysis";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import { optionValue } from "../../state/state";
import { parserFor } from "../../syntax/commands/parse-command";
import { commandRule } from "../../syntax/commands/vernacular";
import { bulletEnd } from "../../syntax/sentences";
import type { Span } from "../../syntax/source";
import { Script } from "../../syntax/tactics/readers";
import { COMMANDS, PRODUCTIONS } from "../../syntax/tactics/tactic-grammar";

/** A tactic or a minor command: any sentence that the vernacular grammar does not cover. */
export function isScript({ command, header }: Site): boolean {
  return command.kind === "script" && (header.word === "Declare" || commandRule(header.word) === undefined);
}

/** The analysis makes out what it can of a tactic or a minor command, and does not say whether all of it fits. */
function scriptFailure({ sentence: { text }, header, state }: Site): Span | undefined {
  if (bulletEnd(text, 0) === text.length) return undefined;
  const parser = parserFor(text, header.start, state.grammar);
  const [command] = COMMANDS.get(header.word) ?? [];
  const language = optionValue(state, "Default Proof Mode") === "Ltac2" ? "ltac2" : "ltac";
  const fits = (command ?? PRODUCTIONS.entry(`${language}_sentence`))(new Script(parser));
  // What follows the terms of a minor command is left unread.
  if (fits && (parser.atEnd || (command && !/^(?:Ltac2?|Tactic)$/.test(header.word)))) return undefined;
  return parser.peek(Math.max(0, parser.furthestFailure - parser.position));
}

/** Where a sentence stops parsing. For a tactic this is a second parse, so ask only with a reason. */
export function failureOf({ site, failure }: Analysis): Span | undefined {
  return failure ?? (isScript(site) ? scriptFailure(site) : undefined);
}

/** What tactics are commonly written with; `[` counts only where a term is likelier than a pattern or a list of tactics. */
const UNUSUAL =
  /[^\w\s.,;:()[\]{}|'"@?!%*=<>/+-]|(?:[(=]|\b(?:exact|exists|apply|with))\s*\[|[=<>+*/-]{3}|[=<>]\?|\[\[|--|\+-/g;
const WORD = /[A-Za-z_][\w']*/g;

/** A quick test of whether a tactic holds a symbol or a notation's keyword that none of its notations accounts for. */
export function hasStrayToken({ site, uses }: Analysis): boolean {
  if (!isScript(site)) return false;
  const { sentence, state } = site;
  const isStray = ({ index, 0: text }: RegExpExecArray): boolean =>
    !uses.some(({ symbols }) =>
      symbols.some(({ start, end }) => start < index + text.length && index + text.length <= end),
    );
  for (const match of sentence.text.matchAll(UNUSUAL)) if (isStray(match)) return true;
  for (const match of sentence.text.matchAll(WORD)) {
    const [word] = match;
    const isDeclared = state.grammar.keywordsAt(word).length > 0 && state.log.history(Key.keyword(word)).length > 0;
    if (isDeclared && isStray(match)) return true;
  }
  return false;
}
