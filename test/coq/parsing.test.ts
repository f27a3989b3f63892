import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { MISTAKES } from "../fixtures/parsing/cases";
import { coqcOnText, coqlib } from "../support/coq";
import { picker, sample } from "../support/picker";
import { edited, serviceOn } from "../support/service";

const chosen = sample(Object.entries(MISTAKES), process.env.FULL ? Infinity : 8, picker(Number(process.env.SEED ?? 1)));

test.each(chosen)("Coq refuses %s on the marked line, and accepts each fix", async (_, { text: marked, code }) => {
  const { service, file, text, at } = serviceOn(`${marked}\n`, {}, { coqlib: coqlib() });
  const { stderr } = await coqcOnText(text);
  expect(stderr).toMatch(new RegExp(`line ${at.position.line + 1},.*\\nError`));
  const errors = finish(service.reports(file)).filter(({ severity }) => severity === "error");
  expect(errors.map((error) => error.code)).toEqual(code ? [code] : []);
  for (const { title, changes } of errors.flatMap(({ range }) => finish(service.fixes(file, range))))
    expect(await coqcOnText(edited(text, file, changes)), title).toMatchObject({ status: 0 });
});
