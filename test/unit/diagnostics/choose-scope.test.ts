import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { edited, serviceOn } from "../../support/service";

const HEADER = "Require Import ZArith.\n";

function offers(sentence, options = {}) {
  const { service, file, text, at } = serviceOn(HEADER + sentence, {}, options);
  return finish(service.actions(file, { start: at.position, end: at.position }, { page: "all" }))
    .filter(({ title }) => title.startsWith("Use the "))
    .map(({ title, changes }) => ({ title, result: edited(text, file, changes).slice(HEADER.length) }));
}

const forZ = (sentence, options = {}) => offers(sentence, options).find(({ title }) => title.includes(" Z_scope"));

test.each([
  ["Check fun a b => a ‸+ b.", "Check fun a b => (a + b)%Z."],
  ["Check fun a b => id (a ‸+ b).", "Check fun a b => id (a + b)%Z."],
  ["Check fun a b => (a ‸+ b)%N.", "Check fun a b => (a + b)%Z."],
  ["Check id ‸3.", "Check id 3%Z."],
  ["Check fun a f => a ‸+ f (1 * 2).", "Check fun a f => (a + f (1 * 2))%_Z."],
])("%s becomes %s", (before, after) => expect(forZ(before)?.result).toBe(after));

test("the title says which other uses change", () => {
  expect(forZ("Check fun a b => a ‸+ b.")?.title).toBe("Use the `+` of Z_scope here, with %Z");
  expect(forZ("Check fun a b => a ‸+ b * 2.")?.title).toBe(
    "Use the `+` of Z_scope here, with %Z (changes `*` on line 2 and 1 more)",
  );
});

test("%_ is not offered before Coq 8.19", () => {
  expect(forZ("Check fun a f => a ‸+ f 1.", { coqVersion: "8.18" })?.title).toContain("with %Z (changes `1`");
});

test("the menu is short, and starts with a scope that the file mentions", () => {
  const titles = offers("Check 1%N. Check ‸3.").map(({ title }) => title);
  expect(titles).toHaveLength(3);
  expect(titles[0]).toContain(" N_scope");
});

test("a use with no rival gets no offer", () => expect(offers("Check True ‸/\\ True.")).toEqual([]));
