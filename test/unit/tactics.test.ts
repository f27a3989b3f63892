import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDocument, scopesIn } from "../support/engine";
import { disagreements, fixture, FIXTURE_NAMES, FIXTURES } from "../support/tactic-fixtures";

const BASE = { "Base.v": fixture("Base.v").toString() };
const STAND_INS = [
  { flag: "-Q", folder: path.join(FIXTURES, "stand-ins/ssr"), name: "Coq.ssr" },
  { flag: "-Q", folder: path.join(FIXTURES, "stand-ins/Ltac2"), name: "Ltac2" },
] as const;

const scopes = (text: string) => scopesIn(`Require Import Base. ${text}`, BASE);

function analysesOf(text: string, others = {}) {
  return [...openDocument(text, { ...BASE, ...others }).document.allAnalyses()];
}

/** Each use of a tactic notation, as its tokens and the pattern that it was declared with. */
function tacticUses(text: string, others = {}) {
  return analysesOf(text, others).flatMap(({ site, uses }) =>
    uses
      .filter((use) => use.kind === "tactic")
      .map(({ symbols, notation }) => {
        const tokens = symbols.map(({ start, end }) => site.sentence.text.slice(start, end));
        return `${tokens.join(" ")} <- ${notation.patternText}`;
      }),
  );
}

test.each(FIXTURE_NAMES.slice(1))("%s.v agrees with what Coq recorded", (name) => {
  const { compared, failures } = disagreements(
    name,
    { env: {}, mappings: STAND_INS },
    /^(?:Base|Coq\.ssr\.ssreflect)$/,
  );
  expect(failures).toEqual([]);
  expect(compared).toBeGreaterThan(10);
});

describe("tactic notations", () => {
  const declared = `Tactic Notation "go" constr(c) := idtac.
    Tactic Notation "go" "(" ident(x) ")" "at" hyp_list_sep(l, ",") :=
      idtac "both".`;

  test("a use is matched to the declaration that fits it", () => {
    expect(tacticUses(`${declared} go (x); try go (x) at H, K.`)).toEqual([
      `go <- "go" constr(c)`,
      `go ( ) at <- "go" "(" ident(x) ")" "at" hyp_list_sep(l, ",")`,
    ]);
  });

  test("a use leads to the declaration's first token and its body", () => {
    const use = analysesOf(`${declared} go (x) at H.`).at(-1)!.uses[0]!;
    if (use.kind !== "tactic") throw new Error("not a tactic notation");
    const { sentence, start, end } = use.notation.place;
    expect([sentence.text.slice(start, end), use.notation.bodyText]).toEqual([`"go"`, `idtac "both"`]);
  });

  test("they travel with Import, unless they are local or in a section", () => {
    const library = `Tactic Notation "one" := idtac. Local Tactic Notation "two" := idtac.
      Section S. Tactic Notation "three" := idtac. End S.`;
    expect(tacticUses("Require L. one. Import L. one; two; three.", { "L.v": library })).toEqual([`one <- "one"`]);
  });

  test("one may follow a tactic, and make a keyword", () => {
    const infix = `Tactic Notation (at level 4) tactic(s) "&&&" tactic(t) := s; t.`;
    expect(tacticUses(`${infix} idtac &&& idtac.`)).toEqual([`&&& <- (at level 4) tactic(s) "&&&" tactic(t)`]);
  });

  test("Ltac2's are its own, abbreviations included", () => {
    const text = `Ltac2 Notation "twice!" t(thunk(self)) := t (); t (). Ltac2 Notation skip := ().
      Ltac2 run () := twice! skip. Ltac old := skip.`;
    expect(tacticUses(text)).toEqual([`twice! <- "twice!" t(thunk(self))`, "skip <- skip"]);
  });
});

describe("references by notation", () => {
  test("a string names a notation where Coq takes a reference", () => {
    expect(scopes(`unfold "**"%other. Eval cbv ["_ ** _"] in a. Opaque "**".`)).toEqual([
      `"**": other_scope`,
      `"_ ** _": value_scope`,
      `"**": value_scope`,
    ]);
  });

  test("and nowhere else", () => {
    expect(scopes(`Locate "**". Print Notation "_ ** _". Print Scope value_scope. idtac "**". Search "ab".`)).toEqual(
      [],
    );
  });
});

describe("text that does not parse", () => {
  test.each([
    ["assert (H : a ** b", ["**: type_scope?"]],
    ["apply (P (a ** b) (", ["**: value_scope?"]],
    ["intros [(a & b) | ; exact (a ** b).", ["**: value_scope?"]],
    ["match goal with |- a ** b => rewrite (a ** b), ", ["**: type_scope?", "**: value_scope?"]],
    ["Ltac t ab := exact (ab ** b); [", ["**: value_scope?"]],
    ["Hint Extern 1 (a ** b) =>", ["**: value_scope?"]],
  ])("%s keeps its terms, as uncertain", (text, expected) => {
    expect(scopes(text)).toEqual(expected);
  });

  test("an unknown tactic takes terms, and an unknown command nothing doubtful", () => {
    expect(scopes("crush (a ** b) ab.")).toEqual(["**: value_scope", "ab: null"]);
    expect(scopes("Elpi Accumulate lp:{{ (a ** b) }} ab. Frobnicate ab with (a ** b) => [a | b].")).toEqual([]);
  });

  test("nesting is read once, and refused past the limit", () => {
    const nest = (open: string, close: string, depth: number) =>
      analysesOf(`Require Import Base. ${open.repeat(depth)}exact (a ** b)${close.repeat(depth)}.`).at(-1)!;
    for (const [open, close] of [
      ["try (", ")"],
      ["exact ltac:(", ")"],
      ["change ltac:(", ")"],
      ["assert a by (", ")"],
      ["match goal with _ => ", " end"],
      ["first [ ", ""],
    ] as const) {
      expect(nest(open, close, 60).uses, open).toHaveLength(1);
      expect(nest(open, close, 2000).refusal, open).toMatch(/nests/);
    }
  });

  test("any cut of a fixture is analysed", () => {
    const text = FIXTURE_NAMES.slice(1).map((name) => fixture(`${name}.v`).toString());
    fc.assert(
      fc.property(fc.constantFrom(...text), fc.nat(2500), fc.nat(40), (whole, at, length) => {
        const cut = whole.slice(0, at) + whole.slice(at + length);
        const { document } = openDocument(cut, BASE, { mappings: STAND_INS });
        expect([...document.allAnalyses()].filter(({ refusal }) => refusal)).toEqual([]);
      }),
      { numRuns: 25 },
    );
  });
});

test.each([
  ["Elpi Query lp:{{ coq.say {{ one }} }}.", "Query lp:{{ coq.say {{ one }} }}"],
  ["Frobnicate one [two].", "Frobnicate one [two]"],
  ["apply one ]] two.", "]] two"],
  ['Extract Constant one => "1".', '=> "1"'],
  ["apply one; auto with two.", undefined],
  ["Ltac t := apply one.", undefined],
])("of %s, the text that is not read is %s", (text, expected) => {
  const { command } = openDocument(text).document.site(0)!;
  expect(command.kind).toBe("script");
  const unread = command.kind === "script" ? command.unread : undefined;
  expect(unread && text.slice(unread.start, unread.end)).toBe(expected);
});
