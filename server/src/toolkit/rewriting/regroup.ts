// Adds or removes parentheses. The new text is read again, and a pair stays as it was unless the tree is the same.
import { execute } from "../../state/execute";
import type { Site } from "../../state/site";
import { sentenceEnd } from "../../syntax/sentences";
import { extentOf, flatPartsOf } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import { applyEdits, type Edit } from "../action";
import { readSentence } from "../reading";
import { bare, enclosed, overgrouped, ungrouped } from "./parentheses";

// A pair that is tried alone costs a reading of the sentence.
const MAX_SINGLE_TRIES = 200;

/** The terms of a sentence, whatever their parentheses, with what their symbols mean; undefined if it does not parse. */
function treeOf(site: Site): string | undefined {
  const { reading, analysis } = readSentence(site);
  if (analysis.failure || analysis.refusal !== undefined) return undefined;
  const terms = reading.roots.map((root) => bare(root, analysis.state));
  const nodes: unknown[] = [site.command.kind];
  for (const term of terms) {
    const parts = flatPartsOf(term);
    const names = parts.flatMap((part) => (part.kind === "name" ? [part.name.name] : []));
    const text = term.kind === "reference" ? term.name : "text" in term ? term.text : "";
    nodes.push([term.kind, text, reading.senseOf(term).identity, parts.length, names]);
    for (const part of parts) if (part.kind === "term") terms.push(bare(part.term, analysis.state));
  }
  return JSON.stringify(nodes);
}

/** Reads another text in the place of a sentence. */
export type Reread = (text: string) => Site | undefined;

function inPlaceOf({ state, sentence }: Site): Reread {
  return (text) =>
    sentenceEnd(text, 0, state.grammar) === text.length ? execute(state, { ...sentence, text }) : undefined;
}

/** As many of the changes as keep the tree, each in the first of its spellings that does. */
function keepingTree(site: Site, changes: readonly (readonly Edit[][])[], reread: Reread): Edit[] {
  const tree = changes.length > 0 ? treeOf(site) : undefined;
  if (tree === undefined) return [];
  // At one offset, a pair closes before the next opens.
  const ordered = (edits: Edit[]): Edit[] =>
    edits.sort((a, b) => a.start - b.start || Number(b.text.includes(")")) - Number(a.text.includes(")")));
  const keeps = (edits: Edit[]): boolean => {
    const again = reread(applyEdits(site.sentence.text, ordered(edits)));
    return !!again && treeOf(again) === tree;
  };
  const all = changes.flatMap(([plain = []]) => plain);
  if (keeps(all)) return all;
  const kept: Edit[] = [];
  for (const spellings of changes.slice(0, MAX_SINGLE_TRIES))
    kept.push(...(spellings.find((edits) => keeps([...kept, ...edits])) ?? []));
  return ordered(kept);
}

/** The edits, within its sentence, that write out how a term is grouped. */
export function addedParentheses(site: Site, root: Term, reread = inPlaceOf(site)): Edit[] {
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
export function removedParentheses(site: Site, root: Term): Edit[] {
  const { text } = site.sentence;
  const changes = overgrouped(root, site.termState).map((term) => {
    const inner = extentOf(enclosed(term, site.termState) ?? term, text);
    const removal = (start: number, end: number, gap: string): Edit => ({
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
export function grouping(site: Site, root: Term, reread?: Reread): Edit {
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
