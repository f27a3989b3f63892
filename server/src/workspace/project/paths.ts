// Paths without Node. The root tells the style: below `C:\` or `\\server\share` both slashes separate, and elsewhere a
// backslash is part of a name. The libraries for browsers know one style only, or lose the server of a network path.

const WINDOWS_ROOT = /^(?:[a-z]:|\\\\[^\\/]+[\\/][^\\/]+)(?:[\\/]|$)/i;

const rootOf = (path: string): string => (path.startsWith("/") ? "/" : (WINDOWS_ROOT.exec(path)?.[0] ?? ""));
const separatorOf = (path: string): string => (rootOf(path).length > 1 ? "\\" : "/");
export const isAbsolute = (path: string): boolean => rootOf(path) !== "";

/** Joins the parts, and takes out `.`, `..` and doubled separators. */
export function join(first: string, ...rest: string[]): string {
  const root = rootOf(first);
  const separator = separatorOf(first);
  const steps: string[] = [];
  for (const step of [first.slice(root.length), ...rest].join("/").split(separator === "/" ? "/" : /[\\/]/)) {
    if (step === ".." && (root || (steps.at(-1) ?? "..") !== "..")) steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  const start = separator === "/" ? root : root.replace(/[\\/]?$/, "/").replaceAll("/", separator);
  return start + steps.join(separator) || ".";
}

/** A name within a folder. */
export function child(folder: string, name: string): string {
  const separator = separatorOf(folder);
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}

/** Where a path leads from a folder. On Windows, one that starts with a slash stays on the folder's drive. */
export function resolve(folder: string, path: string): string {
  if (separatorOf(folder) === "/") return isAbsolute(path) ? join(path) : join(folder, path);
  const own = path.replaceAll("/", "\\");
  return isAbsolute(own) ? join(own) : join(own.startsWith("\\") ? rootOf(folder) : folder, own);
}

function nameStart(path: string): number {
  return Math.max(rootOf(path).length, path.lastIndexOf("/") + 1, path.lastIndexOf(separatorOf(path)) + 1);
}

export function basename(path: string, extension = ""): string {
  const name = path.slice(nameStart(path));
  return name.endsWith(extension) ? name.slice(0, name.length - extension.length) : name;
}

export function dirname(path: string): string {
  return path.slice(0, Math.max(rootOf(path).length, nameStart(path) - 1)) || ".";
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
  const prefix = child(folder, "");
  return path.startsWith(prefix) ? path.slice(prefix.length).split(separatorOf(folder)) : undefined;
}

export function upperCaseDrive(path: string): string {
  return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

const BUILD_FOLDER = /[\\/]_build[\\/](?!install(?:[\\/]|$))[^\\/]+(?=[\\/]|$)/;

/** Where the source of a path inside dune's `_build/<context>` is kept; undefined for any other path. */
export function sourceOfBuildPath(path: string): string | undefined {
  return BUILD_FOLDER.test(path) ? path.replace(BUILD_FOLDER, "") : undefined;
}
