// `notascope why` against coqc's way to the same error, on library files with a mistake at their end.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { PRODUCT, timed } from "../server.mjs";

const MISTAKES = [
  ["theories/Bool/Bool.v", "Check fun a b : bool => negb (a /\\ b)."],
  ["theories/Lists/ListDec.v", "Check fun l : list nat => length 0 :: l."],
  ["theories/ZArith/Zmax.v", "Check fun n : nat => n + 1 = n."],
  ["user-contrib/stdpp/option.v", "Check fun m : option nat => x <- m; Some x."],
  ["user-contrib/iris/algebra/frac.v", "Check fun q : Qp => q < 1."],
].filter(([file]) => file.includes(process.env.BENCH_ONLY ?? ""));

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

export default async function (cwd) {
  const [rows, ratios] = [[], []];
  for (const [file, mistake] of MISTAKES) {
    const text = `${readFileSync(path.join(coqlib(), file), "utf8")}\n${mistake}\n`;
    writeFileSync(path.join(cwd, "A.v"), text);
    const run = (program, ...args) => timed(() => spawnSync(program, args, { cwd }));
    const rounds = [];
    for (let round = 0; round < 3; round++)
      rounds.push([
        await run("coqc", "-q", "A.v"),
        await run(process.execPath, PRODUCT, "explain", `A.v:${text.split("\n").length - 1}:1`),
        await run(process.execPath, PRODUCT, "why", "A.v"),
      ]);
    const [coqc, start, why] = [0, 1, 2].map((column) => median(rounds.map((each) => each[column])));
    ratios.push((why - start) / coqc);
    rows.push([path.basename(file), ms(coqc), ms(start), ms(why), ratios.at(-1).toFixed(2)]);
  }
  const middle = median(ratios);
  printTable(
    ["File", "coqc", "Start", "`why`", "Ratio"],
    [...rows, ["Median", "", "", "", judged(middle.toFixed(2), middle <= 2)]],
  );
}
