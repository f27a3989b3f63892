import { diffArrays } from "diff";
import { cached } from "../../state/lazy";
import type { Place, Source } from "../../syntax/source";
import { positionAt } from "../../workspace/positions";
import type { Project } from "../../workspace/project/projects";
import type { Workspace } from "../../workspace/workspace";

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
    private readonly workspace: Workspace,
    private readonly project: Project,
  ) {}

  /** The text that a library has here, which for an installed one may be in another folder. */
  private textOf(source: Source): string | undefined {
    return cached(this.texts, source, () => {
      const named = this.project
        .candidates(undefined, source.library, undefined)
        .find(({ name }) => name === source.library);
      const path = named?.path ?? source.path;
      const isSame = path !== undefined && this.project.libraryName(path) === source.library;
      const document = isSame ? this.workspace.read(path) : undefined;
      return document && "text" in document ? document.text : undefined;
    });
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
