import { cached } from "../state/lazy";
import { codeOf } from "../syntax/literate";
import { Disk } from "./disk";
import { Document } from "./document";
import { unlessNotYet, type Host } from "./host";
import { Libraries } from "./libraries";
import { Loader } from "./loader";
import { stepsBelow } from "./project/paths";
import { listSourceFiles, Projects, type Project, type ProjectOptions } from "./project/projects";
import { Texts } from "./texts";

/** How many projects with no open document keep their libraries. A search goes through projects one by one. */
const RECENT_PROJECTS = 3;

/** A search for an import loads libraries that no document needs. They are kept over so many edits, for the next search. */
const EDITS_BETWEEN_FREEINGS = 50;

interface OpenFile {
  /** As the caller spells it; undefined if it was never saved. */
  readonly given: string | undefined;
  /** Canonical. */
  path: string | undefined;
  text: string;
  /** Made when it is first asked for, since finding its project may have to wait for the host. */
  document?: Document | undefined;
}

/** The projects, their libraries and the open documents. An open document's text stands in for its file. */
export class Workspace {
  readonly disk: Disk;
  readonly projects: Projects;
  readonly texts: Texts;
  private readonly loader = new Loader(() => this.host.now());
  /** The one that was used last comes last. */
  private readonly libraries = new Map<Project, Libraries>();
  private readonly files = new Map<string, OpenFile>();
  /** By path. Of a file that is open under two names, the one that was edited last counts. */
  private readonly standIns = new Map<string, OpenFile>();
  private readonly builtinFolder: string;
  private editCount = 0;

  constructor(
    options: ProjectOptions,
    readonly host: Host,
  ) {
    this.disk = new Disk(host);
    this.projects = new Projects(options, this.disk);
    this.texts = new Texts(this.disk, (path) => this.standIns.get(path)?.text);
    this.builtinFolder = this.disk.canonical(host.builtinFolder);
  }

  /** The files of Coq under folders, each once, spelled from the path given. A path that is a file stands for itself. */
  sourceFiles(paths: readonly string[]): string[] {
    return listSourceFiles(paths, this.disk);
  }

  private librariesOf(project: Project): Libraries {
    const installed = project.installed === project ? undefined : this.librariesOf(project.installed);
    const isNew = !this.libraries.has(project);
    const libraries = cached(this.libraries, project, () => new Libraries(project, this.texts, this.loader, installed));
    this.libraries.delete(project);
    this.libraries.set(project, libraries);
    if (isNew) for (const idle of this.idleProjects().slice(0, -RECENT_PROJECTS)) this.libraries.delete(idle);
    return libraries;
  }

  private idleProjects(): Project[] {
    const busy = new Set(this.documents().map(([, { project }]) => project));
    return [...this.libraries.keys()].filter((project) => project.installed !== project && !busy.has(project));
  }

  /** A document that the workspace does not keep. `path` is undefined for one that was never saved. */
  documentOf(path: string | undefined, text: string): Document {
    const canonical = path && this.disk.canonical(path);
    const libraries = this.librariesOf(this.projects.projectOf(path));
    const code = codeOf(path, text);
    const document = new Document(canonical, code.text, libraries, this.isBuiltin(canonical));
    document.source.prose = code.prose;
    return document;
  }

  /** The document for a file: the open one, or else one read from the disk and not kept. */
  read(path: string): Document | { readonly problem: string } {
    const open = this.standIns.get(this.disk.canonical(path));
    if (open) return this.documentIn(open);
    const read = this.disk.readSource(path);
    return "problem" in read ? read : this.documentOf(path, read.text);
  }

  get(id: string): Document | undefined {
    const file = this.files.get(id);
    return file && this.documentIn(file);
  }

  openIds(): string[] {
    return [...this.files.keys()];
  }

  /** Each open file once. */
  openDocuments(): Document[] {
    const counts = (file: OpenFile): boolean => file.path === undefined || this.standIns.get(file.path) === file;
    return [...this.files.values()].filter(counts).map((file) => this.documentIn(file));
  }

  isRequired(id: string): boolean {
    const path = this.files.get(id)?.path;
    return path !== undefined && [...this.libraries.values()].some((libraries) => libraries.holds(path));
  }

  /** The same open files under other options. */
  with(options: ProjectOptions): Workspace {
    const workspace = new Workspace(options, this.host);
    for (const [id, { given, text }] of this.files) workspace.open(id, given, text);
    return workspace;
  }

  // Each of the methods below returns the ids of the other open documents whose answers may have changed.

