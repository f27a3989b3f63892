import type { Site } from "../../../server/src/state/site";
import { applyEdits } from "../../../server/src/toolkit/edits";
import { positionAt } from "../../../server/src/workspace/positions";
import { Workspace } from "../../../server/src/workspace/workspace";
import { coqlib } from "../../support/coq";
import { disk } from "../../support/disk";
import { compileAs, libraryFiles } from "../../support/samples";

/** Coq takes seconds to load the last two. */
export const LIBRARIES = process.env.FULL ? ["Coq", "stdpp", "iris", "mathcomp"] : ["Coq", "stdpp"];

export type LibraryFile = ReturnType<typeof libraryFiles>[number];

let workspace: Workspace | undefined;

export function sitesOf({ file }: LibraryFile) {
  const document = (workspace ??= new Workspace({ env: {}, coqlib: coqlib() }, disk.host)).read(file);
  if ("problem" in document) throw new Error(document.problem);
  const sites: Site[] = [];
  for (let site = document.site(0); site; site = document.site(sites.length)) sites.push(site);
  return { document, sites };
}

export const endOf = ({ sentence }: Site) => sentence.offset + sentence.text.length;

/** The lemmas of a file, each with the place after it and the first symbol of each use in its statement. */
export function lemmasOf(source: LibraryFile) {
  const { document, sites } = sitesOf(source);
  return sites.flatMap((site, index) => {
    if (!/^(?:Lemma|Theorem)\s/.test(site.sentence.text) || site.declared.length !== 1) return [];
    const uses = document.analysis(index)!.uses.map(({ key, symbols }) => ({
      key,
      at: { file: source.file, position: positionAt(document.source, site.sentence.offset + symbols[0]!.start) },
    }));
    const at = { file: source.file, position: positionAt(document.source, endOf(site)) };
    return { site, at, uses };
  });
}

/** What Coq prints for commands that are put at some offsets of a file. It is run no further than the last. */
export async function outputsIn(source: LibraryFile, questions: readonly { offset: number; commands: string }[]) {
  const edits = questions.map(({ offset, commands }, index) => ({
    start: offset,
    end: offset,
    text: `\nSet Printing Width 100000. Set Printing Depth 10000. Locate start_${index}. ${commands} Locate end_${index}.\n`,
  }));
  const text = applyEdits(source.text.slice(0, Math.max(0, ...questions.map(({ offset }) => offset))), edits);
  const { stdout, stderr } = await compileAs(source, text, "-vos");
  return questions.map(({ commands }, index) => {
    const output = new RegExp(`basename start_${index}\n([^]*)No object of basename end_${index}\n`).exec(stdout)?.[1];
    if (output === undefined) throw new Error(`${source.file}: Coq did not get past ${commands}\n${stderr}`);
    return output;
  });
}

export const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();
