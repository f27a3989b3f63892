import { missingDoubt } from "../resolve/analysis";
import { findName } from "../state/names";
import type { Site } from "../state/site";
import { rulesStartingWith } from "../syntax/commands/vernacular";
import { tokenize, type Token } from "../syntax/lexer";
import type { Place } from "../syntax/source";
import type { Document } from "../workspace/document";
import { rangeOf } from "../workspace/positions";
import type { Problem } from "../workspace/project/projects";

/** Text that Coq refuses for a reason that the eye does not see. */
export interface StrayCharacter extends Problem {
  readonly place: Place;
}

const NO_BREAK_SPACE = "\u00a0";
const SUSPECT = /[\u0080-\u00ff\u2000-\u200f\u202f\u2060\u3000\ufeff\ufffd]/;
const INVISIBLE = /^[\p{Z}\p{C}]/u;

function codeOf(text: string): string {
  return `U+${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function causeOf({ kind, text }: Token, { state, after }: Site): Problem | undefined {
  if (kind === "identifier" && text.includes(NO_BREAK_SPACE) && !findName(state, text) && !findName(after, text))
    return {
      message: "Coq takes a no-break space (U+00A0) for a letter, so here it is part of a name.",
      advice: "Replace it with a plain space.",
    };
  if (kind !== "invalid" || !SUSPECT.test(text.charAt(0))) return undefined;
  // A byte that is not UTF-8 is read as U+FFFD, or as Latin-1 by some editors.
  const encoding = "If the file is in another encoding, such as GBK or Latin-1, save it as UTF-8.";
  return INVISIBLE.test(text)
    ? {
        message: `Coq does not accept the invisible character ${codeOf(text)}.`,
        advice: "Replace it with a plain space.",
      }
    : { message: `Coq does not accept the character ${codeOf(text)} here.`, advice: encoding };
}

/** The first in a sentence, outside its comments and strings. */
export function strayCharacterIn(site: Site): StrayCharacter | undefined {
  if (!SUSPECT.test(site.sentence.text) || missingDoubt(site.state)) return undefined;
  for (const token of tokenize(site.sentence.text, site.after.grammar)) {
    const cause = causeOf(token, site);
    if (cause) return { ...cause, place: site.place(token) };
  }
  return undefined;
}

/** Whether no-break spaces have made one name of a command's first words, which then parses as a tactic. */
export function isGluedCommand({ header: { word } }: Site): boolean {
  return word.includes(NO_BREAK_SPACE) && rulesStartingWith(word.split(NO_BREAK_SPACE).find(Boolean) ?? "").length > 0;
}

/** The first in a document, where Coq would stop, with its place in the file of this name. */
export function characterProblems(document: Document, file: string): Problem[] {
  if (!SUSPECT.test(document.text)) return [];
  for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
    const stray = strayCharacterIn(site);
    if (!stray) continue;
    const { line, character } = rangeOf(stray.place).start;
    return [{ message: `${file}:${line + 1}:${character + 1}: ${stray.message}`, advice: stray.advice }];
  }
  return [];
}
