import { shortName } from "../../syntax/characters";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { basename } from "../../workspace/project/paths";
import type { Workspace } from "../../workspace/workspace";

export function documentIn(workspace: Workspace, path: string): Document | undefined {
  const document = workspace.read(path);
  return "problem" in document ? undefined : document;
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

/** Of these files, those whose text or options differ, and those that may load one of them. */
export function* affectedFiles(before: Workspace, after: Workspace, paths: readonly string[]): Work<Set<string>> {
  const affected = new Set<string>();
  const others = new Map<string, Document>();
  for (const path of paths) {
    const [old, current] = [documentIn(before, path), documentIn(after, path)];
    if (old && current && old.text === current.text && optionsOf(old) === optionsOf(current)) others.set(path, current);
    else affected.add(path);
    yield;
  }
  for (const changed of affected) {
    const name = basename(changed, ".v");
    for (const [path, document] of others) {
      if (mayLoad(document, name)) {
        affected.add(path);
        others.delete(path);
      }
    }
    yield;
  }
  return affected;
}
