// npm run bench -- [files] [growth] [memory] [check]: see docs/speed.md. It fails if a figure is past its limit.
import { spawnSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { withScratchFolder } from "../accuracy/compare.mjs";
import { coqlib } from "../accuracy/coqlib.mjs";
import { compareWithCoq, FILES } from "./against-coq.mjs";
import { measureMemory, measureShape, SHAPES } from "./growth.mjs";
import { median, PRODUCT, timed } from "./server.mjs";

const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
const mb = (memory) => `${memory.toFixed(0)} MB`;

function judged(text, holds) {
  if (!holds) process.exitCode = 1;
  return holds ? text : `${text} TOO MUCH`;
}

function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

const PARTS = {
  async files(scratch) {
    const rows = [];
    for (const file of FILES.filter((each) => each.file.includes(process.env.BENCH_ONLY ?? ""))) {
      const { name, coq, start, notation, keystroke, memory, actions } = await compareWithCoq(coqlib(), scratch, file);
      const share = (text, ratio, least) => judged(`${text} (1/${ratio.toFixed(ratio < 20 ? 1 : 0)})`, ratio >= least);
      const slowest = Math.max(...actions);
      rows.push([
        name,
        `${ms(coq.time)}, ${mb(coq.memory)}`,
        share(ms(start), coq.time / start, 10),
        share(ms(notation), coq.time / notation, 50),
        share(ms(keystroke), coq.time / keystroke, 500),
        share(mb(memory), coq.memory / memory, 3),
        judged(`${ms(median(actions))}, ${ms(slowest)}`, slowest < 100),
      ]);
    }
    printTable(
      ["File", "coqc", "Cold start", "Notation changed", "Keystroke", "Peak memory", "Actions: median, worst"],
      rows,
    );
  },

  async growth(scratch) {
    const rows = [];
    for (const { name, make, sizes } of SHAPES) {
      const [small, large] = [await measureShape(scratch, make(sizes[0])), await measureShape(scratch, make(sizes[1]))];
      const cell = (field, unit) =>
        judged(`${unit(small[field])}, ${unit(large[field])}`, large[field] < 12 * small[field]);
      rows.push([`${sizes.join(", ")} ${name}`, cell("hover", ms), cell("diagnostics", ms), cell("memory", mb)]);
    }
    printTable(["Input", "To a hover", "To the diagnostics", "Peak memory"], rows);
  },

  async memory(scratch) {
    const { afterEdits, afterOpenings } = await measureMemory(scratch, 10_000, 1_000);
    const flat = (samples) =>
      judged(samples.map(mb).join(", "), samples.at(-1) < 1.25 * Math.max(...samples.slice(0, 2)));
    printTable(
      ["Work", "Resident memory after each fifth"],
      [
        ["10,000 edits", flat(afterEdits)],
        ["1,000 closings and openings", flat(afterOpenings)],
      ],
    );
  },

  async check() {
    let status;
    const time = await timed(
      () => ({ status } = spawnSync(process.execPath, [PRODUCT, "check", path.join(coqlib(), "theories")])),
    );
    printTable(
      ["Command", "Time"],
      [["`notascope check` on the standard library", judged(ms(time), status === 0 && time < 11_000)]],
    );
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown)
  throw new Error(`No part of the benchmark is called ${unknown}. The parts: ${Object.keys(PARTS).join(", ")}.`);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
await withScratchFolder(async (scratch) => {
  for (const name of wanted) await PARTS[name](scratch);
});
