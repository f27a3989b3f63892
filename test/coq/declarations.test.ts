import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";

const reportsOn = (text: string) => diagnosed(`${text}\n`, {}, { coqlib: coqlib() });

test.each([
  `Notation "x + y" := (x * y) (format "x y").`,
  `Notation "x + y" := (x * y) (y at level 1, y at level 2).`,
  `Notation "x + y" := (x * y) (x custom nowhere).`,
])("has no effect below: %s", (refused) => {
  const { service, file } = reportsOn(`${refused}\nCheck 1 + 1.`);
  const sum = finish(service.uses(file)).uses.find(({ notation }) => notation === "_ + _");
  expect(sum).toMatchObject({ scope: "nat_scope", library: "Coq.Init.Peano", certain: true });
});
