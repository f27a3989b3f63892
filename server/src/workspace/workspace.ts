import { nodeHost } from "../hosts/node";
import { cached } from "../state/lazy";
import { Disk } from "./disk";
import { Document } from "./document";
import type { Host } from "./host";
import { Libraries } from "./libraries";
import { listSourceFiles, Projects, type Project, type ProjectOptions } from "./project/projects";
import { sizeProblem, type Source } from "./source-text";

/** The projects, their libraries and the open documents. An open document's text stands in for its file. */
export class Workspace {
  readonly disk: Disk;
  readonly projects: Projects;
  private libraries = new Map<Project, Libraries>();
  private readonly documents = new Map<string, { document: Document; given: string | undefined }>();
  /** For each file that a library was read from, its stamp at that time. */
  private readonly stamps = new Map<string, string>();

  constructor(
    options: ProjectOptions,
    readonly host: Host = nodeHost(),
  ) {
    this.disk = new Disk(host);
    this.projects = new Projects(options, this.disk);
  }

  /** The `.v` files under folders, each once, spelled from the path given. A path that is a file stands for itself. */
  sourceFiles(paths: readonly string[]): string[] {
    return listSourceFiles(paths, this.disk);
  }

  librariesOf(project: Project): Libraries {
    return cached(
      this.libraries,
      project,
      () =>
        new Libraries(
          project,
          (path) => this.readLibrary(path),
          () => this.host.now(),
        ),
    );
  }

  private readLibrary(path: string): Source {
    cached(this.stamps, path, () => this.disk.stamp(path));
    const open = this.openAt(path)?.text;
    const read = open === undefined ? this.disk.readSource(path) : { text: open };
    const problem = "text" in read ? sizeProblem(read.text.length) : undefined;
    return problem === undefined ? read : { problem };
  }

  /** A document that the workspace does not keep. `path` is undefined for one that was never saved. */
  documentOf(path: string | undefined, text: string): Document {
    return new Document(path && this.disk.canonical(path), text, this.librariesOf(this.projects.projectOf(path)));
  }

  /** The document for a file: the open one, or else one read from the disk and not kept. */
  read(path: string): Document | { readonly problem: string } {
    const open = this.openAt(this.disk.canonical(path));
    if (open) return open;
    const read = this.disk.readSource(path);
    return "problem" in read ? read : this.documentOf(path, read.text);
  }

  get(id: string): Document | undefined {
    return this.documents.get(id)?.document;
  }

  openIds(): string[] {
    return [...this.documents.keys()];
  }

  /** The files that libraries have been read from. */
  filesRead(): string[] {
    return [...this.stamps.keys()];
  }

  /** Whether one of `filesRead` has changed on the disk, unannounced. */
  isOutdated(path: string): boolean {
    return this.stamps.has(path) && this.stamps.get(path) !== this.disk.stamp(path);
  }

  // Each of the methods below returns the ids of the other open documents whose answers may have changed.

  open(id: string, path: string | undefined, text: string): string[] {
    const document = this.documentOf(path, text);
    const missed = document.path !== undefined && this.isOutdated(document.path) ? this.fileChanged(document.path) : [];
    this.documents.set(id, { document, given: path });
    return this.differsFromDisk(document) ? [...missed, ...this.invalidate(document.path)] : missed;
  }

  change(id: string, text: string): string[] {
    const document = this.get(id);
    document?.update(text);
    return this.invalidate(document?.path);
  }

  close(id: string): string[] {
    const document = this.get(id);
    this.documents.delete(id);
    return document && this.differsFromDisk(document) ? this.invalidate(document.path) : [];
  }

  /** The contents of a `.v` file have changed on the disk. */
  fileChanged(path: string): string[] {
    const canonical = this.disk.canonical(path);
    if (this.stamps.has(canonical)) this.stamps.set(canonical, this.disk.stamp(canonical));
    return this.openAt(canonical) ? [] : this.invalidate(canonical);
  }

  /** Files may have come or gone in these folders. Only what has a `Require` that now finds another file is redone. */
  foldersChanged(folders: readonly string[]): string[] {
    if (!this.projects.folders.relist(folders)) return [];
    return [...this.libraries].flatMap(([project, libraries]) => {
      const requirers = project.relocate();
      const stale = new Set([...requirers].flatMap((path) => (path ? [...libraries.invalidate(path)] : [])));
      return [...this.documents].flatMap(([id, { document }]) => {
        if (document.project !== project) return [];
        if (!requirers.has(document.path)) return document.invalidate(stale) ? [id] : [];
        this.reopen(id);
        return [id];
      });
    });
  }

  /** A project file has changed: everything is found again. */
  projectsChanged(): string[] {
    this.projects.invalidate();
    this.libraries = new Map();
    this.stamps.clear();
    for (const id of this.openIds()) this.reopen(id);
    return this.openIds();
  }

  private reopen(id: string): void {
    const open = this.documents.get(id);
    if (open) this.documents.set(id, { ...open, document: this.documentOf(open.given, open.document.text) });
  }

  private openAt(path: string): Document | undefined {
    for (const { document } of this.documents.values()) if (document.path === path) return document;
    return undefined;
  }

  /** False for a file that no library was read from, since nothing depends on it. */
  private differsFromDisk({ path, text }: Document): boolean {
    const read = path !== undefined && this.stamps.has(path) ? this.disk.readSource(path) : undefined;
    return read !== undefined && ("problem" in read || read.text !== text);
  }

  private invalidate(path: string | undefined): string[] {
    if (path === undefined) return [];
    const stale = new Map([...this.libraries].map(([project, libraries]) => [project, libraries.invalidate(path)]));
    return [...this.documents].flatMap(([id, { document }]) =>
      document.invalidate(stale.get(document.project) ?? new Set()) ? [id] : [],
    );
  }
}
