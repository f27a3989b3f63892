import { runInNewContext } from "node:vm";
import { createService, finish } from "../../server/src/index";
import { nodeHost } from "../../server/src/hosts/node";
import { exercise, lines } from "../support/answers";
import { picker, sample, type Pick } from "../support/picker";

export interface FuzzOptions {
  coqlib: string;
  seed: number;
  count: number;
  perFile: number;
  /** One mutant in so many goes through every feature; all get a hover. */
  inFull: number;
  onFile?: (report: FuzzReport) => void;
}

export interface FuzzReport {
  mutants: number;
  files: number;
  /** The mutants that gave a hover. */
  answered: number;
  inFull: number;
  faults: string[];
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

const FILE = "Mutant.v";
// It only catches hangs.
const TIMEOUT_MS = 120_000;

/** Mutates sentences of the installed libraries, and reads each in the place of the real one. */
export function fuzz({ coqlib, seed, count, perFile, inFull, onFile }: FuzzOptions): FuzzReport {
  const pick = picker(seed);
  const service = createService({ ...nodeHost(), env: {} }, { coqlib });
  const files = service.sourceFiles([coqlib]).files.map(({ file }) => file);
  const report: FuzzReport = { mutants: 0, files: 0, answered: 0, inFull: 0, faults: [] };
  const ask = (text: string, start: number, end: number): void => {
    service.change(FILE, text);
    const symbols = [...text.slice(start, end).matchAll(/[^\p{L}\s().:_]/gu)];
    const position = lines(text).positionAt(start + (symbols[pick(symbols.length)]?.index ?? 0));
    if (finish(service.hover({ file: FILE, position }))) report.answered++;
    if (report.mutants % inFull !== 0) return;
    report.inFull++;
    exercise(service, FILE, start, end, pick);
  };
  service.open(FILE, "", null);
  for (const file of sample(files.sort(), Infinity, pick)) {
    if (report.mutants === count) break;
    const text = service.text(file);
    // `Proof.`, `auto.` and bullets would be half of the mutants.
    const sentences = [...text.matchAll(/\S[^]*?\.(?=\s)/g)].filter(([sentence]) => sentence.length > 12);
    if (sentences.length < 20) continue;
    const chosen = Array.from({ length: Math.min(perFile, count - report.mutants) }, () => pick(sentences.length));
    // From the top down, so that what stands above a mutant is read once.
    for (const at of chosen.sort((a, b) => a - b)) {
      const { 0: sentence, index } = sentences[at]!;
      const mutant = mutate(sentence, sentences[pick(sentences.length)]![0], pick);
      const whole = text.slice(0, index) + mutant + text.slice(index + sentence.length, sentences[at + 2]?.index);
      report.mutants++;
      try {
        runInNewContext("run()", { run: () => ask(whole, index, index + mutant.length) }, { timeout: TIMEOUT_MS });
      } catch (error) {
        report.faults.push(`${file} at ${index}: ${JSON.stringify(mutant)}\n${(error as Error).stack}`);
      }
    }
    report.files++;
    onFile?.(report);
  }
  return report;
}
