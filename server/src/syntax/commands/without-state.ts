import { readHeader, type Header } from "../outline";
import { sentenceEnd, skipInertSentences } from "../sentences";
import { BUILTIN_GRAMMAR } from "../terms/grammar";
import type { Command } from "./command";
import { parseCommand, READERS } from "./parse-command";

// A look at a file that runs nothing and loads nothing.

/** The sentences of a text, less its tactics. */
export function* outlinesIn(text: string): Generator<{ text: string; header: Header }> {
  for (let start = skipInertSentences(text, 0, BUILTIN_GRAMMAR); start < text.length;) {
    const end = sentenceEnd(text, start, BUILTIN_GRAMMAR);
    const sentence = text.slice(start, end);
    yield { text: sentence, header: readHeader(sentence) };
    start = skipInertSentences(text, end, BUILTIN_GRAMMAR);
  }
}

/** The commands that start with one of these words, read with no notations. */
export function commandsIn(file: string, words: readonly string[]): { command: Command; text: string }[] {
  const syntax = { grammar: BUILTIN_GRAMMAR, readers: READERS, language: () => "Ltac" as const };
  return [...outlinesIn(file)].flatMap(({ text, header }) =>
    words.includes(header.word) ? { command: parseCommand(text, header, syntax), text } : [],
  );
}
