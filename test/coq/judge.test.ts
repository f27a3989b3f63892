import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { coqtopJudge, type JudgeLimits } from "../../server/src/hosts/coqtop";
import { nodeHost } from "../../server/src/hosts/node";
import { Context, type ServiceOptions } from "../../server/src/service/context";
import { project } from "../../server/src/service/project";
import { askCoq, type Answer } from "../../server/src/toolkit/judge";
import { awaitAnswer } from "../../server/src/toolkit/work";
import { coqc, coqlib } from "../support/coq";
import { scratchProject, type Files } from "../support/project";

function judgeOn(files: Files, limits: JudgeLimits = {}, optionsIn: (folder: string) => ServiceOptions = () => ({})) {
  const folder = scratchProject(files);
  if ("bin/coqtop" in files) chmodSync(join(folder, "bin/coqtop"), 0o755);
  const context = new Context(nodeHost(), optionsIn(folder));
  const file = join(folder, "Main.v");
  const judge = coqtopJudge(project(context).toplevel(file), { wholeSeconds: 60, ...limits });
  onTestFinished(() => judge.close());
  const document = context.document(file);
  const ask = (index: number, ...sentences: string[]): Promise<Answer> =>
    awaitAnswer(() => askCoq(judge, document, index, sentences));
  return { folder, judge, ask };
}

/** A judge whose `coqtop` is a script, which first notes its process and its scratch folder. */
function judgeWith(script: string, limits?: JudgeLimits) {
  const files = { "Main.v": "", "bin/coqc": "", "bin/coqtop": `#!/bin/sh\necho "$$ $TMPDIR" > started\n${script}\n` };
  const made = judgeOn(files, limits, (folder) => ({ coqPath: join(folder, "bin"), coqlib: coqlib() }));
  const started = (): string[] => readFileSync(join(made.folder, "started"), "utf8").trim().split(" ");
  return { ...made, started };
}

function isRunning(pid: string): boolean {
  const status = `/proc/${pid}/status`;
  return existsSync(status) && !/^State:\s+Z/m.test(readFileSync(status, "utf8"));
}

const ENDLESS = "Check ltac:(let rec loop := idtac; do 2000000000 idtac in do 2000000000 loop).";

