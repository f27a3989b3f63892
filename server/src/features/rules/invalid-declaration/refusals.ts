// The declarations that Coq refuses for their string or their modifiers.

import { findName } from "../../../state/names";
import type { Refusal } from "../../../state/refusals";
import type { Site } from "../../../state/site";
import type { AbbreviationCommand, Modifier, NotationCommand } from "../../../syntax/commands/command";
import { plainFormat } from "../../../syntax/notation-format";
import { quoteString } from "../../../syntax/trivia";
import { replace } from "../../../toolkit/edits";
import { code, say } from "../../../toolkit/rich-text";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { quoted, textAt } from "../../../toolkit/wording/words";
import type { RuleReport } from "../rule";
import { levelModifier, likelyKeywords, namesInBody, quoting, removeModifier, wordsOf } from "../shared/declarations";
import { curedBy, respellings, written } from "../shared/wording";

function repeatedVariable(site: Site, command: NotationCommand, variable: string): RuleReport {
  const words = wordsOf(site, command);
  const second = words.filter(({ name }) => name === variable)[1] ?? command;
  const isFree = (name: string): boolean => !words.some((word) => word.name === name) && !findName(site.state, name);
  const free = [...new Set(namesInBody(site, command.body))].filter(isFree);
  const proposals = (): Proposal[] => [
    ...quoting(site, command, likelyKeywords(site, command)),
    ...free.map((name) => propose(`Name the second one ${quoted(name)}`, replace(site, second, name))),
  ];
  return {
    span: second,
    cause: () =>
      say`The variable ${code(variable)} stands twice in this notation, and each operand needs a name of its own.`,
    ...curedBy(proposals),
  };
}

/** Undefined for a refusal that has a code of its own. */
export function refusalReport(
  site: Site,
  command: NotationCommand | AbbreviationCommand,
  refusal: Refusal,
): RuleReport | undefined {
  const removal = (modifier: Modifier): Proposal =>
    propose(`Remove ${quoted(textAt(site.place(modifier)))}`, removeModifier(site, command.modifiers, modifier));
  if (refusal.kind === "modifier") {
    const { modifier, why } = refusal;
    return {
      span: modifier,
      cause: () => say`${written(site, modifier)} ${why}.`,
      ...curedBy(() => [removal(modifier)]),
    };
  }
  if (command.kind !== "notation") return undefined;
  switch (refusal.kind) {
    case "repeated-variable":
      return repeatedVariable(site, command, refusal.variable);
    case "no-symbol":
      return {
        span: command,
        cause: () => [
          "This notation has no symbol: a word without quotes is a variable, and a symbol needs blanks around it.",
        ],
        ...curedBy(() => quoting(site, command, likelyKeywords(site, command))),
      };
    case "starts-with-list":
      return {
        span: command,
        cause: () => ["A notation cannot start with its recursive part."],
        help: () => say`put a symbol before it, as in ${code('"[ x ; .. ; y ]"')}`,
      };
    case "reserved-literal":
      return {
        span: command,
        cause: () => ["A numeral or a string is a token already, and cannot be reserved."],
        help: () => ["remove this command"],
      };
    case "isolated-level": {
      const { modifier, entry } = refusal;
      const joined = `in custom ${entry.entry?.name} at level ${modifier.level}`;
      return {
        span: modifier,
        cause: () => ["In a custom entry, the level goes with the entry's name, with no comma between them."],
        ...curedBy(() => [
          propose(`Write ${quoted(joined)}`, replace(site, entry, joined), ...removal(modifier).edits),
        ]),
      };
    }
    case "atomic-start":
      return {
        span: refusal.modifier,
        cause: () =>
          say`This notation starts with ${code(refusal.variable)}, a name or a numeral, and so must be at level 0.`,
        ...curedBy(() => respellings(site, refusal.modifier, [levelModifier(refusal.modifier, 0)])),
      };
    case "format": {
      const format = quoteString(plainFormat(command.pattern));
      return {
        span: refusal.string,
        cause: () => say`The format does not match the notation: ${refusal.why}.`,
        ...curedBy(() => [
          propose(`Write ${quoted(`format ${format}`)}`, replace(site, refusal.string, format)),
          removal(refusal.modifier),
        ]),
      };
    }
    default:
      return undefined;
  }
}
