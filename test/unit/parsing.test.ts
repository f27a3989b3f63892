import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { caseNamed } from "../support/cases";
import { serviceOn } from "../support/service";

const IMP = caseNamed("unfinished-notation/loop-with-then").text.replace(/^Check .*\n/m, "");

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
