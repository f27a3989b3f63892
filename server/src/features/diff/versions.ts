import { diffArrays } from "diff";
import { hasField } from "../../resolve/declarations";
import { cached } from "../../state/lazy";
import type { Place, Source } from "../../syntax/source";
import type { Libraries } from "../../workspace/libraries";
import { positionAt } from "../../workspace/positions";
import type { LibraryFile } from "../../workspace/project/types";

const squeezed = (text: string): string => text.replace(/\s+/g, " ").trim();
const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).map(squeezed);

/** Past this many changed lines, a file counts as rewritten. */
const MAX_CHANGED_LINES = 2_000;

/** One side of a comparison, seen from the other: it tells which of that one's commands it has too. */
export class Version {
  private readonly texts = new WeakMap<Source, string | undefined>();
  private readonly squeezedTexts = new WeakMap<Source, string>();
  private readonly foreignLines = new WeakMap<Source, (line: number) => boolean>();

  constructor(
    private readonly libraries: Libraries,
    /** The text here of each file of the other side that has one, by its path there. */
    private readonly counterparts: ReadonlyMap<string | undefined, string>,
  ) {}

  private fileOf(library: string): LibraryFile | undefined {
    return this.libraries.project.candidates(undefined, library, undefined).find(({ name }) => name === library);
  }

  /** The text that a library has here, which for an installed one may be in another folder. */
  private textOf(source: Source): string | undefined {
    return cached(this.texts, source, () => {
      const path = this.fileOf(source.library)?.path;
      if (path !== undefined) return this.libraries.textOf(path);
      const isHere = source.path !== undefined && this.libraries.project.libraryName(source.path) === source.library;
      return this.counterparts.get(source.path) ?? (isHere ? this.libraries.textOf(source.path) : undefined);
    });
  }

  /** Whether a constant, a tactic or a module may have this full name here. */
  declares(path: string): boolean {
    const labels = path.split(".");
    return (
      labels.some((_, length) => {
        const file = length > 0 ? this.fileOf(labels.slice(0, length).join(".")) : undefined;
        const library = file && this.libraries.load(file);
        if (!library || "problem" in library) return false;
        return hasField(library.module, labels.slice(length));
      }) || this.fileOf(path) !== undefined
    );
  }

  /** Whether the same library holds the same command here, at any place. */
  holds({ sentence: { source, text } }: Place): boolean {
    return cached(this.squeezedTexts, source, () => squeezed(this.textOf(source) ?? "")).includes(squeezed(text));
  }

  /** Whether the command's lines are here as they are there, among the same others. */
  holdsInPlace({ sentence: { source, offset, text } }: Place): boolean {
    const isForeign = cached(this.foreignLines, source, () => {
      const own = this.textOf(source) ?? "";
      if (own === source.text) return () => false;
      const parts = diffArrays(linesOf(own), linesOf(source.text), { maxEditLength: MAX_CHANGED_LINES });
      const added = parts?.flatMap((part) => (part.removed ? [] : part.value.map(() => part.added)));
      return (line) => added?.[line] ?? true;
    });
    for (let { line } = positionAt(source, offset); line <= positionAt(source, offset + text.length).line; line++)
      if (isForeign(line)) return false;
    return true;
  }
}

export interface Versions {
  readonly before: Version;
  readonly after: Version;
}
