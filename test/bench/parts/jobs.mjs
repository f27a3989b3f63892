// `check` with one thread and with two, and `diff` after a change to one leaf, on a copy of the standard library.
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { median, PRODUCT, timed } from "../server.mjs";

const LEAF = "theories/Sorting/Mergesort.v";
// A shared machine changes speed from one run to the next.
const TURNS = 3;

function committedCopy(scratch) {
  const cwd = mkdtempSync(path.join(scratch, "library-"));
  const filter = (name) => name.endsWith(".v") || statSync(name).isDirectory();
  cpSync(path.join(coqlib(), "theories"), path.join(cwd, "theories"), { recursive: true, filter });
  writeFileSync(path.join(cwd, "_CoqProject"), "-R theories Coq\n");
  const identity = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.invalid"];
  for (const words of [["init"], ["add", "."], ["commit", "-m", "Start"]])
    execFileSync("git", [...identity, ...words], { cwd, stdio: "ignore" });
  return cwd;
}

export default async function (scratch) {
  const cwd = committedCopy(scratch);
  const run = (...words) =>
    timed(() => {
      const { status, stderr } = spawnSync(process.execPath, [PRODUCT, ...words], { cwd, maxBuffer: Infinity });
      if (status !== 0) throw new Error(`notascope ${words.join(" ")} exited with ${status}: ${stderr}`);
    });
  const [ones, twos] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    ones.push(await run("check", "--jobs", "1"));
    twos.push(await run("check", "--jobs", "2"));
  }
  const [one, two] = [median(ones), median(twos)];
  appendFileSync(path.join(cwd, LEAF), "\nOpen Scope bool_scope.\n");
  const diff = await run("diff", "HEAD");
  printTable(
    ["On the standard library", "Time"],
    [
      ["`check --jobs 1`", ms(one)],
      ["`check --jobs 2`", judged(`${ms(two)} (${(one / two).toFixed(2)} times as fast)`, one / two >= 1.1)],
      [
        "`diff` after a change to one leaf",
        judged(`${ms(diff)} (1/${(two / diff).toFixed(1)} of the faster check)`, diff < two / 5),
      ],
    ],
  );
}
