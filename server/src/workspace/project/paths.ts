import { realpathSync, statSync, type Stats } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { URI } from "vscode-uri";

/** One spelling for each file: absolute, links resolved. What does not exist yet keeps its name. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  for (const existing of ancestors(absolute)) {
    try {
      return upperCaseDrive(join(realpathSync.native(existing), absolute.slice(existing.length)));
    } catch {
      continue;
    }
  }
  return upperCaseDrive(absolute);
}

/** The path itself, then each folder above it. */
export function* ancestors(path: string): Generator<string> {
  for (let current = path; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current) return;
  }
}

/** The names that lead from a folder down to a path; undefined if the path is elsewhere. */
export function stepsBelow(folder: string, path: string): string[] | undefined {
  if (path === folder) return [];
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return path.startsWith(prefix) ? path.slice(prefix.length).split(sep) : undefined;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes whenever a file's contents or a folder's entries do. */
export function stampOf(path: string, stats = statOf(path)): string {
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "";
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** The path that a `file:` URI names; undefined for any other URI, such as an unsaved document's. */
export function pathOfUri(uri: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  let parsed: URI;
  try {
    parsed = URI.parse(uri);
  } catch {
    return undefined;
  }
  const isLocal = parsed.authority === "" || parsed.authority === "localhost";
  const path = isLocal ? parsed.path : `//${parsed.authority}${parsed.path}`;
  return platform === "win32" ? upperCaseDrive(path.replace(/^\/(?=[a-z]:)/i, "").replaceAll("/", "\\")) : path;
}

/** A path's URI, spelled as VS Code spells it. */
export function uriOfPath(path: string, platform: NodeJS.Platform = process.platform): string {
  if (platform !== "win32") return URI.from({ scheme: "file", path }).toString();
  const plain = path.replace(/^\\\\\?\\UNC\\/, "\\\\").replace(/^\\\\\?\\/, "");
  return URI.file(plain.replaceAll("\\", "/")).toString();
}

function upperCaseDrive(path: string): string {
  return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

const BUILD_FOLDER = /[\\/]_build[\\/](?!install(?:[\\/]|$))[^\\/]+(?=[\\/]|$)/;

/** Where the source of a path inside dune's `_build/<context>` is kept; undefined for any other path. */
export function sourceOfBuildPath(path: string): string | undefined {
  return BUILD_FOLDER.test(path) ? path.replace(BUILD_FOLDER, "") : undefined;
}
