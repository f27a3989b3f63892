import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, type Edit } from "../../server/src/features/action";
import { unfoldActions } from "../../server/src/features/unfold/unfold-action";
import type { Use } from "../../server/src/resolve/uses";
import type { Document } from "../../server/src/workspace/document";
import { Workspace } from "../../server/src/workspace/workspace";
import { coqc, coqcOnText, coqlib } from "../support/coq";
import { CURSOR } from "../support/marks";
import { scratchProject } from "../support/project";
import { UNFOLD_CASES } from "../support/unfold-cases";
import { disk } from "../support/disk";

const SEED = Number(process.env.UNFOLD_SEED ?? 1);
const FILES = Number(process.env.UNFOLD_FILES ?? 20);
const USES_PER_FILE = 40;
// Longer files take Coq longer, and give the sample no more uses.
const MAX_FILE_LENGTH = 20_000;

function sample<T>(items: T[], size: number, seed = SEED): T[] {
  const length = Math.min(size, items.length);
  return fc.sample(fc.shuffledSubarray(items, { minLength: length, maxLength: length }), { seed, numRuns: 1 })[0]!;
}

const hasBody = (use: Use) =>
  use.kind === "abbreviation" || ("choice" in use && use.choice.meaning?.kind === "notation");

/** One use from each of some sentences, so that no two edits overlap. */
function unfoldSample(document: Document) {
  const sentences = [...document.allAnalyses()].filter(({ uses }) => uses.some(hasBody));
  const chosen = sample(sentences, USES_PER_FILE);
  const edits = chosen.flatMap((analysis): readonly Edit[] => {
    const { offset } = analysis.site.sentence;
    const use = sample(analysis.uses.filter(hasBody), 1, SEED + offset)[0]!;
    const span = use.symbols[0]!;
    const target = { kind: "use", use, span } as const;
    return unfoldActions({ document, offset: offset + span.start, analysis, target })[0]?.edits ?? [];
  });
  return { tried: chosen.length, edits };
}

test("each unfolded example is the same term for Coq", async () => {
  const modules = UNFOLD_CASES.filter(([, , , unfolded]) => unfolded !== null).map(
    ([, before, term, unfolded], index) =>
      `Module Case${index}. ${before}
       Definition folded := ${term.replace(CURSOR, "")}. Definition unfolded := ${unfolded}.
       Goal True. let a := eval red in folded in let b := eval red in unfolded in constr_eq a b. Abort.
       End Case${index}.`,
  );
  const { status, stderr } = await coqcOnText(modules.join("\n"), "-w", "-all");
  expect(stderr).toBe("");
  expect(status).toBe(0);
});

test("a seeded sample of the standard library compiles with its uses unfolded", async () => {
  const theories = path.join(coqlib(), "theories");
  const workspace = new Workspace({ coqlib: coqlib(), env: {} }, disk.host);
  const names = readdirSync(theories, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".v") && !name.startsWith("Init"))
    .filter((name) => readFileSync(path.join(theories, name)).length < MAX_FILE_LENGTH)
    .sort();
  const failures: string[] = [];
  let [tried, offered] = [0, 0];
  for (const name of sample(names, FILES)) {
    const document = workspace.read(path.join(theories, name)) as Document;
    const result = unfoldSample(document);
    tried += result.tried;
    offered += result.edits.length;
    if (result.edits.length === 0) continue;
    const file = path.basename(name);
    const text = applyEdits(document.text, result.edits);
    const prefix = ["Coq", ...path.dirname(name).split(path.sep)].join(".");
    const { status, stderr } = await coqc(scratchProject({ [file]: text }), "-w", "-all", "-Q", ".", prefix, file);
    const line = Number(/line (\d+)/.exec(stderr)?.[1]);
    if (status !== 0) failures.push(`${name}: ${text.split("\n")[line - 1]}\n${stderr}`);
  }
  console.log(`Unfolding was offered for ${offered} of ${tried} uses in ${FILES} files.`);
  expect(failures).toEqual([]);
  expect(offered / tried).toBeGreaterThan(0.8);
});
