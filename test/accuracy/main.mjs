import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { compareFolder, copySources, withScratchFolder } from "./compare.mjs";
import { coqlib } from "./coqlib.mjs";
import { shortfalls } from "./figures.mjs";
import { isFailure } from "./judge.mjs";
import { commonestKinds, describeResult } from "./report.mjs";

const USAGE = `npm run accuracy -- [OPTION...] [TARGET...]

Scores \`notascope uses\` against the .glob files that Coq wrote for the same sources, and fails when a figure is beyond
its limit in test/accuracy/floors.json. TARGET is \`stdlib\`, a folder under user-contrib (\`mathcomp/algebra\`), or the
path of a folder of .v and .glob files. The default is every target in floors.json; any other has the
limits under "*" there.

  --show N      the N commonest kinds of failure
  --list        every failure, with FILE:LINE:COLUMN and its line of source
  --unsure      with --show or --list, also the right answers that were reported as uncertain
  --only TEXT   only the files whose path holds TEXT
  --every N     only every Nth file
  --noinit      without Coq's prelude

The figures are shares of Coq's notation symbols:

  right         same notation, grammar entry, scope and declaring library as Coq
  contested     right, among the notations that Coq resolved to several scopes within the target
  wrong         another answer, reported as certain
  unsure        reported with "certain": false, whether right or not
  missed        no answer
  abbrev        (of abbreviation uses) those found, less the names wrongly taken for one`;

const { "*": OTHER_FLOORS, ...FLOORS } = JSON.parse(fs.readFileSync(new URL("floors.json", import.meta.url), "utf8"));

/** Where a target is: in Coq's library folder, of which `libraryCopy` has the sources, or anywhere. */
function locate(target, libraryCopy) {
  const inside = target === "stdlib" ? "theories" : path.join("user-contrib", target);
  if (target.startsWith(".") || path.isAbsolute(target) || !fs.existsSync(path.join(coqlib(), inside)))
    return { folder: target };
  return { folder: path.join(coqlib(), inside), copy: path.join(libraryCopy, inside) };
}

/** Prints a target's figures, and tells whether they are within its limits. */
async function score(target, libraryCopy, options) {
  const { folder, copy } = locate(target, libraryCopy);
  const floors = FLOORS[target] ?? OTHER_FLOORS;
  const { files, seconds, symbols, figures, results } = await compareFolder(folder, {
    copy,
    flags: ["--coqlib", libraryCopy, ...(options.noinit || floors.noinit ? ["--noinit"] : [])],
    select: (name, index) => name.includes(options.only) && index % Number(options.every) === 0,
  });
  const shown = results
    .filter((result) => isFailure(result) || (options.unsure && result.unsure))
    .map((result) => ({ ...result, file: path.join(folder, result.file) }));
  if (options.list) for (const result of shown) console.log(describeResult(result));
  for (const line of commonestKinds(shown, Number(options.show))) console.log(line);
  const columns = Object.entries(figures).map(([name, value]) => `${name} ${value.toFixed(3)}%`);
  console.log(`${target}: ${files} files, ${symbols} symbols, ${seconds.toFixed(1)} s: ${columns.join(", ")}`);
  const short = shortfalls(figures, floors);
  if (short.length > 0) console.log(`${target} falls short: ${short.join("; ")}`);
  return short.length === 0;
}

async function main() {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      show: { type: "string", default: "0" },
      every: { type: "string", default: "1" },
      only: { type: "string", default: "" },
      ...Object.fromEntries(["list", "unsure", "noinit", "help"].map((name) => [name, { type: "boolean" }])),
    },
  });
  if (options.help) return console.log(USAGE);
  await withScratchFolder(async (libraryCopy) => {
    copySources(coqlib(), libraryCopy);
    for (const target of positionals.length > 0 ? positionals : Object.keys(FLOORS)) {
      if (!(await score(target, libraryCopy, options))) process.exitCode = 1;
    }
  });
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
