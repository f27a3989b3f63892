import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emptyFiles, workspace } from "./layouts";

describe("_CoqProject", () => {
  const TEXT = '# é\r\n-Q\t"my sources" Lib\r\n-arg -w -arg -a,-b';

  test.each([
    ["CRLF, tabs and no final newline", TEXT],
    ["a byte-order mark", `\ufeff${TEXT}`],
    ["Latin-1", Buffer.from(TEXT, "latin1")],
  ])("is read with %s", (_, contents) => {
    const w = workspace({ _CoqProject: contents, "my sources/sub/A.v": "" });
    expect(w.nameOf("my sources/sub/A.v")).toBe("Lib.sub.A");
    expect(w.optionsOf("my sources/sub/A.v").warnings).toBe("-a,-b");
  });

  test("passes options through -arg and its quoting", () => {
    const w = workspace({
      _CoqProject: `-arg "-w '+a, -b' -noinit" -arg -ri -arg X.Y -arg "-refrom Lib Z -Q 'a b' AB" COQFLAGS = -R`,
    });
    expect(w.optionsOf("A.v")).toEqual({
      prelude: undefined,
      warnings: "+a, -b",
      required: [
        { name: "X.Y", mode: "import" },
        { from: "Lib", name: "Z", mode: "export" },
      ],
    });
    expect(w.nameOf("a b/A.v")).toBe("AB.A");
  });

  test("keeps what it can of a faulty file, and reports the rest", () => {
    const w = workspace({ _CoqProject: '-Q t T -Q gone G -noinit -R "open', "t/A.v": "", "u/B.v": "" });
    expect(w.nameOf("t/A.v")).toBe("T.A");
    const problems = w.problemsOf("u/B.v").join("\n");
    for (const cause of ["closing quote", "-arg -noinit", "-R needs", "gone, mapped", "no logical name"]) {
      expect(problems).toContain(cause);
    }
  });

  test("the nearest one counts, and files under it share a project", () => {
    const w = workspace({ _CoqProject: "-R . Outer", "in/_RocqProject": "-R . Inner" });
    expect([w.nameOf("x/A.v"), w.nameOf("in/x/A.v")]).toEqual(["Outer.x.A", "Inner.x.A"]);
    expect(w.projectOf("A.v")).toBe(w.projectOf("x/B.v"));
    expect(w.projectOf("in/A.v").projectFile).toBe(w.at("in/_RocqProject"));
  });

  test("a change takes effect on invalidate", () => {
    const w = workspace({ _CoqProject: "-Q . Old" });
    expect(w.locate("A.v", "Old.B")).toBeUndefined();
    w.write({ _CoqProject: "-Q . New", "B.v": "" });
    w.projects.invalidate();
    expect(w.locate("A.v", "New.B")).toMatchObject({ path: w.at("B.v"), name: "New.B", builtin: false });
  });

  test("a borrowed file keeps the options of its own project", () => {
    const w = workspace({
      "app/_CoqProject": "-Q ../lib Lib",
      "lib/_CoqProject": "-R . Lib -arg -noinit",
      "lib/x/List.v": "",
    });
    const app = w.projectOf("app/A.v");
    expect(app.locate(undefined, "List", w.at("app/A.v")).name).toBe("Coq.Lists.List");
    expect(app.locate(undefined, "List", w.at("lib/B.v")).name).toBe("Lib.x.List");
    expect(app.fileOptions(w.at("lib/B.v")).prelude).toBeUndefined();
  });

  test("a mapping of _build leads to the sources, and to generated files only where there is no source", () => {
    const w = workspace({
      _CoqProject: "-R _build/default/t T",
      ...emptyFiles("t/A.v", "_build/default/t/A.v", "_build/default/t/Made.v"),
    });
    expect(w.locate("t/B.v", "A").path).toBe(w.at("t/A.v"));
    expect(w.locate("t/B.v", "Made").path).toBe(w.at("_build/default/t/Made.v"));
    expect(w.nameOf("_build/default/t/A.v")).toBe("T.A");
    expect(w.projectOf("t/A.v").ownFiles()).toEqual([w.at("t/A.v")]);
  });

  test("links cause no duplicate and no loop, and a linked folder takes the link's name", () => {
    const w = workspace({ "p/_CoqProject": "-R . P", ...emptyFiles("p/z/A.v", "out/B.v", "out/C.v") });
    symlinkSync(w.at("p"), w.at("p/z/loop"));
    symlinkSync(w.at("p"), w.at("alias"));
    symlinkSync(w.at("out"), w.at("p/vendor"));
    expect(w.projectOf("alias/z/A.v")).toBe(w.projectOf("p/z/A.v"));
    expect(w.nameOf("alias/vendor/C.v")).toBe("P.vendor.C");
    expect(w.locate("p/Main.v", "A").name).toBe("P.z.A");
    expect(w.locate("p/Main.v", "B").path).toBe(w.at("out/B.v"));
    expect(w.nameOf("out/B.v")).toBe("P.vendor.B");
    expect(w.projectOf("p/z/A.v").ownFiles()).toEqual(["out/B.v", "out/C.v", "p/z/A.v"].map(w.at));
  });
});

