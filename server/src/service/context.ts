import type { Place } from "../syntax/source";
import type { Action, Edit } from "../toolkit/action";
import { cursorAt, type Cursor } from "../toolkit/cursor";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";
import type { Host } from "../workspace/host";
import { offsetAt, positionAt, rangeOf, type Range, type Text } from "../workspace/positions";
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

  fileEdit(file: string, source: Text, edits: readonly Edit[], creates = false): FileEdit {
    const rangeAt = ({ start, end }: Edit): Range => ({
      start: positionAt(source, start),
      end: positionAt(source, end),
    });
    return { file, creates, edits: edits.map((edit) => ({ range: rangeAt(edit), newText: edit.text })) };
  }

  /** All that an action on a document changes. */
  changesOf(file: string, document: Document, { edits, otherFile }: Pick<Action, "edits" | "otherFile">): FileEdit[] {
    const other =
      otherFile &&
      this.fileEdit(
        this.fileAt(this.workspace.disk.canonical(otherFile.path)),
        { text: otherFile.text ?? "" },
        otherFile.edits,
        otherFile.text === undefined,
      );
    return [...(other ? [other] : []), this.fileEdit(file, document.source, edits)].filter(
      (each) => each.edits.length > 0,
    );
  }
}
