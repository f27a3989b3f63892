import { describe, expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { textIn } from "../support/marks";
import { serviceOn } from "../support/service";

const HEAD = "Require Import ZArith List. Import ListNotations.\n";

function completions(marked: string, byName = true) {
  const { service, at, text } = serviceOn(HEAD + marked);
  const result = finish(service.completions(at, byName));
  return {
    items: result?.items ?? [],
    labels: result?.items.map(({ label }) => label) ?? [],
    replaced: result && textIn(text, result.range),
    doubt: result?.doubt,
  };
}

test.each(["Check 1%Z.‸", "Open Scope nat_scope.‸", 'Infix "%%" := Nat.add (at level 40). Check 1 %%‸'])(
  "nothing is offered after %s",
  (marked) => {
    expect(completions(marked).labels).toEqual([]);
  },
);

test("below a library that was not found, there may be more", () => {
  expect(completions("Require Import Gone. Check 1%‸").doubt).toContain("Gone");
  expect(completions("Check 1%‸").doubt).toBeNull();
});

describe("keys", () => {
  test.each([
    ["Check (1 + 2)%‸", ""],
    ["Check ((1 + 2)%na‸\nCheck 1.", "na"],
    ["Check 1%_Z‸.", "Z"],
    ["Arguments S n%‸", ""],
    ["Check 1%n‸at.", "nat"],
  ])("%s", (marked, typed) => {
    const { items, replaced } = completions(marked);
    expect(items).toContainEqual(expect.objectContaining({ label: "Z", detail: "Z_scope" }));
    expect(replaced).toBe(typed);
  });
});

test.each(["%‸", "%Z‸"])("Z comes before xZ after %s", (typed) => {
  const { labels } = completions(`Declare Scope hex_Z_scope. Delimit Scope hex_Z_scope with xZ. Check 1${typed}`);
  expect(labels.filter((label) => label.endsWith("Z"))).toEqual(["Z", "xZ"]);
});

describe("scopes", () => {
  test.each(["nat‸_scope", "nat_‸scope", "‸nat_scope"])("replace the whole of %s", (name) => {
    expect(completions(`Open Scope ${name}.`).replaced).toBe("nat_scope");
  });

  test.each([
    "Open Scope ‸",
    "Local Close Scope Z‸\nCheck 1.",
    'Notation "##" := (1 : nat) (at level 0) : ‸',
    'Disable Notation "_ + _" : Z_‸.',
    'Fixpoint f (n : nat) := n where "## n" := (f n) : ‸',
  ])("%s", (marked) => {
    expect(completions(marked).labels).toContain("Z_scope");
  });

  test.each(['Notation "##" := (1 : ‸', "Definition a : ‸", "Check (* Open Scope ‸"])("not in %s", (marked) => {
    expect(completions(marked).labels).toEqual([]);
  });

  test("include one that was never declared", () => {
    expect(completions('Notation "##" := 1 : mine. Open Scope ‸').labels).toContain("mine");
  });
});

describe("patterns", () => {
  test("replace the whole string", () => {
    const { labels, replaced } = completions('Locate "++‸ _".');
    expect(labels).toEqual(["_ ++ _"]);
    expect(replaced).toBe("++ _");
  });

  test("of a toggle are those that it would change", () => {
    const disabled = 'Disable Notation "_ ++ _" (all).\n';
    expect(completions(`${disabled}Enable Notation "‸`).labels).toEqual(["_ ++ _"]);
    const { labels } = completions(`${disabled}Local Disable Notation "+‸\nCheck 1.`);
    expect(labels).toContain("_ + _");
    expect(labels).not.toContain("_ ++ _");
  });

  test("are not offered in other strings", () => {
    expect(completions('Check "app‸').labels).toEqual([]);
  });
});

describe("notations", () => {
  test("are offered only on request", () => {
    expect(completions("Check nil‸", false).labels).toEqual([]);
    expect(completions("Check nil‸").labels).toContain("[ ]");
  });

  test.each(["Check match 1 with‸", "Check let a := 1 in‸", "Check (exists‸", "Check 1 mod‸"])(
    "are never offered on the keyword of %s",
    (marked) => {
      const declared = "Notation \"[ 'within' a ]\" := (S a). Notation \"[ 'inside' a ]\" := (S a). ";
      expect(completions(declared + marked).labels).toEqual([]);
    },
  );

  test("are found by what they mean, in a sentence that does not parse", () => {
    const [first] = completions("Lemma l : forall a, (app‸").items;
    expect(first).toMatchObject({ label: "_ ++ _", filterText: "app" });
    expect(first!.snippet).toBe("${1:x} ++ ${2:y}");
    expect(first!.text).toBe("_ ++ _");
  });

  test("get the key of a closed scope", () => {
    const { items, replaced } = completions("Check Z.mu‸");
    expect(items.map(({ text }) => text)).toEqual(["(_ * _)%Z"]);
    expect(replaced).toBe("Z.mu");
  });

  test("that are disabled are left out", () => {
    expect(completions('Disable Notation "_ ++ _" (all). Check app‸').labels).toEqual([]);
  });

  test("keep the characters that snippets use", () => {
    const [item] = completions('Definition pay (a : nat) := a. Notation "${ a \\}" := (pay a). Check pay‸').items;
    expect(item!.snippet).toBe("\\${ ${1:a} \\\\\\}");
  });

  test.each(["Check a‸", "app‸", "Definition app‸", "Require Import app‸", "Check (* app‸", "(* app‸ *) Check 1."])(
    "are not offered in %s",
    (marked) => {
      expect(completions(marked).labels).toEqual([]);
    },
  );
});
