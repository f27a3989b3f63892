import fc from "fast-check";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../server/src/hosts/node";
import { createService, finish, type Service } from "../../server/src/index";
import { allAnswers, lines } from "../support/answers";
import { openDocument } from "../support/engine";
import { scratchProject, writeFiles } from "../support/project";

const FILES: Record<string, string> = {
  "Base.v": `Declare Scope t_scope.
Delimit Scope t_scope with t.
Inductive t := leaf | node (l r : t).
Bind Scope t_scope with t.
Notation "x + y" := (node x y) : t_scope.
`,
  "Lib.v": `Require Export Base.
Definition size (x : t) : nat := 0.
Module Ops.
  Notation "x <+> y" := (node x y) (at level 50).
End Ops.
`,
  "Main.v": `Require Import Lib.
(* a comment *)
Section S.
  Variable v : t.
  Variable n : nat.
  Lemma l : nat -> nat.
  Proof.
    intros size.
    Open Scope nat_scope.
    exact (size (n + n)).
  Defined.
  Definition d (x : t) := x + v.
End S.
Check l (_ + _) (_ + _).
Import Ops.
Goal t -> True.
  intros x. pose (size (x + x)).
  - pose (x <+> x).
Abort.
Notation "[[ x ]]" := (size x).
Check [[ leaf + leaf ]] + 1.
`,
};
const NAMES = Object.keys(FILES);
const INSERTIONS = [
  ...["(*", "*)", '"', ".", ". ", " ", "\n", "\n  ", "(", ")", "+", "-", "%t", " v ", " n ", " size "],
  ...["pose v. ", "intros size. ", "Qed.\n", "End S.\n", "Section S.\n", "Module M.\n", "\nCheck 1 +\n"],
  ...["Require Import Main.\n", "Require Import Lib.\n", "Require Import Base.\n", "Require Nothing.\n"],
  ...["Open Scope t_scope.\n", 'Disable Notation "_ + _" : t_scope.\n', "Arguments size _%_nat.\n"],
  ...["Notation \"x 'v' y\" := (x, y) (at level 9).\n", 'Notation "x +. y" := (x, y) (at level 50).\n', " +. "],
];

const edit = fc.record({
  file: fc.constantFrom(...NAMES, "Main.v", "Main.v", "Main.v"),
  place: fc.noBias(fc.nat(9_999)),
  /** What the place snaps to, since a place at random is seldom between sentences. */
  snap: fc.constantFrom("", "\n", "\n", "."),
  removed: fc.constantFrom(0, 0, 0, 1, 1, 4, 20),
  inserted: fc.constantFrom("", "", "", ...INSERTIONS),
  /** Edits may also come before anything has been asked, or when only a part has. */
  asked: fc.constantFrom("all", "all", "part", "nothing"),
  undone: fc.boolean(),
});

function serviceIn(folder: string, texts: Record<string, string>, open: readonly string[]): Service {
  const service = createService({ ...nodeHost(), env: {} }, { roots: [folder] });
  for (const name of open) service.open(name, texts[name]!, join(folder, name));
  return service;
}

test("after any edits, in a document or its dependencies, every answer is that of a fresh analysis", () => {
  const open = ["Main.v", "Lib.v"];
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 6, size: "max" }), (edits) => {
    const texts = { ...FILES };
    const folder = scratchProject(texts);
    const service = serviceIn(folder, texts, open);
    const setText = (file: string, text: string) => {
      texts[file] = text;
      if (open.includes(file)) return service.change(file, text);
      writeFiles(folder, { [file]: text });
      return service.diskChanged([{ path: join(folder, file), kind: "changed" }]);
    };
    const compare = () => {
      const fresh = serviceIn(folder, texts, open);
      // In opposite orders, since what one document has loaded must not matter to another.
      const expected = open.toReversed().map((name) => allAnswers(fresh, name));
      expect(open.map((name) => allAnswers(service, name))).toEqual(expected.reverse());
    };
    allAnswers(service, "Main.v");
    for (const { file, place, snap, removed, inserted, asked, undone } of edits) {
      const text = texts[file]!;
      const found = text.indexOf(snap, Math.floor((place / 10_000) * text.length));
      const at = found < 0 ? text.length : found + (snap === "\n" ? 1 : 0);
      setText(file, text.slice(0, at) + inserted + text.slice(at + removed));
      if (asked === "all") compare();
      if (asked === "part") finish(service.hover({ file: "Main.v", position: lines(texts["Main.v"]!).positionAt(at) }));
      if (undone) setText(file, text);
    }
    compare();
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? (process.env.FULL ? 40 : 10)),
    endOnFailure: true,
  });
}, 600_000);

