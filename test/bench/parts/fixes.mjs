// Many reports and many fixes in one file: time has to follow their number.
import { spawnSync } from "node:child_process";
import { range, writeProject } from "../inputs.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { median, PRODUCT, timed } from "../server.mjs";

const wrongScopes = (count) =>
  `Require Import ZArith.\n${range(count)
    .map((n) => `Definition d${n} (z : Z) := z + ${n}.\n`)
    .join("")}`;
const oldKeys = (count) =>
  range(count)
    .map((n) => `Definition f${n} (n : nat) := n.\nArguments f${n} n%nat.\n`)
    .join("");

export default async function (scratch) {
  const check = async (text, expected, ...flags) => {
    const times = [];
    while (times.length < 3) {
      const cwd = writeProject(scratch, { "Main.v": text });
      let stdout;
      times.push(
        await timed(
          () =>
            ({ stdout } = spawnSync(process.execPath, [PRODUCT, "check", ...flags], {
              cwd,
              encoding: "utf8",
              maxBuffer: Infinity,
            })),
        ),
      );
      if (!stdout.includes(expected)) throw new Error(`check ${flags.join(" ")} does not say ${expected}.`);
    }
    return median(times);
  };
  const row = (name, small, large, most) => [
    name,
    ms(small),
    judged(`${ms(large)} (${(large / small).toFixed(1)} times)`, large <= most * small),
    `${most}x`,
  ];
  const many = await check(wrongScopes(300), "300 warnings");
  printTable(
    ["Work", "First", "Second", "At most"],
    [
      row("30 and 300 `wrong-scope` reports", await check(wrongScopes(30), "30 warnings"), many, 6),
      row("300 of them as JSON and as text", await check(wrongScopes(300), '"line":300', "--json"), many, 2),
      row(
        "60 and 600 fixes",
        await check(oldKeys(60), "Applied 60 ", "--fix"),
        await check(oldKeys(600), "Applied 600 ", "--fix"),
        6,
      ),
    ],
  );
}
