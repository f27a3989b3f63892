import { describe, expect, test } from "vitest";
import { memoryHost } from "../../../server/src/hosts/memory";
import { nodeHost } from "../../../server/src/hosts/node";
import { createService, finish } from "../../../server/src/index";
import { COQ_8, under } from "./layouts";

const BLEND = 'Notation "a <+> b" := (a, b) (at level 50).';
const USE = "\nCheck Set <+> Set.";

/** What `main.v` finds in a project under /p. */
function examine(files, options = {}) {
  const main = `/p/${Object.keys(files).find((name) => name.endsWith("main.v"))}`;
  const service = createService(memoryHost({ ...under("p", files), ...under("coq", COQ_8) }, nodeHost()), options);
  const [use] = finish(service.uses(main)).uses;
  const { problems } = finish(service.doctor(main)).report;
  return { service, main, library: use?.certain ? use.library : undefined, advice: problems.at(-1)?.advice };
}

describe("with no project file, the load path is inferred", () => {
  test.each([
    ["From Course Require Import Blend.", "main.v", "Blend.v", "Course.Blend", "`-Q . Course`"],
    [
      "Require Import Course.Base.Blend.",
      "src/Use/main.v",
      "src/Base/Blend.v",
      "Course.Base.Blend",
      "`-Q . Course` to a new file /p/src/_CoqProject",
    ],
    [
      "From Course Require Import Blend.",
      "test/main.v",
      "Course/Base/Blend.v",
      "Course.Base.Blend",
      "`-Q Course Course`",
    ],
    ["Require Import Course.Blend.", "Course/main.v", "Course/Blend.v", "Course.Blend", "`-Q . Course`"],
    ["From My.Lib Require Import Blend.", "a/b/main.v", "theories/Blend.v", "My.Lib.Blend", "`-Q theories My.Lib`"],
    [
      "From Course Require Import Blend.",
      "Course/src/main.v",
      "Course/src/a/Blend.v",
      "Course.a.Blend",
      "`-Q . Course`",
    ],
    ["Require Import Base.Blend.", "Use/main.v", "Base/Blend.v", "Base.Blend", '`-R . ""`'],
    ["Require Import Blend.", "passes/main.v", "base/Blend.v", "base.Blend", '`-R . ""`'],
  ])("from `%s` in %s and the file %s", (require, main, blend, library, line) => {
    const found = examine({ Makefile: "all:\n\tfalse", [main]: require + USE, [blend]: BLEND });
    expect(found).toMatchObject({ library, advice: expect.stringContaining(line) });
  });

  test("so that the project's own file hides a standard one, as under -R", () => {
    const files = { Makefile: "", "b/main.v": `Require Import Util List.${USE}`, "a/Util.v": "", "a/List.v": BLEND };
    expect(examine(files).library).toBe("a.List");
  });

  test("with the help of the options that a Makefile spells out", () => {
    const Makefile = "# -R old Old\ninstall:\n\tcp -R old dist\nFLAGS = -R $(DIR) X -R src Orchard";
    const files = {
      Makefile,
      "test/main.v": `Require Import Blend.${USE}`,
      "src/Base/Blend.v": BLEND,
      "old/Blend.v": "",
    };
    expect(examine(files)).toMatchObject({
      library: "Orchard.Base.Blend",
      advice: expect.stringContaining("`-R src Orchard`"),
    });
  });

  test("through the files that are required", () => {
    const files = {
      "c/main.v": `From P Require Import b.Mid.${USE}`,
      "b/Mid.v": "Require Export Blend.",
      "a/Blend.v": BLEND,
    };
    expect(examine({ Makefile: "", ...files })).toMatchObject({
      library: "P.a.Blend",
      advice: expect.stringContaining("`-R . P`"),
    });
  });

  test("for each student's copy apart", () => {
    const files = { "ann/main.v": `From LF Require Import Blend.${USE}`, "ann/Blend.v": BLEND, "bob/Blend.v": "" };
    expect(examine(files, { roots: ["/p"] }).library).toBe("LF.Blend");
  });

  test("and for a Require that has only been typed", () => {
    const { service, main } = examine({ "main.v": "", "Blend.v": BLEND });
    service.open(main, `From Course Require Import Blend.${USE}`);
    expect(finish(service.uses(main)).uses).toMatchObject([{ certain: true }]);
  });

  test.each([
    ["two files fit as well", "Require Import Blend.", { "a/Blend.v": BLEND, "b/Blend.v": BLEND }],
    ["the name is the standard library's", "From Coq Require Import Blend.", { "Blend.v": BLEND }],
    ["most files of that library are not here", "From other Require Import Blend Two Three.", { "Blend.v": BLEND }],
  ])("but not when %s", (_, require, others) => {
    const { service, main } = examine({ "main.v": require + USE, ...others });
    expect(finish(service.doctor(main)).lines.join()).toContain("Blend, required at /p/main.v:1, was not found");
  });
});