describe("dune", () => {
  const files = {
    "dune-project": "(lang dune 3.8) (using coq 0.8)",
    dune: "(env (release (coq (flags -w +all))) (_ (coq (flags :standard -w -a))))",
    "app/dune":
      '; (coq.theory (name Wrong))\n(coq.theory (name My.App) (synopsis "a ) b") (theories Lib) (flags (:standard -w "-b")))',
    "lib/dune": "(include_subdirs qualified)\n(rocq.theory (name Lib) (theories Base Stdlib))",
    "base/dune": "(coq.theory (name Base) (stdlib no) (flags :standard \\ -w -a))",
    "other/dune": "(coq.theory (name Other))",
    ...emptyFiles("app/B.v", "app/sub/C.v", "lib/x/L.v", "base/Z.v", "other/O.v", "_build/default/lib/x/L.v"),
  };

  test("a theory covers its subfolders only with include_subdirs", () => {
    const w = workspace(files);
    expect(["app/B.v", "app/sub/C.v", "lib/x/L.v"].map(w.nameOf)).toEqual(["My.App.B", "C", "Lib.x.L"]);
    expect(w.projectOf("_build/default/lib/x/L.v")).toBe(w.projectOf("lib/x/L.v"));
  });

  test("a theory sees itself as by -R, and those it depends on as by -Q", () => {
    const w = workspace(files);
    expect(w.locate("lib/M.v", "L").path).toBe(w.at("lib/x/L.v"));
    expect(w.locate("app/A.v", "L", "Lib").path).toBe(w.at("lib/x/L.v"));
    expect(w.locate("app/A.v", "Base.Z").path).toBe(w.at("base/Z.v"));
    expect(w.locate("app/A.v", "L")).toBeUndefined();
    expect(w.locate("app/A.v", "Other.O")).toBeUndefined();
  });

  test("flags come from the stanza and from env", () => {
    const w = workspace(files);
    expect(w.optionsOf("app/A.v").warnings).toBe("-a,-b");
    expect(w.optionsOf("base/Z.v")).toEqual({ prelude: undefined, warnings: "", required: [] });
  });

  test("theories that depend on each other end", () => {
    const w = workspace({ ...files, "base/dune": "(coq.theory (name Base) (theories Lib)" });
    expect(w.locate("base/Z.v", "Lib.x.L").name).toBe("Lib.x.L");
    expect(w.problemsOf("base/Z.v").join()).toContain("parentheses");
  });
});

describe("with no project file", () => {
  test("a file has its base name, and its folder is on the load path", () => {
    const w = workspace(emptyFiles("a/A.v", "a/List.v", "a/sub/C.v"));
    expect(w.nameOf("a/A.v")).toBe("A");
    expect(w.locate("a/A.v", "List").path).toBe(w.at("a/List.v"));
    expect(w.locate("a/List.v", "List").name).toBe("Coq.Lists.List");
  });

  test("the options map folders and drop the prelude, but not the standard library's", () => {
    const w = workspace(emptyFiles("t/x/A.v"), () => ({
      noinit: true,
      mappings: [{ flag: "-R", folder: "t", name: "T" }],
    }));
    expect(w.nameOf("t/x/A.v")).toBe("T.x.A");
    expect(w.projectOf("t/x/A.v")).toBe(w.projectOf("t/B.v"));
    expect(w.optionsOf("t/B.v").prelude).toBeUndefined();
    expect(w.projectOf("t/B.v").fileOptions(w.locate("t/B.v", "List").path).prelude.name).toBe("Coq.Init.Prelude");
  });
});

test("an unsaved file belongs to the first folder of the workspace", () => {
  const w = workspace({ "one/_CoqProject": "-Q . One", "one/A.v": "", "two/_CoqProject": "-Q . Two" }, (at) => ({
    roots: [at("one"), at("two")],
  }));
  const project = w.projects.projectOf(undefined);
  expect(project.libraryName(undefined)).toBe("Top");
  expect(project.locate("One", "A", undefined).name).toBe("One.A");
  expect(w.nameOf("two/B.v")).toBe("Two.B");
});

test("no text in a project file makes discovery throw", () => {
  const w = workspace({});
  const words = [
    "-Q",
    "-R",
    "-arg",
    "-w",
    "-coqlib",
    "=",
    '"',
    "'",
    "#",
    "\n",
    ".",
    "x",
    "\0",
    "(",
    ")",
    "\\",
    "(coq.theory",
    "(name A)",
    "(flags",
    "(theories A)",
  ];
  const check = (name, text) => {
    w.write({ [`${name}-folder/${name}`]: text });
    w.projects.invalidate();
    expect(w.nameOf(`${name}-folder/A.v`)).toMatch(/A$/);
    expect(w.problemsOf(`${name}-folder/A.v`)).not.toEqual([]);
  };
  const texts = fc.array(fc.constantFrom(...words), { size: "medium" }).map((each) => each.join(" "));
  fc.assert(fc.property(fc.constantFrom("_CoqProject", "dune"), texts, check), { seed: 1, numRuns: 300 });
  check("dune", `(coq.theory (name A) (flags ${"(".repeat(200_000)}`);
  for (const length of [300_000, 3_000_000]) {
    check("dune", `(coq.theory (name A) (synopsis "${"a\\n".repeat(length)}`);
    check("_CoqProject", `-arg "${"'a'".repeat(length)}"`);
  }
});
