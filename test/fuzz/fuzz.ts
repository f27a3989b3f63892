import { runInNewContext } from "node:vm";
import { cursorAt, targetsIn } from "../../server/src/features/cursor";
import { hoverAt } from "../../server/src/features/hover/hover-at";
import type { Sentence } from "../../server/src/syntax/source";
import type { Document } from "../../server/src/workspace/document";
import { listSourceFiles } from "../../server/src/workspace/project/projects";
import { Workspace } from "../../server/src/workspace/workspace";
import { exercise } from "../support/answers";
import { disk } from "../support/disk";

export interface FuzzOptions {
  coqlib: string;
  seed: number;
  count: number;
  perFile: number;
  /** One mutant in so many goes through every feature; all get an analysis and a hover. */
  inFull: number;
  onFile?: (report: FuzzReport) => void;
}

export interface FuzzReport {
  mutants: number;
  files: number;
  broken: number;
  inFull: number;
  faults: string[];
}

type Pick = (count: number) => number;

/** The Park-Miller generator. */
function picker(seed: number): Pick {
  let state = seed;
  return (count) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * count);
}

const INSERTIONS = [
  ...`( ) [ ] { } (* *) " . .. , ; : := => | % %_ @ ' \` _ ? 0 fun forall match with end in 𝔸`.split(" "),
  "\n",
  "\0",
  "\ud800",
];

function mutate(text: string, other: string, pick: Pick): string {
  const pieces = (whole: string) => whole.match(/\w+|\s+|[^]/gu) ?? [];
  const own = pieces(text);
  const [at, to] = [pick(own.length), pick(own.length)];
  switch (pick(8)) {
    case 0:
      return text.slice(0, pick(text.length));
    case 1:
      return `${own.slice(0, at).join("")}.`;
    case 2:
      return own.toSpliced(at, 1 + pick(3)).join("");
    case 3:
      return own.toSpliced(at, 0, INSERTIONS[pick(INSERTIONS.length)]!).join("");
    case 4:
      return own.with(at, own[to]!).with(to, own[at]!).join("");
    case 5:
      return own.toSpliced(at, 0, ...own.slice(at, at + 1 + pick(6))).join("");
    case 6:
      return own.with(at, own[to]!).join("");
    default:
      return own.slice(0, at).join("") + other.slice(pick(other.length));
  }
}

/** Reads a mutant in place of a sentence, with the next sentence below it. */
function tryMutant(
  document: Document,
  above: string,
  mutant: string,
  below: string,
  inFull: boolean,
  pick: Pick,
): boolean {
  const fork = document.fork(above + mutant + below);
  if (inFull) exercise(fork, { start: above.length, end: above.length + mutant.length }, pick);
  const analyses = [...fork.allAnalyses(fork.indexAt(above.length))];
  const [first] = analyses;
  const targets = first ? targetsIn(first) : [];
  const cursor = cursorAt(fork, above.length + (targets[pick(targets.length)]?.span.start ?? 0));
  if (cursor) hoverAt(cursor);
  return first?.failure !== undefined;
}

// These only catch hangs.
const BATCH = 100;
const BATCH_TIMEOUT_MS = 120_000;

/** Mutates sentences of the installed libraries, and reads each in the state of the real one. */
export function fuzz({ coqlib, seed, count, perFile, inFull, onFile }: FuzzOptions): FuzzReport {
  const pick = picker(seed);
  const workspace = new Workspace({ coqlib, env: {} }, disk.host);
  const files = listSourceFiles([coqlib], disk).sort();
  const report: FuzzReport = { mutants: 0, files: 0, broken: 0, inFull: 0, faults: [] };
  while (report.mutants < count) {
    const [file] = files.splice(pick(files.length), 1);
    if (file === undefined) break;
    const document = workspace.read(file);
    if ("problem" in document) continue;
    const sentences: Sentence[] = [];
    for (let site = document.site(0); site; site = document.site(sentences.length)) sentences.push(site.sentence);
    // `Proof.`, `auto.` and bullets would be half of the mutants.
    const candidates = [...sentences.keys()].filter((index) => sentences[index]!.text.length > 12);
    if (candidates.length < 20) continue;
    let current = "";
    const one = (): void => {
      const index = candidates[pick(candidates.length)]!;
      const { offset, text } = sentences[index]!;
      const next = sentences[index + 1] ?? sentences[index]!;
      const below = document.text.slice(offset + text.length, next.offset + next.text.length);
      const mutant = mutate(text, sentences[pick(sentences.length)]!.text, pick);
      const isInFull = report.mutants++ % inFull === 0;
      if (isInFull) report.inFull++;
      current = `${file} at ${offset}: ${JSON.stringify(mutant)}`;
      if (tryMutant(document, document.text.slice(0, offset), mutant, below, isInFull, pick)) report.broken++;
    };
    for (const end = Math.min(count, report.mutants + perFile); report.mutants < end;) {
      const batch = (): void => {
        for (let left = BATCH; left > 0 && report.mutants < end; left--) one();
      };
      try {
        runInNewContext("batch()", { batch }, { timeout: BATCH_TIMEOUT_MS });
      } catch (error) {
        report.faults.push(`${current}\n${(error as Error).stack}`);
      }
    }
    report.files++;
    onFile?.(report);
  }
  return report;
}
