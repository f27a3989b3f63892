// A course's files get the same answers from the built-in files as from Coq's own library.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { memoryHost } from "../../server/src/hosts/memory";
import { nodeHost } from "../../server/src/hosts/node";
import { createService, finish } from "../../server/src/index";
import { compiledProject, coqlib } from "../support/coq";
import { REPOSITORY } from "../support/project";

const COURSE = path.join(REPOSITORY, "test", "fixtures", "course");
const NAMES = ["Maps.v", "Imp.v", "Sort.v", "Numbers.v"];
const files = Object.fromEntries(
  [...NAMES, "_CoqProject"].map((name) => [name, readFileSync(path.join(COURSE, name), "utf8")]),
);
const withCoq = createService(nodeHost(), { coqlib: coqlib() });

const answers = (service, file) =>
  finish(service.uses(file)).uses.map(({ symbols, kind, notation, scope, library, certain }) =>
    [symbols[0]?.start.line + 1, kind, notation, scope, library, certain].join(" "),
  );

test("Coq accepts the course", async () => {
  await expect(compiledProject(files, "-Q", ".", "Course")).resolves.toBeDefined();
});

test.each(
  NAMES.flatMap((name) => [
    [name, "Coq"],
    [name, "Stdlib"],
  ]),
)("%s, from %s", (name, root) => {
  const renamed = Object.entries(files).map(([each, text]) => [each, text.replaceAll("From Coq ", `From ${root} `)]);
  const service = createService(memoryHost(Object.fromEntries(renamed), nodeHost()));
  const found = answers(service, `/${name}`);
  expect(found.length).toBeGreaterThan(20);
  expect(found).toEqual(answers(withCoq, path.join(COURSE, name)));
  expect(found.filter((answer) => !answer.endsWith("true"))).toEqual([]);
  expect(finish(service.reports(`/${name}`))).toEqual([]);
});

test("an answer that rests on a name that the built-in files lack says so", () => {
  const service = createService(memoryHost({ "A.v": "Require Import ZArith.\nCheck Z.sqrt_up (1 + 1)." }, nodeHost()));
  const hover = finish(service.hover({ file: "/A.v", position: { line: 1, character: 19 } }));
  expect(JSON.stringify(hover)).toMatch(/built-in files that stand in for its library lack that name/);
});

test("the built-in files keep their names below a folder that the project maps", () => {
  const host = memoryHost({
    _CoqProject: "-Q . Course",
    "A.v": "Check !.",
    "builtin/theories/Init/Prelude.v": 'Notation "!" := Set.',
  });
  expect(answers(createService(host), "/A.v")).toEqual(["1 notation !  Coq.Init.Prelude true"]);
});
