import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { ProfileSetting } from "../features/toggles/menu";
import { isIdentifier } from "../syntax/characters";
import type { Document } from "../workspace/document";
import { canonicalPath, stepsBelow } from "../workspace/project/paths";
import type { Session } from "./session";

/**
 * The setting is relative to the workspace's folder. A bare name that is not there goes where the file's project can
 * require it.
 */
function profilePath({ roots, settings }: Session, path: string, document: Document): string {
  const root = roots.map(canonicalPath).find((each) => stepsBelow(each, path)) ?? dirname(path);
  const inRoot = resolve(root, settings.profile);
  if (basename(settings.profile) !== settings.profile || existsSync(inRoot)) return inRoot;
  const isMapped = (folder: string): boolean =>
    document.project.libraryName(join(folder, settings.profile)).includes(".");
  let folder = dirname(path);
  while (folder !== root && dirname(folder) !== folder && isMapped(dirname(folder))) folder = dirname(folder);
  return stepsBelow(root, folder) || folder === root ? join(folder, settings.profile) : inRoot;
}

export function profileOf(session: Session, document: Document): ProfileSetting {
  if (document.path === undefined) return undefined;
  const path = canonicalPath(profilePath(session, document.path, document));
  if (!path.endsWith(".v") || !isIdentifier(basename(path, ".v")))
    return { problem: "The setting notascope.profile must name a .v file that Coq can require, such as beginner.v." };
  const read = session.workspace.read(path);
  if (!("problem" in read)) return { path, document: read, exists: true };
  return existsSync(path) ? read : { path, document: session.workspace.documentOf(path, ""), exists: false };
}

export function isProfile(session: Session, document: Document): boolean {
  const { path } = document;
  return path !== undefined && canonicalPath(profilePath(session, path, document)) === path;
}
