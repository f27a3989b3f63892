// Long use of one file: memory has to level off.
import { hoverLast, lemmas, range, writeProject } from "../inputs.mjs";
import { judged, mb, printTable } from "../report.mjs";
import { Server } from "../server.mjs";

export default async function (scratch) {
  const text = `Require Import ZArith List.\n${lemmas(1_000)}`;
  // In a large heap V8 collects late, and resident memory says little.
  const server = new Server(writeProject(scratch, { "Main.v": text }), ["--max-old-space-size=100"]);
  await server.initialize();
  await server.open("Main.v", text);
  const sampled = async (count, step) => {
    const samples = [];
    for (const round of range(count)) {
      await step(round);
      await hoverLast(server, text);
      if ((round + 1) % (count / 5) === 0) samples.push(server.memory("VmRSS"));
    }
    return judged(samples.map(mb).join(", "), samples.at(-1) < 1.25 * Math.max(...samples.slice(0, 2)));
  };
  // Two edits in a row insert a space and take it out again, at the start of one line after another.
  const edit = (round) =>
    server.edit("Main.v", { line: (round >> 1) % 1_000, character: 0 }, round % 2, round % 2 ? "" : " ");
  const reopen = async () => {
    await server.close("Main.v");
    await server.open("Main.v", text);
  };
  const rows = [
    ["10,000 edits", await sampled(10_000, edit)],
    ["1,000 closings and openings", await sampled(1_000, reopen)],
  ];
  await server.stop();
  printTable(["Work", "Resident memory after each fifth"], rows);
}
