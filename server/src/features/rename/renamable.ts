import type { Analysis } from "../../resolve/analysis";
import type { Use } from "../../resolve/uses";
import type { Site } from "../../state/site";
import type { Place, Span } from "../../syntax/source";
import { replace, type Edit } from "../../toolkit/edits";
import type { ReadSentence } from "../../toolkit/reading";
import { symbolOf } from "../../toolkit/reread";
import type { Document } from "../../workspace/document";

/** Ends a renaming that would not be safe. */
export class Refusal extends Error {
  constructor(
    readonly place: Place,
    reason: string,
  ) {
    super(reason);
  }
}

/** What a renaming does to one sentence. */
export interface Plan {
  editsIn(sentence: ReadSentence): Edit[];
  /** Whether the name could stand for what is renamed, if it were written in this sentence. */
  isInForce(site: Site): boolean;
}

/** A symbol, an abbreviation, a scope or a key. */
export interface Renamable {
  readonly name: string;
  /** The name under the cursor. */
  readonly place: Place;
  readonly declaration: Place;
  /** A scope decides meanings in sentences that do not name it. */
  readonly isScope?: boolean;
  /** `documents` are the files of the project that hold the old name or the new one. */
  plan(newName: string, documents: readonly Document[]): Plan;
}

/** Replaces the end of each span, so that `M.name` keeps its qualifier and `%key` its sign. */
export function replaceEnds(site: Site, spans: readonly Span[], name: string, newName: string): Edit[] {
  return spans.map(({ end }) => replace(site, { start: end - name.length, end }, newName));
}

export function uncertainUse({ site }: Analysis, use: Use, doubt: string): Refusal {
  return new Refusal(site.place(symbolOf(use)), `This use is uncertain: Notascope does not know ${doubt}.`);
}

export function refuseInstalled({ project }: Document, name: string, declaration: Place): void {
  const { path, library, builtin } = declaration.sentence.source;
  if (builtin || project.isInstalled(path))
    throw new Refusal(declaration, `${name} is declared in ${library}, an installed library.`);
}
