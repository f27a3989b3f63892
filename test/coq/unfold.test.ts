import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { coqcOnText } from "../support/coq";
import { CURSOR } from "../support/marks";
import { compileAs, libraryFiles, sample, serviceWithCoq } from "../support/samples";
import { edited } from "../support/service";
import { UNFOLD_CASES } from "../support/unfold-cases";

const FILES = process.env.FULL ? 100 : 3;
const USES_PER_FILE = 40;

test("each unfolded example is the same term for Coq", async () => {
  const modules = UNFOLD_CASES.filter(([, , , unfolded]) => unfolded !== null).map(
    ([, before, term, unfolded], index) =>
      `Module Case${index}. ${before}
       Definition folded := ${term.replace(CURSOR, "")}. Definition unfolded := ${unfolded}.
       Goal True. let a := eval red in folded in let b := eval red in unfolded in constr_eq a b. Abort.
       End Case${index}.`,
  );
  const { status, stderr } = await coqcOnText(modules.join("\n"), "-w", "-all");
  expect(stderr).toBe("");
  expect(status).toBe(0);
});

test("a seeded sample of the standard library compiles with its uses unfolded", async () => {
  const service = serviceWithCoq();
  let [tried, offered] = [0, 0];
  for (const source of libraryFiles("Coq", FILES, 12_000)) {
    const { file, text } = source;
    service.open(file, text);
    // One use from each of some sentences, so that no two edits overlap.
    const bySentence = new Map(
      sample(finish(service.uses(file)).uses, USES_PER_FILE)
        .filter(({ kind }) => kind === "notation" || kind === "abbreviation")
        .map(({ symbols }) => symbols[0]!)
        .map((symbol) => [JSON.stringify(finish(service.selections({ file, position: symbol.start })).at(-1)), symbol]),
    );
    const changes = [...bySentence.values()].flatMap(
      (symbol) => finish(service.actions(file, symbol, { only: ["refactor.inline"] }))[0]?.changes ?? [],
    );
    service.close(file);
    tried += bySentence.size;
    offered += changes.length;
    if (changes.length > 0)
      expect(await compileAs(source, edited(text, file, changes)), file).toMatchObject({ status: 0, stderr: "" });
  }
  console.log(`Unfolding was offered for ${offered} of ${tried} uses in ${FILES} files.`);
  expect(offered / tried).toBeGreaterThan(0.8);
});
