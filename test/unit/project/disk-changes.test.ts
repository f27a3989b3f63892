import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Workspace } from "../../../server/src/workspace/workspace";
import { scratchProject, writeFiles } from "../../support/project";

const OPEN = { "a.v": "Require Import Mid.", "b.v": "Require Import Other.", "c.v": "Require Import New." };

function opened() {
  const folder = scratchProject({ ...OPEN, "Mid.v": "Require Export Low.", "Other.v": "", _CoqProject: "-R . P" });
  const workspace = new Workspace({ roots: [folder], env: {} });
  for (const [name, text] of Object.entries(OPEN)) workspace.open(name, join(folder, name), text);
  const problems = () => workspace.openIds().map((id) => workspace.get(id)!.site(0)!.problems.length);
  problems();
  return { folder, workspace, problems };
}

test("a file that comes or goes concerns only those that require it", () => {
  const { folder, workspace, problems } = opened();
  const untouched = workspace.get("b.v")!.site(0);
  writeFiles(folder, { "Unused.v": "" });
  expect(workspace.foldersChanged([folder])).toEqual([]);
  writeFiles(folder, { "Low.v": "" });
  expect(workspace.foldersChanged([folder])).toEqual(["a.v"]);
  expect(problems()).toEqual([0, 0, 1]);
  writeFiles(folder, { "sub/New.v": "" });
  expect(workspace.foldersChanged([folder])).toEqual(["c.v"]);
  expect(problems()).toEqual([0, 0, 0]);
  rmSync(join(folder, "sub"), { recursive: true });
  expect(workspace.foldersChanged([folder])).toEqual(["c.v"]);
  expect(problems()).toEqual([0, 0, 1]);
  expect(workspace.get("b.v")!.site(0)).toBe(untouched);
});

test("a file that changes concerns only those that require it", () => {
  const { folder, workspace } = opened();
  const outdated = () => workspace.filesRead().filter((path) => workspace.isOutdated(path));
  writeFiles(folder, { "Other.v": "Check 0." });
  expect(outdated()).toEqual([join(folder, "Other.v")]);
  expect(workspace.fileChanged(join(folder, "Other.v"))).toEqual(["b.v"]);
  expect(outdated()).toEqual([]);
});

test("opening a file catches up with a change that went unseen", () => {
  const { folder, workspace } = opened();
  writeFiles(folder, { "Other.v": "Check 0." });
  expect(workspace.open("Other.v", join(folder, "Other.v"), "Check 0.")).toEqual(["b.v"]);
});
