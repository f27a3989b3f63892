import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { finish } from "../../server/src/index";
import { judgeFile } from "../accuracy/judge.mjs";
import { compiledProject, coqlib, globOf } from "../support/coq";
import { textIn } from "../support/marks";
import { run } from "../support/process";
import { scratchProject } from "../support/project";
import { sample } from "../support/samples";
import { serviceOn } from "../support/service";

const GOALS_PER_FILE = 40;
const ALL_FILES = [
  "theories/QArith/Qabs.v",
  "user-contrib/iris/base_logic/lib/ghost_var.v",
  "theories/ZArith/Zpower.v",
  "theories/Reals/R_sqr.v",
  "user-contrib/stdpp/list_numbers.v",
  "user-contrib/stdpp/sorting.v",
  "user-contrib/iris/base_logic/lib/invariants.v",
  "user-contrib/iris/heap_lang/lib/spin_lock.v",
  "user-contrib/mathcomp/ssreflect/binomial.v",
  "user-contrib/mathcomp/algebra/zmodp.v",
  "user-contrib/mathcomp/fingroup/perm.v",
];
const FILES = process.env.FULL ? ALL_FILES : ALL_FILES.slice(0, 2);

/** The ends of the sentences of each proof, but its last. */
function stepsOf(text: string): number[] {
  const code = text.replace(/\(\*[^]*?\*\)|"[^"]*"/g, (skipped) => "x".repeat(skipped.length));
  return [...code.matchAll(/\bProof\.[^]*?\b(?:Qed|Defined)\./g)].flatMap(({ index, 0: proof }) =>
    [...proof.matchAll(/(?<!\.)\.(?=\s)/g)].map((dot) => index + dot.index + 1).slice(0, -1),
  );
}

function withInserted(text: string, offsets: number[], commandAt: (index: number) => string): string {
  return [0, ...offsets]
    .map((from, at) => text.slice(from, offsets[at]) + (at < offsets.length ? commandAt(at) : ""))
    .join("");
}

/** Runs a text in coqtop, which goes on after an error, and gives what each `Redirect` wrote. */
async function redirected(text: string): Promise<(name: string) => string> {
  const cwd = scratchProject();
  await run("coqtop", ["-q", "-topfile", "Main.v"], { cwd, input: `${text}\n` });
  const fileOf = (name: string) => path.join(cwd, `${name}.out`);
  return (name) => (existsSync(fileOf(name)) ? readFileSync(fileOf(name), "utf8") : "");
}

/** The types in the first goal, each with the command that reads it back. It shares no code with the product. */
function typesIn(printed: string) {
  const [goal = ""] = printed.split(/^goal 2 /m);
  const [context = "", conclusion = ""] = goal.split(/^ {2}=+\n/m);
  const rule = /^ {2}-+[□∗]\n/gm;
  const found = (pattern: RegExp, text: string, from: number, key: string) =>
    [...text.matchAll(pattern)].map(({ index, 1: head, 2: term }) => ({
      start: from + index + head!.length,
      term: term!,
      key,
    }));
  const from = goal.length - conclusion.length;
  return [
    ...found(/^( {2}[^\s:]+(?:,\s+[^\s:]+)* :\s)(.*(?:\n {3}.*)*)/gm, context, 0, ""),
    ...(rule.test(conclusion)
      ? [
          ...found(/^( {2}(?:"\w+"|_) :\s)(.*(?:\n {3}.*)*)/gm, conclusion, from, "I"),
          ...found(/^([^]*-[□∗]\n)([^]*)/g, conclusion, from, "I"),
        ]
      : found(/^()([^]+)/g, conclusion, from, "")),
  ].map(({ start, term, key }) => {
    const [before, after] = key ? ["Check (", `)%${key}.`] : ["Check (fun _ : (", ") => I)."];
    return { start, term, before, command: before + term + after };
  });
}