  open(id: string, given: string | undefined, text: string): string[] {
    const closed = this.close(id);
    const file = { given, path: this.pathOf(given), text };
    this.files.set(id, file);
    if (file.path === undefined || this.standIns.has(file.path)) return closed;
    const isSame = this.wasRead(file.path, text);
    this.standIn(file);
    return isSame ? closed : [...closed, ...this.invalidate(file.path)];
  }

  change(id: string, text: string): string[] {
    const file = this.files.get(id);
    if (!file) return [];
    if (++this.editCount % EDITS_BETWEEN_FREEINGS === 0) this.freeLibraries();
    file.text = text;
    this.standIn(file);
    const users = file.path === undefined ? [] : this.invalidate(file.path);
    const { document } = file;
    const code = codeOf(file.given, text);
    if (document) document.source.prose = code.prose;
    if (document && !unlessNotYet(() => (document.update(code.text), true), false)) file.document = undefined;
    return users;
  }

  close(id: string): string[] {
    const file = this.files.get(id);
    if (!file) return [];
    // What it needs is kept until the next closing, as the next file to be opened is likely to need the same.
    this.freeLibraries();
    this.files.delete(id);
    const { path } = file;
    if (path === undefined || this.standIns.get(path) !== file) return [];
    this.standIns.delete(path);
    for (const other of this.files.values()) if (other.path === path) this.standIn(other);
    return this.wasRead(path, file.text) ? [] : this.invalidate(path);
  }

  /** The contents of a file have changed on the disk. `path` is canonical. */
  fileChanged(path: string): string[] {
    if (!this.texts.stamps.has(path)) return [];
    if (!this.standIns.has(path)) return this.invalidate(path);
    this.texts.stamps.set(path, this.disk.stamp(path));
    return [];
  }

  /** Files may have come or gone in these folders. Only what has a `Require` that now finds another file is redone. */
  foldersChanged(folders: readonly string[]): string[] {
    if (!this.projects.folders.relist(folders)) return [];
    const requirers = new Set([...this.libraries.keys()].flatMap((project) => [...project.relocate()]));
    const moved = this.documents().filter(([, { path }]) => requirers.has(path));
    for (const [, document] of moved) document.reset();
    return [...moved.map(([id]) => id), ...this.invalidate(...[...requirers].filter((path) => path !== undefined))];
  }

  /** A project file, an installation or a link has changed: everything is found again. */
  projectsChanged(): string[] {
    this.projects.invalidate();
    this.libraries.clear();
    for (const path of this.texts.stamps.keys()) this.texts.forget(path);
    const files = [...this.files.values(), ...this.standIns.values()];
    this.standIns.clear();
    for (const file of files) this.standIn(Object.assign(file, { path: this.pathOf(file.given), document: undefined }));
    return this.openIds();
  }

  private pathOf(given: string | undefined): string | undefined {
    return given && this.projects.folders.watched.canonical(given);
  }

  private isBuiltin(path: string | undefined): boolean {
    return path !== undefined && stepsBelow(this.builtinFolder, path) !== undefined;
  }

  /** A stray key in a built-in file would give false errors everywhere. */
  private standIn(file: OpenFile): void {
    if (file.path !== undefined && !this.isBuiltin(file.path)) this.standIns.set(file.path, file);
  }

  private documentIn(file: OpenFile): Document {
    return (file.document ??= this.documentOf(file.given, file.text));
  }

  private documents(): [string, Document][] {
    return [...this.files].flatMap(([id, { document }]) => (document ? [[id, document]] : []));
  }

  /** Whether all that was read from a file holds of this text too. */
  private wasRead(path: string, text: string): boolean {
    if (!this.texts.stamps.has(path)) return true;
    const read = unlessNotYet(() => !this.texts.isOutdated(path) && this.texts.read(path), false);
    return read && "text" in read && read.text === text;
  }

  /** The holders of installed libraries come first, as the others depend on them. */
  private librariesInOrder(): Libraries[] {
    const rank = ({ project }: Libraries): number => Number(project.installed !== project);
    return [...this.libraries.values()].sort((a, b) => rank(a) - rank(b));
  }

  private invalidate(...paths: string[]): string[] {
    const stale = new Set(paths.filter((path) => !this.isBuiltin(path)));
    for (const path of stale) this.texts.forget(path);
    for (const libraries of this.librariesInOrder()) libraries.invalidate(stale);
    return this.documents().flatMap(([id, document]) => (document.invalidate(stale) ? id : []));
  }

  private freeLibraries(): void {
    for (const idle of this.idleProjects()) this.libraries.delete(idle);
    const needed = new Set(this.documents().flatMap(([, { required }]) => [...required]));
    for (const libraries of this.librariesInOrder().reverse()) libraries.keepOnly(needed);
  }
}
