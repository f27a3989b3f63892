import { cached } from "../../state/lazy";
import { DEFAULT_VERSION, NEWEST_KNOWN_VERSION, supports } from "../../syntax/versions";
import type { Disk } from "../disk";
import { getCoq, SET_COQLIB } from "./advice";
import type { CoqArguments } from "./coq-arguments";
import { splitSearchPath } from "./coq-program";
import type { Folders } from "./folders";
import type { Clues, Leads } from "./leads";
import {
  installedMapping,
  libraryFolderAt,
  mappingsOf,
  parseVersion,
  versionOf,
  versionText,
  type LibraryFolder,
} from "./library-folder";
import type { Mapping } from "./load-path";
import { packageMappings } from "./packages";
import { dirname, join } from "./paths";
import type { Installation, Problem, ProjectOptions } from "./types";

/** The Coq that serves a folder, with the libraries installed for it. */
export interface InstalledCoq {
  readonly installation: Installation;
  readonly library: LibraryFolder | undefined;
  readonly mappings: readonly Mapping[];
  readonly problems: readonly Problem[];
}

export class Installations {
  private readonly byLeads = new Map<string, InstalledCoq>();
  private readonly byContents = new Map<string, InstalledCoq>();
  private readonly disk: Disk;

  constructor(
    private readonly options: ProjectOptions,
    private readonly folders: Folders,
    private readonly leads: Leads,
  ) {
    this.disk = folders.watched;
  }

  /** The installation for the files of a canonical folder, with what their project file says of it. */
  serving(folder: string | undefined, description?: CoqArguments): InstalledCoq {
    const clues = this.leads.cluesOf(folder, description);
    return cached(this.byLeads, JSON.stringify(clues), () => {
      const found = this.follow(clues);
      // One object for one Coq however it was reached, so that its projects share what is known of its libraries.
      return cached(this.byContents, JSON.stringify([found.mappings, found.problems]), () => found);
    });
  }

  private follow(clues: Clues): InstalledCoq {
    const problems: Problem[] = [];
    for (const lead of this.leads.from(clues)) {
      if (!("folder" in lead)) {
        problems.push(lead);
        continue;
      }
      const library = libraryFolderAt(this.disk, lead.folder);
      if (library) return this.describe(library, lead.foundBy, false, problems, clues);
      if (lead.expected) problems.push(missingLibrary(this.disk, lead.folder, lead.foundBy));
    }
    problems.push({
      message: "Without Coq, only the commonest files of its standard library are known.",
      advice: getCoq(this.disk.host),
    });
    return this.describe(
      libraryFolderAt(this.disk, this.disk.host.builtinFolder),
      "the built-in interface files",
      true,
      problems,
      clues,
    );
  }

  private describe(
    library: LibraryFolder | undefined,
    foundBy: string,
    builtin: boolean,
    problems: Problem[],
    { contribs }: Clues,
  ): InstalledCoq {
    const asked = this.options.coqVersion?.trim() ?? "";
    const askedVersion = parseVersion(asked);
    if (askedVersion === undefined && asked !== "" && asked !== "auto") {
      problems.push({ message: `"${asked}" is not a version of Coq.`, advice: "Write it like 8.20 or 9.1." });
    }
    const version = askedVersion ?? (library && versionOf(library, this.folders)) ?? DEFAULT_VERSION;
    const installation = {
      coqlib: builtin ? undefined : library?.folder,
      builtin,
      version,
      versionText: askedVersion === undefined ? versionText(version) : asked,
      isNewer: version > NEWEST_KNOWN_VERSION,
      foundBy,
    };
    if (installation.isNewer) {
      problems.push({
        message: `Rocq ${installation.versionText} is newer than ${versionText(NEWEST_KNOWN_VERSION)}, the newest version that Notascope knows.`,
        advice:
          "Syntax that it cannot read is passed over, and never reported as an error. Look for a newer Notascope.",
      });
    }
    const own = library ? mappingsOf(this.disk, library).map((mapping) => ({ ...mapping, builtin })) : [];
    const extra = new Set([...this.extraFolders(builtin || library?.coreName === "Corelib"), ...contribs]);
    const plain = [
      ...own,
      ...[...extra]
        .filter((folder) => !own.some((each) => each.folder === folder))
        .map((folder) => installedMapping(folder)),
    ];
    const packages = library && !builtin && supports({ version }, "packages") ? this.packages(library, plain) : [];
    return { installation, library, mappings: [...plain, ...packages], problems };
  }

  /** A package may be installed in the old way too, and then counts once. */
  private packages({ folder }: LibraryFolder, others: readonly Mapping[]): Mapping[] {
    const libs = [...splitSearchPath(this.disk.host, this.leads.env.OCAMLPATH), dirname(folder)];
    const names = new Set(others.map(({ prefix }) => prefix.join(".")));
    return packageMappings(this.folders.disk, libs).filter(({ prefix }) => {
      const hasCopy = others.some(
        (other) => other.prefix.length === 0 && this.disk.isFolder(join(other.folder, ...prefix)),
      );
      return !hasCopy && !names.has(prefix.join(".")) && names.add(prefix.join("."));
    });
  }

  /** The folders that Coq adds after `user-contrib`, in its order. */
  private extraFolders(readsRocqPath: boolean): string[] {
    const { XDG_DATA_HOME, XDG_DATA_DIRS, ROCQPATH, COQPATH } = this.leads.env;
    const data = [
      XDG_DATA_HOME ?? join(this.leads.home(), ".local", "share"),
      ...splitSearchPath(this.disk.host, XDG_DATA_DIRS),
    ];
    const named = [readsRocqPath ? ROCQPATH : undefined, COQPATH].flatMap((value) =>
      splitSearchPath(this.disk.host, value).reverse(),
    );
    return [...data.map((folder) => join(folder, "coq")), ...named]
      .filter((folder) => this.disk.isFolder(folder))
      .map((folder) => this.disk.canonical(folder));
  }
}

function missingLibrary(disk: Disk, folder: string, foundBy: string): Problem {
  return disk.isFile(join(folder, "theories", "Init", "Prelude.vo"))
    ? { message: `${folder}, from ${foundBy}, holds compiled files only.`, advice: "Install Coq's .v files there too." }
    : { message: `${folder}, from ${foundBy}, has no theories/Init/Prelude.v.`, advice: `Instead, ${SET_COQLIB}.` };
}
