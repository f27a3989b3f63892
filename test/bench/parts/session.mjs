// Varied edits with all features in use: the heap has to level off.
import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { lemmas, range, writeProject } from "../inputs.mjs";
import { judged, mb, printTable } from "../report.mjs";
import { Server } from "../server.mjs";

const EDITS = Number(process.env.EDITS ?? 5_000);
const HEAD = "From P Require Import Lib.\nFrom stdpp Require Import option. Require Import ZArith.\n";
const LIB = 'Declare Scope lib_scope.\nNotation "a <+> b" := (a + b) (at level 50).\n\n';
const MAIN = HEAD + lemmas(100);

/** Notations of libraries that are installed and not imported. */
const STRANGERS = [
  "∗",
  "⊢",
  "*m",
  "≼",
  "⋅",
  "↦",
  "^+",
  "⊣⊢",
  "\\in",
  "%/",
  "⇝",
  "≡{1}≡",
  "+++",
  "<*>",
  ":|:",
  "⊗",
  "%|",
  "=1",
  "~~>",
  "!!!",
  "⊎",
  "==>",
  "^^",
];

/** Each is new text, so that nothing that is kept by its text is met twice. */
const LINES = [
  (n) => `Check ${n} + 1 <+> 2.`,
  (n) => `Notation "a +${n}+ b" := (a + b) (at level 50). Check 1 +${n}+ 2.`,
  (n) => `Definition z${n} (z : Z) := z + ${n}.`,
  (n) => `Check [${n}; 2].`,
  (n) => `Open Scope Z_scope. Check ${n} * 2.`,
  (n) => `Check "s${n}".`,
  (n) => `Import ListNotations. Check [${n}].`,
  (n) => `Disable Notation "_ * _" : nat_scope. Check ${n} * 2.`,
  (n) => `Module M${n}. Notation n${n} := ${n}. End M${n}. Import M${n}. Check n${n} + 1.`,
  (n) => `Check (${n} + `,
  (n) => `Check fun a b => (a ${STRANGERS[Math.floor(n / 50) % STRANGERS.length]} b, ${n}).`,
  (n) => `Require Import Bool. Check ${n}%natt.`,
];

function questions(at) {
  const whole = { start: { line: 0, character: 0 }, end: { line: 200, character: 0 } };
  return [
    ["textDocument/codeAction", { range: { start: at, end: at }, context: { diagnostics: [] } }],
    ["textDocument/completion"],
    ["textDocument/inlayHint", { range: whole }],
    ["textDocument/semanticTokens/full"],
    ["textDocument/documentSymbol"],
    ["textDocument/documentHighlight"],
    ["textDocument/references", { context: { includeDeclaration: true } }],
    ["textDocument/rename", { newName: "⊕" }],
    ["notascope/locate"],
    ["notascope/scopes"],
    ["notascope/explainText", { text: `H : ${at.line} + 1 = 2` }],
    ["textDocument/definition"],
    ["notascope/consequences"],
  ];
}

async function heapOf(server) {
  const file = path.join(server.folder, `heap-${server.process.pid}`);
  rmSync(file, { force: true });
  server.process.kill("SIGUSR2");
  while (!existsSync(file) || readFileSync(file, "utf8") === "") await sleep(50);
  return Number(readFileSync(file, "utf8"));
}

/** A mistake keeps the library that would cure it, so the heaps are compared with the same lines in the files. */
async function heapAtRest(server, written) {
  for (const [key, length] of written) {
    const [name, line] = key.split(" ");
    await server.edit(name, { line: Number(line), character: 0 }, length, "");
  }
  written.clear();
  for (const n of range(50)) await server.edit("Main.v", { line: 11, character: 0 }, n % 2, n % 2 ? "" : " ");
  await server.diagnostics("Main.v");
  return heapOf(server);
}

export default async function (scratch) {
  const folder = writeProject(scratch, { _CoqProject: "-Q . P\n", "Lib.v": LIB, "Main.v": MAIN });
  const server = new Server(folder, ["--expose-gc", "--import", new URL("../heap-probe.mjs", import.meta.url).href]);
  await server.initialize();
  await server.open("Lib.v", LIB);
  await server.open("Main.v", MAIN);
  const written = new Map();
  const heaps = [];
  for (const n of range(EDITS)) {
    // Every tenth line is empty, and so is the library's third.
    const [name, line] = n % 17 === 0 ? ["Lib.v", 2] : ["Main.v", 11 + 10 * ((n * 7) % 10)];
    const text = name === "Lib.v" ? `Notation k${n} := ${n}.` : LINES[n % LINES.length](n);
    await server.edit(name, { line, character: 0 }, written.get(`${name} ${line}`) ?? 0, text);
    written.set(`${name} ${line}`, text.length);
    const at = { line, character: Math.max(text.lastIndexOf("+"), text.lastIndexOf("*"), text.lastIndexOf("["), 6) };
    await server.askAt("textDocument/hover", name, at);
    const [method, more] = questions(at)[n % 13];
    // A renaming may be refused.
    await server
      .askAt(method, name, at, more)
      .catch((error) => error.message.startsWith("Not renamed") || Promise.reject(error));
    if (n % 25 === 24) await server.diagnostics("Main.v");
    if ((n + 1) % (EDITS / 10) === 0) heaps.push(await heapAtRest(server, written));
  }
  await server.stop();
  const cell = judged(heaps.map(mb).join(", "), heaps.at(-1) <= 1.25 * heaps[0]);
  printTable(["Work", "Heap after each tenth"], [[`${EDITS} varied edits`, cell]]);
}
