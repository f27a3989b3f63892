import { Key } from "../../../state/effects";
import { findName } from "../../../state/names";
import type { Refusal } from "../../../state/refusals";
import type { Site } from "../../../state/site";
import { shortName } from "../../../syntax/characters";
import type { AbbreviationCommand, NotationCommand } from "../../../syntax/commands/command";
import { plainFormat } from "../../../syntax/notation-format";
import type { Span } from "../../../syntax/source";
import { quoteString } from "../../../syntax/trivia";
import type { Action } from "../../../toolkit/action";
import { insertBefore } from "../../../toolkit/insertion";
import { didYouMean, nearestNames, originOf, quoted, textAt, trail, type Related } from "../../../toolkit/wording";
import type { Code } from "../codes";
import { quickFix, replace } from "../finding";
import { likelyKeywords, namesInBody, quoteFixes, removeModifier, wordsOf } from "./edits";

/** What is wrong with a declaration. Its fixes have not been tried yet. */
export interface Fault {
  readonly code?: Code;
  readonly span: Span;
  readonly message: string;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Action[];
}

function unknownEntry(site: Site, { entry }: Refusal & { kind: "unknown-entry" }): Fault {
  const declared = site.state.loaded.historyOf(Key.customEntries, "custom-entry");
  const near = nearestNames(
    entry.name,
    declared.map(({ effect }) => shortName(effect.name)),
  );
  const declaration = `Declare Custom Entry ${entry.name}.`;
  const { command } = site;
  const mentions = ("modifiers" in command ? command.modifiers : []).flatMap((each) =>
    each.entry?.name === entry.name ? each.entry : [],
  );
  return {
    code: "unknown-entry",
    span: entry,
    message: `The custom entry ${entry.name} has not been declared.${didYouMean(near)}`,
    fixes: [
      ...near.map((name) => quickFix(`Write ${name}`, ...mentions.map((each) => replace(site, each, name)))),
      quickFix(`Add ${quoted(declaration)}`, insertBefore(site.sentence, declaration)),
    ],
  };
}

function repeatedVariable(site: Site, command: NotationCommand, variable: string): Fault {
  const words = wordsOf(site, command);
  const second = words.filter(({ name }) => name === variable)[1] ?? command;
  const isFree = (name: string): boolean => !words.some((word) => word.name === name) && !findName(site.state, name);
  const free = [...new Set(namesInBody(site, command.body))].filter(isFree);
  return {
    span: second,
    message: `The variable ${variable} stands twice in this notation. Each operand needs a name of its own, and a word that is meant as a keyword needs quotes: '${variable}'.`,
    fixes: [
      ...quoteFixes(site, command, likelyKeywords(site, command)),
      ...free.map((name) => quickFix(`Name the second one ${name}`, replace(site, second, name))),
    ],
  };
}

function associativity(
  site: Site,
  command: NotationCommand,
  { level, has, first }: Refusal & { kind: "associativity" },
): Fault {
  const modifier = command.modifiers.find(({ kind }) => kind === "associativity");
  const stated = command.modifiers.find((each) => each.level === level && each.variables.length === 0);
  const other = first?.hit.effect.declaration;
  const cause = other
    ? `, since ${textAt(other.place)} (${originOf(other.place, first.hit, site)}) came first${first.isStated ? "" : " and asked for none"}`
    : " in Coq's own grammar";
  const moved = stated ? [level - 1, level + 1].filter((each) => each > 0) : [];
  const withLevel = (other: number): string =>
    `${stated?.entry ? `in custom ${stated.entry.name} ` : ""}at level ${other}`;
  return {
    code: "associativity-clash",
    span: modifier ?? command,
    message: `Level ${level} has ${has} associativity${cause}. All the notations of a level share it.`,
    related: other ? trail(other.place, first.hit, `Here level ${level} gets ${has} associativity.`) : [],
    fixes: [
      ...moved.map((each) =>
        quickFix(
          `Declare it at level ${each}, and keep its associativity`,
          replace(site, stated ?? command, withLevel(each)),
        ),
      ),
      ...(modifier ? [quickFix(`Give it ${has} associativity`, replace(site, modifier, `${has} associativity`))] : []),
    ],
  };
}

export function explainRefusal(
  site: Site,
  command: NotationCommand | AbbreviationCommand,
  refusal: Refusal,
): Fault | undefined {
  const written = (span: Span): string => quoted(textAt(site.place(span)));
  const removal =
    "modifier" in refusal
      ? [quickFix(`Remove ${written(refusal.modifier)}`, removeModifier(site, command.modifiers, refusal.modifier))]
      : [];
  if (refusal.kind === "modifier")
    return { span: refusal.modifier, message: `${written(refusal.modifier)} ${refusal.why}.`, fixes: removal };
  if (command.kind !== "notation") return undefined;
  switch (refusal.kind) {
    case "unknown-entry":
      return unknownEntry(site, refusal);
    case "repeated-variable":
      return repeatedVariable(site, command, refusal.variable);
    case "associativity":
      return associativity(site, command, refusal);
    case "no-symbol": {
      const keywords = likelyKeywords(site, command);
      const example = keywords[0] ?? "word";
      const message = `This notation has no symbol: each word in it is a variable. A keyword needs quotes, as in '${example}', and a symbol needs blanks around it.`;
      return { span: command, message, fixes: quoteFixes(site, command, keywords) };
    }
    case "starts-with-list":
      return {
        span: command,
        message: 'A notation cannot start with its recursive part. Put a symbol before it, as in "[ x ; .. ; y ]".',
      };
    case "reserved-literal":
      return { span: command, message: "A numeral or a string is a token already, and cannot be reserved." };
    case "isolated-level": {
      const { modifier, entry } = refusal;
      const joined = `in custom ${entry.entry?.name} at level ${modifier.level}`;
      return {
        span: modifier,
        message: `In a custom entry the level goes with the entry's name: ${quoted(joined)}.`,
        fixes: [
          quickFix(
            `Write ${quoted(joined)}`,
            replace(site, entry, joined),
            removeModifier(site, command.modifiers, modifier),
          ),
        ],
      };
    }
    case "atomic-start": {
      const { modifier, variable } = refusal;
      const text = `${modifier.entry ? `in custom ${modifier.entry.name} ` : ""}at level 0`;
      return {
        span: modifier,
        message: `A notation that starts with a name or a numeral, as this one does with ${variable}, must be at level 0.`,
        fixes: [quickFix("Declare it at level 0", replace(site, modifier, text))],
      };
    }
    case "format": {
      const format = quoteString(plainFormat(command.pattern));
      return {
        span: refusal.string,
        message: `The format does not match the notation: ${refusal.why}. It must have the same tokens and variables in the same order, with blanks between them.`,
        fixes: [quickFix(`Write format ${format}`, replace(site, refusal.string, format)), ...removal],
      };
    }
  }
}
