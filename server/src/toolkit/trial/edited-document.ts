import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Document } from "../../workspace/document";
import { applyEdits, editsByFile, Shift, type Edit, type Replacement } from "../edits";

/** A document as some edits would leave it. Nothing else makes another version of one. */
export class EditedDocument {
  readonly shift: Shift;

  constructor(
    readonly before: Document,
    readonly after: Document,
    replacements: readonly Replacement[],
  ) {
    this.shift = new Shift(replacements);
  }

  /** `libraries` are those with the edits to other files, if there are any. */
  static of(document: Document, edits: readonly Edit[], libraries = document.libraries): EditedDocument {
    const { replacements = [] } = editsByFile(edits).get(document.path) ?? {};
    return new EditedDocument(
      document,
      document.fork(applyEdits(document.text, replacements), libraries),
      replacements,
    );
  }

  /** The index of what a sentence has become, which ends in the same dot; undefined if it is removed. */
  indexOf({ sentence: { offset, text } }: Site): number | undefined {
    const last = this.shift.character(offset + text.length - 1);
    return last === undefined ? undefined : this.after.indexAt(last);
  }

  siteOf(site: Site): Site | undefined {
    const index = this.indexOf(site);
    return index === undefined ? undefined : this.after.site(index);
  }

  /** The state at what was an offset of the document. */
  stateAt(offset: number): State {
    const { before } = this;
    const index = before.indexAt(offset);
    const isAfter = before.stateAt(offset) !== before.site(index)?.state;
    const next = before.site(isAfter ? index + 1 : index)?.sentence.offset ?? before.text.length;
    return this.after.stateAt(this.shift.offset(next));
  }
}
