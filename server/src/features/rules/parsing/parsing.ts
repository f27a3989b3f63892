// Why a term does not parse, or parses as something else than was meant. What is not about notations gets no report.
import { missingDoubt } from "../../../resolve/analysis";
import { Key } from "../../../state/effects";
import type { Site } from "../../../state/site";
import { shortName } from "../../../syntax/characters";
import { readHeader } from "../../../syntax/outline";
import { bulletEnd } from "../../../syntax/sentences";
import type { Span } from "../../../syntax/source";
import { CONSTR } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { rulesIn } from "../../../syntax/terms/rule-tree";
import { positionAt } from "../../../workspace/positions";
import type { Check, Finding, SyntaxCheck } from "../finding";
import { isScript } from "../scripts";
import { runTogether, tokenFinding } from "../tokens";
import { begunAtSeparator, commitment, conflictBefore, takenColon, takenSeparator, takeover } from "./conflicts";
import { entryAt, lackingRule, outsideEntry, wordOutsideEntry } from "./custom-entries";
import { tokensOf, trace } from "./rereading";
import { onlyReserved } from "./reserved";
import { onlyPrinting, symbolAsName, undefinedToken } from "./symbols";
import { begunAtWord, closesOuter, completions, unfinishedFinding } from "./unfinished";

/** Whether a line before a failure looks like the next sentence, which one with no dot yet has run into. */
function hasRunOn(site: Site, failure: Span): boolean {
  const { sentence } = site;
  const columnOf = ({ start }: Span): number => positionAt(sentence.source, sentence.offset + start).character;
  return tokensOf(site).some(({ kind, text, start }, at, tokens) => {
    const [first, token, before] = [tokens[0], tokens[at], tokens[at - 1]];
    if (!first || !token || !before || start > failure.start || !sentence.text.slice(before.end, start).includes("\n"))
      return false;
    const mayStart = isScript(site)
      ? kind === "identifier" || bulletEnd(text, 0) > 0
      : readHeader(text).kind !== "script";
    return mayStart && columnOf(token) <= columnOf(first);
  });
}

/** Whether the final dot is still to come, or may be that of a qualified name. */
export function isBeingTyped(site: Site, failure: Span): boolean {
  const [name, dot] = tokensOf(site).slice(-2);
  if (dot?.text !== "." && dot?.text !== "...") return true;
  if (hasRunOn(site, failure)) return true;
  if (name?.kind !== "identifier" || name.end !== dot?.start || failure.start < name.start) return false;
  return (
    site.state.log.history(Key.module(shortName(name.text))).length > 0 ||
    site.state.loaded.history(Key.library(shortName(name.text))).length > 0
  );
}

/** The rule in which Coq stops at a failure, innermost first. One that starts as Coq's own syntax does may be that. */
function deadEndsAt(site: Site, failure: Span): DeadEnd[] {
  const isOwn = ({ first, expected }: DeadEnd): boolean =>
    ["(", "if", "match", "let", "fun", "forall", "{|"].includes(first.text) && rulesIn(expected)[0]?.entry === CONSTR;
  return trace(site).deadEnds.filter((each) => each.failure.start === failure.start && !isOwn(each));
}

/** A sentence that parses, but not as it was meant, or not for Coq. */
export const misreadFindings: Check = (document, analysis) => {
  if (missingDoubt(analysis.state)) return [];
  const found =
    commitment(document, analysis) ??
    begunAtSeparator(document, analysis) ??
    runTogether(analysis) ??
    takeover(document, analysis) ??
    takenSeparator(document, analysis) ??
    onlyReserved(analysis) ??
    begunAtWord(analysis) ??
    wordOutsideEntry(analysis);
  return found ? [found] : [];
};

/** A syntax error that a notation in force causes. */
export const causeFindings: SyntaxCheck = (document, { site }, failure) => {
  const deadEnds = deadEndsAt(site, failure);
  const isInEntry = deadEnds.some(entryAt);
  const found =
    onlyPrinting(document, site, failure) ??
    (deadEnds[0] && takenColon(document, site, deadEnds[0])) ??
    conflictBefore(document, site, failure) ??
    (isInEntry ? undefined : outsideEntry(site, failure)) ??
    tokenFinding(document, site, failure) ??
    (isInEntry ? undefined : symbolAsName(site, failure));
  return found ? [found] : [];
};

function unparsed(site: Site, failure: Span): Finding | undefined {
  const [innermost] = deadEndsAt(site, failure);
  if (!innermost) return undefinedToken(site, failure);
  const entry = entryAt(innermost);
  const cures = completions(site, innermost);
  if (cures.length > 0) return unfinishedFinding(site, innermost, cures);
  // In a tactic, the brackets may have been meant as an intro pattern.
  const lacksToken = innermost.after && innermost.expected.terminals && !isScript(site);
  if (entry === undefined)
    return undefinedToken(site, failure) ?? (lacksToken ? unfinishedFinding(site, innermost, []) : undefined);
  return closesOuter(site, innermost) ? unfinishedFinding(site, innermost, []) : lackingRule(site, innermost, entry);
}

/** A syntax error that no import would cure. */
export const unparsedFindings: SyntaxCheck = (_, { site }, failure) => {
  const found = unparsed(site, failure);
  return found ? [found] : [];
};
