// Usage: npm run fuzz -- [--count N] [--seed N] [--in-full N]
import { createRequire } from "node:module";
import path from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { coqlib } from "../accuracy/coqlib.mjs";

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    "in-full": { type: "string", default: "25" },
  },
});
const [count, seed, inFull] = [values.count, values.seed, values["in-full"]].map(Number);
if (![count, seed, inFull].every((value) => Number.isInteger(value) && value > 0)) {
  console.error("--count, --seed and --in-full take whole numbers above 0.");
  process.exit(2);
}

const outfile = path.resolve(import.meta.dirname, "../../dist/fuzz.cjs");
const entryPoints = [path.join(import.meta.dirname, "fuzz.ts")];
await build({ entryPoints, outfile, bundle: true, platform: "node", mainFields: ["module", "main"] });
const { fuzz } = createRequire(import.meta.url)(outfile);

let shown = 0;
function onFile({ mutants, faults }) {
  while (shown < faults.length) console.error(faults[shown++]);
  console.error(`${mutants} of ${count}`);
}

const report = fuzz({ coqlib: coqlib(), seed, count, perFile: 1000, inFull, onFile });
const seconds = Math.round(process.cpuUsage().user / 1e6);
console.log(
  `${report.mutants} mutants from ${report.files} files, of which ${report.answered} gave a hover and ${report.inFull} ` +
    `went through every feature: ${report.faults.length} faults, in ${seconds} s of processor time.`,
);
process.exitCode = report.faults.length > 0 || report.mutants < count ? 1 : 0;
