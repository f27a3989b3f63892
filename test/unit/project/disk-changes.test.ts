import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../../server/src/hosts/node";
import { createService, finish } from "../../../server/src/index";
import { scratchProject, writeFiles } from "../../support/project";

const opens = (scope) => `Declare Scope ${scope}. Notation "a + b" := (a, b) : ${scope}. Open Scope ${scope}.`;
const uses = (library) => `Require Import ${library}.\nCheck 1 + 1.`;

function project(files) {
  const folder = scratchProject(files);
  const at = (name) => join(folder, name);
  const host = nodeHost();
  const reads: string[] = [];
  const read = (path, maxBytes) => (reads.push(path), host.read(path, maxBytes));
  const service = createService({ ...host, env: {}, read }, { roots: [folder] });
  /** The scope of the `+`, with a "?" if it is uncertain. */
  const plus = (id) => {
    const use = finish(service.uses(id)).uses.find(({ notation }) => notation === "_ + _")!;
    return `${use.scope}${use.certain ? "" : "?"}`;
  };
  const open = (id, text, name = id) => service.open(id, text, at(name));
  return { at, service, reads, plus, open, write: (more) => writeFiles(folder, more) };
}

describe.each([
  ["told by a watcher", (p, name) => p.service.diskChanged([{ path: p.at(name) }])],
  ["found by looking", (p) => finish(p.service.lookAtDisk())],
])("a change on the disk, %s,", (_, notice) => {
  function opened() {
    const p = project({ "Mid.v": "Require Export Low.", "Other.v": opens("other"), _CoqProject: "-R . P" });
    for (const [id, library] of Object.entries({ "a.v": "Mid", "b.v": "Other", "c.v": "New" }))
      p.open(id, uses(library));
    const all = () => ["a.v", "b.v", "c.v"].map(p.plus);
    expect(all()).toEqual(["nat_scope?", "other", "nat_scope?"]);
    return { ...p, all };
  }

  test("concerns only the files that require what came, went or changed", () => {
    const p = opened();
    const written = (name, text) => (p.write({ [name]: text }), notice(p, name.split("/")[0]));
    expect(written("Unused.v", "")).toEqual([]);
    expect(written("Low.v", opens("low"))).toEqual(["a.v"]);
    expect(written("sub/New.v", opens("new"))).toEqual(["c.v"]);
    expect(written("Other.v", opens("another"))).toEqual(["b.v"]);
    expect(p.all()).toEqual(["low", "another", "new"]);
    rmSync(p.at("sub"), { recursive: true });
    expect(notice(p, "sub")).toEqual(["c.v"]);
    expect(p.all()).toEqual(["low", "another", "nat_scope?"]);
  });

  test("costs no reading of a library when a build or an editor makes it", () => {
    const p = project({ "_opam/share/x": "", "Lib.v": opens("lib"), _CoqProject: "-R . P" });
    p.open("a.v", uses("Lib"));
    p.plus("a.v");
    p.reads.length = 0;
    for (const name of ["4913", "_opam/build", "_opam/build/dune", "_build", "notes"]) {
      mkdirSync(p.at(name));
      expect(notice(p, name)).toEqual([]);
    }
    rmSync(p.at("4913"), { recursive: true });
    p.write({ _CoqProject: "-R . P" });
    expect([...notice(p, "4913"), ...notice(p, "_CoqProject")]).toEqual([]);
    expect(p.plus("a.v")).toBe("lib");
    expect(p.reads.filter((path) => /(Lib|Peano)\.v$/.test(path))).toEqual([]);
  });

  test.each([
    ["a folder", "lib", ""],
    ["a file", "lib/Lib.v", "/Lib.v"],
  ])("is followed when a link to %s is pointed elsewhere", (_, link, file) => {
    const p = project({ "one/Lib.v": opens("one"), "two/Lib.v": opens("two"), _CoqProject: "-R lib P" });
    if (file) mkdirSync(p.at("lib"));
    symlinkSync(p.at(`one${file}`), p.at(link));
    p.open("a.v", uses("Lib"));
    expect(p.plus("a.v")).toBe("one");
    rmSync(p.at(link));
    symlinkSync(p.at(`two${file}`), p.at(link));
    expect(notice(p, link)).toEqual(["a.v"]);
    expect(p.plus("a.v")).toBe("two");
  });

  test("is followed when a folder brings a dune theory", () => {
    const theory = { "_new/dune": "(coq.theory (name L))", "_new/Lib.v": opens("lib") };
    const p = project({ "dune-project": "", "app/dune": "(coq.theory (name App) (theories L))", ...theory });
    p.open("app/a.v", uses("L.Lib"));
    expect(p.plus("app/a.v")).toBe("nat_scope?");
    renameSync(p.at("_new"), p.at("lib"));
    expect(notice(p, "lib")).toEqual(["app/a.v"]);
    expect(p.plus("app/a.v")).toBe("lib");
  });
});

test("opening a file catches up with a change that went unseen", () => {
  const p = project({ "Lib.v": opens("old") });
  p.open("a.v", uses("Lib"));
  p.plus("a.v");
  p.write({ "Lib.v": opens("newer") });
  expect(p.open("Lib.v", opens("newer"))).toEqual(["a.v"]);
  expect(p.plus("a.v")).toBe("newer");
});

test("of a file that is open under two paths, the text that was edited last counts", () => {
  const p = project({ "Lib.v": opens("disk") });
  symlinkSync(p.at("."), p.at("link"));
  p.open("a.v", uses("Lib"));
  p.open("Lib.v", opens("disk"));
  p.open("link/Lib.v", opens("disk"));
  p.plus("a.v");
  const after = (users) => [users, p.plus("a.v")];
  expect(after(p.service.change("link/Lib.v", opens("second")))).toEqual([["a.v"], "second"]);
  expect(after(p.service.change("Lib.v", opens("first")))).toEqual([["a.v"], "first"]);
  expect(after(p.service.close("Lib.v"))).toEqual([["a.v"], "second"]);
  expect(after(p.service.close("link/Lib.v"))).toEqual([["a.v"], "disk"]);
});

test("an edit to a built-in file changes no other file's answers", () => {
  const p = project({});
  const peano = join(nodeHost().builtinFolder, "theories/Init/Peano.v");
  p.open("a.v", "Check 1 + 1.");
  p.service.open(peano, "(*");
  expect(p.plus("a.v")).toBe("nat_scope");
  expect(p.service.change(peano, "")).toEqual([]);
  expect(p.plus("a.v")).toBe("nat_scope");
});

test("projects share the installed libraries, which are freed when no open file needs them", () => {
  const p = project({ "a/A.v": "", "b/B.v": "" });
  const readings = () => p.reads.filter((path) => path.endsWith("BinInt.v")).length;
  const visit = (id, text) => (p.open(id, text), p.plus(id), p.service.close(id));
  visit("a/A.v", uses("ZArith"));
  visit("b/B.v", uses("ZArith"));
  expect(readings()).toBe(1);
  visit("a/A.v", uses("Bool"));
  visit("b/B.v", uses("ZArith"));
  expect(readings()).toBe(2);
});
