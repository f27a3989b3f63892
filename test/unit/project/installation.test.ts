import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { memoryHost } from "../../../server/src/hosts/memory";
import { createService, finish } from "../../../server/src/index";
import { COQ_8, emptyFiles, ROCQ_9, under, workspace } from "./layouts";

const withCoq = (files, library = COQ_8, options = {}) =>
  workspace({ ...under("coq", library), ...files }, (at) => ({ coqlib: at("coq"), ...options }));

describe("finding Coq", () => {
  test.each([
    ["the coqlib setting", "x", () => ({ coqlib: "x", env: { COQLIB: "/nowhere" } })],
    ["the coqPath setting", "x/lib/coq", () => ({ coqPath: "x/bin" })],
    ["ROCQLIB", "x", (at) => ({ env: { ROCQLIB: at("x") } })],
    ["COQLIB", "x", (at) => ({ env: { COQLIB: at("x") } })],
    ["the local opam switch", "p/_opam/lib/coq", () => ({})],
    ["coqc on PATH", "x/lib/coq", (at) => ({ env: { PATH: at("x/bin") } })],
    ["the current opam switch", "x/lib/coq", (at) => ({ env: { OPAM_SWITCH_PREFIX: at("x") } })],
    ["the current opam switch", "home/.opam/five/lib/coq", () => ({})],
    ["the proof checker's path setting", "x/lib/coq", (at) => ({ checkerPaths: ["coq-lsp", at("x/bin/vsrocqtop")] })],
    ["the proof checker's path setting", "y/lib/coq", () => ({ checkerPaths: ["${workspaceFolder}/y/bin/coq-lsp"] })],
  ])("by %s, in %s", (foundBy, folder, options) => {
    const w = workspace(
      { ...under(folder, COQ_8), "x/bin/coqc": "", "home/.opam/config": 'switch: "five"\n' },
      options,
    );
    const expected = {
      coqlib: w.at(folder),
      builtin: false,
      version: 818,
      versionText: "8.18",
      isNewer: false,
      foundBy,
    };
    expect(w.projectOf("p/t/A.v").installation).toEqual(expected);
    expect(w.problemsOf("p/t/A.v")).toEqual([]);
  });

  test.each([
    ["darwin", "/Applications/NAME.app/Contents/Resources/lib/coq", "/"],
    ["win32", "C:\\NAME\\lib\\coq", "C:\\"],
  ])("by the newest Platform on %s", (platform, pattern, workingFolder) => {
    const names = ["Coq-Platform~8.9~2019.01", "Rocq-Platform~9.0~2025.08", "Coq-Platform~8.20~2025.01"];
    const slashed = (path) => path.replace("C:", "").replaceAll("\\", "/");
    const memory = memoryHost(
      Object.assign({}, ...names.map((name) => under(slashed(pattern.replace("NAME", name)), COQ_8))),
    );
    const [stat, list, read] = ["stat", "list", "read"].map(
      (method) => (path, size) => memory[method](slashed(path), size),
    );
    const host = { ...memory, platform, workingFolder, stat, list, read, realPath: (path) => path };
    const { installation } = finish(createService(host).doctor(workingFolder)).report;
    expect(installation).toMatchObject({ coqlib: pattern.replace("NAME", names[1]), foundBy: "the Rocq Platform" });
  });

  const onPath = (options = {}) => workspace(under("coq", COQ_8), (at) => ({ env: { PATH: at("bin") }, ...options }));

  test.each([
    ["coqc", "-where"],
    ["rocq", "c -where"],
  ])("%s is asked once, when the disk does not tell", (name, question) => {
    const w = onPath();
    w.program(`bin/${name}`, `echo "$@" >> '${w.at("calls")}'; echo '${w.at("coq")}'`);
    expect(w.projectOf("a/A.v").installation.coqlib).toBe(w.at("coq"));
    w.projects.invalidate();
    expect(w.projectOf("b/B.v").installation.coqlib).toBe(w.at("coq"));
    expect(readFileSync(w.at("calls"), "utf8")).toBe(`${question}\n`);
  });

  test("a wrapper script that names the library is not run", () => {
    const w = onPath();
    w.program("bin/coqc", `export COQLIB="${w.at("coq")}"\necho > '${w.at("calls")}'`);
    expect(w.projectOf("A.v").installation.coqlib).toBe(w.at("coq"));
    expect(existsSync(w.at("calls"))).toBe(false);
  });

  test.each([
    ["exit 1", "did not print a folder"],
    ["exec /bin/sleep 60", "gave no answer"],
  ])("a program that does `%s` is reported", (script, message) => {
    const w = onPath();
    w.program("bin/coqc", script);
    expect(w.projectOf("A.v").installation.builtin).toBe(true);
    expect(w.problemsOf("A.v")[0]).toContain(message);
  });

  test.each([
    ["holds", "bin/coqc", (at) => ({ env: { PATH: at("bin") } })],
    ["names", "bin/coqc", (at) => ({ roots: [at("p")], coqPath: at("bin/coqc") })],
    ["has in its opam switch", "_opam/bin/coqc", (at) => ({ roots: [at("p")], env: { PATH: at("_opam/bin") } })],
  ])("a program that an untrusted workspace %s is not run", (_, program, options) => {
    const w = workspace({}, (at) => ({ trusted: false, ...options(at) }));
    w.program(program, `echo > '${w.at("calls")}'`);
    expect(w.problemsOf("p/A.v")[0]).toContain("not trusted");
    expect(existsSync(w.at("calls"))).toBe(false);
  });

  test("a wrong setting is reported, and the built-in files stand in under either root name", () => {
    const w = workspace({}, () => ({ coqlib: "nowhere" }));
    expect(w.problemsOf("A.v")).toEqual([expect.stringContaining("nowhere"), expect.stringContaining("Without Coq")]);
    for (const from of [undefined, "Coq", "Stdlib"]) {
      expect(w.locate("A.v", "ZArith", from)).toMatchObject({ name: "Coq.ZArith.ZArith", builtin: true });
    }
    expect(w.locate("A.v", "Stdlib.Lists.List").name).toBe("Coq.Lists.List");
    expect(w.optionsOf("A.v").prelude).toMatchObject({ name: "Coq.Init.Prelude", builtin: true });
  });

  test("a file in some Coq's library folder is read with that Coq", () => {
    expect(workspace(under("coq", COQ_8)).nameOf("coq/theories/Lists/List.v")).toBe("Coq.Lists.List");
  });

  test("the version setting wins, and a wrong one is reported", () => {
    expect(withCoq({}, COQ_8, { coqVersion: "8.19.2" }).projectOf("A.v").installation.version).toBe(819);
    expect(withCoq({}, COQ_8, { coqVersion: "new" }).problemsOf("A.v")).toEqual(['"new" is not a version of Coq.']);
  });
});

