import type { Disk } from "../disk";
import { MAX_PROJECT_FILE_BYTES } from "./coq-arguments";
import { installedMapping } from "./library-folder";
import type { Mapping } from "./load-path";
import { child, resolve } from "./paths";

/** A field, the start of a subpackage, its end; and what to pass over. */
const META_TOKEN = /#.*|([\w.]+)\s*(\([^)]*\))?\s*\+?=\s*"((?:[^"\\]|\\[^])*)"|package\s*"[^"]*"\s*(\()|(\))/g;

/** The theories that a findlib `META` file describes: those of each package in it that has a `rocqpath`. */
function theoriesOf(disk: Disk, home: string): Mapping[] {
  interface Package {
    parent?: Package;
    directory?: string;
    rocqpath?: string;
  }
  let current: Package = {};
  const all = [current];
  const text = disk.readHead(child(home, "META"), MAX_PROJECT_FILE_BYTES);
  for (const [, field, condition, value, opens, closes] of text.matchAll(META_TOKEN)) {
    if (opens) all.push((current = { parent: current }));
    else if (closes) current = current.parent ?? current;
    else if (!condition && (field === "directory" || field === "rocqpath")) current[field] = value;
  }
  const folderOf = ({ parent, directory = "" }: Package): string =>
    resolve(parent ? folderOf(parent) : home, directory);
  return all
    .flatMap((each) => (each.rocqpath ? { folder: child(folderOf(each), "rocq.d"), name: each.rocqpath } : []))
    .filter(({ folder }) => disk.isFolder(folder))
    .map(({ folder, name }) => installedMapping(disk.canonical(folder), name));
}

/** From Rocq 9.3, a library may be installed as an OCaml package is, in `lib/PACKAGE/rocq.d`. */
export function packageMappings(disk: Disk, libFolders: readonly string[]): Mapping[] {
  return libFolders.flatMap((lib) => {
    const entries = disk.host.list(disk.absolute(lib));
    const names = "problem" in entries ? [] : entries.map(({ name }) => name).sort();
    return names.flatMap((name) => theoriesOf(disk, child(disk.absolute(lib), name)));
  });
}
