// Keeps what a proposal would change as it was: a name that it hides is qualified, and a term that it regroups gets
// parentheses.

import { findName } from "../../state/names";
import { findTactic } from "../../state/tactic-names";
import { extentOf, subtermsOf } from "../../syntax/terms/parts";
import { replace, surround, type Edit } from "../edits";
import { suffixesOf } from "../printing/names";
import { ungrouped } from "../rewriting/parentheses";
import { senseLabel, senseOfNamed } from "../sense";
import { quoted } from "../wording/words";
import { harmsOf, type Difference, type Outcome, type Proposal } from "./proposal";

/** More would rewrite the file for the sake of one line. */
export const MAX_MENDED = 8;

function qualified({ change: { before }, place, after }: Difference): Edit | undefined {
  const { sense } = before;
  const { state } = after;
  const path = sense.kind === "meaning" || sense.kind === "plain" ? undefined : senseLabel(sense);
  const standsForIt = (name: string): boolean =>
    sense.kind === "tactic"
      ? findTactic(state, name)?.path === path
      : senseLabel(senseOfNamed(findName(state, name), name)) === path;
  const name = path === undefined ? undefined : suffixesOf(path).find(standsForIt);
  return name === undefined ? undefined : replace(place, place, name);
}

/** Parentheses around a term that loses its shape, or around its operands if it is the whole. */
function parenthesized({ change, before: { site } }: Difference): Edit[] | undefined {
  const { term } = change.before;
  const loose = term ? ungrouped(term, site.termState).filter((each) => subtermsOf(term).includes(each)) : [];
  return loose.flatMap((each) => surround(site, extentOf(each, site.sentence.text), "(", ")"));
}

/** Undefined if some harm is of another kind, or in a sentence that has an error. */
export function mended(proposal: Proposal, outcome: Outcome): Proposal | undefined {
  const harms = harmsOf(outcome);
  if (harms.length === 0 || harms.length > MAX_MENDED) return undefined;
  const names = harms.filter(({ change }) => change.kind === "sense").map(qualified);
  const parentheses = harms
    .filter(({ change }) => change.kind === "grouping")
    .flatMap((each) => parenthesized(each) ?? []);
  if (!names.every((each) => each !== undefined) || names.length + parentheses.length === 0) return undefined;
  const written = [...new Set(names.map(({ text }) => quoted(text)))];
  const more =
    written.length === 1
      ? `write ${written.join()}`
      : written.length > 1
        ? `qualify ${written.length} names`
        : "add parentheses";
  return { ...proposal, title: `${proposal.title}, and ${more}`, edits: [...proposal.edits, ...names, ...parentheses] };
}
