import { cached } from "../../state/lazy";
import { Disk } from "../disk";
import type { SourceText } from "../source-text";

/**
 * A disk that notes each answer. Projects and installations are worked out through it, so they hold for just as long
 * as it would give the same answers.
 */
export class WatchedDisk extends Disk {
  private readonly known = new Map<string, { path: string; holds: () => boolean; value: unknown }>();

  /** The answer to a question about a path, which is plain data. It is kept until the projects are found again. */
  watch<T>(question: string, path: string, ask: () => T): T {
    return cached(this.known, `${question} ${path}`, () => {
      const value = ask();
      return { path: this.absolute(path), value, holds: () => JSON.stringify(ask()) === JSON.stringify(value) };
    }).value as T;
  }

  /** For each answer, its path and a way to tell whether it still holds. */
  answers(): { path: string; holds: () => boolean }[] {
    return [...this.known.values()];
  }

  override isFile(path: string): boolean {
    return this.watch("file", path, () => super.isFile(path));
  }

  override isFolder(path: string): boolean {
    return this.watch("folder", path, () => super.isFolder(path));
  }

  override canonical(path: string): string {
    return this.watch("canonical", path, () => super.canonical(path));
  }

  override readSource(path: string, maxBytes?: number): SourceText {
    return this.watch("text", path, () => super.readSource(path, maxBytes));
  }

  override readHead(path: string, byteCount: number): string {
    return this.watch(`head ${byteCount}`, path, () => super.readHead(path, byteCount));
  }
}
