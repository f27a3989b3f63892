// `notascope check` on the standard library. With BASELINE, side by side with another build's `dist/notascope.js`.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { median, PRODUCT, timed } from "../server.mjs";

const { BASELINE } = process.env;

function check(program) {
  return timed(() => {
    const { status } = spawnSync(process.execPath, [program, "check", path.join(coqlib(), "theories")], {
      stdio: "ignore",
    });
    if (status !== 0) throw new Error(`check exited with ${status}.`);
  });
}

export default async function () {
  const [own, other] = [[], []];
  for (let turn = 0; turn < (BASELINE ? 3 : 1); turn++) {
    own.push(await check(PRODUCT));
    if (BASELINE) other.push(await check(BASELINE));
  }
  const ratio = median(other) / median(own);
  printTable(
    ["`check` on the standard library", "Time"],
    [
      ["This build", ms(median(own))],
      ...(BASELINE
        ? [["The baseline", judged(`${ms(median(other))} (${ratio.toFixed(2)} times as long)`, ratio >= 1.3)]]
        : []),
    ],
  );
}
