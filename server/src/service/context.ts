import { review } from "../features/rules/driver";
import type { Place } from "../syntax/source";
import { cursorAt, type Cursor } from "../toolkit/cursor";
import { editsByFile, type Edit } from "../toolkit/edits";
import { Trials } from "../toolkit/trial/trial";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";
import type { Host } from "../workspace/host";
import { offsetAt, positionAt, rangeOf } from "../workspace/positions";
import { join, stepsBelow } from "../workspace/project/paths";
import type { ProjectOptions } from "../workspace/project/projects";
import { Workspace } from "../workspace/workspace";
import { UnreadableFile, type At, type FileEdit, type Location } from "./data";

export interface ServiceOptions extends ProjectOptions {
  /** The class's profile, from the first root; `beginner.v` by default. */
  profile?: string;
  /** The codes that are not reported. */
  disabledCodes?: readonly string[];
}

/** A pause within a chain of `Require`s costs time, so a question about one place works this long before its first. */
const UNBROKEN_MS = 250;

/** @internal What the areas of the service share: the workspace, and the way between its objects and plain data. */
export class Context {
  /** Replaced when the options change. */
  workspace: Workspace;

  constructor(
    readonly host: Host,
    public options: ServiceOptions,
  ) {
    this.workspace = new Workspace(options, host);
  }

  document(file: string): Document {
    const document = this.workspace.get(file) ?? this.workspace.read(file);
    if ("problem" in document) throw new UnreadableFile(file, document.problem);
    return document;
  }

  /** Reads the sentences before a position, and their libraries. */
  *at({ file, position }: At): Work<{ document: Document; offset: number }> {
    const document = this.document(file);
    const offset = offsetAt(document.source, position);
    yield* document.runTo(offset, this.host.now() + UNBROKEN_MS);
    return { document, offset };
  }

  /** Undefined between sentences. */
  *cursor(at: At): Work<Cursor | undefined> {
    const { document, offset } = yield* this.at(at);
    return cursorAt(document, offset);
  }

  locationOf(place: Place): Location {
    const { source } = place.sentence;
    const open = this.workspace.openIds().find((file) => this.workspace.get(file)?.source === source);
    return { file: open ?? this.fileAt(source.path ?? ""), range: rangeOf(place) };
  }

  /** A file as the caller knows it, which may be through a symbolic link. */
  fileAt(path: string): string {
    const open = this.workspace.openIds().find((file) => this.workspace.get(file)?.path === path);
    if (open !== undefined) return open;
    for (const root of this.options.roots ?? []) {
      const steps = stepsBelow(this.workspace.disk.canonical(root), path);
      if (steps) return join(root, ...steps);
    }
    return path;
  }

  /** For the edits of one question, which is asked in a document. */
  trials(home: Document): Trials {
    return new Trials(home, this.workspace, this.options.roots ?? [], review);
  }

  /** Edits as plain data. `file` is the one that was asked about, which comes last. */
  changesOf(file: string, edits: readonly Edit[]): FileEdit[] {
    const { disk } = this.workspace;
    const open = this.workspace.get(file);
    const home = open ? open.path : disk.canonical(file);
    const changes = [...editsByFile(edits)].map(([path, { source, replacements }]) => ({
      file: path === home || path === undefined ? file : this.fileAt(path),
      creates: path !== home && source.text === "" && !disk.stamp(path ?? ""),
      edits: replacements.map(({ start, end, text }) => ({
        range: { start: positionAt(source, start), end: positionAt(source, end) },
        newText: text,
      })),
    }));
    return changes.sort((a, b) => Number(a.file === file) - Number(b.file === file));
  }
}
