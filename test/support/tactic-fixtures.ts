import { readFileSync } from "node:fs";
import path from "node:path";
import { listUses } from "../../server/src/toolkit/uses";
import { offsetAt } from "../../server/src/workspace/positions";
import type { ProjectOptions } from "../../server/src/workspace/project/projects";
import { Workspace } from "../../server/src/workspace/workspace";
import { readGlob } from "../accuracy/glob.mjs";
import { isFailure, judgeFile } from "../accuracy/judge.mjs";
import { disk } from "./disk";
import { REPOSITORY } from "./project";

export const FIXTURES = path.join(REPOSITORY, "test/fixtures/tactics");

/** In the order in which Coq compiles them. Each has the .glob file that `coqc -Q . "" FILE` wrote. */
export const FIXTURE_NAMES = ["Base", "Tactics", "Ssreflect", "Ltac2Terms"];

export const fixture = (name: string) => readFileSync(path.join(FIXTURES, name));

/** Where the product and Coq's record differ on a fixture, in either direction. `libraries` limits what is compared. */
export function disagreements(name: string, options: ProjectOptions, libraries = /./) {
  const source = fixture(`${name}.v`);
  const workspace = new Workspace(
    {
      ...options,
      mappings: [{ flag: "-Q", folder: FIXTURES, name: "" }, ...(options.mappings ?? [])],
    },
    disk.host,
  );
  const document = workspace.documentOf(path.join(FIXTURES, `${name}.v`), source.toString());
  const uses = [...listUses(document)].filter(({ library }) => libraries.test(library ?? "Base"));
  const records = readGlob(fixture(`${name}.glob`).toString(), source).filter(({ library }) => libraries.test(library));
  const results = judgeFile({ file: name, source, records, uses });
  const unrecorded = uses.filter(({ kind, symbols: [first] }) => {
    const at = offsetAt(document.source, first!.start);
    const recordedAs = kind === "notation" ? "not" : "abbrev";
    return !records.some((record) => record.kind === recordedAs && record.start <= at && at < record.end);
  });
  return {
    compared: results.length,
    failures: [
      ...results.filter(isFailure).map((result) => JSON.stringify(result)),
      ...unrecorded.map(({ notation, symbols }) => `not recorded: ${notation} at ${JSON.stringify(symbols[0]!.start)}`),
    ],
  };
}
