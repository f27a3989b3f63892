import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { IMP, MISTAKES } from "../fixtures/parsing/cases";
import { serviceOn } from "../support/service";

test.each(Object.entries(MISTAKES))("%s", (_, { text: marked, code, says = "", fix }) => {
  const { service, file, text, at } = serviceOn(`${marked}\n`);
  const errors = finish(service.reports(file)).filter(({ severity }) => severity === "error");
  const expected = { code, message: expect.stringContaining(says), range: { start: at.position } };
  expect(errors).toMatchObject(code ? [expected] : []);
  const cause = text.split("\n").findIndex((line) => line.includes("(* cause *)"));
  for (const { related, range } of errors) {
    const links = related.filter(({ location }) => location.file === file);
    if (cause >= 0) expect(links.map(({ location }) => location.range.start.line)).toContain(cause);
    if (fix) expect(finish(service.fixes(file, range))[0]?.title).toBe(fix);
  }
});

test("no prefix of a sound sentence gets an error", () => {
  const head = `${IMP}Module M. Definition Y := 1. End M.\nNotation "a <+> b" := (a + b) (at level 50).\n`;
  const sentence = "Definition c := (<{ while X <= M.Y do if X then X := 1 else skip end; skip end }>, 1 <+> 2).";
  const { service, file } = serviceOn(head);
  for (let length = 1; length <= sentence.length; length++) {
    service.change(file, `${head}${sentence.slice(0, length)}\nCheck 1.\n`);
    const errors = finish(service.reports(file)).filter(({ severity }) => severity === "error");
    expect(errors, sentence.slice(0, length)).toEqual([]);
  }
});
