import { join } from "node:path";
import { readHead } from "../source-text";
import type { Folders } from "./folders";
import { splitName, type Mapping } from "./load-path";
import { canonicalPath, isFile, isFolder } from "./paths";

/** The layout of the folder that `coqc -where` prints, or of Coq's own source tree. */
export interface LibraryFolder {
  readonly folder: string;
  /** The first step of the prelude's name. */
  readonly coreName: "Coq" | "Corelib";
  /** The folder that holds `Init`. */
  readonly core: string;
}

export function libraryFolderAt(path: string): LibraryFolder | undefined {
  const core = [join(path, "theories"), join(path, "theories", "Corelib")].find((candidate) =>
    isFile(join(candidate, "Init", "Prelude.v")),
  );
  if (core === undefined) return undefined;
  const isRocq =
    isFolder(join(path, "user-contrib", "Stdlib")) ||
    /rocq-runtime|\bCorelib\b/.test(readHead(join(core, "Init", "Prelude.v"), 8192));
  return { folder: canonicalPath(path), coreName: isRocq ? "Corelib" : "Coq", core: canonicalPath(core) };
}

export function installedMapping(folder: string, name = "", implicit = false): Mapping {
  return { folder, prefix: splitName(name), implicit, recursive: true, installed: true };
}

export function mappingsOf({ folder, core, coreName }: LibraryFolder): Mapping[] {
  const others = [
    installedMapping(canonicalPath(join(folder, "theories", "Ltac2")), "Ltac2"),
    installedMapping(canonicalPath(join(folder, "user-contrib"))),
  ];
  return [installedMapping(core, coreName, true), ...others.filter((mapping) => isFolder(mapping.folder))];
}

/**
 * The version, as major * 100 + minor, told from the sources alone. Coq 8 ships a compatibility file for each recent
 * version up to its own. Rocq ships none for its own, so the prelude's wording decides between those that remain.
 */
export function versionOf({ core, coreName }: LibraryFolder, folders: Folders): number | undefined {
  const compatible = [...folders.list(join(core, "Compat")).files].flatMap((file) => {
    const [, major, minor] = /^(?:Coq|Rocq)(\d)(\d+)\.v$/.exec(file) ?? [];
    return major ? [Number(major) * 100 + Number(minor)] : [];
  });
  const latest = Math.max(0, ...compatible);
  if (coreName === "Coq") return latest || undefined;
  const prelude = (name: string): string => readHead(join(core, "Init", name), 65536);
  if (/^\s*Abbreviation\s/m.test(prelude("Datatypes.v"))) return Math.max(902, latest);
  return Math.max(/\(fun y => p%_?type\)/.test(prelude("Logic.v")) ? 901 : 900, latest);
}

/** Reads `8.20.1`, `9.1+rc1` or `9`. */
export function parseVersion(text: string): number | undefined {
  const [, major, minor] = /^\s*v?(\d+)(?:\.(\d+)|\s*$)/i.exec(text) ?? [];
  return major ? Number(major) * 100 + Number(minor ?? 0) : undefined;
}

export const versionText = (version: number): string => `${Math.floor(version / 100)}.${version % 100}`;
