import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { isProjectFile, listSourceFiles } from "../../../server/src/workspace/project/projects";
import { nodeHost } from "../../../server/src/hosts/node";
import { pathOfUri, uriOfPath } from "../../../server/src/lsp/uris";
import { Disk } from "../../../server/src/workspace/disk";
import { emptyFiles, workspace } from "./layouts";
import { disk } from "../../support/disk";

test.each([
  ["win32", "file:///c%3A/My%20Proofs/a.v", "C:\\My Proofs\\a.v"],
  ["win32", "file://server/share/a.v", "\\\\server\\share\\a.v"],
  ["linux", "file:///home/a%23b/%C3%A9%25.v", "/home/a#b/é%.v"],
])("on %s, %s is %s", (platform, uri, path) => {
  expect(pathOfUri(uri, platform)).toBe(path);
  expect(uriOfPath(path, platform)).toBe(uri);
});

test("the spellings of a Windows file give one path and one URI", () => {
  for (const uri of ["file:///C:/a/b.v", "file:///c:/a/b.v", "file:///C%3a/a/b.v", "file://localhost/c:/a/b.v"]) {
    expect(pathOfUri(uri, "win32")).toBe("C:\\a\\b.v");
  }
  for (const path of ["c:\\a\\b.v", "C:/a/b.v", "\\\\?\\C:\\a\\b.v"]) {
    expect(uriOfPath(path, "win32")).toBe("file:///c%3A/a/b.v");
  }
});

test("a URI that names no file has no path", () => {
  expect(pathOfUri("untitled:Untitled-1")).toBeUndefined();
  expect(pathOfUri("file:////")).toBeUndefined();
});

test("a canonical path resolves links, even above a file that does not exist", () => {
  const { at } = workspace(emptyFiles("real/a.v"));
  symlinkSync(at("real"), at("link"));
  expect(new Disk(nodeHost()).canonical(at("link/a.v"))).toBe(at("real/a.v"));
  expect(new Disk(nodeHost()).canonical(at("link/new/b.v"))).toBe(at("real/new/b.v"));
});

test("listing sources meets no loop, copy or duplicate", () => {
  const { at } = workspace(
    emptyFiles("p/z/a.v", "p/b.v", "p/b.vo", "p/_build/default/b.v", "p/_opam/c.v", "p/.git/d.v", "out/e.v"),
  );
  symlinkSync(at("p"), at("p/z/loop"));
  symlinkSync(at("p/z"), at("p/alias"));
  symlinkSync(at("out"), at("p/vendor"));
  symlinkSync(at("nowhere"), at("p/broken.v"));
  expect(listSourceFiles([at("p"), at("p/z"), at("p/b.v")], disk)).toEqual(
    ["p/b.v", "p/vendor/e.v", "p/z/a.v"].map(at),
  );
});

test("project files are told from sources and from their copies under _build", () => {
  const paths = ["/p/_CoqProject", "/p/_RocqProject", "/p/t/dune", "/p/dune-project"];
  expect([...paths, "/p/a.v", "/p/_build/default/dune"].filter(isProjectFile)).toEqual(paths);
});
