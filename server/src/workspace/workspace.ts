import { cached } from "../state/lazy";
import { Document } from "./document";
import { Libraries } from "./libraries";
import { canonicalPath, Projects, type Project, type ProjectOptions } from "./project/projects";
import { readSource } from "./source-text";

/** The projects, their libraries and the open documents. An open document's text stands in for its file. */
export class Workspace {
  readonly projects: Projects;
  private libraries = new Map<Project, Libraries>();
  private readonly documents = new Map<string, { document: Document; given: string | undefined }>();

  constructor(options: ProjectOptions) {
    this.projects = new Projects(options);
  }

  librariesOf(project: Project): Libraries {
    const openText = (path: string): string | undefined =>
      [...this.documents.values()].find(({ document }) => document.path === path)?.document.text;
    return cached(this.libraries, project, () => new Libraries(project, openText));
  }

  /** A document that the workspace does not keep. `path` is undefined for one that was never saved. */
  documentOf(path: string | undefined, text: string): Document {
    return new Document(path && canonicalPath(path), text, this.librariesOf(this.projects.projectOf(path)));
  }

  /** The document for a file: the open one, or else one read from the disk and not kept. */
  read(path: string): Document | { readonly problem: string } {
    const canonical = canonicalPath(path);
    for (const { document } of this.documents.values()) if (document.path === canonical) return document;
    const read = readSource(path);
    return "problem" in read ? read : this.documentOf(path, read.text);
  }

  get(id: string): Document | undefined {
    return this.documents.get(id)?.document;
  }

  openIds(): string[] {
    return [...this.documents.keys()];
  }

  // Each of the methods below returns the ids of the other open documents whose answers may have changed.

  open(id: string, path: string | undefined, text: string): string[] {
    const document = this.documentOf(path, text);
    this.documents.set(id, { document, given: path });
    return this.differsFromDisk(document) ? this.invalidate(document.path) : [];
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
    const canonical = canonicalPath(path);
    const isOpen = [...this.documents.values()].some(({ document }) => document.path === canonical);
    return isOpen ? [] : this.invalidate(canonical);
  }

  /** A project file has changed, or a `.v` file has appeared or gone: everything is found again. */
  projectsChanged(): string[] {
    this.projects.invalidate();
    this.libraries = new Map();
    for (const [id, { document, given }] of this.documents) {
      this.documents.set(id, { document: this.documentOf(given, document.text), given });
    }
    return this.openIds();
  }

  private differsFromDisk({ path, text }: Document): boolean {
    const read = path === undefined ? undefined : readSource(path);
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