test("an edit that moves a sentence to the right can end it before a line that was indented within it", () => {
  const text = "Definition a := f\n  Check 1 + 1.\n";
  const { document } = openDocument(`‸${text}`);
  const sentences = () => Array.from(document.allAnalyses(), ({ site }) => site.sentence.text);
  expect(sentences()).toEqual([text.trimEnd()]);
  document.update(`Check 0. ${text}`);
  expect(sentences()).toEqual(["Check 0.", "Definition a := f", "Check 1 + 1."]);
});

describe("the sentences that are run and analysed again", () => {
  const lemmas = (from: number) =>
    Array.from({ length: 50 }, (_, n) => `Lemma l${from + n} : 1 + 1 = 2.\nProof.\n  auto.\nQed.\n`).join("");
  const TEXT = `Require Import Lib.\nSection S.\nVariable v : nat.\n${lemmas(0)}Lemma m : 0 = 0.\nProof.\n  idtac‸.\n  auto.\nQed.\n${lemmas(50)}End S.\nCheck m (1 + 1).\n`;

  /** The work that each of a series of texts at the cursor costs, when everything is asked for after each. */
  function workOf(marked: string, ...typed: string[]) {
    const { document } = openDocument(marked, { "Lib.v": "" });
    Array.from(document.allAnalyses());
    return typed.map((text) => {
      Object.assign(document.work, { executed: 0, analysed: 0 });
      document.update(marked.replace("‸", text));
      Array.from(document.allAnalyses());
      return { ...document.work };
    });
  }

  test("after a keystroke in a proof: that sentence, and the rest of its proof", () => {
    expect(workOf(TEXT, " 1")).toEqual([{ executed: 1, analysed: 3 }]);
  });

  test("after a change to a comment: none is run", () => {
    expect(workOf(TEXT.replace("‸.", ". (* ‸ *)"), "why")[0]!.executed).toBe(0);
  });

  test("while a last tactic is typed with no dot: that one alone", () => {
    const work = workOf(TEXT.replace("‸.\n  auto.", ".\n  ‸"), "a", "apply ", "apply (", "apply (f 1)", "apply (f 1).");
    expect(work).toEqual(Array(5).fill({ executed: 1, analysed: 2 }));
  });

  test("after a proof comes to name a section variable: its lemma and what follows, and nothing above", () => {
    expect(workOf(TEXT, " v")).toEqual([{ executed: 207, analysed: 207 }]);
  });

  test("for a hover after a new notation: only what is above the hover, and one analysis", () => {
    const { document, offset } = openDocument(TEXT, { "Lib.v": "" });
    Array.from(document.allAnalyses());
    Object.assign(document.work, { executed: 0, analysed: 0 });
    const line = 'Notation "!" := 0.\n';
    document.update(line + document.text);
    document.analysisAt(line.length + offset - 1);
    expect(document.work).toEqual({ executed: 207, analysed: 1 });
  });

  test("after a change to another file: none, unless it is required", () => {
    const { workspace, document, folder } = openDocument(TEXT, { "Lib.v": "", "Other.v": "" });
    const total = [...document.allAnalyses()].length;
    for (const [file, times] of [
      ["Other.v", 1],
      ["Lib.v", 2],
    ] as const) {
      workspace.fileChanged(join(folder, file));
      Array.from(document.allAnalyses());
      expect(document.work).toEqual({ executed: times * total, analysed: times * total });
    }
  });
});
