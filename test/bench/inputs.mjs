import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The last line of a generated file. */
export const LAST = "Check S (1 + 1).\n";

export function lemmas(lines) {
  const lemma = (n) =>
    `Section S${n}.\nVariable k : nat.\nDefinition f${n} (x : nat) := x * k + ${n}.\n` +
    `Lemma l${n} x : f${n} (x + 0) = f${n} x.\nProof.\n  assert (H : x + 0 = x) by auto.\n  now rewrite H.\nQed.\nEnd S${n}.\n\n`;
  return (
    range(lines / 10)
      .map(lemma)
      .join("") + LAST
  );
}

/** The `+` of a text that ends with `LAST`. */
export const lastPlus = (text) => ({ line: text.split("\n").length - 2, character: LAST.indexOf("+") });

export function hoverLast(server, text, name = "Main.v") {
  return server.expectHover(name, lastPlus(text), (hover) => hover.includes("nat_scope"));
}

export function writeProject(scratch, files) {
  const folder = mkdtempSync(path.join(scratch, "project-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}
