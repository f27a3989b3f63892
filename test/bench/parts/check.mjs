// `notascope check` on the standard library.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { PRODUCT, timed } from "../server.mjs";

export default async function () {
  let status;
  const time = await timed(
    () => ({ status } = spawnSync(process.execPath, [PRODUCT, "check", path.join(coqlib(), "theories")])),
  );
  printTable(["Command", "Time"], [["`notascope check` on the standard library", judged(ms(time), status === 0)]]);
}
