import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { coqcOnText, coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";

// Coq refuses, or warns of, the last line of each text. After it come the code and how many fixes are offered.
const FAULTY: [text: string, report: string, fixes: number][] = [
  [`Notation "a plus b" := (a + b) (at level 50).`, "error invalid-declaration", 1],
  [`Reserved Notation "a plus b" (at level 50).`, "error invalid-declaration", 1],
  [`Notation "x <+> x" := (x + y) (at level 50).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + z) (at level 50).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (combine x y) (at level 50).`, "error invalid-declaration", 0],
  [`Notation "<<x , y>>" := (x, y).`, "error invalid-declaration", 1],
  [`Notation twice n := (m + m).`, "error invalid-declaration", 1],
  [`Notation twice n := (n + n) (at level 10).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, z at level 40).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, x at level 40).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, y at level 40, y at next level).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, at level 40).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, only parsing, only printing).`, "error invalid-declaration", 1],
  [`Notation "x <+> y" := (x + y) (at level 50, y in scope nat_scope).`, "error invalid-declaration", 1],
  [`Notation "x |-> y" := (fun x => y) (at level 50, x ident).`, "error invalid-declaration", 1],
  [`Notation "x |-> y" := (fun x => y) (at level 50, x binder).`, "error invalid-declaration", 1],
  [`Infix "<+>" := plus (at level 50, y at level 40).`, "error invalid-declaration", 1],
  [`Reserved Notation "0".`, "error invalid-declaration", 0],
  [
    `Reserved Notation "x <+> y" (at level 50).\nFixpoint f (n m : nat) := match n with O => m | S k => f k m end where "x <+> y" := (f x y) (at level 50).`,
    "error invalid-declaration",
    1,
  ],
  [`Notation "<< e >>" := e (e custom formula at level 99).`, "error unknown-entry", 1],
  [`Declare Custom Entry expr.\nNotation "x + y" := (x + y) (in custom exp at level 50).`, "error unknown-entry", 2],
  [
    `Declare Custom Entry ops.\nNotation "x + y" := (x + y) (in custom ops, at level 50).`,
    "error invalid-declaration",
    1,
  ],
  [
    `Declare Custom Entry sub.\nNotation "! x" := (S x) (at level 50, x custom sub at next level).`,
    "error invalid-declaration",
    1,
  ],
  [`Notation "<< a , b >>" := (a, b) (format "<< a  b >>").`, "error invalid-declaration", 2],
  [`Notation "<< a , b >>" := (a, b) (format "<<a , b>>").`, "error invalid-declaration", 2],
  [`Notation "<< a , b >>" := (a, b) (format "'[' << a , b >>").`, "error invalid-declaration", 2],
  [`Notation "'IF' a ;; b" := (a, b) (at level 60, format "'IF a ;; b").`, "error invalid-declaration", 2],
  [
    `Notation "<< x ; .. ; y >>" := (cons x .. (cons y nil) ..) (format "<< x ; y >>").`,
    "error invalid-declaration",
    2,
  ],
  [`Notation "<< x ; .. , y >>" := (cons x .. (cons y nil) ..).`, "error invalid-declaration", 0],
  [`Notation "<< x ; .. ; y >>" := (cons x (cons y nil)).`, "error invalid-declaration", 0],
  [`Notation "<< x ; .. ; y >>" := (cons x .. (cons x nil) ..).`, "error invalid-declaration", 0],
  [`Notation "<< x ; y >>" := (cons x .. (cons y nil) ..).`, "error invalid-declaration", 0],
  [`Notation "x ; .. ; y >>" := (cons x .. (cons y nil) ..) (at level 50).`, "error invalid-declaration", 0],
  [`Notation "<< k => v , .. , l => w >>" := (cons (k, v) .. (cons (l, w) nil) ..).`, "error invalid-declaration", 0],
  [`Notation "a <+> b" := (a + b).`, "error missing-level", 3],
  [`Notation "a <+> b" := (a + b) (at level 50, right associativity).`, "error associativity-clash", 3],
  [`Notation "a <+> b" := (a + b) (at level 70, left associativity).`, "error associativity-clash", 3],
  [`Notation "a <+> b" := (a + b) (at level 10, right associativity).`, "error associativity-clash", 3],
  [
    `Reserved Notation "a <+ b" (at level 57).\nInfix "+>" := plus (at level 57, left associativity).`,
    "error associativity-clash",
    3,
  ],
  [
    `Declare Custom Entry side.\nReserved Notation "a + b" (in custom side at level 5, left associativity).\nReserved Notation "a ^ b" (in custom side at level 5, right associativity).`,
    "error associativity-clash",
    3,
  ],
  [`Reserved Notation "<< a >>" (at level 30).`, "warning discouraged-level", 2],
  [`Reserved Notation "a !" (at level 30).`, "warning discouraged-level", 2],
  [`Notation "'WHEN' a DO b" := (a, b) (at level 60).`, "warning invalid-declaration", 3],
];

// Each is next to one of the faults, and Coq says nothing.
const SOUND = [
  `Notation "<< a >>" := (S a) (at level 30).`,
  `Notation "x <+> x" := (x + x) (at level 50, only printing).`,
  `Notation "x <+> y" := x (at level 50, only parsing).`,
  `Notation "a <+> b" := (a + b) (at level 50, no associativity).`,
  `Notation "a <+> b" := (a + b) (at level 50, right associativity, b at level 40).`,
  `Notation "a <+> b" := (a + b) (at level 50, right associativity, only printing).`,
  `Notation "a <+> b" := (a + b) (at level 8, left associativity).`,
  `Notation "! a ; b" := (a + b) (at level 70, left associativity).`,
  `Notation "<< a | x ; .. ; y | b >>" := (a, cons x .. (cons y b) ..).`,
  `Notation "<< a | x ; .. ; y >>" := ((fun n f m => f (n + m)) x .. ((fun n f m => f (n + m)) y S) .. a).`,
  `Notation "<< a | x ; .. ; y >>" := (cons (a, x) .. (cons (a, y) nil) ..).`,
  `Notation "<< x ; .. ; y >>" := (cons x .. (cons y nil) ..) (format "'[hv ' << x ;  '/' .. ;  '/' y ']' >>").`,
  `Notation "[[ a ]] ''b" := (S a) (format "[[  a  ]] '''b'").`,
  `Notation "'all' x .. y , p" := (forall x, .. (forall y, p) ..) (at level 200, x binder).`,
  `Notation "<< p >>" := (match p with (z, _) => { w | w = z } end).`,
  `Notation "[[ a ]]_ b" := (a + b) (at level 9). Notation "<< a , b >>" := ([[a]]_b).`,
  `Notation "<< n >>" := (nat_rect _ n).`,
  `Infix "<+>" := plus (at level 50, format "x  <+>  y").`,
];

const reportsOn = (text: string) => diagnosed(`${text}\n`, {}, { coqlib: coqlib() });

/** What Coq says of some texts, each in a module of its own, when its warnings are errors. */
async function coqSays(texts: string[]) {
  const modules = texts.map(
    (text, at) => `Module M${at}.\n${text.replace(/\b(formula|expr?|ops|sub|side)\b/g, `$1${at}`)}\nEnd M${at}.`,
  );
  const file = `Set Warnings "+parsing".\n${modules.join("\n")}\n`;
  const { stderr } = await coqcOnText(file);
  return stderr && `${file.split("\n")[Number(/line (\d+)/.exec(stderr)?.[1]) - 1]}\n${stderr}`;
}

test("Coq refuses each faulty declaration, and takes each sound one", async () => {
  expect(await coqSays([...FAULTY.map(([text]) => text.replace(/.*$/, "Fail $&")), ...SOUND])).toBe("");
});

test("each faulty declaration gets one report, and fixes that Coq takes", async () => {
  const fixed: string[] = [];
  for (const [text, report, count] of FAULTY) {
    const { summary, diagnostics } = reportsOn(text);
    const fixes = diagnostics[0]?.fixes() ?? [];
    expect.soft([...summary, fixes.length], text).toEqual([`${text.split("\n").length} ${report}`, count]);
    fixed.push(...fixes.map((fix) => fix.text));
  }
  expect(await coqSays(fixed)).toBe("");
});

test("a sound declaration gets no report", () => {
  expect(reportsOn(SOUND.map((text, at) => `Module M${at}. ${text} End M${at}.`).join("\n")).summary).toEqual([]);
});

test("a quote that is not closed is reported where its keyword is written", async () => {
  const text = `Notation "'unless c 'then' a" := (if c then 0 else a) (at level 60).\nCheck unless true then 3.`;
  const { summary, diagnostics } = reportsOn(text);
  expect(summary).toEqual(["2 error invalid-declaration"]);
  expect(await coqcOnText(diagnostics[0].fixes()[0].text)).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  `Notation "x + y" := (x * y) (format "x y").`,
  `Notation "x + y" := (x * y) (y at level 1, y at level 2).`,
  `Notation "x + y" := (x * y) (x custom nowhere).`,
])("has no effect below: %s", (refused) => {
  const { service, file } = reportsOn(`${refused}\nCheck 1 + 1.`);
  const sum = finish(service.uses(file)).uses.find(({ notation }) => notation === "_ + _");
  expect(sum).toMatchObject({ scope: "nat_scope", library: "Coq.Init.Peano", certain: true });
});
