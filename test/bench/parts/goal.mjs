// A goal of 200 lines, against the hovers of the same file in the same run.
import { mkdtempSync } from "node:fs";
import path from "node:path";
import { judged, ms, printTable } from "../report.mjs";
import { median, Server, timed } from "../server.mjs";

const LINES = 200;
const ROUNDS = 15;
const MAX_HOVERS = 20;
const HEAD =
  "From mathcomp Require Import all_ssreflect ssralg ssrnum.\nLocal Open Scope ring_scope.\n" +
  "Lemma l (R : numDomainType) (x y : R) (n : nat) (s : seq R) : True.\n";

/** A term with four uses or so. */
function term(line, round) {
  const k = (line + round) % 10;
  return [`x *+ (n + ${k}) <= y`, `(size s + ${k} < n)%N`, `\\sum_(i <- s) i ^+ ${k} = x * y`, `nth x s ${k} \\in s`][
    line % 4
  ];
}

export default async function (scratch) {
  const server = new Server(mkdtempSync(path.join(scratch, "goal-")));
  await server.initialize();
  const checks = Array.from({ length: MAX_HOVERS * ROUNDS }, (_, line) => `Check ${term(4 * line, ROUNDS)}.\n`);
  await server.open("Main.v", HEAD + checks.join(""));
  await server.diagnostics("Main.v");
  const [hovers, goals] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    hovers.push(
      await timed(async () => {
        for (let line = 0; line < MAX_HOVERS; line++) {
          const position = { line: 3 + MAX_HOVERS * round + line, character: "Check x *+ (n ".length };
          await server.expectHover("Main.v", position, (hover) => hover.includes("addn"));
        }
      }),
    );
    const hypotheses = Array.from({ length: LINES - 2 }, (_, line) => `  H${line} : ${term(line, round)}\n`);
    const text = `${hypotheses.join("")}  ============================\n  x + y = y + x`;
    goals.push(
      await timed(async () => {
        const { uses } = await server.askAt("notascope/explainText", "Main.v", { line: 3, character: 0 }, { text });
        if (uses.length < 2 * LINES || uses.at(-1).scope !== "ring_scope")
          throw new Error("A wrong answer for a goal.");
      }),
    );
  }
  await server.stop();
  const [asked, goal] = [median(hovers), median(goals)];
  printTable([`A goal of ${LINES} lines`, `${MAX_HOVERS} hovers`], [[judged(ms(goal), goal <= asked), ms(asked)]]);
}
