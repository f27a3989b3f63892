import { describe, expect, test } from "vitest";
import { complete } from "../../server/src/features/completion/completion";
import { plainText, snippetText } from "../../server/src/features/completion/item";
import { finish } from "../../server/src/features/work";
import { openDocument } from "../support/engine";

const HEAD = "Require Import ZArith List. Import ListNotations.\n";

function completions(marked: string) {
  const { document, offset } = openDocument(HEAD + marked);
  const result = finish(complete(document, offset));
  return {
    items: result?.items ?? [],
    labels: result?.items.map(({ label }) => label) ?? [],
    replaced: result && document.text.slice(result.range.start, result.range.end),
  };
}

describe("keys", () => {
  test.each([
    ["Check (1 + 2)%‸", ""],
    ["Check ((1 + 2)%na‸\nCheck 1.", "na"],
    ["Check 1%_Z‸.", "Z"],
    ["Arguments S n%‸", ""],
  ])("%s", (marked, typed) => {
    const { items, replaced } = completions(marked);
    expect(items).toContainEqual(expect.objectContaining({ label: "Z", detail: "Z_scope" }));
    expect(replaced).toBe(typed);
  });
});

describe("scopes", () => {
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
  test("are found by what they mean, in a sentence that does not parse", () => {
    const [first] = completions("Lemma l : forall a, (app‸").items;
    expect(first).toMatchObject({ label: "_ ++ _", filterText: "app" });
    expect(snippetText(first!.pieces)).toBe("${1:x} ++ ${2:y}");
    expect(plainText(first!.pieces)).toBe("_ ++ _");
  });

  test("get the key of a closed scope", () => {
    const { items, replaced } = completions("Check Z.mu‸");
    expect(items.map(({ pieces }) => plainText(pieces))).toEqual(["(_ * _)%Z"]);
    expect(replaced).toBe("Z.mu");
  });

  test("that are disabled are left out", () => {
    expect(completions('Disable Notation "_ ++ _" (all). Check app‸').labels).toEqual([]);
  });

  test("keep the characters that snippets use", () => {
    const [item] = completions('Definition pay (a : nat) := a. Notation "${ a \\}" := (pay a). Check pay‸').items;
    expect(snippetText(item!.pieces)).toBe("\\${ ${1:a} \\\\\\}");
  });

  test.each(["Check a‸", "app‸", "Definition app‸", "Require Import app‸", "Check (* app‸", "(* app‸ *) Check 1."])(
    "are not offered in %s",
    (marked) => {
      expect(completions(marked).labels).toEqual([]);
    },
  );
});
