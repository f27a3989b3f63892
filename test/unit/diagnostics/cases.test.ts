import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/src/features/action";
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
      for (const { title, edits } of fixes.filter(({ otherFile }) => !otherFile))
        expect(diagnosed(applyEdits(given.text, edits), filesOf(given)).summary, title).toEqual([]);
    });
  }
});
