import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenize } from "../../server/src/syntax/lexer";
import { skipTrivia } from "../../server/src/syntax/trivia";
import { exercise } from "../support/answers";
import { openDocument } from "../support/engine";
import { serviceOn } from "../support/service";

const HEAD = "Require Import List ZArith. Import ListNotations.\n";
const PIECES = [
  ...`( ) [ ] { } {| |} (* *) " . .. ... , ; : := => | % %Z @ ' \` _ ? ?x + * - -> :: = 0 1.5 0x x Z.abs 𝔸 é :{{ }}`.split(
    " ",
  ),
  ...`fun forall exists match with end let in if then else apply rewrite intros ltac:( #[ "x+y" at level`.split(" "),
  ...`Check Definition Lemma Inductive Record Notation Module Section End Open Scope Disable Arguments Ltac`.split(" "),
  ...["\n", "\r\n", "\0", "\ud800", ". ", ".\n"],
];
const piece = fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(" ", " ", "")).map((parts) => parts.join(""));
const anyText = fc.oneof(
  { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
  { weight: 5, arbitrary: fc.array(piece, { maxLength: 30, size: "max" }).map((pieces) => pieces.join("")) },
);
const { document } = openDocument(HEAD);

/** The parts follow each other, and only blanks and comments lie between them. */
function expectCover(text: string, parts: { start: number; text: string }[]): void {
  let at = 0;
  for (const part of parts) {
    expect(part.text).not.toBe("");
    expect(part.start).toBe(skipTrivia(text, at));
    expect(text.slice(part.start, (at = part.start + part.text.length))).toBe(part.text);
  }
  expect(skipTrivia(text, at)).toBe(text.length);
}

test("tokens cover any text", () => {
  const { grammar } = document.stateAt(HEAD.length);
  const property = fc.property(anyText, (text) => expectCover(text, tokenize(text, grammar)));
  fc.assert(property, { seed: 1, numRuns: 1_000 });
});

test("sentences cover any text, and every answer about them is in bounds", () => {
  const { service, file } = serviceOn(HEAD);
  const start = fc.constantFrom("", "Check ", "Definition x ", "Notation ", "Inductive t ", "Goal True. ");
  const property = fc.property(start, anyText, fc.nat(), (command, text, choice) => {
    const fork = document.fork(HEAD + command + text, document.libraries);
    const sentences = [...fork.allAnalyses()].map(({ site: { sentence } }) => ({
      ...sentence,
      start: sentence.offset,
    }));
    expectCover(fork.text, sentences);
    service.change(file, fork.text);
    exercise(service, file, HEAD.length, fork.text.length, (count) => choice % count);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
