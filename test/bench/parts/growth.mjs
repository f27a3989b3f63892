// Generated inputs, each in two sizes: time has to follow the size.
import { lemmas, LAST, hoverLast, range, writeProject } from "../inputs.mjs";
import { judged, mb, ms, printTable } from "../report.mjs";
import { Server, timed } from "../server.mjs";

const oneFile =
  (line, head = "") =>
  (count) => ({ "Main.v": head + range(count).map(line).join("") + LAST });

const notations = oneFile((n) => `Notation "a +${n}+ b" := (a + b + ${n}) (at level 50).\nCheck 1 +${n}+ 2.\n`);
const toggles = oneFile((n) => `${n % 2 ? "Enable" : "Disable"} Notation "_ * _" : nat_scope.\nCheck ${n} + 1.\n`);
const scopes = oneFile((n) => `Declare Scope s${n}.\nOpen Scope s${n}.\nCheck ${n} + 1.\n`);
const exporters = oneFile(
  (n) => `Module M${n + 1}.\nExport M${n}.\nNotation n${n} := (${n} + 1).\nEnd M${n + 1}.\n`,
  "Module M0.\nEnd M0.\n",
);
const lists = oneFile((n) => `Definition l${n} := [${n}; 1].\n`, "Require Import List.\n");

/** Each file requires the one before it, and the last is opened. */
function project(count) {
  const file = (n) =>
    `${n > 0 ? `From P Require Import F${n - 1}.\n` : ""}Definition d${n} := ${n} + 1.\nNotation n${n} := d${n}.\n`;
  const files = Object.fromEntries(range(count).map((n) => [`F${n}.v`, file(n)]));
  return { ...files, _CoqProject: "-Q . P\n", "Main.v": `From P Require Import F${count - 1}.\n${LAST}` };
}

/** `most` is how many times as long the larger may take. */
const SHAPES = [
  { name: "lines in one file", make: (lines) => ({ "Main.v": lemmas(lines) }), sizes: [5_000, 50_000], most: 12 },
  { name: "notations in one file", make: notations, sizes: [1_000, 10_000], most: 12 },
  { name: "files in a chain", make: project, sizes: [500, 5_000], most: 12 },
  { name: "toggles", make: toggles, sizes: [500, 5_000], most: 10 },
  { name: "open scopes", make: scopes, sizes: [500, 5_000], most: 10 },
  { name: "modules that each export the last", make: exporters, sizes: [500, 5_000], most: 10 },
  { name: "lists without ListNotations", make: lists, sizes: [1, 200], most: 3 },
];

/** From the start of the process to a hover on the last line, and to the diagnostics. */
async function measure(scratch, files) {
  const folder = writeProject(scratch, files);
  const started = performance.now();
  const server = new Server(folder);
  await server.initialize();
  await server.open("Main.v", files["Main.v"]);
  await hoverLast(server, files["Main.v"]);
  const hover = performance.now() - started;
  const diagnostics = hover + (await timed(() => server.diagnostics("Main.v")));
  const memory = server.memory("VmHWM");
  await server.stop();
  return { hover, diagnostics, memory };
}

export default async function (scratch) {
  const rows = [];
  for (const { name, make, sizes, most } of SHAPES.filter((each) => each.name.includes(process.env.BENCH_ONLY ?? ""))) {
    const [small, large] = [await measure(scratch, make(sizes[0])), await measure(scratch, make(sizes[1]))];
    const cell = (field, unit) =>
      judged(`${unit(small[field])}, ${unit(large[field])}`, large[field] <= most * small[field]);
    rows.push([
      `${sizes.join(", ")} ${name}`,
      cell("hover", ms),
      cell("diagnostics", ms),
      cell("memory", mb),
      `${most}x`,
    ]);
  }
  printTable(["Input", "To a hover", "To the diagnostics", "Peak memory", "At most"], rows);
}
