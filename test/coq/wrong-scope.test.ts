import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { coqcOnText, coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";

const SEED = Number(process.env.SEED ?? 1);
const SAMPLE = 24;
const OPENING = /(?:(?:Local|Global|#\[\w+\])\s+)?Open\s+Scope\s+\w+\s*\./g;
const TYPE_ERROR = /has type|Found a constructor|Illegal application/;

test("in files of the standard library without their Open Scope, it is reported where Coq finds a type error", async () => {
  const root = join(coqlib(), "theories");
  const files = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".v") && !name.startsWith("Init"))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(root, name), "utf8") }))
    .filter(({ text }) => text.search(OPENING) >= 0);
  const [sample] = fc.sample(fc.shuffledSubarray(files, { minLength: SAMPLE, maxLength: SAMPLE }), { seed: SEED });
  const [found, missed]: string[][] = [[], []];
  for (const { name, text } of process.env.FULL ? files : sample!) {
    const without = text.replace(OPENING, (command) => command.replace(/\S/g, " "));
    const [, line, message = ""] = /line (\d+), .*\nError:([^]*)/.exec((await coqcOnText(without)).stderr) ?? [];
    if (!TYPE_ERROR.test(message.replace(/\s+/g, " "))) continue;
    const { summary } = diagnosed(without, {}, { coqlib: coqlib() });
    (summary.includes(`${line} warning wrong-scope`) ? found : missed)!.push(`${name}:${line}`);
  }
  console.log(`wrong-scope is on Coq's line in ${found!.length} of ${found!.length + missed!.length} files`);
  expect(found!.length / (found!.length + missed!.length), missed!.join("\n")).toBeGreaterThanOrEqual(0.85);
}, 1_800_000);
