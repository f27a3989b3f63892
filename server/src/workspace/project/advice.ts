import type { Host } from "../host";
import type { FolderOption } from "./coq-arguments";
import type { Folders } from "./folders";
import { commonFolder, rootOf } from "./inference";
import type { InstalledCoq } from "./installation";
import { STANDARD_ROOTS } from "./installed-libraries";
import { startsWith, type Mapping } from "./load-path";
import { ancestors, basename, child, dirname, stepsBelow } from "./paths";
import type { Require } from "./requires";

export const SET_COQLIB =
  "give the folder that `coqc -where` prints as the coqlib setting (--coqlib on the command line)";
export const INSTALL_STDLIB = "Install rocq-stdlib.";

/** In a browser, nothing but the workspace can be read. */
export function getCoq(host: Host): string {
  return host.platform !== "browser"
    ? `Install Coq or Rocq. If it is installed, put coqc or rocq on PATH, or ${SET_COQLIB}.`
    : "No installed Coq can be reached from a browser or a remote repository. For its whole library, open the folder on a computer that has Coq or Rocq.";
}

/** An option as a project file in `home` has it. */
function lineFor({ flag, folder, name }: FolderOption, home: string): string {
  const common = commonFolder(home, folder);
  const ups = [...ancestors(home)].indexOf(common);
  const steps = stepsBelow(common, folder);
  const path = steps ? [...Array<string>(ups).fill(".."), ...steps].join("/") || "." : folder;
  return `${flag} ${/[\s#]/.test(path) ? `"${path}"` : path} ${name || '""'}`;
}

/** Where to write which options, so that Coq finds what a file in `folder` requires. */
export function addOptions(options: readonly FolderOption[], folder: string, projectFile: string | undefined): string {
  const home = projectFile ? dirname(projectFile) : options.map((each) => each.folder).reduce(commonFolder, folder);
  const lines = options.map((option) => `\`${lineFor(option, home)}\``).join(" and ");
  if (projectFile && basename(projectFile) === "dune")
    return `Name its theory in the theories field of ${projectFile}.`;
  const file = projectFile ?? `a new file ${child(home, "_CoqProject")}`;
  return `Add the ${options.length > 1 ? "lines" : "line"} ${lines} to ${file}.`;
}

export const FETCH_SUBMODULE = "If it is a git submodule, run `git submodule update --init`.";

/** The empty folder that a mapping leads to or into, as that of a submodule that was never fetched. */
export function emptyFolderOf({ folder, generated }: Mapping, folders: Folders): string | undefined {
  const nearest = [...ancestors(folder)].find((each) => folders.disk.isFolder(each));
  if (nearest === undefined || (generated !== undefined && folders.disk.isFolder(generated))) return undefined;
  const listing = folders.list(nearest);
  return listing.files.size + listing.folders.size === 0 && !listing.problem ? nearest : undefined;
}

const wholeName = ({ from = [], name }: Require): string[] => [...from, ...name];

/** What to do where the mapping that would hold a library holds nothing. */
export function emptyFolderAdvice(require: Require, local: readonly Mapping[], folders: Folders): string | undefined {
  const { from, name } = require;
  const mayHold = ({ prefix, implicit }: Mapping): boolean =>
    startsWith(wholeName(require), prefix) ||
    (from ? startsWith(prefix, from) : implicit && (name.length === 1 || !STANDARD_ROOTS.has(rootOf(require))));
  const [empty] = local.filter(mayHold).flatMap((mapping) => emptyFolderOf(mapping, folders) ?? []);
  return empty && `The project maps ${empty}, which is empty. ${FETCH_SUBMODULE}`;
}

/** What to do about a name that starts as the project's own libraries do. `namesake` is a nearby file of that name. */
export function ownProjectAdvice(
  require: Require,
  local: readonly Mapping[],
  namesake: string | undefined,
  folders: Folders,
): string | undefined {
  const holds = ({ folder, prefix, recursive }: Mapping): boolean =>
    prefix.length > 0
      ? startsWith(wholeName(require).slice(0, -1), prefix)
      : recursive && wholeName(require).length > 1 && folders.list(folder).folders.has(rootOf(require));
  const own = local.findLast(holds);
  if (!own) return undefined;
  const root = own.prefix.join(".") || rootOf(require);
  if (namesake === undefined)
    return `The project maps ${root} to ${own.folder}, which has no ${require.name.at(-1)}.v. Check the name.`;
  const steps = stepsBelow(own.folder, dirname(namesake));
  return steps && own.omits?.(steps, basename(namesake, ".v"))
    ? `The project's options leave ${namesake} out of ${root}.`
    : undefined;
}

/** What to do about a library of which no source is anywhere near. */
export function installAdvice(require: Require, coq: InstalledCoq, folders: Folders, byInstalledFile: boolean): string {
  const root = require.from || require.name.length > 1 ? rootOf(require) : undefined;
  const mayBeStandard = root === undefined || STANDARD_ROOTS.has(root);
  const orMap = byInstalledFile
    ? ""
    : ` If you have its sources, add the line \`-Q FOLDER ${root ?? "NAME"}\` to _CoqProject.`;
  const tops = coq.mappings.flatMap(({ folder, prefix }) =>
    prefix.length > 0
      ? prefix[0] === root
        ? folder
        : []
      : root && folders.list(folder).folders.has(root)
        ? child(folder, root)
        : [],
  );
  const holds = (file: string): boolean =>
    tops.some((top) => folders.libraryTree(top).some(({ listing }) => listing.files.has(file)));
  if (coq.installation.builtin && mayBeStandard)
    return `No Coq was found, and the built-in files do not have it. ${getCoq(folders.disk.host)}${root ? "" : orMap}`;
  if (tops.length === 0 && (root === "Stdlib" || root === "Corelib") && coq.library?.coreName === "Coq")
    return `${root} is a name from Rocq 9 on, and this is Coq ${coq.installation.versionText}. Write \`${require.from ? "From Coq" : "Coq."}\` in its place, or install Rocq 9.`;
  if (holds(`${require.name.at(-1)}.vo`))
    return `It is installed without its .v file: install that in ${tops[0]}.${orMap}`;
  if (mayBeStandard && lacksStdlib(coq, folders)) return INSTALL_STDLIB;
  if (root && (tops.length > 0 || mayBeStandard))
    return `${root} is installed, and has no such file. Check the name, and the version that you need.`;
  if (!root && !coq.installation.builtin && !byInstalledFile)
    return `Neither the project nor an installed library has it. Check the name, or install that library.${orMap}`;
  if (folders.disk.host.platform === "browser")
    return `Only the workspace can be read here, so ${root ?? "that library"} must lie in it.${orMap}`;
  return `Install ${coq.installation.builtin ? "Coq or Rocq, and " : ""}${root ? `the library ${root}` : "that library"}.${orMap}`;
}

function lacksStdlib({ library, mappings }: InstalledCoq, folders: Folders): boolean {
  const isStdlib = ({ folder, prefix }: Mapping): boolean =>
    prefix[0] === "Stdlib" || folders.list(folder).folders.has("Stdlib");
  return library?.coreName === "Corelib" && !mappings.some(isStdlib);
}
