// One sentence on a message of Coq's that comes with no range.

import type { Site } from "../../state/site";
import type { Place } from "../../syntax/source";
import { termsWithin } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import type { CoqError } from "../../toolkit/judge";
import { readSentence } from "../../toolkit/reading";
import type { Report } from "../../toolkit/report";
import { code, say, type Line } from "../../toolkit/rich-text";
import { listing } from "../../toolkit/wording/words";
import type { Document } from "../../workspace/document";
import { mayBeOfNotation } from "./message";

/** A symbol of the message, as `explainText` reads it. */
interface ReadSymbol {
  readonly notation: string;
  readonly scope: string | null;
  readonly variant: number | null;
}

/** Whether a text is an error of Coq's, and not a goal or a term. */
export function isMessage(text: string): boolean {
  return (
    mayBeOfNotation(text) ||
    /(?:^|\n)\s*(?:Error:|Unable to unify|Found no subterm|Not convertible)|" with\s+"/.test(text)
  );
}

/** The error in the sentence that ends at or holds an offset: the term that the message names, or else all of it. */
export function errorNear(document: Document, offset: number, message: string): CoqError | undefined {
  const site = (document.analysisAt(offset) ?? document.analysis(document.indexAt(offset) - 1))?.site;
  if (!site) return undefined;
  const term = /The (?:term|expression) "(.*?)"/s.exec(message)?.[1] ?? "";
  const { text } = site.sentence;
  const written = termsWithinSentence(site).findLast(({ start, end }) => text.slice(start, end) === term);
  return { place: site.place(written), message };
}

function termsWithinSentence(site: Site): Term[] {
  return readSentence(site).reading.roots.flatMap(termsWithin);
}

/** What the symbols of a message tell, where no two terms print alike and no cure is known. */
export function verdictOnSymbols(symbols: readonly ReadSymbol[]): Line {
  const mixed = symbols.find(({ variant }) => variant !== null);
  if (!mixed) return ["Each symbol has one meaning throughout this message."];
  const scopes = new Set(
    symbols.flatMap(({ notation, scope }) => (notation === mixed.notation ? (scope ?? "no scope") : [])),
  );
  return say`${code(mixed.notation)} has ${scopes.size} meanings in this message: those of ${listing([...scopes])}.`;
}

/** Two terms of a message print alike, and `difference` says in which symbol they differ. */
export function reportOnDifference(place: Place, difference: string): Report {
  return { code: "wrong-scope", severity: "error", span: place, cause: () => [difference] };
}
