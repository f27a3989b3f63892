// Adds or removes parentheses. The new text is read again, and a pair stays as it was unless the tree is the same.
import { execute } from "../../state/execute";
import type { Site } from "../../state/site";
import { sentenceEnd } from "../../syntax/sentences";
import { extentOf } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import { readsTheSame } from "../comparison";
import { applyEdits, type Replacement } from "../edits";
import { readSentence } from "../reading";
import { bare, enclosed, overgrouped, ungrouped } from "./parentheses";

// A pair that is tried alone costs a reading of the sentence.
const MAX_SINGLE_TRIES = 200;

/** Reads another text in the place of a sentence. */
export type Reread = (text: string) => Site | undefined;

function inPlaceOf({ state, sentence }: Site): Reread {
  return (text) =>
    sentenceEnd(text, 0, state.grammar) === text.length ? execute(state, { ...sentence, text }) : undefined;
}

/** As many of the changes as keep the tree, each in the first of its spellings that does. */
function keepingTree(site: Site, changes: readonly (readonly Replacement[][])[], reread: Reread): Replacement[] {
  const before = changes.length > 0 ? readSentence(site) : undefined;
  if (!before || before.analysis.failure || before.analysis.refusal !== undefined) return [];
  // At one offset, a pair closes before the next opens.
  const ordered = (edits: Replacement[]): Replacement[] =>
    edits.sort((a, b) => a.start - b.start || Number(b.text.includes(")")) - Number(a.text.includes(")")));
  const keeps = (edits: Replacement[]): boolean => {
    const again = reread(applyEdits(site.sentence.text, ordered(edits)));
    return !!again && readsTheSame(before, readSentence(again), edits);
  };
  const all = changes.flatMap(([plain = []]) => plain);
  if (keeps(all)) return all;
  const kept: Replacement[] = [];
  for (const spellings of changes.slice(0, MAX_SINGLE_TRIES))
    kept.push(...(spellings.find((edits) => keeps([...kept, ...edits])) ?? []));
  return ordered(kept);
}

/** The edits, within its sentence, that write out how a term is grouped. */
export function addedParentheses(site: Site, root: Term, reread = inPlaceOf(site)): Replacement[] {
  const changes = ungrouped(root, site.termState).map((term) => {
    const { start, end } = extentOf(term, site.sentence.text);
    // A parenthesis may make one token with its neighbour, as in `(*`.
    return [
      ["", ""],
      ["", " "],
      [" ", " "],
    ].map(([outside = "", inside = ""]) => [
      { start, end: start, text: `${outside}(${inside}` },
      { start: end, end, text: `${inside})${outside}` },
    ]);
  });
  return keepingTree(site, changes, reread);
}

/** The edits, within its sentence, that remove the parentheses that a term does not need. */
export function removedParentheses(site: Site, root: Term): Replacement[] {
  const { text } = site.sentence;
  const changes = overgrouped(root, site.termState).map((term) => {
    const inner = extentOf(enclosed(term, site.termState) ?? term, text);
    const removal = (start: number, end: number, gap: string): Replacement => ({
      start,
      end,
      text: text.slice(start, end).replace(start === term.start ? /^\([ \t]*/ : /[ \t]*\)$/, gap),
    });
    const [before, after] = [/\S/.test(text.charAt(term.start - 1)), /\S/.test(text.charAt(term.end))];
    return [
      ["", ""],
      [before ? " " : "", ""],
      [before ? " " : "", after ? " " : ""],
    ].map(([left = "", right = ""]) => [removal(term.start, inner.start, left), removal(inner.end, term.end, right)]);
  });
  return keepingTree(site, changes, inPlaceOf(site));
}

/** A term with every parenthesis, less those around all of it, as one edit within its sentence. */
export function grouping(site: Site, root: Term, reread?: Reread): Replacement {
  const { text } = site.sentence;
  const { start, end } = extentOf(bare(root, site.termState), text);
  const grouped = applyEdits(text, addedParentheses(site, root, reread));
  return { start, end, text: grouped.slice(start, grouped.length - (text.length - end)) };
}

/** The whole term at an offset of a sentence. */
export function termAround(site: Site, at: number): Term | undefined {
  return readSentence(site).reading.roots.findLast((root) => {
    const { start, end } = extentOf(root, site.sentence.text);
    return start <= at && at <= end && start < end;
  });
}
