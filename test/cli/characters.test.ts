import { expect, test } from "vitest";
import { notascope } from "../support/cli";
import { scratchProject } from "../support/project";

const run = (command: string, contents: string | Buffer) =>
  notascope([command, "a.v"], { cwd: scratchProject({ "a.v": contents }) });

// Coq 8.20 refuses each of these files at the place given.
test.each([
  ["a no-break space", "Check 1\u00a0+ 2.", /a\.v:1:8: .*no-break space/],
  ["a zero-width space", "Check 0.\nCheck 1\u200b+ 2.", /a\.v:2:8: .*invisible character U\+200B/],
  ["GBK", Buffer.from("Definition \xb6\xa8\xd2\xe5 := 1 + 2.", "latin1"), /a\.v:1:12: [^]*GBK.*save it as UTF-8/],
])("%s in code gets a message that names it", async (_, contents, message) => {
  expect((await run("uses", contents)).stderr).toMatch(message);
  expect((await run("doctor", contents)).stdout).toMatch(message);
});

test("what Coq accepts gets none", async () => {
  const text =
    'Definition a\u00a0b := 1 (* \u00a0 ¶ *).\nNotation "x × y" := (x * y) (at level 40).\nCheck a\u00a0b × 2.';
  expect((await run("uses", text)).stderr).toBe("");
});
