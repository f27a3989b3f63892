import { isIdentifier } from "../syntax/characters";
import type { ProfileSetting } from "../toolkit/toggles/profile";
import type { Document } from "../workspace/document";
import { basename, dirname, join, resolve, stepsBelow } from "../workspace/project/paths";
import type { Context } from "./context";

/**
 * The setting is relative to the workspace's folder. A bare name that is not there goes where the file's project can
 * require it.
 */
function profilePath({ options, workspace: { disk } }: Context, path: string, document: Document): string {
  const { roots = [], profile = "beginner.v" } = options;
  const root = roots.map((each) => disk.canonical(each)).find((each) => stepsBelow(each, path)) ?? dirname(path);
  const inRoot = resolve(root, profile);
  if (basename(profile) !== profile || disk.stamp(inRoot)) return inRoot;
  const isMapped = (folder: string): boolean => document.project.libraryName(join(folder, profile)).includes(".");
  let folder = dirname(path);
  while (folder !== root && dirname(folder) !== folder && isMapped(dirname(folder))) folder = dirname(folder);
  return stepsBelow(root, folder) || folder === root ? join(folder, profile) : inRoot;
}

export function profileOf(context: Context, document: Document): ProfileSetting {
  if (document.path === undefined) return undefined;
  const path = context.workspace.disk.canonical(profilePath(context, document.path, document));
  if (!path.endsWith(".v") || !isIdentifier(basename(path, ".v")))
    return { problem: "The setting notascope.profile must name a .v file that Coq can require, such as beginner.v." };
  const read = context.workspace.read(path);
  if (!("problem" in read)) return { path, document: read, exists: true };
  return context.workspace.disk.stamp(path)
    ? read
    : { path, document: context.workspace.documentOf(path, ""), exists: false };
}

export function isProfile(context: Context, document: Document): boolean {
  const { path } = document;
  return path !== undefined && context.workspace.disk.canonical(profilePath(context, path, document)) === path;
}
