// The first hover on a file of 2,000 lines, from a cold start: dist/worker.js in Chromium against the server under Node.
// Both have the built-in files for Coq's library.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { chromiumOnPath } from "../../support/chromium.mjs";
import { judged, ms, printTable } from "../report.mjs";
import { median, PRODUCT, Server, timed } from "../server.mjs";

const LINES = 2_000;
const TURNS = 5;
const lemma = (index) => [
  `Definition f${index} (x : Z) (l : list nat) := x * ${index} + Z.of_nat (length (l ++ [1; 2]%nat) + 1).`,
  `Lemma f${index}_nil x : f${index} x [] = x * ${index} + 3.`,
  "Proof. reflexivity. Qed.",
  "",
];
const lines = [
  "From Course Require Import Base.",
  ...Array.from({ length: LINES / 4 }, (_, index) => lemma(index)).flat(),
  "Check 1 + 2.",
];
const FILES = {
  _CoqProject: "-Q . Course\n",
  "Base.v": "Require Export ZArith List.\nExport ListNotations.\nOpen Scope Z_scope.\n",
  "Long.v": lines.join("\n"),
};
const POSITION = { line: lines.length - 1, character: 8 };

/** Runs in the page, as the worker's client. */
async function inWorker({ script, files, position }) {
  const start = performance.now();
  const worker = new globalThis.Worker(URL.createObjectURL(new Blob([script])));
  const send = (message) => worker.postMessage({ jsonrpc: "2.0", ...message });
  let answered;
  worker.onmessage = ({ data: { id, method, params, result } }) => {
    if (method === undefined) return answered(result);
    if (id === undefined) return;
    const name = params?.uri?.replace(/^course:\/lessons\/?/, "");
    if (name === "") send({ id, result: Object.keys(files).map((each) => ({ name: each, kind: "file" })) });
    else if (name in files) send({ id, result: new TextEncoder().encode(files[name]) });
    else send({ id, error: { code: -32803, message: "There is no such file." } });
  };
  const request = (method, params) =>
    new Promise((resolve) => ((answered = resolve), send({ id: method, method, params })));
  const uri = "course:/lessons/Long.v";
  await request("initialize", { rootUri: "course:/lessons", capabilities: {} });
  send({ method: "initialized", params: {} });
  send({ method: "textDocument/didOpen", params: { textDocument: { uri, version: 1, text: files["Long.v"] } } });
  const hover = await request("textDocument/hover", { textDocument: { uri }, position });
  return { time: performance.now() - start, hover };
}

async function inBrowser(browser) {
  const page = await browser.newPage();
  const script = readFileSync(path.join(path.dirname(PRODUCT), "worker.js"), "utf8");
  const result = await page.evaluate(inWorker, { script, files: FILES, position: POSITION });
  await page.close();
  return result;
}

async function onDesktop(folder) {
  let server, hover;
  const time = await timed(async () => {
    server = new Server(folder);
    await server.initialize();
    const settings = { notascope: { coqlib: path.join(path.dirname(PRODUCT), "builtin") } };
    await server.connection.sendNotification("workspace/didChangeConfiguration", { settings });
    await server.open("Long.v", FILES["Long.v"]);
    hover = await server.askAt("textDocument/hover", "Long.v", POSITION);
  });
  await server.stop();
  return { time, hover };
}

export default async function web(scratch) {
  const folder = path.join(scratch, "web");
  mkdirSync(folder);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(folder, name), text);
  const browser = await chromium.launch({ executablePath: chromiumOnPath() });
  const turns = [];
  try {
    for (let turn = 0; turn < TURNS; turn++) turns.push([await onDesktop(folder), await inBrowser(browser)]);
  } finally {
    await browser.close();
  }
  if (!turns.flat().every(({ hover }) => hover?.contents.value.split("\n")[0].includes("Z_scope")))
    throw new Error("A hover did not answer Z_scope.");
  const [desktop, worker] = [0, 1].map((side) => median(turns.map((turn) => turn[side].time)));
  printTable(
    ["First hover", "Under Node", "In Chromium"],
    [
      [
        "2,000 lines",
        ms(desktop),
        judged(`${ms(worker)} (${(worker / desktop).toFixed(1)} times)`, worker <= 3 * desktop),
      ],
    ],
  );
}
