import { expect, test } from "vitest";
import { CASES } from "../fixtures/diagnostics/cases";
import { jsonLines, notascope } from "../support/cli";
import { scratchProject } from "../support/project";

const FILES = {
  "good.v": "Check 1 + 1.\n",
  "src/bad.v": CASES["a closed scope"]!.text,
  "src/deep/warned.v": CASES["an overridden notation"]!.text,
  "docs/notes.txt": "",
};
const check = (args, files = {}) => notascope(["check", ...args], { cwd: scratchProject({ ...FILES, ...files }) });

test("a clean file prints nothing", async () => {
  expect(await check(["good.v"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("a warning alone exits with 0", async () => {
  const { status, stdout } = await check(["src/deep/warned.v"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^src\/deep\/warned\.v:1:10: warning: .* \[overridden-notation\]$/m);
});

test("an error has its place, its code and notes, and exits with 1", async () => {
  const { status, stdout } = await check(["src/bad.v"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^src\/bad\.v:6:22: error: .*gap_scope.* \[unknown-interpretation\]\n {2}src\/bad\.v:4:10: note: /,
  );
});

test("--json covers a folder, each file once", async () => {
  const reports = jsonLines((await check(["--json", "src", "./src/bad.v"])).stdout);
  expect(reports).toMatchObject([
    {
      file: "src/bad.v",
      range: { start: { line: 5, character: 21 }, end: { line: 5, character: 27 } },
      severity: "error",
      code: "unknown-interpretation",
      related: [{ file: "src/bad.v", range: { start: { line: 3 } } }],
    },
    { file: "src/deep/warned.v", severity: "warning", code: "overridden-notation" },
  ]);
});

test("an unreadable file is an error that does not stop the others", async () => {
  const { status, stdout } = await check(["--json", "binary.v", "src/bad.v"], {
    "binary.v": new Uint8Array([1, 0, 0, 0]),
  });
  expect(status).toBe(1);
  expect(jsonLines(stdout).map(({ code }) => code)).toEqual(["unreadable-file", "unknown-interpretation"]);
});

test("a path that does not exist, or a folder with no source, exits with 2", async () => {
  expect(await check(["gone.v"])).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^gone\.v:1:1: error: .*not exist/),
  });
  expect(await check(["docs"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no .v file") });
});
