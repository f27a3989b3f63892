import { describe, expect, test } from "vitest";
import { CASES, filesOf } from "../../fixtures/diagnostics/cases";
import { diagnosed } from "../../support/diagnostics";

describe.each(Object.entries(CASES))("%s", (_, given) => {
  test("is reported where and how Coq reports it", () => {
    expect(diagnosed(given.text, filesOf(given)).summary).toEqual(given.expected);
  });

  if (given.fixes) {
    test("has fixes, after each of which nothing is left to report", () => {
      const fixes = diagnosed(given.text, filesOf(given)).diagnostics[0]!.fixes();
      expect(fixes.map(({ title }) => title)).toEqual(given.fixes);
      for (const { title, text, others } of fixes) expect(diagnosed(text, others).summary, title).toEqual([]);
    });
  }
});
