import { expect, test } from "vitest";
import { notascope } from "../support/cli";
import { COURSE } from "../support/course";
import { scratchProject } from "../support/project";

const sheet = async (...args) => (await notascope(["sheet", ...args], { cwd: scratchProject(COURSE) })).stdout;

test("it is grouped by scope and entry, with meaning, level, comment and a real use", async () => {
  const page = await sheet("Lesson.v");
  expect(page.match(/^#+ .*/gm)).toEqual([
    "# Notations of Course.Lesson",
    "## No scope",
    "## nat_scope",
    "## pair_scope",
    "## The entry sum",
    "## Abbreviations",
  ]);
  expect(page).toContain(`Not open. Its key is %pair.

- \`x </script> y\` stands for \`pair x y\` (level 60, right associativity, from Course.Syntax)

  Both at once: see \`pair\`. \\<b\\>Not bold\\</b\\> \\& \\*not\\* slanted.

  For example \`1 </script> 2\` (Later.v:2)
`);
  expect(page).toContain("For example `2 * 3` (Lesson.v:2)");
});

test("it leaves out what is disabled, and what is neither declared nor used unless asked", async () => {
  const [atEnd, above, all] = await Promise.all([sheet("Lesson.v"), sheet("Lesson.v:3"), sheet("--all", "Lesson.v")]);
  expect([atEnd, above, all].map((page) => page.includes("&&&"))).toEqual([false, true, false]);
  expect([atEnd, all].map((page) => page.includes("Nat.sub"))).toEqual([false, true]);
});
