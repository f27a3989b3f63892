import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv";
import draft4 from "ajv/lib/refs/json-schema-draft-04.json";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../server/src/hosts/node";
import { createService } from "../../server/src/index";
import { caseNamed } from "../support/cases";
import { BUILT_CLI, jsonLines, notascope, productEnvironment } from "../support/cli";
import { folderOfGit, git } from "../support/git";
import { run } from "../support/process";
import { scratchProject } from "../support/project";

const SPELLED = 'Deactivate Notation "_ * _" : nat_scope.';
const RESPELLED = 'Disable Notation "_ * _" : nat_scope.';
const FILES = {
  "good.v": "Check 1 + 1.\n",
  "src/bad.v": caseNamed("unknown-interpretation/closed-scope").text,
  "src/deep/warned.v": caseNamed("overridden-notation/overridden-notation").text,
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
    /^src\/bad\.v:6:24: error: .*gap_scope.* \[unknown-interpretation\]\n {2}src\/bad\.v:4:10: note: /,
  );
});

test("--json covers a folder, each file once", async () => {
  const reports = jsonLines((await check(["--json", "src", "./src/bad.v"])).stdout);
  expect(reports).toMatchObject([
    {
      file: "src/bad.v",
      range: { start: { line: 5, character: 23 }, end: { line: 5, character: 25 } },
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

test("text has the source under each report, and a closing count", async () => {
  const { stdout } = await check(["spelled.v", "src/bad.v"], { "spelled.v": `\t${SPELLED}\n` });
  expect(stdout).toContain(`\n    1 | \t${SPELLED}\n      | \t^`);
  expect(stdout).toMatch(/^ +6 \| .*\n +\| {24}\^{2}$/m);
  expect(stdout).toMatch(/\n1 error and 1 warning in 2 files\. 1 fixable with --fix\.\n$/);
  expect(stdout).not.toContain("\x1b");
  const cwd = scratchProject(FILES);
  expect((await notascope(["check"], { cwd, env: { FORCE_COLOR: "1" } })).stdout).toContain("\x1b[31merror:");
});

test("with no path it covers the folder less what git ignores, and a named folder in whole", async () => {
  const cwd = scratchProject({ ...FILES, ".gitignore": "deep/\n" });
  const filesOf = async (...args) => {
    const { stdout } = await notascope(["check", "--json", ...args], { cwd, env: { PATH: folderOfGit() } });
    return jsonLines(stdout).map(({ file }) => file);
  };
  expect(await filesOf()).toEqual(["src/bad.v", "src/deep/warned.v"]);
  git(cwd, "init");
  expect(await filesOf()).toEqual(["src/bad.v"]);
  expect(await filesOf(".")).toEqual(["src/bad.v", "src/deep/warned.v"]);
});

test("the standard input stands for the file that --stdin-filename names", async () => {
  const cwd = scratchProject({ "lib/Gap.v": 'Notation "x %% y" := (x + y) (at level 50).', "lib/Use.v": "" });
  const input = "Require Gap.\nCheck 1 %% 2.";
  const { status, stdout } = await notascope(["check", "--json", "--stdin-filename", "lib/Use.v", "-"], { cwd, input });
  expect([status, jsonLines(stdout)]).toMatchObject([1, [{ file: "lib/Use.v", code: "missing-import" }]]);
});

test("--fail-on and --ignore decide the status", async () => {
  expect((await check(["--fail-on", "warning", "src/deep"])).status).toBe(1);
  expect(await check(["--ignore", "unknown-interpretation,overridden-notation", "src"])).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(await check(["--ignore", "no-such-code"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no-such-code"),
  });
});

test("the status is true when the reader leaves early", async () => {
  const cwd = scratchProject({
    "a.v": 'Notation "x + y" := (x, y) : nat_scope.\nNotation "x + y" := (y, x) : nat_scope.\n'.repeat(400),
    "z.v": FILES["src/bad.v"],
  });
  const script = '{ "$0" "$1" check; echo $? >&2; } | { read -r line; }';
  const { stderr } = await run("/bin/sh", ["-c", script, process.execPath, BUILT_CLI], {
    cwd,
    env: productEnvironment(),
  });
  expect(stderr).toBe("1\n");
});

test("a folder that cannot be read is named", () => {
  const folder = scratchProject({ "locked/a.v": "" });
  const disk = nodeHost();
  const list = (path) => (path.endsWith("locked") ? { problem: "No." } : disk.list(path));
  expect(createService({ ...disk, list }).sourceFiles([folder]).unreadable).toEqual([
    { folder: join(folder, "locked"), problem: "No." },
  ]);
});

test("the output is the same for any number of jobs", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 12 }, (_, n) => [`many/f${n}.v`, FILES[n % 2 ? "src/bad.v" : "src/deep/warned.v"]]),
  );
  const [one, three] = await Promise.all(["1", "3"].map((jobs) => check(["--jobs", jobs], files)));
  expect(one.stdout).toContain("in 15 files");
  expect(three).toEqual(one);
});

test("SARIF is valid against its schema", async () => {
  const { status, stdout } = await check(["--format", "sarif"], { "a b#.v": FILES["src/bad.v"] });
  const log = JSON.parse(stdout);
  const validate = new Ajv({ schemaId: "auto", format: "full" }).addMetaSchema(draft4).compile(sarifSchema);
  expect([validate(log), validate.errors, status]).toEqual([true, null, 1]);
  expect(log.runs[0].results[0]).toMatchObject({
    ruleId: "unknown-interpretation",
    level: "error",
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: "a%20b%23.v" },
          region: { startLine: 6, startColumn: 24, endColumn: 26 },
        },
      },
    ],
  });
});