describe("the coqtop judge", () => {
  it("tries sentences at a place, and takes them back", async () => {
    const { ask } = judgeOn({
      "Main.v": "Definition α := 1.\nLemma l : α = 1.\nProof.\n- reflexivity.\nQed.\nCheck l.",
    });
    expect(await ask(1, "Definition b := α.", "Check b.")).toEqual({ kind: "accepted", output: "b\n     : nat" });
    expect(await ask(1, "Check α.", "Check (* é *) α +\n true.")).toEqual({
      kind: "refused",
      message: 'The term "true" has type "bool" while it is expected to have type "nat".',
      index: 1,
      span: { start: 19, end: 23 },
    });
    expect(await ask(7, "Check b.")).toMatchObject({ kind: "refused", span: { start: 6, end: 7 } });
    expect(await ask(4, "Show.")).toMatchObject({ output: expect.stringContaining("α = 1") as string });
    expect(await ask(0, "Check α.")).toMatchObject({ kind: "refused" });
    for (const broken of ["Check 1", 'Check "a.', "Check (* 1.", "Check 1 ← 2.", "Check ) 1", "Check (1. Check 2."])
      expect(await ask(1, broken), broken).toMatchObject({ kind: "refused", index: 0 });
    expect(await ask(6, "Check l.")).toMatchObject({ kind: "accepted" });
  });

  it("gives the file's first error", async () => {
    const answer = await judgeOn({ "Main.v": "Check 1.\nCheck S true.\nCheck S S." }).ask(3);
    expect(answer).toMatchObject({ kind: "stopped", error: { place: { start: 8, end: 12, sentence: { offset: 9 } } } });
  });

  it("has the project's options, and says when a library is not built", async () => {
    const files = {
      _CoqProject: "-Q . P -arg -impredicative-set",
      "A.v": "Definition a : Set := forall X : Set, X.",
      "Main.v": "From P Require Import A. Definition b : Set := forall X : Set, a. Check P.Main.b.",
    };
    const { ask, folder } = judgeOn(files);
    expect(await ask(3)).toMatchObject({
      kind: "undecided",
      problem: expect.stringContaining("not be built") as string,
    });
    await coqc(folder, "-impredicative-set", "-Q", ".", "P", "A.v");
    expect(await ask(3)).toMatchObject({ kind: "accepted" });
  });

  it("finds a file that is loaded by a relative path", async () => {
    const { ask } = judgeOn({ "Main.v": 'Load "./parts/a".', "parts/a.v": "Definition a := 1." });
    expect(await ask(1, "Check a.")).toMatchObject({ kind: "accepted" });
  });

  it("writes no file", async () => {
    const target = scratchProject();
    const text = `Require Import Extraction Lia. Extraction "${target}/a.ml" nat. Redirect "${target}/b" Definition b := 1.
      Print Universes "${target}/c". Cd "${target}". Goal forall n m, n * n <= m -> n * n < S m + b. nia. Qed.`;
    const { ask, folder } = judgeOn({ "Main.v": text });
    expect(await ask(8, "Check b.")).toMatchObject({ kind: "accepted" });
    expect([readdirSync(target), readdirSync(folder)]).toEqual([[], ["Main.v"]]);
  });

  it("goes on after a try that takes too long", async () => {
    const { ask } = judgeOn({ "Main.v": "" }, { trySeconds: 1 });
    expect(await ask(0, ENDLESS)).toEqual({
      kind: "undecided",
      problem: "Coq gave no answer in 1 seconds.",
      isFinal: false,
    });
    expect(await ask(0, "Check 1.")).toMatchObject({ kind: "accepted" });
  });

  it("ends a Coq that hangs, with the programs that it started", async () => {
    const { ask, folder, started } = judgeWith("sleep 600 & echo $! > helper; wait", { wholeSeconds: 1 });
    expect(await ask(0, "Check 1.")).toMatchObject({ problem: "Coq was stopped after 1 seconds.", isFinal: true });
    const [pid = "", scratch = ""] = started();
    const helper = readFileSync(join(folder, "helper"), "utf8").trim();
    await expect.poll(() => [pid, helper].filter(isRunning)).toEqual([]);
    expect(existsSync(scratch)).toBe(false);
  });

  it("says so when Coq is killed, and ends it when it is closed", async () => {
    for (const way of ["kill", "close"]) {
      const { ask, judge, started } = judgeWith('exec coqtop "$@"');
      expect(await ask(0, "Check 1.")).toMatchObject({ kind: "accepted" });
      const [pid = "", scratch = ""] = started();
      const answer = ask(0, ENDLESS);
      if (way === "kill") process.kill(Number(pid), "SIGKILL");
      else judge.close();
      const problem = way === "kill" ? "Coq ended, with SIGKILL." : "Coq was stopped.";
      expect(await answer).toEqual({ kind: "undecided", problem, isFinal: true });
      expect(await ask(0, "Check 1.")).toMatchObject({ problem });
      await expect.poll(() => isRunning(pid)).toBe(false);
      expect(existsSync(scratch)).toBe(false);
    }
  });

  it("says so when Coq is missing or broken, or the workspace is not trusted", async () => {
    const problemOf = async ({ ask }: ReturnType<typeof judgeOn>): Promise<string> => {
      const answer = await ask(0, "Check 1.");
      return answer.kind === "undecided" ? answer.problem : answer.kind;
    };
    expect(await problemOf(judgeOn({ "Main.v": "" }, {}, () => ({ env: {} })))).toContain("Neither coqtop nor rocq");
    expect(await problemOf(judgeOn({ "Main.v": "" }, {}, () => ({ trusted: false })))).toContain("not trusted");
    expect(await problemOf(judgeWith("echo 'Error: No prelude.' >&2; exit 1"))).toBe(
      "Coq ended, with status 1: No prelude.",
    );
  });
});
