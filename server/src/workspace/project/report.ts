import { emptyFolderOf, FETCH_SUBMODULE, INSTALL_STDLIB } from "./advice";
import type { ProjectDescription } from "./coq-arguments";
import { sourceNames, type Folders } from "./folders";
import type { InstalledCoq } from "./installation";
import type { LoadPath, Mapping } from "./load-path";
import { basename, dirname, join } from "./paths";
import type { Problem, ProjectReport } from "./types";

export function reportOn(
  coq: InstalledCoq,
  loadPath: LoadPath,
  description: ProjectDescription | undefined,
  folders: Folders,
  unmappedFile: string | undefined,
): ProjectReport {
  const mappings = loadPath.latestFirst;
  const packages = coq.mappings.flatMap((mapping) => packagesIn(mapping, folders));
  const problems: Problem[] = [...coq.problems];
  for (const problem of description?.problems ?? []) {
    problems.push({
      message: `${description?.file}: ${problem}`,
      advice: "Correct the file. The rest of it is in use.",
    });
  }
  if (description?.unknown !== undefined) {
    problems.push({
      message: `${description.file}: only a build gives the value of ${description.unknown}, so every answer is uncertain.`,
      advice: "Write those flags out, or add a _CoqProject with the same options.",
    });
  }
  for (const mapping of mappings.filter(({ recursive }) => recursive)) {
    const { folder, prefix, generated } = mapping;
    const empty = mapping.installed ? undefined : emptyFolderOf(mapping, folders);
    if (empty !== undefined) {
      problems.push({
        message: `${empty}, which "${prefix.join(".")}" is mapped into, is empty.`,
        advice: FETCH_SUBMODULE,
      });
      continue;
    }
    if (folders.disk.isFolder(folder) || (generated !== undefined && folders.disk.isFolder(generated))) continue;
    problems.push({
      message: `${folder}, mapped to "${prefix.join(".")}", is not a folder.`,
      advice: 'Correct its -Q or -R option. In a project file, a path with spaces needs "double quotes".',
    });
  }
  if (description && unmappedFile !== undefined) {
    const { file, part } = description;
    problems.push(
      part === undefined
        ? {
            message: `${file} gives no logical name to the folder of ${basename(unmappedFile)}.`,
            advice: `Add a -Q or -R option that covers ${dirname(unmappedFile)}.`,
          }
        : { message: `${file} leaves out ${basename(unmappedFile)}.`, advice: "Add it to the modules field." },
    );
  }
  for (const { name, folder } of packages.filter((each) => !each.hasSources)) {
    problems.push({
      message: `${name} is installed without its .v files, so its notations are unknown.`,
      advice: `Install them in ${folder}, or map a copy of its sources with -Q.`,
    });
  }
  if (coq.library?.coreName === "Corelib" && loadPath.exactMatches(["Stdlib", "Lists", "List"]).length === 0) {
    problems.push({ message: "Rocq's standard library, Stdlib, was not found.", advice: INSTALL_STDLIB });
  }
  return {
    installation: coq.installation,
    projectFile: description?.file,
    loadPath: mappings.map(({ implicit, folder, prefix, installed }) => ({
      flag: implicit ? "-R" : "-Q",
      folder,
      name: prefix.join("."),
      installed,
    })),
    packages,
    problems,
  };
}

function packagesIn(mapping: Mapping, folders: Folders): ProjectReport["packages"] {
  const isPackage = basename(mapping.folder) === "rocq.d";
  if (mapping.prefix.length > 0 && !isPackage) return [];
  return (isPackage ? [mapping.prefix.join(".")] : [...folders.list(mapping.folder).folders]).flatMap((name) => {
    const folder = isPackage ? mapping.folder : join(mapping.folder, name);
    const listings = folders.walk(folder).map((subfolder) => subfolder.listing);
    const hasSources = listings.some((listing) => sourceNames(listing).length > 0);
    const isLibrary = hasSources || listings.some(({ files }) => [...files].some((file) => file.endsWith(".vo")));
    return isLibrary ? [{ name, folder, hasSources }] : [];
  });
}
