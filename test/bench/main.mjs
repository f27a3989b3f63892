// npm run bench -- [PART]...: see docs/speed.md. Each file in parts/ is a part, and fails the run if it misses its bar.
import { readdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { withScratchFolder } from "../accuracy/compare.mjs";

const parts = readdirSync(path.join(import.meta.dirname, "parts")).map((file) => path.basename(file, ".mjs"));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : parts;
const unknown = wanted.find((name) => !parts.includes(name));
if (unknown) throw new Error(`No part of the benchmark is called ${unknown}. The parts: ${parts.join(", ")}.`);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
for (const name of wanted) await withScratchFolder((await import(`./parts/${name}.mjs`)).default);
