import { expect, test } from "vitest";
import { jsonLines, notascope } from "../support/cli";
import { scratchProject } from "../support/project";

const cwd = () =>
  scratchProject({
    "A.v":
      'Definition join (a b : nat) := a + b.\nNotation "a <+> b" := (join a b) (at level 50, only parsing).\nCheck 1 <+> 2.\nCheck ex (le 1).\n',
  });

test("printed gives the text, the cause and the declaration", async () => {
  const { stdout, status } = await notascope(["printed", "--json", "A.v:3:9"], { cwd: cwd() });
  expect(status).toBe(0);
  expect(jsonLines(stdout)).toMatchObject([
    { text: "join 1 2", by: null, cause: "only-parsing", certain: true, related: [{ range: { start: { line: 1 } } }] },
  ]);
});

test("printed answers from the sources where no Coq is found, and says so", async () => {
  const { stdout, status } = await notascope(["printed", "--json", "A.v:4:7"], { cwd: cwd() });
  expect(status).toBe(0);
  expect(jsonLines(stdout)).toMatchObject([
    { text: null, cause: "printed", confirmed: false, problem: expect.any(String) },
  ]);
});

test("printed exits with 1 where there is no term", async () => {
  expect(await notascope(["printed", "A.v:2:2"], { cwd: cwd() })).toMatchObject({ status: 1, stdout: "" });
});
