import type { Disk } from "../disk";
import { MAX_PROJECT_FILE_BYTES, type FolderOption } from "./coq-arguments";
import { child, resolve } from "./paths";

export const BUILD_FILES = ["Makefile", "GNUmakefile", "Make", "_CoqProject.in", "configure", "build.sh"];

const OPTION = /(?<![\w-])(-[QR])[ \t]+([\w./-]+)[ \t]+(?:""|([A-Za-z_][\w.']*))(?![\w/$-])/g;
/** A comment, or a tool with a `-R` of its own, to the end of its line. */
const NOT_FOR_COQ = /(?:#|\b(?:cp|rm|ls|chmod|chown|grep|rsync)[ \t]).*/g;

/** The `-Q` and `-R` options that a folder's build files spell out. Nothing in them is evaluated. */
export function optionsWrittenIn(disk: Disk, folder: string): FolderOption[] {
  return BUILD_FILES.map((name) => child(folder, name))
    .filter((file) => disk.isFile(file))
    .flatMap((file) => [...disk.readHead(file, MAX_PROJECT_FILE_BYTES).replace(NOT_FOR_COQ, "").matchAll(OPTION)])
    .map(([, flag, path = "", name = ""]) => ({
      flag: flag === "-R" ? "-R" : "-Q",
      folder: resolve(folder, path),
      name,
    }));
}
