import { cached } from "../../state/lazy";
import { shortName } from "../../syntax/characters";
import { placeOf, type Sentence } from "../../syntax/source";
import type { Correspondence } from "../../toolkit/sense";
import { labelsOf, type AlignedSentence } from "./alignment";
import type { FilePair } from "./files";
import { inOrder, Matching } from "./matching";
import type { Versions } from "./versions";

function keyOf({ source, offset }: Sentence): string {
  return `${offset} ${source.path}`;
}

/** Which declarations of the old version are which of the new, as the aligned files and sentences tell. */
export class Renames implements Correspondence {
  /** The new full name of each library, module, constant and tactic that has one. */
  private readonly paths = new Map<string, string>();
  private readonly commands = new Map<string, string>();
  private readonly moved = new Map<string, boolean>();

  constructor(
    files: readonly FilePair[],
    sentences: readonly AlignedSentence[],
    private readonly versions: Versions,
  ) {
    for (const { before, after } of files) this.paths.set(before.source.library, after.source.library);
    for (const { before, after } of sentences) {
      this.commands.set(keyOf(before.site.sentence), keyOf(after.site.sentence));
      const labels = new Matching(labelsOf(before), labelsOf(after));
      labels.byKey((label) => label);
      if (labels.old.size === labels.current.size) labels.byKey(() => "", inOrder);
      for (const [old, current] of labels.pairs)
        this.paths.set(`${before.site.state.path}.${old}`, `${after.site.state.path}.${current}`);
    }
  }

  /** By the longest part of it that is known. A functor's parameter is written `F#X`. */
  private renamed(path: string): string {
    const ends = [...path.matchAll(/[.#]|$/g)].map(({ index }) => index);
    const end = ends.findLast((each) => this.paths.has(path.slice(0, each)));
    return end === undefined ? path : `${this.paths.get(path.slice(0, end))}${path.slice(end)}`;
  }

  isSamePath(before: string, after: string): boolean {
    if (before === after || this.renamed(before) === after) return true;
    if (shortName(before) !== shortName(after)) return false;
    // In a library that is not aligned, a constant has moved if it has left one place and come to another.
    const { versions } = this;
    return cached(
      this.moved,
      `${before} ${after}`,
      () => !versions.after.declares(before) && !versions.before.declares(after),
    );
  }

  isSameCommand(before: Sentence, after: Sentence): boolean {
    if (this.commands.get(keyOf(before)) === keyOf(after)) return true;
    if (before.text !== after.text) return false;
    return this.renamed(before.source.library) === after.source.library || !this.versions.after.holds(placeOf(before));
  }
}
