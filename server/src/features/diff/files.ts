// Which file of the old version is which of the new, and which of them may read otherwise.

import { shortName } from "../../syntax/characters";
import { plainTokens } from "../../syntax/outline";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { basename } from "../../workspace/project/paths";
import type { Workspace } from "../../workspace/workspace";
import { inOrder, Matching } from "./matching";

export interface FilePair {
  readonly before: Document;
  readonly after: Document;
}

export interface PairedFiles {
  /** Those whose text or options differ, or that may load such a file. */
  readonly affected: readonly FilePair[];
  readonly removed: readonly Document[];
  readonly added: readonly Document[];
  /** By path, why one version of a file cannot be read. */
  readonly unreadable: ReadonlyMap<string, string>;
  /** The paths that have an earlier version. */
  readonly followed: ReadonlySet<string | undefined>;
}

function optionsOf({ project, path }: Document): string {
  const { coqlib, version } = project.installation;
  return JSON.stringify([coqlib, version, project.libraryName(path), project.fileOptions(path), project.searched()]);
}

/** A file reaches another only through a command that names it, or through its options. */
function mayLoad(document: Document, name: string): boolean {
  const { prelude, required } = document.project.fileOptions(document.path);
  if ([prelude ?? [], required].flat().some((library) => shortName(library.name) === name)) return true;
  const { text } = document;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (/[\w']/.test(text.charAt(at - 1) + text.charAt(at + name.length))) continue;
    const site = document.site(document.indexAt(at));
    if (site && site.sentence.offset <= at && site.after !== site.state) return true;
  }
  return false;
}

/** Those of some files that may load one of these paths, directly or not. */
function* loadersOf(paths: readonly string[], files: readonly FilePair[]): Work<FilePair[]> {
  const [changed, others, loaders] = [[...paths], new Set(files), [] as FilePair[]];
  for (const path of changed) {
    const name = basename(path, ".v");
    for (const pair of others) {
      if (!mayLoad(pair.after, name)) continue;
      others.delete(pair);
      loaders.push(pair);
      changed.push(pair.after.path ?? "");
    }
    yield;
  }
  return loaders;
}

/** As for git, a file that has kept half of itself is the same file. */
const MOVED_FILE_LIKENESS = 0.5;

function movedFiles(removed: readonly Document[], added: readonly Document[]): [Document, Document][] {
  const matching = new Matching(removed, added);
  const nameOf = ({ path }: Document): string => basename(path ?? "");
  matching.byKey((file) => `${nameOf(file)} ${file.text}`, inOrder);
  matching.byKey(({ text }) => text, inOrder);
  matching.byKey(nameOf);
  matching.byLikeness(({ text }) => plainTokens(text).map((token) => token.text), MOVED_FILE_LIKENESS);
  return matching.pairs;
}

/** `paths` are canonical, and have all the sources of either version. */
export function* pairFiles(old: Workspace, current: Workspace, paths: Iterable<string>): Work<PairedFiles> {
  const [edited, kept]: [FilePair[], FilePair[]] = [[], []];
  const [removed, added]: [Document[], Document[]] = [[], []];
  const unreadable = new Map<string, string>();
  for (const path of paths) {
    const [before, after] = [old, current].map((workspace) => {
      const read = workspace.read(path);
      if ("problem" in read && workspace.disk.stamp(path) !== "") unreadable.set(path, read.problem);
      return "problem" in read ? undefined : read;
    });
    if (before && after) {
      const isSame = before.text === after.text && optionsOf(before) === optionsOf(after);
      (isSame ? kept : edited).push({ before, after });
    } else if (before && !unreadable.has(path)) removed.push(before);
    else if (after && !unreadable.has(path)) added.push(after);
    yield;
  }
  const changed = [...edited.map(({ after }) => after), ...removed, ...added].map(({ path }) => path ?? "");
  const moved = movedFiles(removed, added).map(([before, after]) => ({ before, after }));
  const isMoved = new Set(moved.flatMap(({ before, after }) => [before, after]));
  return {
    affected: [...edited, ...moved, ...(yield* loadersOf([...changed, ...unreadable.keys()], kept))],
    removed: removed.filter((file) => !isMoved.has(file)),
    added: added.filter((file) => !isMoved.has(file)),
    unreadable,
    followed: new Set([...edited, ...moved, ...kept].map(({ after }) => after.path)),
  };
}