test.each([
  [
    "From Course Require Import Blend.",
    { _CoqProject: "-Q src Other", "lib/Blend.v": "" },
    "Add the line `-Q lib Course` to /p/_CoqProject.",
  ],
  ["Require Import Blend.", { _CoqProject: "-Q . Course", "Blend.v": "" }, "is the library Course.Blend here"],
  [
    "From stdpp Require Import list.",
    {},
    "Install the library stdpp. If you have its sources, add the line `-Q FOLDER stdpp`",
  ],
  ["From Coq Require Import Lsit.", {}, "has no such file"],
])("the advice for `%s` says what to do next", (require, others, advice) => {
  const found = examine({ "main.v": require, ...others }, { coqlib: "/coq" });
  expect(found.advice).toContain(advice);
  expect(finish(found.service.status(found.main)).detail).toContain(found.advice);
});

test("with no Coq, the advice is to install it", () => {
  expect(examine({ "main.v": "From Coq Require Import MSetAVL." }).advice).toMatch(/^No Coq was found.* Install Coq/);
  expect(examine({ "main.v": "From stdpp Require Import list." }).advice).toMatch(
    /^Install Coq or Rocq, and the library/,
  );
});

test("-unicode imports the standard library's Utf8_core", () => {
  const files = { _CoqProject: "-arg -unicode", "main.v": USE, "../coq/theories/Unicode/Utf8_core.v": BLEND };
  expect(examine(files, { coqlib: "/coq" }).library).toBe("Coq.Unicode.Utf8_core");
});

test("a folder with dune's extraction stanza sees the theories that it names", () => {
  const theory = { "dune-project": "", "theories/dune": "(coq.theory (name Orchard))", "theories/Blend.v": BLEND };
  const extraction = {
    "ml/dune": "(coq.extraction (prelude main) (theories Orchard))",
    "ml/main.v": `Require Import Orchard.Blend.${USE}`,
  };
  const { service, main, library } = examine({ ...theory, ...extraction });
  expect([library, finish(service.doctor(main)).report.projectFile]).toEqual(["Orchard.Blend", "/p/ml/dune"]);
});

test.each([
  ["Load header.", "app/header.v"],
  ["Load header.", "lib/deep/header.v"],
  ['Load "deep/header.v".', "lib/deep/header.v"],
  ['Load "./lib/header".', "lib/header.v"],
  ['Load "../lib/header".', "lib/header.v"],
])("`%s` finds %s, and follows its edits", (load, header) => {
  const { service, main, library } = examine({
    _CoqProject: "-Q lib L -Q app A",
    "app/main.v": load + USE,
    [header]: BLEND,
  });
  expect(library).toBe("A.main");
  expect(service.open(`/p/${header}`, "")).toEqual([]);
  service.open(main, load + USE);
  expect(finish(service.uses(main)).uses).toEqual([]);
  expect(service.change(`/p/${header}`, BLEND)).toEqual([main]);
  expect(finish(service.uses(main)).uses).toHaveLength(1);
});

test.each(["Coq", "stdpp"])("in a browser, the advice on a library of %s is not to install anything", (root) => {
  const files = memoryHost({ "/p/main.v": `From ${root} Require Import gmap.` }, nodeHost());
  const { problems } = finish(createService({ ...files, platform: "browser" }).doctor("/p/main.v")).report;
  expect(problems.at(-1).advice).toMatch(/browser|workspace/);
  expect(JSON.stringify(problems)).not.toMatch(/PATH|Install /);
});
