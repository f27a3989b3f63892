import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { coqc, coqlib } from "../../support/coq";
import { REPOSITORY, scratchProject, writeFiles } from "../../support/project";
import { actionAt } from "../../support/toggles";

const GUIDE = readFileSync(join(REPOSITORY, "docs/teachers.md"), "utf8");
const [PROJECT, DRAFT, PROFILE, LESSON] = [...GUIDE.matchAll(/^ *```\w*\n(.*?)^ *```/gms)].map(([, block]) =>
  block!.replace(/^ +/gm, ""),
) as [string, string, string, string];

function add(marked: string, profile?: string) {
  const others = { _CoqProject: PROJECT, ...(profile && { "beginner.v": profile }) };
  return actionAt("profile", marked, others, { coqlib: coqlib() }).profile;
}

/** What Coq prints for each lesson. */
async function compile(profile: string, ...lessons: string[]) {
  const folder = scratchProject({ "beginner.v": profile });
  const flags = /`coqc (.*) beginner\.v`/.exec(GUIDE)![1]!.split(" ");
  expect(await coqc(folder, ...flags, "beginner.v"), profile).toMatchObject({ status: 0 });
  const outputs = [];
  for (const lesson of lessons) {
    writeFiles(folder, { "lesson.v": lesson });
    const { status, stdout, stderr } = await coqc(folder, ...flags, "lesson.v");
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain("enable or disable");
    outputs.push(stdout);
  }
  return outputs;
}

test("the steps of the teachers' guide work as written", async () => {
  const profile = add(DRAFT.replace("< 3", "‸< 3"), add(DRAFT.replace("1 < 2.", "1 ‸< 2.")));
  expect(profile).toBe(PROFILE);
  await compile(
    profile,
    `${LESSON}Lemma first : 2 <= 3. Proof. by []. Qed. Fail Check (1 < 2 : bool). Fail Check (1 < 2 < 3 : bool).`,
  );
});

test("a notation of another library leaves the lessons' scopes and keys alone", async () => {
  const profile = add("Require Import ZArith. Check (1 ‸/ 2)%Z.", PROFILE);
  const [mathcomp] = await compile(
    profile,
    `${LESSON}Check (1 + 2)%N.`,
    "Require Import ZArith. From Course Require Import beginner. Fail Check fun z : Z => (z / z)%Z.",
  );
  expect(mathcomp).toMatch(/: nat\s*$/);
});