describe("installed libraries", () => {
  const contrib = (files) => withCoq(under("coq/user-contrib", files));

  test("have Coq's names and none of the project's options", () => {
    const w = withCoq({ _CoqProject: "-arg -noinit", "coq/user-contrib/pkg/a/B.v": "" });
    expect(w.nameOf("coq/user-contrib/pkg/a/B.v")).toBe("pkg.a.B");
    expect(w.optionsOf("coq/user-contrib/pkg/a/B.v").prelude.name).toBe("Coq.Init.Prelude");
    expect(w.optionsOf("coq/theories/Init/Logic.v").prelude).toBeUndefined();
    expect(w.locate("A.v", "B")).toBeUndefined();
    expect(w.projectOf("A.v").ownFiles()).toEqual([]);
    expect(
      w
        .projectOf("A.v")
        .libraries()
        .map((file) => file.name),
    ).toContain("pkg.a.B");
  });

  test("require their siblings by a partial name first", () => {
    const w = contrib({ "pkg/A.v": "Require List.", "pkg/data/List.v": "Require List." });
    expect(w.locate("coq/user-contrib/pkg/A.v", "List").name).toBe("pkg.data.List");
    expect(w.locate("coq/user-contrib/pkg/data/List.v", "List").name).toBe("Coq.Lists.List");
  });

  test("unless the package always names its own files in full", () => {
    const w = contrib({ "pkg/A.v": "Require List.\nFrom pkg Require Import data.List.", "pkg/data/List.v": "" });
    expect(w.locate("coq/user-contrib/pkg/A.v", "List").name).toBe("Coq.Lists.List");
  });

  test("and only within the part of the package that needs partial names", () => {
    const w = contrib({
      "pkg/app/A.v": "From pkg Require core.List.\nRequire B Logic List.",
      ...emptyFiles("pkg/app/B.v", "pkg/app/Logic.v", "pkg/core/List.v"),
    });
    expect(w.locate("coq/user-contrib/pkg/app/A.v", "Logic").name).toBe("pkg.app.Logic");
    expect(w.locate("coq/user-contrib/pkg/app/A.v", "List").name).toBe("Coq.Lists.List");
  });

  test("have no prelude if they load Ltac and define the arrow themselves", () => {
    const ltac = 'Declare ML Module "ltac_plugin".';
    const w = contrib({ "bare/A.v": ltac, "bare/B.v": 'Notation "A -> B" := (forall _ : A, B).', "plugin/A.v": ltac });
    expect(w.optionsOf("coq/user-contrib/bare/A.v").prelude).toBeUndefined();
    expect(w.optionsOf("coq/user-contrib/plugin/A.v").prelude).toBeDefined();
  });

  test.each([
    ["-Q ../coq/user-contrib/pkg pkg", "coq/user-contrib", true],
    ["-R ../coq/user-contrib/pkg pkg -R ../coq/theories Coq", "coq/user-contrib", false],
    ["-Q ../nix/8.18/user-contrib/pkg pkg", "nix/8.18/user-contrib", true],
  ])("stay as they were built under %s", (options, folder, namesCoq) => {
    const _CoqProject = `${options} -Q . P`;
    const pkg = { "pkg/A.v": "Require Export B.", "pkg/core/B.v": 'Notation "x <> y" := x (at level 70).' };
    const files = {
      ...under("coq", COQ_8),
      ...under(folder, pkg),
      ...under("p", { _CoqProject, "M.v": "From pkg Require Import A. Check Set <> Set." }),
    };
    const service = createService(memoryHost(files), namesCoq ? { coqlib: "/coq" } : {});
    expect(finish(service.uses("/p/M.v")).uses).toMatchObject([{ library: "pkg.core.B", certain: true }]);
    expect(finish(service.doctor("/p/M.v")).report).toMatchObject({ installation: { coqlib: "/coq" }, problems: [] });
  });

  test("need no project file", () => {
    const service = createService(memoryHost(under("coq", COQ_8)));
    expect(finish(service.status("/coq/theories/Lists/List.v")).detail.join()).not.toContain("_CoqProject");
  });

  test("are reported when their sources are missing", () => {
    expect(contrib({ "pkg/x/A.vo": "" }).problemsOf("A.v")).toEqual([
      expect.stringContaining("pkg is installed without"),
    ]);
  });
});

