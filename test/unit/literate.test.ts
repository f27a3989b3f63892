import { join } from "node:path";
import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { withoutMarks } from "../support/marks";
import { edited, serviceOn } from "../support/service";

const [OPEN, CLOSE] = ["```coq\n", "\n```\n"];

function notes(marked: string) {
  const { service, folder } = serviceOn("");
  const { text, positions } = withoutMarks(marked);
  const file = join(folder, "Notes.mv");
  service.open(file, text);
  return { service, file, text, at: { file, position: positions[0]! } };
}

test.each([
  ["in one block", " ", true],
  ["across prose", `${CLOSE}Some prose.\n${OPEN}`, false],
])("a term %s is unfolded only if the edit stays within its block", (_, gap, isOffered) => {
  const { service, file, text, at } = notes(`${OPEN}Check 1 ‸+${gap}2.${CLOSE}`);
  const actions = finish(service.actions(file, { start: at.position, end: at.position }, { page: "all" }));
  expect(actions.some(({ title }) => title.startsWith("Unfold"))).toBe(isOffered);
  expect(text).toBe(service.text(file));
});

test("an import for a document whose blocks are empty goes into the first", () => {
  const { service, file, text, at } = notes(`Prose.\n${OPEN}‸${CLOSE}`);
  const [result] = finish(service.locate(at, { query: "[1; 2]", includeUnimported: true })).results;
  expect(edited(text, file, result!.changes)).toMatch(/^Prose\.\n```coq\n[^`]*ListNotations\.\s+```\n$/);
});

test("nothing is completed in the prose below a sentence that is not finished", () => {
  const { service, at } = notes(`${OPEN}Open Scope${CLOSE}Some ‸prose.`);
  expect(finish(service.completions(at))?.items ?? []).toEqual([]);
});

test("an edit to a mark changes which lines are Coq", () => {
  const { service, file, text } = notes(`${OPEN}Check 1.${CLOSE}`);
  const count = () => finish(service.uses(file)).uses.length;
  expect(count()).toBe(1);
  service.change(file, text.replace("coq", "cow"));
  expect(count()).toBe(0);
});