describe("goals that coqtop prints get the meanings that Coq reads back", () => {
  const total = { goals: 0, symbols: 0, right: 0, wrong: 0, uncertain: 0 };

  test.each(FILES)("%s", async (name) => {
    const text = readFileSync(path.join(coqlib(), name), "utf8");
    const offsets = sample(stepsOf(text), GOALS_PER_FILE).sort((a, b) => a - b);
    const shown = await redirected(withInserted(text, offsets, (at) => ` Redirect "g${at}" Show.`));
    const goals = offsets.map((_, at) => shown(`g${at}`));
    const tried = goals.map(typesIn);
    // Coq cannot read back a notation for printing only, nor every term whose implicit arguments are left out.
    const checked = await redirected(
      withInserted(text, offsets, (at) =>
        tried[at]!.map(({ command }, n) => ` Redirect "c${at}-${n}" ${command}`).join(""),
      ),
    );
    const types = tried.map((each, at) => each.filter((_, n) => /^\s+: /m.test(checked(`c${at}-${n}`))));
    const mark = (at: number, n: number) => ` (*${at} ${n}*)`;
    const source = withInserted(text, offsets, (at) =>
      types[at]!.map(({ command }, n) => mark(at, n) + command).join(""),
    );
    const records = globOf(await compiledProject({ "Main.v": source }), "Main.v");

    const { service, file } = serviceOn(text, {}, { coqlib: coqlib() });
    const lines = TextDocument.create("", "", 0, text);
    const failures: string[] = [];
    goals.forEach((goal, at) => {
      const moved = types[at]!.flatMap(({ start, term, before }, n) => {
        const first = Buffer.byteLength(source.slice(0, source.indexOf(mark(at, n))) + mark(at, n) + before);
        const shift = Buffer.byteLength(goal.slice(0, start)) - first;
        return records
          .filter((record) => first <= record.start && record.end <= first + Buffer.byteLength(term))
          .map((record) => ({ ...record, start: record.start + shift, end: record.end + shift }));
      });
      const { uses, doubt } = finish(service.explainText({ file, position: lines.positionAt(offsets[at]!) }, goal));
      expect.soft(doubt, goal).toBeNull();
      const results = judgeFile({ file: name, source: Buffer.from(goal), records: moved, uses });
      if (results.length > 0) total.goals++;
      for (const { verdict, unsure, record, got, sourceLine } of results) {
        total.symbols++;
        if (unsure) total.uncertain++;
        if (verdict === "right" || verdict === "abbreviation") total.right++;
        else failures.push(`${verdict}: ${record.identity ?? record.name}, got ${got}, in ${sourceLine}`);
        if (verdict === "wrong" || verdict === "false abbreviation") total.wrong++;
      }
    });
    if (failures.length > 0) console.log([name, ...new Set(failures)].join("\n"));
    expect(types.flat().length).toBeGreaterThan(offsets.length);
  });

  afterAll(() => {
    console.log(JSON.stringify(total));
    expect(total.goals).toBeGreaterThanOrEqual(FILES === ALL_FILES ? 300 : 20 * FILES.length);
    expect(total.right / total.symbols).toBeGreaterThanOrEqual(0.99);
    expect(total.wrong / total.symbols).toBeLessThanOrEqual(0.001);
  });
});

const DECLARATIONS = `Definition f (a b : nat) := a. Definition g (a b : nat) := b. Definition h (a : nat) := a.
Declare Scope f_scope. Delimit Scope f_scope with F. Declare Scope g_scope. Delimit Scope g_scope with G.`;

test.each([
  ['Notation "a <+> b" := (f a b) (at level 50, only printing).', "f x x", "<+>"],
  [`Notation "a 'with_first' b" := (f a b) (at level 50, only printing).`, "f x x", "with_first"],
  ['Notation "⟦ a ⟧" := (h a) (only printing) : f_scope.', "h x", "⟦"],
  // Under %F, Nat.add prints the same.
  ['Notation "a + b" := (f a b) (only printing) : f_scope.', "f x x", "+"],
  [
    'Notation "a <+> b" := (f a b) (at level 50, only printing). Notation "a <+> b" := (g a b) (at level 50, only parsing).',
    "f x x",
    "<+>",
  ],
  [
    'Notation "a <+> b" := (f a b) (at level 50, only printing) : f_scope. Notation "a <+> b" := (g a b) (at level 50, only printing) : g_scope.',
    "g x x",
    "<+>",
  ],
  ['Notation "[[ a ; .. ; b ]]" := (f a .. (f b 0) ..) (only printing).', "f x (f x 0)", "[["],
])("after %s, the printed %s has the constant that Set Printing All shows", async (notations, term, symbol) => {
  const head = `${DECLARATIONS} ${notations} Goal forall x : nat, ${term} = x. intros.`;
  const shown = await redirected(`${head} Redirect "goal" Show. Set Printing All. Redirect "all" Show.`);
  const { service, at } = serviceOn(`${head}‸`, {}, { coqlib: coqlib() });
  const goal = shown("goal");
  const use = finish(service.explainText(at, goal)).uses.find(({ symbols }) => textIn(goal, symbols[0]!) === symbol);
  expect([use?.meaning.split(" ")[0], use?.certain]).toEqual([
    /@eq nat \((\S+)/.exec(shown("all"))?.[1],
    symbol !== "+",
  ]);
});
