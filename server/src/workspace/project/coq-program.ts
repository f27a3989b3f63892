import type { Disk } from "../disk";
import type { Environment, Host } from "../host";
import { dirname, isAbsolute, join } from "./paths";

const SCRIPT_BYTES = 4096;

/** The folders of a variable such as PATH, in order. */
export function splitSearchPath({ platform }: Host, value: string | undefined): string[] {
  return (value ?? "").split(platform === "win32" ? ";" : ":").filter((folder) => folder !== "");
}

export function programIn(
  disk: Disk,
  folders: readonly string[],
  names: readonly string[] = ["rocq", "coqc"],
): string | undefined {
  const files = disk.host.platform === "win32" ? names.flatMap((name) => [`${name}.exe`, name]) : names;
  return folders.flatMap((folder) => files.map((file) => join(folder, file))).find((path) => disk.isFile(path));
}

export function programOnPath(disk: Disk, env: Environment, names?: readonly string[]): string | undefined {
  // A relative entry would name a different program in each working folder.
  return programIn(disk, splitSearchPath(disk.host, env.PATH ?? env.Path).filter(isAbsolute), names);
}

/** Where a program's library should be, told without running it: beside its `bin`, or where its wrapper script says. */
export function likelyLibraryFolders(disk: Disk, program: string): string[] {
  const script = disk.readHead(program, SCRIPT_BYTES);
  if (!script.startsWith("#!")) {
    return [disk.canonical(program), program].map((path) => join(dirname(dirname(path)), "lib", "coq"));
  }
  const setsItOnce = script.length < SCRIPT_BYTES && script.match(/\b(?:COQ|ROCQ)LIB\b|-coqlib/g)?.length === 1;
  const [, , folder] = /^export (?:COQ|ROCQ)LIB=(["']?)(\/[^"'$`\\\n]*?)\1(?:\s|$)/m.exec(script) ?? [];
  return setsItOnce && folder !== undefined ? [folder] : [];
}

/** Runs `coqc -where` or `rocq c -where`. */
export function askLibraryFolder(
  host: Host,
  program: string,
  env: Environment,
): { folder: string } | { problem: string } {
  const words = /(?:^|[\\/])rocq(?:\.exe)?$/i.test(program) ? ["c", "-where"] : ["-where"];
  const output = host.run?.(program, words, env) ?? { problem: "cannot be run here" };
  const command = [program, ...words].join(" ");
  if (typeof output !== "string") return { problem: `${command} ${output.problem}.` };
  const folder = output.trim().split(/\r?\n/).at(-1);
  return folder ? { folder } : { problem: `${command} did not print a folder.` };
}
