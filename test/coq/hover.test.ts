import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { finish, toMarkdown } from "../../server/src/index";
import { coqcOnText, coqlib } from "../support/coq";
import { serviceOn } from "../support/service";

const FILES = [
  "ssreflect/bigop",
  "algebra/ssrint",
  "algebra/matrix",
  "ssreflect/order",
  "fingroup/action",
  "algebra/mxpoly",
];

test.each(process.env.FULL ? FILES : FILES.slice(0, 2))("a hover in %s.v has at most 450 characters", (name) => {
  const { service } = serviceOn("", {}, { coqlib: coqlib() });
  const file = path.join(coqlib(), "user-contrib/mathcomp", `${name}.v`);
  const text = readFileSync(file, "utf8");
  service.open(file, text);
  const words = text
    .split("\n")
    .flatMap((each, line) => [...each.matchAll(/[\w']+|\S/g)].map(({ index }) => ({ line, character: index })));
  const hovers = words
    .filter((_, at) => at % (process.env.FULL ? 3 : 41) === 0)
    .flatMap((position) => finish(service.hover({ file, position })) ?? []);
  const own = hovers.map(({ blocks }) =>
    toMarkdown(blocks.map((block) => ("quoted" in block ? { quoted: [] } : block))),
  );
  expect(own.length).toBeGreaterThan(100);
  expect(own.filter((hover) => hover.length > 450)).toEqual([]);
  if (process.env.FULL)
    console.log(`${name}: ${own.length} hovers, at most ${Math.max(...own.map(({ length }) => length))}`);
});

/** Without the names of bound variables, or the parentheses that Coq leaves out around a lone binder. */
function shapeOf(type: string): string {
  const bound = [...type.matchAll(/(?:forall |[[{(])((?:[\w']+ )+): /g)].flatMap(([, names]) =>
    names!.trim().split(" "),
  );
  return (type.match(/[\w.']+|[^\s()]/g) ?? [])
    .map((word) => (bound.includes(word) ? bound.indexOf(word) : word))
    .join(" ");
}

test.each([
  [
    "Require Import ZArith List. Import ListNotations. Section S. Variables (z : Z) (l : list Z) (n : nat).",
    ["(z ‸+ z)%Z", "(z ‸<= z)%Z", "(z ‸=? z)%Z", "l ‸++ l", "z ‸:: l", "n ‸< n", "n ‸= n", "True ‸<-> True", "‸~ True"],
  ],
  [
    `From mathcomp Require Import ssreflect ssrbool eqtype ssrnat seq ssralg. Open Scope ring_scope.
     Section S. Variables (R : ringType) (x : R) (n : nat) (s : seq R).`,
    ["x ‸+ x", "x ‸* x", "x ‸*+ n", "x ‸== x", "(n ‸<= n)%N", "(n ‸+ n)%N", "s ‸++ s"],
  ],
])("the constant has the name and the type that Coq prints, after %s", async (head, terms) => {
  const { service, marks } = serviceOn(
    `${head}\n${terms.map((term) => `Check ${term}.`).join("\n")}`,
    {},
    { coqlib: coqlib() },
  );
  const lines = marks.map((at) => /^(\S+) : (.*)/m.exec(finish(service.hover(at))!.text)!);
  const asked = lines.map(([, name]) => `About ${name}.`).join("\n");
  const { stdout } = await coqcOnText(`${head} Set Printing Width 500.\n${asked}\nEnd S.`);
  const printed = [...stdout.matchAll(/^(\S+) : (.*)/gm)];
  const shapes = (all: string[][]) => all.map(([, name, type]) => `${name} : ${shapeOf(type!)}`);
  expect(shapes(lines)).toEqual(shapes(printed));
});
