import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../../server/src/hosts/node";
import { createService, finish } from "../../../server/src/index";
import { scopesIn } from "../../support/engine";
import { COQ_8, emptyFiles, under, workspace } from "./layouts";

type Files = Record<string, string>;

const theory = (name: string, more = "") => `(coq.theory (name ${name}) ${more})`;

function codesIn(files: Files, coqVersion?: string): string[] {
  const w = workspace(files);
  const service = createService(nodeHost(), { env: {}, roots: [w.at("")], coqVersion });
  return finish(service.reports(w.at("Main.v"))).map(({ code }) => code);
}

describe("dune", () => {
  const APP = { "dune-project": "", "app/dune": theory("App", "(theories Lib)") };
  const libIn = (...folders: string[]): Files =>
    Object.assign({}, ...folders.map((folder) => under(folder, { dune: theory("Lib"), "N.v": "" })));

  test.each([
    "(data_only_dirs archive)",
    "(data_only_dirs a*e)",
    "(data_only_dirs {old,archive})",
    "(dirs :standard \\ [a-c]rch*)",
    "(dirs app lib)",
    "(dirs (and :standard (not archive)))",
    "(include dune.inc)",
  ])("%s hides a folder's theory", (dune) => {
    const w = workspace({ ...APP, ...libIn("archive", "lib"), dune, "dune.inc": "(data_only_dirs archive)" });
    expect(w.locate("app/A.v", "Lib.N")?.path).toBe(w.at("lib/N.v"));
  });

  test("dirs brings in a folder that starts with an underscore, and a hidden tree is a workspace of its own", () => {
    const tree = { ...under("cram", { "app/dune": APP["app/dune"], ...libIn("lib") }) };
    const w = workspace({ ...APP, ...libIn("_lib"), ...tree, dune: "(dirs :standard _lib) (data_only_dirs cram)" });
    expect(w.locate("app/A.v", "Lib.N")?.path).toBe(w.at("_lib/N.v"));
    expect(w.locate("cram/app/A.v", "Lib.N")?.path).toBe(w.at("cram/lib/N.v"));
  });

  test("another project's theory is seen only if it is in a package", () => {
    const vendored = (more: string) => {
      const library = { "dune-project": "", dune: theory("Lib", more), "N.v": "" };
      return workspace({ ...APP, dune: "(vendored_dirs vendor)", ...under("vendor/lib", library) });
    };
    expect(vendored("(package lib)").locate("app/A.v", "Lib.N")?.name).toBe("Lib.N");
    expect(vendored("").locate("app/A.v", "Lib.N")).toBeUndefined();
  });

  test("modules shares a folder between theories, and modules_flags refines one file's flags", () => {
    const first = theory("A", "(modules a sub.c) (flags -w +all) (modules_flags (sub.c (:standard -w -x)))");
    const w = workspace({
      dune: `(include_subdirs qualified) (data_only_dirs data) ${first} ${theory("B", "(modules :standard \\ a sub.c draft)")}`,
      ...emptyFiles("a.v", "b.v", "sub/c.v", "draft.v", "data/d.v"),
    });
    expect(["a.v", "b.v", "sub/c.v", "data/d.v"].map(w.nameOf)).toEqual(["A.a", "B.b", "A.sub.c", "d"]);
    expect(["a.v", "b.v", "sub/c.v"].map((file) => w.optionsOf(file).warnings)).toEqual(["+all", "", "+all,-x"]);
    expect(["draft", "d", "a"].map((name) => w.locate("b.v", name))).toEqual([undefined, undefined, undefined]);
    expect([w.problemsOf("a.v").join(), w.problemsOf("draft.v").join()]).toEqual([
      expect.not.stringContaining("dune"),
      expect.stringContaining("leaves out draft.v"),
    ]);
  });

  test("subdir and include give a folder its stanzas, and a cycle of includes ends", () => {
    const w = workspace({
      "dune-project": "",
      dune: `(subdir src (subdir lib ${theory("Lib")})) (include a.inc)`,
      "a.inc": `(include a.inc) (subdir app ${theory("App", "(theories Lib) (flags (:include flags.sexp))")})`,
      "app/flags.sexp": "(-w -x)",
      "src/lib/N.v": "",
    });
    expect([w.locate("app/A.v", "N", "Lib")?.name, w.optionsOf("app/A.v").warnings]).toEqual(["Lib.N", "-x"]);
  });

  test.each(["%{read-lines:flags}", "(:include made.sexp)", "-Q %{env:LIB=x} Lib"])(
    "with the flags %s, nothing is certain and nothing is reported",
    (flags) => {
      const dune = theory("T", `(flags ${flags})`);
      expect(scopesIn("Check tt = tt.", { dune })).toEqual(["=: type_scope?"]);
      expect(codesIn({ dune, "Main.v": "Require Lib.N. Check (1 && 2)%nat." })).not.toContain("library-not-found");
    },
  );

  test("a variable among the warnings leaves the answers certain", () => {
    expect(scopesIn("Check tt = tt.", { dune: theory("T", "(flags -w %{env:W=-x})") })).toEqual(["=: type_scope"]);
  });
});