describe("Rocq 9", () => {
  test.each([
    [900, {}],
    [902, { "theories/Compat/Rocq90.v": "", "theories/Compat/Rocq91.v": 'Set Warnings "-deprecated-since-9.2".' }],
  ])("version %i is told from the sources", (version, files) => {
    expect(withCoq({}, { ...ROCQ_9, ...files }).projectOf("A.v").installation.version).toBe(version);
  });

  test.each([
    ["Stdlib", "List", "Stdlib.Lists.List"],
    ["Coq", "List", "Stdlib.Lists.List"],
    [undefined, "List", "Stdlib.Lists.List"],
    [undefined, "Coq.Lists.List", "Stdlib.Lists.List"],
    [undefined, "Coq.Init.Logic", "Corelib.Init.Logic"],
    ["Coq.Init", "Logic", "Corelib.Init.Logic"],
    ["Coq", "Logic", "Stdlib.Init.Logic"],
    [undefined, "Setoid", "Corelib.Setoids.Setoid"],
  ])("From %s Require %s loads %s", (from, name, expected) => {
    expect(withCoq({}, ROCQ_9).locate("A.v", name, from).name).toBe(expected);
  });

  test("only Corelib's Init lacks the prelude", () => {
    const w = withCoq({}, ROCQ_9);
    expect(w.optionsOf("coq/theories/Init/Logic.v").prelude).toBeUndefined();
    expect(w.optionsOf("coq/user-contrib/Stdlib/Init/Logic.v").prelude.name).toBe("Corelib.Init.Prelude");
  });

  test("its source tree serves as a library folder", () => {
    const w = withCoq({}, emptyFiles("theories/Corelib/Init/Prelude.v", "theories/Ltac2/Init.v"));
    expect(w.nameOf("coq/theories/Ltac2/Init.v")).toBe("Ltac2.Init");
    expect(w.optionsOf("A.v").prelude.name).toBe("Corelib.Init.Prelude");
    expect(w.problemsOf("A.v")).toEqual([expect.stringContaining("Stdlib")]);
  });

  test("a version newer than the newest known is said to be so", () => {
    const statusWith = (coqVersion) =>
      finish(createService(memoryHost(under("coq", ROCQ_9)), { coqlib: "/coq", coqVersion }).status());
    expect(statusWith("9.3")).toMatchObject({ text: "Rocq 9.3 · no project", level: "ok" });
    expect(statusWith("9.4").detail).toContainEqual(expect.stringContaining("Rocq 9.4 is newer than 9.3"));
  });

  test("from 9.3, libraries are also installed as packages, which project files name", () => {
    const files = {
      ...under("lib/coq", ROCQ_9),
      ...emptyFiles("lib/foo/rocq.d/sub/A.v", "lib/foo/more/rocq.d/B.v", "lib/std/rocq.d/Lists/List.v"),
      "lib/foo/META":
        '# rocqpath = "No"\nrocqpath = "Foo"\npackage "x" (\n directory = "more"\n archive(byte) = "(" rocqpath = "More"\n)',
      "lib/std/META": 'rocqpath = "Stdlib"',
      "p/_RocqProject":
        '--rocq-package bar --legacy-support --description "A -b" --package-version 1\n-package foo\n-Q . Bar',
    };
    const w = workspace(files, (at) => ({ coqlib: at("lib/coq"), coqVersion: "9.3" }));
    expect(w.problemsOf("p/M.v")).toEqual([]);
    expect(w.locate("p/M.v", "A", "Foo")).toMatchObject({ name: "Foo.sub.A", installed: true });
    expect(w.locate("p/M.v", "More.B").path).toBe(w.at("lib/foo/more/rocq.d/B.v"));
    expect(w.locate("p/M.v", "List", "Stdlib").path).toBe(w.at("lib/coq/user-contrib/Stdlib/Lists/List.v"));
  });

  test("ROCQPATH is searched", () => {
    const w = workspace({ ...under("coq", ROCQ_9), "more/pkg/A.v": "" }, (at) => ({
      env: { ROCQLIB: at("coq"), ROCQPATH: at("more") },
    }));
    expect(w.locate("B.v", "A", "pkg").path).toBe(w.at("more/pkg/A.v"));
  });

  test("from 9.1, two mappings that both match are ambiguous", () => {
    const files = { _CoqProject: "-Q a L -Q b L", ...emptyFiles("a/A.v", "b/A.v") };
    const [before, after] = ["9.0", "9.1"].map((coqVersion) => withCoq(files, ROCQ_9, { coqVersion }));
    expect(before.locate("M.v", "L.A").path).toBe(before.at("b/A.v"));
    expect(after.locate("M.v", "L.A")).toBeUndefined();
    expect(after.projectOf("M.v").candidates(undefined, "L.A", undefined)).toHaveLength(2);
  });
});
