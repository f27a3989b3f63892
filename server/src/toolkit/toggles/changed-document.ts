import { importedToggles, toggleOutcome, type ToggleOutcome } from "../../resolve/toggles/outcome";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Document } from "../../workspace/document";
import { applyEdits, movedOffset, type Edit } from "../action";

/** The sentences from an offset on, with their indexes. */
export function* sitesFrom(document: Document, offset: number): Generator<[Site, number]> {
  for (let index = document.indexAt(offset), site = document.site(index); site; site = document.site(++index))
    if (site.sentence.offset >= offset) yield [site, index];
}

/** The outcome of a sentence that is a toggle. Any other sentence is left unparsed. */
export function ownOutcome(site: Site): ToggleOutcome | undefined {
  return site.after !== site.state && site.after.log.effect?.kind === "toggle" ? toggleOutcome(site) : undefined;
}

/** The outcome of a toggle, or those of the toggles that an import brings. */
function outcomesOf(site: Site | undefined): ToggleOutcome[] {
  const own = site && ownOutcome(site);
  return own ? [own] : site ? importedToggles(site).map(({ outcome }) => outcome) : [];
}

/** A sentence whose toggles Coq would newly warn of or refuse. */
export interface Conflict {
  readonly site: Site;
  readonly severity: "error" | "warning";
}

/** A document as some edits would leave it, read again. */
export class ChangedDocument {
  readonly fork: Document;
  /** The offset of the first edit. */
  readonly start: number;

  constructor(
    readonly document: Document,
    readonly edits: readonly Edit[],
  ) {
    this.fork = document.fork(applyEdits(document.text, edits));
    this.start = edits.reduce((first, { start }) => Math.min(first, start), Infinity);
  }

  /** The index of what a sentence has become; undefined if it is removed. */
  indexOf({ sentence: { offset, text } }: Site): number | undefined {
    const isRemoved = this.edits.some(({ start, end }) => start <= offset && offset + text.length <= end);
    return isRemoved ? undefined : this.fork.indexAt(movedOffset(this.edits, offset));
  }

  /** The state at what was an offset of the document. */
  stateAt(offset: number): State {
    const index = this.document.indexAt(offset);
    const isAfter = this.document.stateAt(offset) !== this.document.site(index)?.state;
    const next = this.document.site(isAfter ? index + 1 : index)?.sentence.offset ?? this.document.text.length;
    return this.fork.stateAt(movedOffset(this.edits, next));
  }

  conflicts(): Conflict[] {
    return [...sitesFrom(this.document, this.start)].flatMap(([site]) => {
      const before = outcomesOf(site);
      const index = before.length > 0 ? this.indexOf(site) : undefined;
      const severities = outcomesOf(index === undefined ? undefined : this.fork.site(index)).flatMap(
        ({ problem }, at) => (problem && problem.severity !== before[at]?.problem?.severity ? [problem.severity] : []),
      );
      return severities.length > 0 ? [{ site, severity: severities.includes("error") ? "error" : "warning" }] : [];
    });
  }
}