describe("Coq's options", () => {
  test("-exclude-dir takes out each folder of that name", () => {
    const files = emptyFiles("src/new/Base.v", "src/old/Base.v", "src/new/old/Base.v");
    const w = workspace({ ...files, _CoqProject: "-R src P -arg -exclude-dir -arg old" });
    expect(w.locate("src/A.v", "Base")?.name).toBe("P.new.Base");
    expect(w.projectOf("src/A.v").whyNotFound("P", "old.Base", w.at("src/A.v")).advice).not.toContain("Install");
  });

  const withCoq = (files: Files, coqVersion?: string) =>
    workspace({ ...under("coq", COQ_8), ...under("p", files) }, (at) => ({ coqlib: at("coq"), coqVersion }));

  test("under -boot, an installed library does not hide the project's", () => {
    const nameWith = (flags: string) =>
      withCoq({ _CoqProject: `-R . P ${flags}`, "Ltac2/Init.v": "" }).locate("p/A.v", "Ltac2.Init")?.name;
    expect([nameWith(""), nameWith("-arg -boot")]).toEqual(["Ltac2.Init", "P.Ltac2.Init"]);
  });

  test("-compat imports that version's file", () => {
    const w = withCoq({ _CoqProject: "-R . P -arg -compat -arg 8.18" });
    const [{ from, name }] = w.optionsOf("p/A.v").required;
    expect(w.locate("p/A.v", name, from)?.name).toBe("Coq.Compat.Coq818");
  });

  test("-set and -l run before the file", () => {
    const plain = "Require Import ZArith. Definition f A (a : A) (z : Z) := z. Check f tt (1 + 1).";
    expect(scopesIn(plain, { _CoqProject: `-arg "-set 'Implicit Arguments'"` })).toContain("+: Z_scope");
    expect(scopesIn(plain)).toContain("+: nat_scope");
    const loaded = { _CoqProject: "-arg -l -arg Head.v", "Head.v": "Require Import ZArith. Open Scope Z_scope." };
    expect(scopesIn("Check 1 + 1.", loaded)).toContain("+: Z_scope");
  });

  test("a library that -ri names and that is not found makes the answers uncertain", () => {
    expect(scopesIn("Check tt = tt.", { _CoqProject: "-arg -ri -arg Gone" })).toEqual(["=: type_scope?"]);
  });

  test("below Add LoadPath, an older Coq may find any library", () => {
    const files = { "Main.v": 'Add Rec LoadPath "../lib" as Lib. Require Import Lib.N.' };
    expect([codesIn(files, "8.16"), codesIn(files, "8.20")]).toEqual([[], ["library-not-found"]]);
  });

  test("a project file that maps a folder wins over its look", () => {
    const checkout = under("stdlib", { ...COQ_8, "theories/_CoqProject": "-R . Stdlib" });
    const w = withCoq(checkout);
    const file = "p/stdlib/theories/Lists/List.v";
    expect([w.nameOf(file), w.projectOf(file).installation.coqlib]).toEqual(["Stdlib.Lists.List", w.at("coq")]);
    expect(workspace(checkout).projectOf("stdlib/theories/A.v").installation.builtin).toBe(true);
  });

  test("with the version set to 9, Coq's library answers to Rocq's names", () => {
    expect(withCoq({}, "9.2").locate("p/A.v", "List", "Stdlib")?.name).toBe("Coq.Lists.List");
  });

  describe("advice", () => {
    const advise = (files: Files, name: string, from?: string) => {
      const w = withCoq({ _CoqProject: "-Q src Mine -Q vendor/lib/theories Lib", "src/Base.v": "", ...files });
      mkdirSync(w.at("p/vendor/lib"), { recursive: true });
      return w.projectOf("p/src/A.v").whyNotFound(from, name, w.at("p/src/A.v")).advice;
    };

    test.each([
      ["List", "Stdlib", /Write `From Coq` in its place, or install Rocq 9/],
      ["Bsae", "Mine", /^The project maps Mine to .*src, which has no Bsae\.v\. Check the name\.$/],
      ["Mine.Bsae", undefined, /^The project maps Mine/],
      ["Base", "Lib", /vendor.lib, which is empty\. .*git submodule update --init/],
      ["Bsae", undefined, /^Neither the project nor an installed library has it/],
      ["list", "stdpp", /^Install the library stdpp/],
    ])("%s from %s", (name, from, expected) => {
      expect(advise({}, name, from)).toMatch(expected);
    });
  });

  test("doctor on a folder tells what its files lack, each library once", () => {
    const lacking = "From stdpp Require Import list.";
    const w = workspace({ _CoqProject: "-Q . P", "A.v": lacking, "sub/B.v": lacking, "C.v": "Require P.A." });
    const { lines } = finish(createService(nodeHost(), { env: {} }).doctor(w.at("")));
    expect(lines.filter((line) => line.includes("was not found"))).toEqual([
      `Problem: list (from stdpp), required in ${w.at("A.v")} and 1 more file, was not found.`,
    ]);
  });
});
