import { cached } from "../state/lazy";
import { codeOf } from "../syntax/literate";
import { dependenciesIn, type Dependency } from "./dependencies";
import type { Disk } from "./disk";
import { notationTextsIn } from "./notation-texts";
import { sizeProblem, type SourceText } from "./source-text";

/** The texts that libraries are read from: an open document's, or else the file's. */
export class Texts {
  /** For each file that has been read, its stamp at that time. */
  readonly stamps = new Map<string, string>();
  private readonly unreadable = new Set<string>();
  private readonly notations = new Map<string, readonly string[]>();
  private readonly required = new Map<string, readonly Dependency[]>();

  constructor(
    private readonly disk: Disk,
    private readonly openText: (path: string) => string | undefined,
  ) {}

  read(path: string): SourceText {
    cached(this.stamps, path, () => this.disk.stamp(path));
    const text = this.openText(path);
    if (text === undefined) {
      const read = this.disk.readSource(path);
      if ("problem" in read) this.unreadable.add(path);
      return read;
    }
    const problem = sizeProblem(text.length);
    return problem === undefined ? { text } : { problem };
  }

  notationTexts(path: string): readonly string[] {
    return cached(this.notations, path, () => {
      const read = this.read(path);
      return notationTextsIn("text" in read ? read.text : "");
    });
  }

  dependencies(path: string): readonly Dependency[] {
    return cached(this.required, path, () => {
      const read = this.read(path);
      return dependenciesIn("text" in read ? codeOf(path, read.text).text : "");
    });
  }

  /** Whether a file has changed on the disk since it was read, or can be read now and could not then. */
  isOutdated(path: string): boolean {
    if (this.stamps.has(path) && this.stamps.get(path) !== this.disk.stamp(path)) return true;
    return this.unreadable.has(path) && "text" in this.disk.readSource(path);
  }

  forget(path: string): void {
    this.stamps.delete(path);
    this.unreadable.delete(path);
    this.notations.delete(path);
    this.required.delete(path);
  }
}
