import { chmodSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { folderOfGit, git, repository } from "../support/git";
import { scratchProject, writeFiles } from "../support/project";

const diffIn = (cwd, ...args) => notascope(["diff", ...args], { cwd, env: { PATH: folderOfGit() } });

/** Each difference that is no literal's as `file:line symbol change`, and the causes. */
async function differences(cwd, ...args) {
  const { status, stdout, stderr } = await diffIn(cwd, "--json", "HEAD", ...args);
  const rows = jsonLines(stdout);
  expect([status, stderr]).toEqual([rows.length > 0 ? 1 : 0, ""]);
  const symbols = rows.filter(({ kind }) => kind !== "number");
  return {
    rows,
    uses: symbols.map(({ file, range, symbol, change }) => `${file}:${range.start.line + 1} ${symbol} ${change}`),
    causes: [...new Set(rows.map(({ cause }) => cause.replace(/,? changes .*/, "")))],
  };
}

const ZARITH = "Require Export ZArith.\n";
const USER = "From P Require Import Base.\nDefinition double x := x + x.\nDefinition half (n : nat) := (n + n)%nat.\n";
const PROJECT = { _CoqProject: "-Q . P", "Base.v": ZARITH, "User.v": USER, "Other.v": "Check 1 + 1.\n" };
const star = (body, level = 50) => `Notation "x ** y" := (${body}) (at level ${level}, left associativity).\n`;
const STAR_USER = "Require Import A B.\nCheck fun a b => a ** b * a.\n";

test("an Open Scope changes a file that nobody touched, and the tree and the index stay as they are", async () => {
  const cwd = repository(PROJECT, { "Base.v": `${ZARITH}\nOpen Scope Z_scope.\n` });
  const index = readFileSync(join(cwd, ".git/index"));
  expect(await diffIn(cwd, "HEAD")).toMatchObject({
    status: 1,
    stdout: "`Open Scope Z_scope`, new in Base.v:3, changes 1 use in 1 file\n  User.v:2:26: `+` nat_scope → Z_scope\n",
  });
  expect((await differences(cwd)).rows).toMatchObject([
    {
      file: "User.v",
      range: { start: { line: 1, character: 25 }, end: { line: 1, character: 26 } },
      change: "meaning",
      before: { notation: "_ + _", scope: "nat_scope", library: "Coq.Init.Peano" },
      after: { notation: "_ + _", scope: "Z_scope", library: "Coq.ZArith.BinInt" },
    },
  ]);
  expect((await differences(cwd, "Other.v")).uses).toEqual([]);
  expect(readFileSync(join(cwd, ".git/index"))).toEqual(index);
  expect(git(cwd, "status", "--short")).toBe(" M Base.v\n");
});

describe.each([
  [
    "a removed Open Scope",
    { ...PROJECT, "Base.v": `${ZARITH}Open Scope Z_scope.\n` },
    { "Base.v": ZARITH },
    ["User.v:2 + meaning"],
    ["`Open Scope Z_scope`, removed from Base.v:2"],
  ],
  [
    "an Export that brings an old Open Scope",
    { ...PROJECT, "Ints.v": `${ZARITH}Open Scope Z_scope.\n` },
    { "Base.v": `${ZARITH}From P Require Export Ints.\n` },
    ["User.v:2 + meaning"],
    ["`From P Require Export Ints`, new in Base.v:2"],
  ],
  [
    "an edited file, and an edited sentence in it",
    PROJECT,
    {
      "User.v":
        "From P Require Import Base.\nOpen Scope Z_scope.\nCheck 2 * 2.\nDefinition double (* twice *) x :=\n x + x + 1.\n",
    },
    ["User.v:5 + meaning"],
    ["`Open Scope Z_scope`, new in User.v:2"],
  ],
  [
    "swapped imports",
    { "A.v": star("x + y"), "B.v": star("x * y"), "U.v": "Require Import A.\nRequire Import B.\nCheck 1 ** 2.\n" },
    { "U.v": "Require Import B.\nRequire Import A.\nCheck 1 ** 2.\n" },
    ["U.v:3 ** meaning"],
    [expect.stringMatching(/^`Require Import [AB]`, moved to U\.v/)],
  ],
  [
    "a new body",
    { "A.v": star("x + y"), "B.v": "", "U.v": STAR_USER },
    { "A.v": star("x - y") },
    ["U.v:2 ** meaning"],
    [expect.stringMatching(/^`Notation "x \*\* y" := \(x - y\).*`, new in A\.v:1$/)],
  ],
  [
    "a new level",
    { "A.v": star("x + y"), "B.v": "", "U.v": STAR_USER },
    { "A.v": star("x + y", 31) },
    ["U.v:2 ** grouping", "U.v:2 * grouping"],
    [expect.stringMatching(/level 31.*`, new in A\.v:1$/)],
  ],
  [
    "a toggle",
    { ...PROJECT, "Base.v": `${ZARITH}Open Scope Z_scope.\n` },
    { "Base.v": `${ZARITH}Open Scope Z_scope.\nDisable Notation "_ + _" : Z_scope.\n` },
    ["User.v:2 + meaning"],
    ['`Disable Notation "_ + _" : Z_scope`, new in Base.v:3'],
  ],
  [
    "a project file",
    {
      _CoqProject: "-Q a P",
      "a/N.v": star("x + y"),
      "b/N.v": star("x * y"),
      "U.v": "Require Import P.N.\nCheck 1 ** 2.",
    },
    { _CoqProject: "-Q b P" },
    ["U.v:2 ** meaning"],
    [expect.stringMatching(/new in N\.v:1$/)],
  ],
])("%s", (_, committed, changed, uses, causes) => {
  test("is named as the cause", async () =>
    expect(await differences(repository(committed, changed))).toMatchObject({ uses, causes }));
});

describe("no change", () => {
  const modules = (...bodies) => `${ZARITH}${bodies.join("")}`;
  const [naturals, integers] = [
    "Section N.\nCheck 1 + 1.\nEnd N.\n",
    "Section Z.\nOpen Scope Z_scope.\nCheck 1 + 1.\nEnd Z.\n",
  ];
  test.each([
    ["nothing", PROJECT, {}],
    ["line endings and comments", PROJECT, { "User.v": `(* new *)\n${USER}`.replaceAll("\n", "\r\n") }],
    ["moved text", { "a.v": modules(naturals, integers) }, { "a.v": modules(integers, naturals) }],
    ["removed text", { "a.v": modules(naturals, integers) }, { "a.v": modules(integers) }],
    ["added text", { "a.v": modules(naturals) }, { "a.v": modules(integers, naturals), "b.v": modules(integers) }],
    [
      "replaced text",
      { "a.v": modules("Definition a x := x + x.") },
      { "a.v": modules("Definition b x := (x + x)%Z.") },
    ],
    ["added parentheses", { "a.v": "Check fun a => a + a * a." }, { "a.v": "Check fun a => (a + a) * a." }],
    [
      "a declaration that moved",
      { "A.v": star("x + y"), "B.v": "", "U.v": STAR_USER },
      { "A.v": "", "B.v": star("x + y") },
    ],
    [
      "renamed variables",
      { "A.v": star("x + y"), "B.v": "", "U.v": STAR_USER },
      { "A.v": star("x + y").replace(/\bx\b/g, "z") },
    ],
  ])("%s", async (_, committed, changed) =>
    expect((await differences(repository(committed, changed))).rows).toEqual([]),
  );
});

test("a library that was removed or moved is read from the revision, from any folder", async () => {
  const cwd = repository({ _CoqProject: "-R . P", "old/A.v": star("x + y"), "B.v": "", "sub/U.v": STAR_USER });
  renameSync(join(cwd, "old"), join(cwd, "new"));
  expect((await differences(join(cwd, "sub"))).uses).toEqual([]);
  rmSync(join(cwd, "new"), { recursive: true });
  expect((await differences(join(cwd, "sub"))).rows[0]).toMatchObject({ file: "../sub/U.v", certain: false });
});

test("--old-coqlib shows what an upgrade changes", async () => {
  const library = (text) => scratchProject({ "theories/Init/Prelude.v": "", "user-contrib/L/Ops.v": text });
  const declared = (body) => `Definition left (a b : Type) := a.\nDefinition right (a b : Type) := b.\n${star(body)}`;
  const cwd = repository({ "U.v": "From L Require Import Ops.\nCheck Set ** Prop.\n" });
  const flags = (old) => ["--coqlib", library(declared("right x y")), "--old-coqlib", library(declared(old))];
  expect((await differences(cwd, ...flags("right x y"))).uses).toEqual([]);
  expect((await differences(cwd, ...flags("left x y"))).rows).toMatchObject([
    { before: { meaning: "left x y" }, after: { meaning: "right x y" } },
  ]);
});

test("it says why it cannot run, and exits with 2", async () => {
  const cwd = repository(PROJECT);
  const refusal = (words) => ({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  expect(await diffIn(scratchProject(PROJECT), "HEAD")).toMatchObject(refusal("not a git repository"));
  expect(await diffIn(cwd, "no-such-branch")).toMatchObject(refusal("no revision no-such-branch"));
  expect(await diffIn(cwd, "--", "--output=x")).toMatchObject(refusal("no revision"));
  expect(await diffIn(cwd, "HEAD", "Gone.v")).toMatchObject(refusal("no such file"));
});

const OPENED = { "Base.v": `${ZARITH}Open Scope Z_scope.\n` };
const commit = (cwd: string): void => void (git(cwd, "add", "-A"), git(cwd, "commit", "-m", "Next"));

describe("what was renamed or moved in the same change is followed", () => {
  const lemma = (name: string) =>
    `From P Require Import Base.\nLemma ${name} a b : a + b = b + a.\nProof.\nassert (a * b = a * b) by easy.\nAdmitted.\n`;
  const uses = (file: string) => [2, 2, 4, 4].map((line) => `${file}:${line} ${line === 2 ? "+" : "*"} meaning`);
  const FILES = { _CoqProject: "-Q . P", "Base.v": ZARITH, "L.v": lemma("comm"), "Rest.v": "Check tt.\n" };

  test.each([
    ["a lemma", { "L.v": lemma("add_comm") }, [], uses("L.v")],
    ["a lemma that was edited too", { "L.v": lemma("add_comm").replace("a b :", "a b (_ : True) :") }, [], uses("L.v")],
    ["a file", { "sub/New.v": `${lemma("add_comm")}Check tt.\n` }, ["L.v"], uses("sub/New.v")],
    ["a lemma in another file", { "L.v": "", "Rest.v": `${lemma("comm")}Check tt.\n` }, [], uses("Rest.v")],
  ])("%s", async (_, changed, removed, expected) => {
    const cwd = repository(FILES, { ...OPENED, ...changed });
    for (const file of removed) rmSync(join(cwd, file));
    expect(await differences(cwd)).toMatchObject({ uses: expected, causes: ["`Open Scope Z_scope`, new in Base.v:2"] });
  });

  test("and is no change by itself", async () => {
    const library = (name: string, module: string) =>
      `Module ${module}. Definition ${name} (a b : nat) := a. End ${module}. Export ${module}.\n${star(`${name} x y`)}Ltac t := idtac.`;
    const user = (name: string) => `Require Import ${name}.\nGoal 1 ** 2 = 1. t. Abort.`;
    const cwd = repository(
      { "A.v": library("f", "M"), "U.v": user("A") },
      { "B.v": library("g", "N"), "U.v": user("B") },
    );
    rmSync(join(cwd, "A.v"));
    expect((await differences(cwd)).rows).toEqual([]);
  });
});

test("a name or a tactic that an import hides is a change", async () => {
  const user = "Require Import A B.\nCheck size.\nGoal True. finish. Qed.\n";
  const declared = "Definition size := 0.\nLtac finish := exact I.\n";
  expect(
    (await diffIn(repository({ "A.v": declared, "B.v": "", "U.v": user }, { "B.v": declared }), "HEAD")).stdout,
  ).toBe(
    "`Definition size := 0`, new in B.v:1, changes 1 use in 1 file\n  U.v:2:7: `size` `A.size` → `B.size`\n" +
      "`Ltac finish := exact I`, new in B.v:2, changes 1 use in 1 file\n  U.v:3:12: `finish` `A.finish` → `B.finish`\n",
  );
});

test("two revisions are compared, a regrouping is bracketed, and GitHub gets paths from the top", async () => {
  const cwd = repository({ "p/A.v": star("x + y"), "p/B.v": "", "p/U.v": STAR_USER }, { "p/A.v": star("x + y", 31) });
  commit(cwd);
  writeFiles(cwd, { "p/U.v": "" });
  const regrouping = "`a ** (b * a)` is now `(a ** b) * a`";
  expect((await diffIn(cwd, "HEAD~..HEAD")).stdout).toContain(`  p/U.v:2:20: ${regrouping}\n`);
  expect(await diffIn(cwd, "HEAD...HEAD~")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect((await diffIn(join(cwd, "p"), "--format", "github", "HEAD~..")).stdout).toContain(
    `::warning title=notascope (changed-grouping),file=p/U.v,line=2,endLine=2,col=20,endColumn=22::${regrouping}%0A`,
  );
});

describe("what cannot be looked at is named", () => {
  const failure = (words: string) => ({ status: 2, stderr: expect.stringContaining(words) });

  test("a partial clone that cannot fetch", async () => {
    const origin = repository(PROJECT, OPENED);
    commit(origin);
    git(origin, "config", "uploadpack.allowFilter", "true");
    const cwd = scratchProject();
    git(cwd, "clone", "--filter=blob:none", `file://${origin}`, ".");
    rmSync(join(origin, ".git"), { recursive: true });
    expect(await diffIn(cwd, "HEAD~")).toMatchObject(failure("git"));
  });

  test("a repository that git does not trust", async () => {
    const env = { PATH: folderOfGit(), GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
    expect(await notascope(["diff", "HEAD"], { cwd: repository(PROJECT), env })).toMatchObject(
      failure("dubious ownership"),
    );
  });

  test.each(["project", "*", "project/**/*.v"])("a project that an outer repository ignores as %s", async (pattern) => {
    const cwd = repository({ "Top.v": "" }, { ".gitignore": pattern, "project/A.v": "Check 1." });
    expect(await diffIn(join(cwd, "project"), "HEAD")).toMatchObject(failure("Not compared in project: git ignores"));
  });

  test("a library that neither version finds", async () => {
    const cwd = repository({ ...PROJECT, "User.v": USER.replace("From P ", "") }, OPENED);
    expect(await diffIn(cwd, "HEAD")).toMatchObject({ ...failure("User.v: what comes from Base, which"), status: 0 });
  });

  test("a submodule", async () => {
    const cwd = repository(PROJECT);
    git(cwd, "-c", "protocol.file.allow=always", "submodule", "add", repository({ "S.v": "" }), "vendor");
    commit(cwd);
    expect(await diffIn(cwd, "HEAD")).toMatchObject({ ...failure("vendor: it is a submodule"), status: 0 });
    writeFiles(cwd, { "vendor/S.v": "Check 1." });
    expect(await diffIn(cwd, "HEAD")).toMatchObject(failure("vendor: it is a submodule, which has changed"));
  });

  test("a sparse checkout has no change, unless there is one outside it", async () => {
    const cwd = repository(
      { _CoqProject: "-R . P", "lib/A.v": "", "B.v": "", "app/U.v": STAR_USER },
      { "lib/A.v": star("x + y") },
    );
    commit(cwd);
    git(cwd, "sparse-checkout", "set", "app");
    expect(await diffIn(cwd, "HEAD")).toMatchObject({ status: 0, stdout: "" });
    expect(await diffIn(cwd, "HEAD~")).toMatchObject(
      failure("lib/A.v: it has changed, and is outside the sparse checkout"),
    );
  });
});

test("a git in the project's own folder is never run", async () => {
  const cwd = repository(PROJECT, { git: "#!/bin/sh\necho wrong >&2; exit 1\n" });
  chmodSync(join(cwd, "git"), 0o755);
  const env = { PATH: `.:${folderOfGit()}` };
  expect(await notascope(["diff", "HEAD"], { cwd, env })).toMatchObject({ status: 0, stderr: "" });
});
