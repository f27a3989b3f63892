import { expect, test } from "vitest";
import { finish, type At, type Position, type PrintedTerm } from "../../../server/src/index";
import { offsetAt } from "../../../server/src/workspace/positions";
import { libraryFiles, sample, serviceWithCoq } from "../../support/samples";
import { lemmasOf, LIBRARIES, oneLine, outputsIn, type LibraryFile } from "./libraries";

const [FILES, USES, MAX_LENGTH] = process.env.FULL ? [10, 125, 40_000] : [1, 15, 6_000];

const service = serviceWithCoq();

/** Whether Coq's text has the notation that an answer names: where its text stands, or else anywhere. */
function namesCoqsNotation({ by, text }: PrintedTerm, written: string, printed: string, at: At): boolean {
  const starts =
    text === null
      ? []
      : [...printed.matchAll(/(?=\S)/g)].map(({ index }) => index).filter((index) => printed.startsWith(text, index));
  if (!by && starts.length > 0) return true;
  const offsetOf = (position: Position) => offsetAt({ text: printed }, position);
  const uses = finish(service.explainText(at, printed)).uses.filter(
    ({ symbols: [first] }) =>
      starts.length === 0 ||
      starts.some((start) => start <= offsetOf(first!.start) && offsetOf(first!.start) < start + text!.length),
  );
  if (!by) return uses.every(({ notation }) => notation !== written);
  return uses.some(
    ({ kind, notation, scope }) => scope === by.scope && (by.kind === "literal" ? kind : notation) === by.notation,
  );
}

async function judged(source: LibraryFile, lemmas: ReturnType<typeof lemmasOf>, chosen: ReadonlySet<unknown>) {
  const outputs = await outputsIn(
    source,
    lemmas.map(({ site: { sentence } }) => ({ offset: sentence.offset, commands: `${sentence.text} Show. Abort.` })),
  );
  service.open(source.file, source.text);
  const results = lemmas.flatMap(({ uses, at }, index) => {
    const printed = outputs[index]!;
    return uses
      .filter((use) => chosen.has(use))
      .map((use) => {
        const answer = finish(service.printed(use.at));
        const isCertain = !!answer?.certain;
        const isWrong = isCertain && !namesCoqsNotation(answer, use.key, printed, at);
        const text = answer?.text ?? undefined;
        const place = `${source.file.replace(/.*\/coq\//, "")}:${use.at.position.line + 1}:${use.at.position.character + 1}`;
        return {
          isCertain,
          isWrong,
          text,
          hasOtherText: text !== undefined && !oneLine(printed).includes(text),
          detail: `${place} ${use.key}: ${answer?.doubt ?? ""} ${answer?.message}\n    ${oneLine(printed.replace(/^[^]*={5}/, ""))}`,
        };
      });
  });
  service.close(source.file);
  return results;
}

test("uses in the statements of four libraries are printed by the notation that the sources name", async () => {
  const results = [];
  for (const library of LIBRARIES) {
    const files = libraryFiles(library, FILES * 4, MAX_LENGTH)
      .map((source) => ({ source, lemmas: lemmasOf(source) }))
      .filter(({ lemmas }) => lemmas.flatMap(({ uses }) => uses).length >= 15)
      .slice(0, FILES);
    const chosen = new Set(
      sample(
        files.flatMap(({ lemmas }) => lemmas.flatMap(({ uses }) => uses)),
        USES,
      ),
    );
    for (const { source, lemmas } of files)
      results.push(
        ...(await judged(
          source,
          lemmas.filter(({ uses }) => uses.some((use) => chosen.has(use))),
          chosen,
        )),
      );
  }
  const certain = results.filter(({ isCertain }) => isCertain);
  const wrong = results.filter(({ isWrong }) => isWrong).map(({ detail }) => detail);
  const otherText = results.filter(({ hasOtherText }) => hasOtherText).map(({ detail }) => detail);
  const withText = results.filter(({ text }) => text !== undefined);
  if (process.env.FULL)
    console.log(
      `${results.length} uses, ${certain.length} certain, ${wrong.length} wrong; ${withText.length} with a text, ${otherText.length} of them not Coq's`,
      ...wrong.map((detail) => `\n${detail}`),
    );
  expect(results).toHaveLength(USES * LIBRARIES.length);
  expect(certain.length / results.length).toBeGreaterThanOrEqual(0.8);
  expect(wrong.length, wrong.slice(0, 5).join("\n")).toBeLessThanOrEqual(results.length * 0.005);
  expect(otherText.length, otherText.slice(0, 5).join("\n")).toBeLessThanOrEqual(results.length * 0.02);
}, 3_600_000);
