import { mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Server, timed } from "./server.mjs";

const range = (count) => Array.from({ length: count }, (_, index) => index);
const LAST = "Check S (1 + 1).\n";

function lemmas(lines) {
  const lemma = (n) =>
    `Section S${n}.\nVariable k : nat.\nDefinition f${n} (x : nat) := x * k + ${n}.\n` +
    `Lemma l${n} x : f${n} (x + 0) = f${n} x.\nProof.\n  assert (H : x + 0 = x) by auto.\n  now rewrite H.\nQed.\nEnd S${n}.\n\n`;
  return {
    "Main.v":
      range(lines / 10)
        .map(lemma)
        .join("") + LAST,
  };
}

function notations(count) {
  const notation = (n) => `Notation "a +${n}+ b" := (a + b + ${n}) (at level 50).\nCheck 1 +${n}+ 2.\n`;
  return { "Main.v": range(count).map(notation).join("") + LAST };
}

/** Each file requires the one before it, and the last is opened. */
function project(count) {
  const file = (n) =>
    `${n > 0 ? `From P Require Import F${n - 1}.\n` : ""}Definition d${n} := ${n} + 1.\nNotation n${n} := d${n}.\n`;
  const files = Object.fromEntries(range(count).map((n) => [`F${n}.v`, file(n)]));
  return { ...files, _CoqProject: "-Q . P\n", "Main.v": `From P Require Import F${count - 1}.\n${LAST}` };
}

export const SHAPES = [
  { name: "lines in one file", make: lemmas, sizes: [5_000, 50_000] },
  { name: "notations in one file", make: notations, sizes: [1_000, 10_000] },
  { name: "files in a chain", make: project, sizes: [500, 5_000] },
];

function writeProject(scratch, files) {
  const folder = mkdtempSync(path.join(scratch, "project-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  return folder;
}

function hoverLast(server, text) {
  const position = { line: text.split("\n").length - 2, character: LAST.indexOf("+") };
  return () => server.expectHover("Main.v", position, (hover) => hover.includes("nat_scope"));
}

/** From the start of the process to a hover on the last line, and to the diagnostics. */
export async function measureShape(scratch, files) {
  const folder = writeProject(scratch, files);
  const started = performance.now();
  const server = new Server(folder);
  await server.initialize();
  await server.open("Main.v", files["Main.v"]);
  await hoverLast(server, files["Main.v"])();
  const hover = performance.now() - started;
  const diagnostics = hover + (await timed(() => server.diagnostics("Main.v")));
  const memory = server.memory("VmHWM");
  await server.stop();
  return { hover, diagnostics, memory };
}

/** Resident memory after each fifth of many edits, and then of many openings and closings. */
export async function measureMemory(scratch, edits, openings) {
  const files = lemmas(1_000);
  const text = `Require Import ZArith List.\n${files["Main.v"]}`;
  const server = new Server(writeProject(scratch, { "Main.v": text }));
  const hover = hoverLast(server, text);
  await server.initialize();
  await server.open("Main.v", text);
  const sampled = async (count, step) => {
    const samples = [];
    for (const round of range(count)) {
      await step(round);
      await hover();
      if ((round + 1) % (count / 5) === 0) samples.push(server.memory("VmRSS"));
    }
    return samples;
  };
  // Two edits in a row insert a space and take it out again, at the start of one line after another.
  const edit = (round) =>
    server.edit("Main.v", { line: (round >> 1) % 1_000, character: 0 }, round % 2, round % 2 ? "" : " ");
  const afterEdits = await sampled(edits, edit);
  const afterOpenings = await sampled(openings, async () => {
    await server.close("Main.v");
    await server.open("Main.v", text);
  });
  await server.stop();
  return { afterEdits, afterOpenings };
}
