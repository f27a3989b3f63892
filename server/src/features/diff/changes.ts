// Which of the changes in a sentence a review lists: not those that an edit of the sentence itself spells out.

import type { Analysis } from "../../resolve/analysis";
import { notationsWithKey } from "../../resolve/declarations";
import { commandsOf } from "../../resolve/provenance";
import type { Use } from "../../resolve/uses";
import { lazy } from "../../state/lazy";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import { changesIn, type Change, type SentencePair } from "../../toolkit/comparison";
import type { Mention } from "../../toolkit/mentions";
import { readSentence, type ReadSentence } from "../../toolkit/reading";
import type { Correspondence } from "../../toolkit/sense";
import { movedOffsets, type AlignedSentence, type Written } from "./alignment";

/** A sentence that both versions have, as each reads it. */
export interface ComparedSentence extends SentencePair {
  readonly isEdited: boolean;
}

export function readAligned(aligned: AlignedSentence): ComparedSentence {
  const read = ({ document, index, site }: Written): ReadSentence => readSentence(site, document.isHypothesisAt(index));
  const offsets = movedOffsets(aligned);
  return {
    before: read(aligned.before),
    after: read(aligned.after),
    moved: (offset) => offsets.get(offset),
    isEdited: aligned.before.text !== aligned.after.text,
  };
}

/** The use whose first symbol a token is. */
export function useOfMention({ uses }: Analysis, mention: Mention | undefined): Use | undefined {
  return mention && uses.find(({ symbols: [first] }) => first?.start === mention.token.start);
}

export function isBroken({ analysis: { failure, refusal } }: ReadSentence): boolean {
  return !!failure || refusal !== undefined;
}

/** The declarations of the notations in a sentence whose levels are not what they are in the other version. */
export function regroupingCommands({ uses, state }: Analysis, other: Analysis): Place[] {
  const ruleIn = (where: State, key: string): string => {
    const rule = notationsWithKey(where, key).at(-1)?.effect.declaration.rule;
    return JSON.stringify([rule?.level, rule?.associativity, rule?.operands]);
  };
  const keys = new Set(uses.flatMap((use) => (use.kind === "notation" ? use.key : [])));
  return [...keys]
    .filter((key) => other.uses.some((use) => use.key === key) && ruleIn(state, key) !== ruleIn(other.state, key))
    .flatMap((key) => notationsWithKey(state, key).flatMap(commandsOf));
}

/** An edit may have bound a name, given it an `@`, or made a symbol part of another notation. */
function isWrittenOut({ before, after }: Change): boolean {
  if (!after || before.sense.kind === "plain" || after.sense.kind === "plain") return true;
  return (before.sense.marks ?? "") !== (after.sense.marks ?? "");
}

export function listedChanges(pair: ComparedSentence, correspondence: Correspondence): Change[] {
  const [old, current] = [pair.before.analysis, pair.after.analysis];
  const regroups = lazy(() => regroupingCommands(current, old).length > 0);
  const isOfUse = ({ before, after }: Change): boolean => !!(useOfMention(old, before) ?? useOfMention(current, after));
  const changes = changesIn(pair, correspondence).filter((change) => {
    // The names in a sentence that does not parse are guesses, and so is its tree.
    if (isBroken(pair.before) || isBroken(pair.after))
      return change.kind === "sense" && isOfUse(change) && !(pair.isEdited && isWrittenOut(change));
    return !pair.isEdited || (change.kind === "grouping" ? regroups() : !isWrittenOut(change));
  });
  // An application is regrouped along with some notation, which says more.
  return changes.filter((change) => change.kind === "sense" || isOfUse(change) || !changes.some(isOfUse));
}
