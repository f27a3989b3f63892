import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { coqc, coqcOnText } from "../support/coq";
import { scratchProject, type Files } from "../support/project";

async function why(files: Files, ...args: string[]) {
  const cwd = scratchProject(files);
  const outcome = await notascope(["why", ...args], { cwd, withCoq: true });
  return { ...outcome, text: readFileSync(path.join(cwd, "A.v"), "utf8") };
}

const RING = "From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat ssralg.\n";
const HEAP = "From iris.heap_lang Require Import lang proofmode notation.\n";

/** Each with the code of its cause, and the text that its author meant. The slow ones run with FULL=1. */
const MISTAKES: [code: string, above: string, written: string, meant: string][] = [
  [
    "wrong-grouping",
    "Require Import List.\nGoal forall l, length l = 0 :> nat -> In 0 l.\nintros l H.\n",
    "assert (length 0 :: l = 1).",
    "assert (length (0 :: l) = 1).",
  ],
  [
    "look-alike",
    "Require Import Arith.\n",
    "Check fun α β : nat => if α = β then 0 else 1.",
    "Check fun α β : nat => if α =? β then 0 else 1.",
  ],
  [
    "missing-wrapper",
    'Inductive form := Pure (P : Prop) | Both (a b : form).\nNotation "<< P >>" := (Pure P).\n',
    "Check Both True << False >>.",
    "Check Both <<True>> << False >>.",
  ],
  ...(process.env.FULL
    ? ([
        [
          "wrong-scope",
          RING,
          "Check fun (R : ringType) (x y : R) => x + y.",
          "Check fun (R : ringType) (x y : R) => (x + y)%R.",
        ],
        [
          "missing-wrapper",
          `${RING}Open Scope ring_scope.\n`,
          "Check fun (R : ringType) (x : R) (n : nat) => x * n.",
          "Check fun (R : ringType) (x : R) (n : nat) => x * n%:R.",
        ],
        ["wrong-scope", HEAP, "Check #1 + #2.", "Check (#1 + #2)%E."],
      ] satisfies [string, string, string, string][])
    : []),
];

describe("notascope why", () => {
  test.each(MISTAKES)("finds the %s after %j in %s", async (code, above, written, meant) => {
    const end = above.includes("Goal") ? "\nAbort.\n" : "\n";
    const { status, stdout, text } = await why({ "A.v": above + written + end }, "--json", "--fix", "A.v");
    expect(jsonLines(stdout)).toMatchObject([{ code, file: "A.v", severity: "error" }]);
    expect(JSON.parse(stdout).fixes[0]).toMatchObject({ confirmed: true, safe: true });
    expect([status, text]).toEqual([1, above + meant + end]);
    expect((await coqcOnText(text)).status).toBe(0);
  });

  test("lists the cures that mean different things, and applies none", async () => {
    const text = `Notation "a +? b" := (a + if b then 1 else 0) (at level 50, left associativity).
      Notation "a +: b" := (if b then a else 0) (at level 50, left associativity).
      Check 1 + true.\n`;
    const answer = await why({ "A.v": text }, "--fix", "A.v");
    expect(answer.stdout.match(/fix: .*confirmed by Coq/g)).toHaveLength(2);
    expect([answer.text, answer.stderr]).toEqual([text, expect.stringContaining("mean different things")]);
  });

  test("blames no notation for another error, and exits with 0 only if Coq accepts the file", async () => {
    expect(await why({ "A.v": "Check S true + 1." }, "--json", "A.v")).toMatchObject({ status: 1, stdout: "" });
    expect((await why({ "A.v": "Goal 1 + 1 * 2 = 4. reflexivity. Qed." }, "A.v")).stdout).toMatch(
      /^No notation.*\nA\.v:1:21: Coq says: Unable/,
    );
    expect(await why({ "A.v": "Goal True." }, "--json", "A.v")).toMatchObject({ status: 1, stdout: "" });
    expect(await why({ "A.v": "Check 1 + 1." }, "A.v")).toMatchObject({ status: 0, stdout: "Coq accepts A.v.\n" });
  });

  test("reads the output of coqc, make and dune", async () => {
    const cwd = scratchProject({ "src/A.v": "Open Scope list_scope.\nCheck fun α : nat => length α :: nil.\n" });
    const { stderr } = await coqc(path.join(cwd, "src"), "A.v");
    const [place = "", ...message] = stderr.split("\n");
    const outputs = [
      `make[1]: Entering directory '${cwd}/src'\nCOQC A.v\n${stderr}\nmake[1]: *** [Makefile:1: A.vo] Error 1\n`,
      [place.replace("./A.v", "./src/A.v"), "2 | Check …", "    ^^", ...message]
        .join("\r\n")
        .replace("Error", "\x1b[1;31mError\x1b[0m"),
    ];
    for (const input of outputs) {
      const { status, stdout } = await notascope(["why", "--no-coq", "--json", "-"], { cwd, input, withCoq: true });
      expect([status, jsonLines(stdout)]).toMatchObject([
        1,
        [{ file: "src/A.v", code: "wrong-grouping", fixes: [{ confirmed: false }] }],
      ]);
    }
  });

  test("says that Coq is missing, and gives what the sources can", async () => {
    const cwd = scratchProject({ "A.v": "Require Import ZArith.\nCheck fun z : Z => z + 1.\n" });
    const { status, stdout, stderr } = await notascope(["why", "A.v"], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("Neither coqtop nor rocq was found")]);
    expect(stdout).toContain("(z + 1)%Z");
  });
});
