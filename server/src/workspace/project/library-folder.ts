import { PLUGINS } from "../../plugins";
import { SINCE } from "../../syntax/versions";
import type { Disk } from "../disk";
import type { Folders } from "./folders";
import { splitName, type Mapping } from "./load-path";
import { basename, join } from "./paths";

/** The layout of the folder that `coqc -where` prints, or of Coq's own source tree. */
export interface LibraryFolder {
  readonly folder: string;
  /** The first step of the prelude's name. */
  readonly coreName: "Coq" | "Corelib";
  /** The folder that holds `Init`. */
  readonly core: string;
}

export function libraryFolderAt(disk: Disk, path: string): LibraryFolder | undefined {
  const core = [join(path, "theories"), join(path, "theories", "Corelib")].find((candidate) =>
    disk.isFile(join(candidate, "Init", "Prelude.v")),
  );
  if (core === undefined) return undefined;
  const isRocq =
    basename(core) === "Corelib" ||
    disk.isFolder(join(path, "user-contrib", "Stdlib")) ||
    /rocq-runtime|\bCorelib\b/.test(disk.readHead(join(core, "Init", "Prelude.v"), 8192));
  return { folder: disk.canonical(path), coreName: isRocq ? "Corelib" : "Coq", core: disk.canonical(core) };
}

export function installedMapping(folder: string, name = "", implicit = false): Mapping {
  return { folder, prefix: splitName(name), implicit, recursive: true, installed: true };
}

export function mappingsOf(disk: Disk, { folder, core, coreName }: LibraryFolder): Mapping[] {
  const others = [
    ...PLUGINS.shipped.map((root) => installedMapping(disk.canonical(join(folder, "theories", root)), root)),
    installedMapping(disk.canonical(join(folder, "user-contrib"))),
  ];
  return [installedMapping(core, coreName, true), ...others.filter((mapping) => disk.isFolder(mapping.folder))];
}

/**
 * The version, as major * 100 + minor, told from the sources alone. The newest file in `Compat` is named after this
 * version, or after the previous one, and then it silences the warnings that this one introduced.
 */
export function versionOf({ core, coreName }: LibraryFolder, folders: Folders): number | undefined {
  const compat = join(core, "Compat");
  const [newest] = [...folders.list(compat).files]
    .flatMap((file) => {
      const [, major, minor] = /^(?:Coq|Rocq)(\d)(\d+)\.v$/.exec(file) ?? [];
      return major ? [{ file, version: Number(major) * 100 + Number(minor) }] : [];
    })
    .sort((a, b) => b.version - a.version);
  const silenced =
    newest && /deprecated-since-([\d.]+)/.exec(folders.disk.readHead(join(compat, newest.file), 8192))?.[1];
  return (
    Math.max(newest?.version ?? 0, parseVersion(silenced ?? "") ?? 0, coreName === "Corelib" ? SINCE.rocq : 0) ||
    undefined
  );
}

/** Reads `8.20.1`, `9.1+rc1` or `9`. */
export function parseVersion(text: string): number | undefined {
  const [, major, minor] = /^\s*v?(\d+)(?:\.(\d+)|\s*$)/i.exec(text) ?? [];
  return major ? Number(major) * 100 + Number(minor ?? 0) : undefined;
}

export const versionText = (version: number): string => `${Math.floor(version / 100)}.${version % 100}`;
