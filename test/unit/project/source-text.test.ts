import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { nodeHost } from "../../../server/src/hosts/node";
import { Disk } from "../../../server/src/workspace/disk";
import { MAX_SOURCE_BYTES } from "../../../server/src/workspace/source-text";
import { scratchProject } from "../../support/project";

const readSource = (file) => new Disk(nodeHost()).readSource(file);
const TEXT = "(* é 𝔸 *)\r\n\tCheck 1 + 2.";
const fileWith = (contents) => path.join(scratchProject({ "a.v": contents }), "a.v");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
])("%s gives the text that an editor shows", (_, bytes) => {
  expect(readSource(fileWith(bytes))).toEqual({ text: TEXT });
});

test("a Latin-1 byte takes one column and leaves the file's UTF-8 intact", () => {
  const bytes = Buffer.concat([Buffer.from("(* déjà *) ", "latin1"), Buffer.from("Check ∀ 𝔸.")]);
  expect(readSource(fileWith(bytes))).toEqual({ text: "(* d\ufffdj\ufffd *) Check ∀ 𝔸." });
});

test("an empty file is an empty text", () => {
  expect(readSource(fileWith(""))).toEqual({ text: "" });
});

test.each([
  ["UTF-16 LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])],
])("an encoding that is not read is named: %s", (name, bytes) => {
  expect(readSource(fileWith(bytes)).problem).toMatch(new RegExp(`${name.slice(0, 6)}.*save it as UTF-8`));
});

test("a file over the limit is refused", () => {
  const file = fileWith("");
  truncateSync(file, MAX_SOURCE_BYTES + 1);
  expect(readSource(file)).toEqual({ problem: "The file is too large: 16.1 MB, and the limit is 16 MB." });
});

test("what is not a readable file is a problem that names the cause", () => {
  const folder = scratchProject();
  execFileSync("mkfifo", [path.join(folder, "pipe.v")]);
  symlinkSync("loop.v", path.join(folder, "loop.v"));
  expect(readSource(folder).problem).toContain("folder");
  expect(readSource(path.join(folder, "gone.v")).problem).toContain("does not exist");
  expect(readSource(path.join(folder, "pipe.v")).problem).toContain("pipe");
  expect(readSource(path.join(folder, "loop.v")).problem).toContain("loop");
});
