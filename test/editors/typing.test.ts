import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compiledProject } from "../support/coq";
import { scratchProject } from "../support/project";
import { VsCode } from "../support/vscode";

// Lines end in keywords, in names that have a notation, and in words that begin a longer word of the file.
const LEMMAS = {
  List: [
    "Require Import List. Import ListNotations. (* nil_or_cons, within, inner *)",
    `Lemma app_split (A : Type) (s : list A) :
exists
t, match s with
| nil
=> t = nil
| cons
x r => let u := [x] in
t = app
u r
end.
Proof.
destruct s as
[| x r].
- exists
nil.
reflexivity.
- exists (cons x
r).
simpl; reflexivity.
Qed.`,
  ],
  Stdpp: [
    "From stdpp Require Import list. (* nil_or_cons, within, inner *)",
    `Lemma app_split {A} (s : list A) :
forall
n : nat, exists
t, and
(n ≤ n) match s with
| nil
=> t = nil
| x :: r => let u := [x] in
t = app
u r
end.
Proof.
intros n; destruct s as
[| x r].
- by exists
nil.
- by exists (cons
x r).
Qed.
(* done *)`,
  ],
  MathComp: [
    "From mathcomp Require Import all_ssreflect. (* nil_or_cons, within, inner *)",
    `Lemma cat_split (T : Type) (s : seq T) :
exists
t : seq T, match s with
| nil
=> t = nil
| x :: r => let u := [:: x] in
addn
(size t) (0 %% 2)%N = size
(cat
u r)
end.
Proof.
case: s => [|x r].
- by exists
nil.
exists (cons
x r).
by rewrite
addn0.
Qed.`,
  ],
};
/** Long enough for suggestions to show. */
const PAUSE_MS = 350;

const whole = ([header, lemma]) => `${header}\n${lemma}\n`;
const files = (textOf) =>
  Object.fromEntries(Object.entries(LEMMAS).map(([name, each]) => [`${name}_.v`, textOf(each)]));

let code, folder;
beforeAll(async () => {
  folder = scratchProject(files(([header]) => `${header}\n`));
  code = await VsCode.start(folder);
});
afterAll(() => code?.stop());

test("Coq accepts the lemmas", async () => {
  await expect(compiledProject(files(whole))).resolves.toBeTypeOf("string");
});

test.each(Object.keys(LEMMAS))("a lemma that is typed under %s stays as it was typed", async (name) => {
  const { keyboard } = code.page;
  await code.open(`${name}_.v`);
  // The server has read the library once it answers there.
  await code.hover(LEMMAS[name][0].match(/Import \w+/)[0].replace(" ", " ‸"));
  await code.placeCursor("Require");
  await keyboard.press("Control+End");
  for (const line of LEMMAS[name][1].split("\n")) {
    await keyboard.type(line);
    await code.page.waitForTimeout(PAUSE_MS);
    await keyboard.press("Enter");
  }
  await keyboard.press("Control+s");
  await expect.poll(() => readFileSync(path.join(folder, `${name}_.v`), "utf8")).toContain("Qed.");
  expect(readFileSync(path.join(folder, `${name}_.v`), "utf8")).toBe(whole(LEMMAS[name]));
});
