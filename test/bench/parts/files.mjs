// Four files of real libraries, against coqc on the same file in the same run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { judged, mb, ms, printTable } from "../report.mjs";
import { median, memoryOf, Server, timed } from "../server.mjs";

// Each file gets a first line and a last line. The hover is on the `¦` symbol, whose scope takes a type to find.
const FILES = [
  { file: "theories/Lists/List.v", last: "Check fun l : list nat => firstn (length l ¦+ 1) l <+> 2." },
  { file: "user-contrib/mathcomp/ssreflect/ssrnat.v", last: "Check fun n => leq_addr (n ¦* 2) n <+> 2." },
  { file: "user-contrib/stdpp/list.v", last: "Check fun l : list nat => take (length l ¦+ 1) l <+> 2." },
  {
    file: "user-contrib/iris/heap_lang/primitive_laws.v",
    last: "Check fun Σ (P : iProp Σ) => bi_later (P ¦-∗ P) <+> 2.",
  },
];
const FLOORS = { start: 2.5, notation: 80, keystroke: 500, memory: 2.8 };
// As the extension starts the server, unless PLAIN_NODE is set.
const FLAGS_FILE = new URL("../../../client/src/node-flags.json", import.meta.url);
const NODE_FLAGS = process.env.PLAIN_NODE ? [] : JSON.parse(readFileSync(FLAGS_FILE, "utf8"));
const FIRST = 'Local Notation "a <+> b" := (pair a b) (at level 50, only parsing).';
const BODIES = ["pair b a", "pair a b"];
// A shared machine changes speed from one second to the next, so coqc and the server take turns.
const TURNS = 3;
const STARTS_PER_TURN = 3;
const EDITS = 10;
const CURSOR_MOVES = 40;

async function runCoq(folder, name) {
  const child = spawn("coqc", ["-q", "-w", "-all", name], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  let memory = 0;
  const watch = setInterval(() => (memory = Math.max(memory, memoryOf(child.pid, "VmHWM"))), 20);
  const time = await timed(() => once(child, "close"));
  clearInterval(watch);
  if (child.exitCode !== 0) throw new Error(`coqc failed on ${name}.`);
  return { time, memory };
}

/** The notations that Coq recorded, each with the offset of its first symbol and its scope. */
function recordedNotations(folder, name, text) {
  const bytes = Buffer.from(text);
  const records = readFileSync(path.join(folder, name.replace(/v$/, "glob")), "utf8").matchAll(
    /^R(\d+):(\d+) \S+ \S+ :[^:]*:([^:]*):\S+ not$/gm,
  );
  return [...records].map(([, first, last, scope]) => ({ first: Number(first), last: Number(last), scope, bytes }));
}

function offsetOf({ bytes, first, last }) {
  return (
    bytes.toString("utf8", 0, first).length + Math.max(0, bytes.toString("utf8", first, last + 1).search(/[^\s)]/))
  );
}

/** Times coqc and the server on one file. Times are in milliseconds, memory in megabytes. */
async function compareWithCoq(scratch, { file, last }) {
  const name = path.basename(file);
  const folder = mkdtempSync(path.join(scratch, "file-"));
  const head = `${FIRST}\n${readFileSync(path.join(coqlib(), file), "utf8")}\n`;
  const text = `${head}${last.replace("¦", "")}\n`;
  writeFileSync(path.join(folder, name), text);
  const coqRuns = [await runCoq(folder, name)];

  const lines = TextDocument.create("", "coq", 0, text);
  const recorded = recordedNotations(folder, name, text);
  const probe = head.length + last.indexOf("¦");
  const probeByte = Buffer.byteLength(text.slice(0, probe));
  const { scope } = recorded.find(({ first, last }) => first <= probeByte && probeByte <= last);
  const hoverLast = (server) =>
    server.expectHover(name, lines.positionAt(probe), (hover) => hover.split("\n")[0].includes(scope));

  const [starts, notationEdits, keystrokes, bulbs, hovers, peaks] = [[], [], [], [], [], []];
  const start = async () => {
    const server = new Server(folder, NODE_FLAGS);
    await server.initialize();
    await server.open(name, text);
    await hoverLast(server);
    return server;
  };
  const work = async (server) => {
    const settle = () => server.diagnostics(name);

    const bodyAt = lines.positionAt(FIRST.indexOf(BODIES[1]));
    const ownSymbol = lines.positionAt(text.lastIndexOf("<+>"));
    for (let round = 0; round < EDITS; round++) {
      await settle();
      const body = BODIES[round % 2];
      const edit = async () => {
        await server.edit(name, bodyAt, body.length, body);
        await Promise.all([hoverLast(server), server.expectHover(name, ownSymbol, (hover) => hover.includes(body))]);
      };
      notationEdits.push(await timed(edit));
    }

    const inProof = lines.positionAt(text.indexOf("Proof.", text.length / 2) + "Proof.".length);
    await server.edit(name, inProof, 0, " .");
    for (const [index, letter] of [..."assumption"].entries()) {
      await settle();
      const type = async () => {
        await server.edit(name, { ...inProof, character: inProof.character + 1 + index }, 0, letter);
        await hoverLast(server);
      };
      keystrokes.push(await timed(type));
    }
    await server.edit(name, inProof, " assumption.".length, "");

    await settle();
    for (let move = 0; move < CURSOR_MOVES; move++) {
      const position = lines.positionAt(offsetOf(recorded[Math.floor((move * recorded.length) / CURSOR_MOVES)]));
      bulbs.push(await timed(() => server.lightBulb(name, position)));
      hovers.push(await timed(() => server.askAt("textDocument/hover", name, position)));
    }
    peaks.push(server.memory("VmHWM"));
  };

  for (let turn = 0; turn < TURNS; turn++) {
    if (turn > 0) coqRuns.push(await runCoq(folder, name));
    for (let round = 0; round < STARTS_PER_TURN; round++) {
      let server;
      starts.push(await timed(async () => (server = await start())));
      if (round === 0) await work(server);
      await server.stop();
    }
  }
  return {
    name,
    coq: { time: median(coqRuns.map(({ time }) => time)), memory: median(coqRuns.map(({ memory }) => memory)) },
    start: median(starts),
    notation: median(notationEdits),
    keystroke: median(keystrokes),
    memory: median(peaks),
    bulbs,
    hovers,
  };
}

export default async function (scratch) {
  const rows = [];
  for (const file of FILES.filter((each) => each.file.includes(process.env.BENCH_ONLY ?? ""))) {
    const { name, coq, bulbs, hovers, ...figures } = await compareWithCoq(scratch, file);
    const shares = Object.entries(FLOORS).map(([field, floor]) => {
      const [unit, ratio] = field === "memory" ? [mb, coq.memory / figures[field]] : [ms, coq.time / figures[field]];
      return judged(`${unit(figures[field])} (${ratio.toFixed(ratio < 20 ? 1 : 0)}x)`, ratio >= floor);
    });
    rows.push([
      name,
      `${ms(coq.time)}, ${mb(coq.memory)}`,
      ...shares,
      judged(`${ms(median(bulbs))}, ${ms(median(hovers))}`, median(bulbs) <= 5 * median(hovers)),
    ]);
  }
  printTable(["File", "coqc", "Cold start", "Edit at the top", "Keystroke", "Peak memory", "Light bulb, hover"], rows);
}
