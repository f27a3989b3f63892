import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import { CODES, type ServiceOptions } from "../index";
import { UsageError } from "./output";

type Mappings = NonNullable<ServiceOptions["mappings"]>;

export interface SharedOptions {
  readonly coqlib?: string;
  readonly noinit?: boolean;
  readonly coqVersion?: string;
}

const LOGICAL_NAME = /^(?:[^\s./\\-][^\s./\\]*(?:\.[^\s./\\]+)*)?$/;

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Takes out `-Q DIR NAME` and `-R DIR NAME`, since commander has no options with two values. */
export function takeMappings(args: readonly string[]): { mappings: Mappings; rest: string[] } {
  const mappings: Mappings[number][] = [];
  const rest: string[] = [];
  const words = args.values();
  for (const flag of words) {
    if (flag === "--") rest.push(flag, ...words);
    else if (flag !== "-Q" && flag !== "-R") rest.push(flag === "-noinit" || flag === "-coqlib" ? `-${flag}` : flag);
    else {
      const [folder, name] = [words.next().value, words.next().value];
      if (folder === undefined || name === undefined || name.endsWith(".v") || !LOGICAL_NAME.test(name))
        throw new UsageError(`${flag} needs a folder and a logical name, as in: ${flag} theories MyLib`);
      if (!isFolder(folder)) throw new UsageError(`${flag} ${folder}: there is no such folder.`);
      mappings.push({ flag, folder: resolve(folder), name });
    }
  }
  return { mappings, rest };
}

export function folderArgument(folder: string): string {
  if (!isFolder(folder)) throw new InvalidArgumentError("There is no such folder.");
  return resolve(folder);
}

function versionArgument(version: string): string {
  if (!/^\d+\.\d+/.test(version)) throw new InvalidArgumentError("Write it like 8.20 or 9.1.");
  return version;
}

export function countArgument(count: string): number {
  if (!/^[1-9]\d{0,2}$/.test(count)) throw new InvalidArgumentError("Give a whole number from 1 to 999.");
  return Number(count);
}

export function codesArgument(list: string, earlier: readonly string[] = []): string[] {
  const codes = list.split(/[\s,]+/).filter(Boolean);
  const unknown = codes.find((code) => !CODES.includes(code));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`There is no code ${unknown}. The codes are ${CODES.join(", ")}.`);
  return [...earlier, ...codes];
}

export function withSharedOptions(command: Command): Command {
  return command
    .optionsGroup("Where Coq's libraries are:")
    .option("--coqlib <dir>", "the folder that `coqc -where` prints", folderArgument)
    .option("--coq-version <version>", "follow the rules of this version, such as 8.20 or 9.1", versionArgument)
    .option("--noinit", "do not load the prelude")
    .option("-Q <dir> <name>", "map a folder to a logical name, as coqc does")
    .option("-R <dir> <name>", "the same, and its libraries can be required by a partial name")
    .optionsGroup("Options:");
}
