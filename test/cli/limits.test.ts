import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { hostileText, MEMORY_CAP, REFUSED } from "../support/hostile";
import { scratchProject } from "../support/project";

async function run(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = await notascope([...args, "--json"], {
    cwd: folder,
    env: MEMORY_CAP,
    timeout: 110_000,
  });
  return { status, stderr, lines: jsonLines(stdout) };
}

test("each sentence past a limit is refused with a message", async () => {
  const names = Object.keys(REFUSED);
  const folder = scratchProject(Object.fromEntries(names.map((name, n) => [`F${n}.v`, hostileText(name)])));
  const { status, lines } = await run(folder, "check", ".");
  expect(status).toBe(0);
  const refused = lines.filter(({ code, message }) => code === "limit-exceeded" && /analysed/.test(String(message)));
  expect(new Set(refused.map(({ file }) => file)).size).toBe(names.length);
});

test("a file of 100 MB is refused, and so is its Require", async () => {
  const folder = scratchProject({ "Big.v": "Check 1.", "Main.v": "Require Big." });
  truncateSync(join(folder, "Big.v"), 100 * 1024 * 1024);
  const message = expect.stringContaining("too large: 100 MB, and the limit is 16 MB");
  expect((await run(folder, "check", "Big.v", "Main.v")).lines).toMatchObject([
    { code: "unreadable-file", message },
    { code: "library-not-found", message },
  ]);
});

test.each([
  ["too large", Buffer.alloc(17 * 1024 * 1024, " ")],
  ["in UTF-16", Buffer.from("Check 1 + 1.", "utf16le")],
])("input that is %s gets the same answer from a file, the standard input and --text", async (_, input) => {
  const cwd = scratchProject({ "a.v": input, "b.v": "" });
  const checked = await notascope(["check", "a.v"], { cwd });
  expect(checked).toMatchObject({ status: 1, stdout: expect.stringContaining("[unreadable-file]") });
  expect(await notascope(["check", "--stdin-filename", "a.v"], { cwd, input })).toEqual(checked);
  const explained = await notascope(["explain", "a.v:1:1"], { cwd });
  expect(await notascope(["explain", "b.v:1", "--text", "-"], { cwd, input })).toEqual({
    ...explained,
    stderr: explained.stderr.replace("a.v", "The standard input"),
  });
});

test("a term past a limit gets the same answer in a file and with --text", async () => {
  const input = `1 + ${"1 ".repeat(600_000)}`;
  const cwd = scratchProject({ "a.v": `Check ${input}.`, "b.v": "" });
  const explained = await notascope(["explain", "a.v:1:9"], { cwd });
  expect(explained.stdout).toContain("longer than");
  expect(await notascope(["explain", "b.v:1", "--text", "-"], { cwd, input })).toEqual(explained);
});

test("a file of a million sentences is read up to the limit", async () => {
  const { lines } = await run(scratchProject({ "a.v": "a.\n".repeat(1_000_000) }), "check", "a.v");
  expect(lines).toMatchObject([{ code: "limit-exceeded", range: { start: { line: 200_000 } } }]);
});

function chain(count: number, last: string) {
  const files = Array.from({ length: count }, (_, n) => [`L${n}.v`, `Require L${n + 1}.`]);
  return scratchProject({
    ...Object.fromEntries(files),
    [`L${count}.v`]: last,
    "Main.v": `Require L0. Import L${count}. Check !.`,
  });
}

test("a notation arrives through a chain of 5,000 files", async () => {
  const { lines } = await run(chain(5_000, 'Notation "!" := tt.'), "uses", "Main.v");
  expect(lines).toMatchObject([{ notation: "!", library: "L5000", certain: true }]);
});

test.each([1, 250])("a cycle after %i files is reported at the Require that leads to it", async (count) => {
  const { lines } = await run(chain(count, "Require L0."), "check", "Main.v", "L0.v");
  const report = { code: "library-not-found", message: expect.stringContaining("lead to a cycle") };
  expect(lines).toMatchObject([report, { code: "unknown-symbol" }, report]);
});
