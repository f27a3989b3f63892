import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CODES } from "../../../server/src/features/rules/codes";
import { diagnosed } from "../../support/diagnostics";
import { REPOSITORY } from "../../support/project";

const page = readFileSync(path.join(REPOSITORY, "docs/diagnostics.md"), "utf8");
const sections = page
  .split(/^### /m)
  .slice(1)
  .map((text) => ({ code: /^\S+/.exec(text)![0], example: /```coq\n([^]*?)```/.exec(text)?.[1], text }));

test("the manual has a section for each code, with an example and a cure", () => {
  expect(sections.map(({ code }) => code)).toEqual([...CODES]);
  for (const { text } of sections) expect(text).toMatch(/(?:```coq|Example:)[^]*\nCure: /);
});

test.each(sections.filter(({ example }) => example))("the example of $code gets it", ({ code, example, text }) => {
  const severity = /^(Error|Warning|Information)/m.exec(text)![1]!.toLowerCase();
  expect(diagnosed(example!).diagnostics.at(-1)).toMatchObject({ code, severity });
});

test("the example of stray-character, which no page can show, gets it", () => {
  const [first] = diagnosed("Check 1 \u200b+ 1.").diagnostics;
  expect(first).toMatchObject({ code: "stray-character", severity: "error" });
});
