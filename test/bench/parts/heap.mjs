// Work that has to pass in a small heap: memory follows what is open, not what has been.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { copySources } from "../../accuracy/compare.mjs";
import { coqlib } from "../../accuracy/coqlib.mjs";
import { hoverLast, LAST, lastPlus, range, writeProject } from "../inputs.mjs";
import { judged, mb, ms, printTable } from "../report.mjs";
import { PRODUCT, Server, timed } from "../server.mjs";

const HOMEWORK = `Require Import ZArith List.\nDefinition double (z : Z) := (z + z)%Z.\n${LAST}`;
const TOP = { line: 0, character: 0 };

const students = (scratch) =>
  writeProject(scratch, Object.fromEntries(range(150).map((n) => [`s${n}/Main.v`, HOMEWORK])));

function stdpp(scratch) {
  const folder = writeProject(scratch, { _CoqProject: "-Q . stdpp\n" });
  copySources(path.join(coqlib(), "user-contrib", "stdpp"), folder);
  return folder;
}

const textIn = (folder, name) => `${readFileSync(path.join(folder, name), "utf8")}\n${LAST}`;

/** Gives the peak of resident memory. */
async function withServer(folder, flags, work) {
  const server = new Server(folder, flags);
  try {
    await server.initialize();
    await work(server);
    return server.memory("VmHWM");
  } finally {
    await server.stop();
  }
}

const WORK = [
  {
    name: "`check` on 150 folders of one file each",
    heap: 512,
    run(scratch, flags) {
      const { status } = spawnSync(process.execPath, [...flags, PRODUCT, "check", "--jobs", "1", students(scratch)]);
      if (status !== 0) throw new Error(`check ended with status ${status}.`);
    },
  },
  {
    name: "Find References over those folders",
    heap: 512,
    run: (scratch, flags) =>
      withServer(students(scratch), flags, async (server) => {
        await server.open("s0/Main.v", HOMEWORK);
        const context = { includeDeclaration: false };
        const found = await server.askAt("textDocument/references", "s0/Main.v", lastPlus(HOMEWORK), { context });
        if (found.length !== 150) throw new Error(`${found.length} references were found.`);
      }),
  },
  {
    name: "80 rounds of editing std++'s base.v and opening a file that needs it",
    heap: 200,
    run: (scratch, flags) =>
      withServer(stdpp(scratch), flags, async (server) => {
        const user = textIn(server.folder, "option.v");
        await server.open("base.v", textIn(server.folder, "base.v"));
        for (const round of range(80)) {
          await server.edit("base.v", TOP, 0, `Definition added${round} := 0.\n`);
          await server.open("option.v", user);
          await hoverLast(server, user, "option.v");
          await server.diagnostics("option.v");
          await server.close("option.v");
        }
      }),
  },
  {
    name: "2,400 edits over 24 files of std++, four of them open at a time",
    heap: 200,
    run: (scratch, flags) =>
      withServer(stdpp(scratch), flags, async (server) => {
        const names = readdirSync(server.folder)
          .filter((name) => name.endsWith(".v"))
          .sort()
          .slice(0, 24);
        for (const [index, name] of names.entries()) {
          const text = textIn(server.folder, name);
          await server.open(name, text);
          const line = lastPlus(text).line - 1;
          for (const round of range(100)) {
            await server.edit(name, { line, character: 0 }, 0, `Notation "a +${round}+ b" := (a, b) (at level 50). `);
            await hoverLast(server, text, name);
          }
          if (index >= 3) await server.close(names[index - 3]);
        }
      }),
  },
];

export default async function (scratch) {
  const rows = [];
  for (const { name, heap, run } of WORK.filter((each) => each.name.includes(process.env.BENCH_ONLY ?? ""))) {
    try {
      let peak;
      const time = await timed(async () => (peak = await run(scratch, [`--max-old-space-size=${heap}`])));
      rows.push([name, mb(heap), `passes in ${ms(time)}`, peak ? mb(peak) : ""]);
    } catch (error) {
      rows.push([name, mb(heap), judged(error.message, false), ""]);
    }
  }
  printTable(["Work", "Heap", "Outcome", "Peak resident memory"], rows);
}