describe("for a code host", () => {
  const TEXT =
    'Notation "x + y" := (x * y) : nat_scope.\nNotation "{ [ x ] }" := (pred x).\nNotation "{ [ x ] }" := (S x).\n';
  const repository = () => scratchProject({ "repo/.git/HEAD": "", "repo/src/deep/a.v": TEXT });
  const runIn = (root, folder, format, path) =>
    notascope(["check", "--format", format, path], { cwd: join(root, folder) });

  test.each([
    ["repo/src", "deep"],
    ["", "repo/src/deep/a.v"],
  ])("paths start at the repository's root, when run in %j", async (folder, path) => {
    const { stdout } = await runIn(repository(), folder, "github", path);
    expect(stdout).toMatch(/file=src\/deep\/a\.v,line=3,.*%0Asrc\/deep\/a\.v:2: /);
  });

  test("SARIF has what code scanning needs, no link to a local file, and its marks escaped", async () => {
    const root = repository();
    const { stdout } = await runIn(root, "repo/src", "sarif", join(root, "repo/src/deep/a.v"));
    const { $schema, runs } = JSON.parse(stdout);
    const described = { text: expect.stringMatching(/\w/) };
    expect($schema).toContain("sarif-schema-2.1.0");
    expect(runs[0].tool.driver.rules).toMatchObject([
      { id: "overridden-notation", shortDescription: described, fullDescription: described, help: described },
    ]);
    expect(stdout).not.toContain("file:");
    expect(new Set(stdout.match(/"uri": .*/g))).toEqual(new Set(['"uri": "src/deep/a.v"']));
    expect(runs[0].results[0].message.text).toMatch(/\n.*Peano\.v:\d+: /);
    expect(runs[0].results[1].message.text).toMatch(/^`{{ \\\[ x \\\] ?}}`/);
  });
});

test("an annotation for GitHub is one line, whatever the file is called", async () => {
  const { stdout } = await check(["--format", "github", "a,b.v"], { "a,b.v": FILES["src/bad.v"] });
  expect(stdout).toMatch(
    /^::error title=notascope \(unknown-interpretation\),file=a%2Cb\.v,line=6,endLine=6,col=24,endColumn=26::.*%0A.*\n$/,
  );
});

describe("--fix", () => {
  const around = (command) => `(* é 𝔸 *)\r\nCheck 1.\r\n${command}\r\nCheck 2.`;
  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["a Latin-1 comment", (text) => Buffer.concat([Buffer.from("(* \xe9 *)", "latin1"), Buffer.from(text)])],
  ])("keeps the encoding, the line endings and the mode: %s", async (_, encode) => {
    const cwd = scratchProject({ "a.v": encode(around(SPELLED)) });
    chmodSync(join(cwd, "a.v"), 0o640);
    expect(await notascope(["check", "--fix"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Applied 1 fix."),
    });
    expect(readFileSync(join(cwd, "a.v"))).toEqual(encode(around(RESPELLED)));
    expect([statSync(join(cwd, "a.v")).mode & 0o777, readdirSync(cwd)]).toEqual([0o640, ["a.v"]]);
  });

  test("leaves a report that has several cures", async () => {
    const cwd = scratchProject(FILES);
    expect((await notascope(["check", "--fix"], { cwd })).status).toBe(1);
    expect(readFileSync(join(cwd, "src/bad.v"), "utf8")).toBe(FILES["src/bad.v"]);
  });

  test("prints the fixed standard input, and nothing else there", async () => {
    const outcome = await notascope(["check", "--fix", "-"], { cwd: scratchProject(), input: around(SPELLED) });
    expect(outcome).toMatchObject({ status: 0, stdout: around(RESPELLED) });
  });
});
