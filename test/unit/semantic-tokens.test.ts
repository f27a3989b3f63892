import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { serviceOn } from "../support/service";

/** `text` is one line. */
function tokens(text: string, span = { start: 0, end: text.length }) {
  const { service, file } = serviceOn(text);
  const range = { start: { line: 0, character: span.start }, end: { line: 0, character: span.end } };
  return finish(service.semanticTokens(file, range)).map(({ position: { character }, length, type, modifiers }) =>
    [text.slice(character, character + length), type, ...modifiers].join(" "),
  );
}

test("symbols, scopes and keys get tokens, and names and numbers none", () => {
  expect(tokens("Declare Scope s. Open Scope s. Check exists n, (S n + 1)%nat = plus 1 1.")).toEqual([
    "s namespace declaration",
    "s namespace",
    "exists keyword",
    ", operator",
    "+ operator",
    "%nat decorator",
    "= operator",
  ]);
});

test("what is deprecated is marked where it is declared and used", () => {
  const text =
    '#[deprecated(since="1")] Notation "##" := tt. #[deprecated(since="1")] Notation u := tt. Check ##. Check u.';
  expect(tokens(text)).toEqual([
    '"##" string declaration deprecated',
    "u macro declaration deprecated",
    "## operator deprecated",
    "u macro deprecated",
  ]);
});

test("a declaration is marked if it ends up disabled", () => {
  const declarations = 'Notation "##" := tt. Notation "!!" := tt. Notation u := tt.';
  const toggles = 'Disable Notation "##". Disable Notation u. Section S. Disable Notation "!!". End S.';
  expect(tokens(`${declarations} ${toggles}`, { start: 0, end: declarations.length })).toEqual([
    '"##" string declaration disabled',
    '"!!" string declaration',
    "u macro declaration disabled",
  ]);
});

test("a declaration in a section is judged at the section's end", () => {
  expect(tokens('Section S. Notation "##" := tt. Disable Notation "##". End S.')).toEqual([
    '"##" string declaration disabled',
  ]);
});

test("a range gets its own tokens only", () => {
  expect(tokens("Check 1 + 1 * 1. Check 1 - 1.", { start: 10, end: 16 })).toEqual(["* operator"]);
});
