import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/features/action";
import { importEdit, patternQuery, searchLibraries } from "../../server/src/features/library-search";
import { finish } from "../../server/src/features/work";
import { openDocument } from "../support/engine";

function search(marked: string, token: string, others = {}) {
  const opened = openDocument(marked, others);
  const { document, offset } = opened;
  const query = patternQuery([token], ({ terminals }) => terminals.includes(token));
  const run = () => finish(searchLibraries(document, document.stateAt(offset), query));
  return { ...opened, run, providers: run() };
}

const PLUS = 'Infix "+++" := plus (at level 50).\n';

test.each([
  ["‸Check [1].", ["From Coq Require Import List.", "Import ListNotations."]],
  ["Require List. ‸Check [1].", ["Import List.ListNotations."]],
  ["Require Import List. ‸Check [1].", ["Import ListNotations."]],
  ["Require Import List. Import ListNotations. ‸Check [1].", []],
])("gives the commands that %s lacks", (text, commands) => {
  expect(search(text, "[").providers.find(({ name }) => name.endsWith("ListNotations"))?.commands).toEqual(commands);
});

test("names the outermost module that brings a notation, and no file that depends on this one", () => {
  const { providers } = search(`Module Own. ${PLUS} End Own. ‸Check 0.`, "+++", {
    "A.v": `Module Exports. ${PLUS} End Exports. Export Exports.`,
    "Hidden.v": `Local ${PLUS} Module Type T. ${PLUS} End T.`,
    "User.v": `Require Main. ${PLUS}`,
  });
  expect(providers.map(({ commands }) => commands)).toEqual([["Import Own."], ["Require Import A."]]);
});

test("puts a Require after the others, outside sections", () => {
  const { document, offset, providers } = search("Require Bool.\nSection S.\n‸Check 0.", "+++", { "A.v": PLUS });
  expect(applyEdits(document.text, [importEdit(document, offset, providers[0]!)])).toBe(
    "Require Bool.\nRequire Import A.\nSection S.\nCheck 0.",
  );
});

test("sees unsaved edits, and does not make the document depend on what it found", () => {
  const { workspace, folder, run } = search("‸Check 0.", "+++", { "A.v": PLUS });
  expect(workspace.open("a", `${folder}/A.v`, "")).toEqual([]);
  expect(run()).toEqual([]);
});
