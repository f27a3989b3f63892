import { chmodSync, cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BUILT_CLI, jsonLines, notascope, productEnvironment } from "../support/cli";
import { plusIn } from "../support/editor";
import { run } from "../support/process";
import { type Files, REPOSITORY, scratchProject, writeFiles } from "../support/project";

const inProject = (files: Files, ...args: string[]) => notascope(args, { cwd: scratchProject(files) });
const USER = "From P Require Import Lib.\nCheck I + I.\n";
const LIB = plusIn("my_scope");

async function plusOf(cwd: string, args: string[], env = {}) {
  const { stdout } = await notascope(["uses", "--json", ...args], { cwd, env });
  return jsonLines(stdout).find(({ notation }) => notation === "_ + _");
}
const FOUND = { scope: "my_scope", library: "P.Lib", certain: true };

describe("commands", () => {
  test("uses prints the contract's fields, with the file as given", async () => {
    expect(await plusOf(scratchProject({ "a.v": USER, "l/Lib.v": LIB }), ["-Q", "l", "P", "./a.v"])).toEqual({
      ...{ file: "./a.v", kind: "notation", notation: "_ + _", entry: "constr", ...FOUND },
      symbols: [{ start: { line: 1, character: 8 }, end: { line: 1, character: 9 } }],
    });
  });

  test("uses goes on past a file that it cannot read", async () => {
    expect(await inProject({ "a.v": "Check True /\\ True." }, "uses", "gone.v", "a.v")).toMatchObject({
      status: 2,
      stdout: 'a.v:1:12: "_ /\\ _" in type_scope from Coq.Init.Logic\n',
      stderr: "notascope: gone.v: The file does not exist.\n",
    });
  });

  test("uses says which sentence is past a limit, and lists the rest", async () => {
    const text = `\nCheck ${"(".repeat(200_000)}0${")".repeat(200_000)}.\nCheck 7.`;
    expect(await inProject({ "a.v": text }, "uses", "a.v")).toMatchObject({
      stdout: expect.stringContaining("a.v:3:7: number 7"),
      stderr: expect.stringMatching(/^notascope: a\.v:2: .*\n$/),
    });
  });

  test("explain prints the hover, or exits with 1", async () => {
    const files = { "a.v": "Check 1 + 2." };
    expect((await inProject(files, "explain", "a.v:1:9")).stdout).toMatch(
      /^`x \+ y` in nat_scope \(%nat\)\nx \+ y := Nat.add x y {2}\(\* here: Nat.add 1 2 \*\)\nNat.add : nat -> nat -> nat\n/,
    );
    expect(await inProject(files, "explain", "a.v:1:2")).toMatchObject({ status: 1, stdout: "" });
  });

  test("locate takes a constant, a query like an option, a line and --disabled", async () => {
    const files = { "a.v": 'Check 0.\nDisable Notation "_ + _" : nat_scope.\n' };
    const locate = async (...args: string[]) => jsonLines((await inProject(files, "locate", "--json", ...args)).stdout);
    expect(await locate("Nat.add", "a.v:1")).toContainEqual(
      expect.objectContaining({ notation: "_ + _", state: "chosen", level: 50 }),
    );
    expect(await locate("->")).toMatchObject([{ notation: "_ -> _", scope: "type_scope" }]);
    expect(await locate("--disabled", "a.v")).toMatchObject([
      { command: 'Enable Notation "_ + _" (in constr) : nat_scope.' },
    ]);
    expect(await locate("--all", "Z.add")).toContainEqual(
      expect.objectContaining({
        scope: "Z_scope",
        import: "From Coq Require Import ZArith. Local Open Scope Z_scope.",
      }),
    );
    expect(await locate("--noinit", "+")).toEqual([]);
  });

  test("doctor says what was found and what is missing", async () => {
    const { stdout, status } = await inProject(
      { _CoqProject: "-Q . P\n-Q gone G", "a.v": "\nRequire Nope." },
      "doctor",
      "a.v",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /library P\.a\.\nNo Coq found[^]*_CoqProject[^]*gone, mapped to "G", is not a folder[^]*Nope, required at .*a\.v:2/,
    );
  });

  test("--version", async () => {
    expect(await notascope(["--version"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    });
  });

  test.each([
    [[], "Usage:"],
    [["usse"], "Did you mean uses?"],
    [["uses"], "missing required argument"],
    [["uses", "-Q", ".", "a.v"], "-Q needs a folder and a logical name"],
    [["uses", "-R", "gone", "P", "a.v"], "no such folder"],
    [["uses", "--coqlib", "gone", "a.v"], "no such folder"],
    [["uses", "--coq-version", "new", "a.v"], "like 8.20"],
    [["explain", "a.v:1"], "FILE:LINE:COLUMN"],
    [["explain", "a.v:0:1"], "count from 1"],
    [["explain", "a.v:9:1"], "ends at line 1"],
    [["explain", "a.v:1:99"], "ends at column 9"],
    [["locate", "--jsno", "+"], "unknown option"],
    [["locate", "_", "+", "_"], "in quotes"],
  ])("%j is refused", async (args, message) => {
    expect(await inProject({ "a.v": "Check 0." }, ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("parenthesize prints the term alone", async () => {
    const files = { "a.v": "Check 1 + 2 * 3 = 7." };
    expect(await inProject(files, "parenthesize", "a.v:1:9")).toMatchObject({
      status: 0,
      stdout: "(1 + (2 * 3)) = 7\n",
    });
    expect(await inProject({ "a.v": "Section A." }, "parenthesize", "a.v:1:9")).toMatchObject({
      status: 1,
      stdout: "",
    });
  });

  test("explain --json gives the hover with the row of uses", async () => {
    const { stdout } = await inProject({ "a.v": "Check 1+2." }, "explain", "--json", "a.v:1:8");
    expect(JSON.parse(stdout)).toMatchObject({
      file: "a.v",
      notation: "_ + _",
      scope: "nat_scope",
      certain: true,
      text: expect.stringContaining("Nat.add"),
    });
  });

  test("explain --text reads a goal as at a line, from an argument or the standard input", async () => {
    const cwd = scratchProject({ "a.v": "Require Import ZArith.\nOpen Scope Z_scope.\n" });
    const plus = (stdout) => jsonLines(stdout).find(({ notation }) => notation === "_ + _");
    const above = await notascope(["explain", "--json", "--text", "x + y", "a.v:1"], { cwd });
    expect(plus(above.stdout)).toMatchObject({ scope: "nat_scope", symbols: [{ start: { line: 0, character: 2 } }] });
    const input = "1 goal\n\n  x : Z\n  ============================\n  x + x = x\n";
    const below = await notascope(["explain", "--text", "-", "a.v:2"], { cwd, input });
    expect(below.stdout).toMatch(/^text:5:5: "_ \+ _" in Z_scope from .*: Z\.add x y$/m);
  });

  test("uses takes folders", async () => {
    const { stdout } = await inProject({ "a.v": "Check 0.", "b/c.v": "Check 1." }, "uses", ".");
    expect(stdout).toMatch(/^a\.v:1:7: number 0 .*\nb\/c\.v:1:7: number 1 .*\n$/);
  });

  test("a closed pipe ends the output quietly", async () => {
    const cwd = scratchProject({ "a.v": "Check 1 + 2.\n".repeat(5000) });
    const script = '"$0" "$1" uses a.v | { read -r line; echo "$line"; }';
    const outcome = await run("/bin/sh", ["-c", script, process.execPath, BUILT_CLI], {
      cwd,
      env: productEnvironment(),
    });
    expect(outcome).toMatchObject({ stdout: expect.stringMatching(/^a\.v:1:7/), stderr: "" });
  });

  test("a file's control characters do not reach the terminal", async () => {
    const text = "\x1b[2J\x9b\u202e";
    const files = { "a.v": `Require Import String.\nCheck "${text}"%string.` };
    const outputs = await Promise.all(
      [
        ["uses", "a.v"],
        ["explain", "a.v:2:7"],
        ["uses", "--json", "a.v"],
      ].map((args) => inProject(files, ...args)),
    );
    for (const { stdout } of outputs) expect(stdout).toContain("\\u001b[2J\\u009b\\u202e");
    expect(jsonLines(outputs[2]!.stdout)).toMatchObject([{ notation: `"${text}"` }]);
  });
});

describe("finding the project", () => {
  test.each<[string, Files, string]>([
    [
      "the nearest _CoqProject",
      { _CoqProject: "-Q . Far", "p/_CoqProject": "-R . P", "p/Lib.v": LIB, "p/d/a.v": USER },
      "p/d/a.v",
    ],
    ["_RocqProject", { _RocqProject: "-Q . P", "Lib.v": LIB, "a.v": USER }, "a.v"],
    [
      "comments and spaces",
      { _CoqProject: '# -Q . No\n-Q "my lib" P # too\n-arg -w -arg -all', "my lib/Lib.v": LIB, "a.v": USER },
      "a.v",
    ],
    ["a quoted -arg", { _CoqProject: '-Q . P -arg "-ri P.Lib"', "Lib.v": LIB, "a.v": "Check I + I." }, "a.v"],
    [
      "coq.theory",
      {
        "dune-project": "(lang dune 3.8)",
        dune: "(include_subdirs qualified)\n(coq.theory (name P))",
        "Lib.v": LIB,
        "d/a.v": USER,
      },
      "d/a.v",
    ],
    [
      "rocq.theory",
      { "dune-project": "(lang dune 3.21)", dune: "(rocq.theory (name P))", "Lib.v": LIB, "a.v": USER },
      "a.v",
    ],
    ["a copy under _build", { _CoqProject: "-R . P", "Lib.v": LIB, "_build/default/Lib.v": "", "a.v": USER }, "a.v"],
  ])("%s", async (_, files, file) => {
    expect(await plusOf(scratchProject(files), [file])).toMatchObject(FOUND);
  });

  test("a lone file has its folder, and a loop of links is harmless", async () => {
    const folder = scratchProject({ "a.v": "Require Import Lib. Check I + I.", "Lib.v": LIB });
    symlinkSync(folder, join(folder, "loop"));
    expect(await plusOf(folder, ["loop/loop/a.v"])).toMatchObject({ ...FOUND, library: "Lib" });
    expect(await plusOf(folder, ["-R", ".", "P", "a.v"])).toMatchObject(FOUND);
  });

  test("installed libraries, in each place that names them", async () => {
    const home = scratchProject({
      config: 'switch: "_opam"\n',
      "_opam/lib/coq/user-contrib/P/Lib.v": LIB,
      "a.v": USER,
    });
    const coqlib = join(home, "_opam/lib/coq");
    cpSync(join(REPOSITORY, "server/builtin"), coqlib, { recursive: true });
    const lone = scratchProject({ "a.v": USER });
    const programs = ["coqc", "rocq"].map((name) => {
      const bin = scratchProject();
      writeFiles(bin, { [name]: `#!/bin/sh\necho ${coqlib}\n` });
      chmodSync(join(bin, name), 0o755);
      return { PATH: bin };
    });
    const contrib = join(coqlib, "user-contrib");
    expect(await plusOf(lone, ["a.v"])).toMatchObject({ certain: false });
    expect(await plusOf(lone, ["--coqlib", coqlib, "a.v"])).toMatchObject(FOUND);
    expect(await plusOf(home, ["a.v"]), "a local switch").toMatchObject(FOUND);
    for (const env of [
      { COQLIB: coqlib },
      { ROCQLIB: coqlib },
      { COQPATH: contrib },
      { ROCQPATH: contrib },
      { OPAMROOT: home },
      ...programs,
    ])
      expect(await plusOf(lone, ["a.v"], env), JSON.stringify(env)).toMatchObject(FOUND);
  });
});

describe("files as they are saved", () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  test.each<[string, (text: string) => string | Buffer]>([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["tabs and no final newline", (text) => text.replaceAll("  ", "\t\t").trimEnd()],
    ["a character outside the BMP", (text) => text.replace("éé", "𝔸")],
  ])("%s gives the same answer at the same column", async (_, saved) => {
    const files = {
      _CoqProject: "# é\n-Q  .  P\n",
      "Lib.v": LIB,
      "a.v": "From P Require Import Lib.\n  (* éé *) Check I + I.\n",
    };
    const folder = scratchProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, saved(text)])));
    expect(await plusOf(folder, ["a.v"])).toMatchObject({ ...FOUND, symbols: [{ start: { line: 1, character: 19 } }] });
  });

  test("UTF-16, which Coq refuses, gets a message that names the cause", async () => {
    const outcome = await inProject({ "a.v": utf16(USER) }, "uses", "a.v");
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/UTF-16.*save it as UTF-8/) });
  });
});
