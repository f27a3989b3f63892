// Spoils real statements, and counts how often the first fix gives back the term that Coq built of the original.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { coqtopJudge } from "../../server/src/hosts/coqtop";
import { nodeHost } from "../../server/src/hosts/node";
import { awaitAnswer, createService, type Judge } from "../../server/src/index";
import { Context } from "../../server/src/service/context";
import { askCoq } from "../../server/src/toolkit/judge";
import { rangeOf } from "../../server/src/workspace/positions";
import { coqlib } from "../support/coq";
import { picker, sample } from "../support/picker";
import { scratchProject } from "../support/project";
import { edited } from "../support/service";

const FULL = !!process.env.FULL;
const LIBRARIES = FULL
  ? ["theories", "user-contrib/stdpp", "user-contrib/iris", "user-contrib/mathcomp/algebra"]
  : ["theories/Lists", "theories/ZArith"];
/** Files are taken from each library until it has given this many mistakes. */
const MISTAKES = FULL ? 10 : 3;
/** A statement further down would take Coq long to reach. */
const MAX_SENTENCES = FULL ? 250 : 120;
const SWAPS = [
  ["=?", "="],
  ["<=?", "<="],
  ["&&", "/\\"],
  ["/\\", "&&"],
  ["==", "="],
  ["::", "++"],
  ["*:", "*"],
  ["*m", "*"],
  ["∗", "*"],
  ["-∗", "->"],
];

const without = (text: string, { index, 0: match }: RegExpExecArray, put = "") =>
  text.slice(0, index) + put + text.slice(index + match.length);

const KINDS: ((statement: string) => string[])[] = [
  (text) => [...text.matchAll(/(?<=[\w)])%[A-Za-z]\w*/g)].map((key) => without(text, key)),
  (text) =>
    [...text.matchAll(/(?<= )\(([^():,]+ [^\s\w(),:@"]+ [^():,]+)\)(?![%.^]\w)/g)].map((group) =>
      without(text, group, group[1]),
    ),
  (text) => [
    ...SWAPS.flatMap(([right, wrong]) => (text.includes(` ${right} `) ? text.replace(` ${right} `, ` ${wrong} `) : [])),
    ...[...text.matchAll(/%:R|(?<= )#(?=\w)/g)].map((wrapper) => without(text, wrapper)),
  ],
];

type Outcome = "cured" | "other" | "misled" | "silent";

/** The outcomes in one file, with Coq as a judge and without. One coqtop serves all its questions. */
async function outcomesIn(source: string, pick: ReturnType<typeof picker>): Promise<[Outcome, Outcome][]> {
  const file = path.join(scratchProject({ "A.v": source }), "A.v");
  const [service, context] = [createService(nodeHost()), new Context(nodeHost(), {})];
  const judge = coqtopJudge(service.toplevel(file));
  /** What Coq makes of the last sentence of a text, which is a statement. */
  const read = (text: string) => {
    const document = context.workspace.documentOf(file, text);
    const index = document.indexAt(text.length - 1);
    const site = document.site(index)!;
    return awaitAnswer(() => askCoq(judge, document, index, [site.sentence.text, "Set Printing All.", "Show."])).then(
      (answer) => ({ answer, site }),
    );
  };
  const original = context.document(file);
  const statements = Array.from({ length: MAX_SENTENCES }, (_, at) => original.site(at) ?? [])
    .flat()
    .flatMap(({ header, sentence }) => (/^(?:Lemma|Theorem)$/.test(header.word) ? sentence : []));
  const outcomes: [Outcome, Outcome][] = [];
  try {
    for (const spoil of KINDS) {
      const [statement] = sample(
        statements.filter(({ text }) => spoil(text).length > 0),
        1,
        pick,
      );
      if (!statement) continue;
      const above = source.slice(0, statement.offset);
      const text = above + sample(spoil(statement.text), 1, pick)[0];
      const [{ answer: meant }, { answer, site }] = [await read(above + statement.text), await read(text)];
      if (meant.kind !== "accepted" || answer.kind !== "refused") continue;
      service.open(file, text);
      const error = { range: rangeOf(site.place(answer.span)), message: answer.message };
      const outcomeWith = async (asked: Judge | undefined): Promise<Outcome> => {
        const [fix] = (await awaitAnswer(() => service.why(file, error, asked))).fixes;
        const result = fix && (await read(edited(text, file, fix.changes))).answer;
        return !result
          ? "silent"
          : result.kind !== "accepted"
            ? "misled"
            : result.output === meant.output
              ? "cured"
              : "other";
      };
      outcomes.push([await outcomeWith(judge), await outcomeWith(undefined)]);
      if (FULL && outcomes.at(-1)!.some((each) => each !== "cured"))
        console.log(`${outcomes.at(-1)!.join()}: ${site.sentence.text}\n  for ${statement.text}`);
    }
  } finally {
    judge.close();
  }
  return outcomes;
}

test("most mistakes are cured, and no fix that Coq has confirmed misleads", { timeout: 3_600_000 }, async () => {
  const pick = picker(Number(process.env.SEED ?? 1));
  const outcomes: [Outcome, Outcome][] = [];
  for (const library of LIBRARIES) {
    const folder = path.join(coqlib(), library);
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".v"));
    const enough = outcomes.length + MISTAKES;
    for (const name of sample(names.sort(), Infinity, pick)) {
      const source = readFileSync(path.join(folder, name), "utf8");
      if (outcomes.length < enough) outcomes.push(...(await outcomesIn(source, pick)));
    }
  }
  const count = (side: 0 | 1, outcome: Outcome) => outcomes.filter((each) => each[side] === outcome).length;
  const summary = (side: 0 | 1) =>
    (["cured", "other", "misled", "silent"] as const).map((each) => `${count(side, each)} ${each}`).join(", ");
  console.log(`${outcomes.length} mistakes. With Coq: ${summary(0)}. Without: ${summary(1)}.`);
  expect(outcomes.length).toBeGreaterThan(2);
  expect(count(0, "misled")).toBe(0);
  expect(count(0, "cured") / outcomes.length).toBeGreaterThanOrEqual(0.85);
  expect(count(1, "cured") / outcomes.length).toBeGreaterThanOrEqual(0.65);
  expect(count(1, "misled") / outcomes.length).toBeLessThanOrEqual(0.04);
});
