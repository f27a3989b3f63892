import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { compileAs, libraryFiles, sample, serviceWithCoq } from "../../support/samples";
import { edited } from "../../support/service";

const SYMBOLS = process.env.FULL ? 500 : 40;
const SYMBOLS_PER_FILE = 34;

// Each action meets the text that those before it have left, so that Coq reads a file once for all of them.
test.each(["Coq", "stdpp"])(`Coq accepts the first action on ${SYMBOLS} seeded symbols of %s`, async (library) => {
  const service = serviceWithCoq();
  let [tried, edits] = [0, 0];
  for (const source of libraryFiles(library, Infinity, process.env.FULL ? 30_000 : 10_000)) {
    const { file } = source;
    let { text } = source;
    service.open(file, text);
    const symbols = () => finish(service.uses(file)).uses.flatMap(({ symbols }) => symbols.slice(0, 1));
    for (const index of sample([...symbols().keys()], Math.min(SYMBOLS_PER_FILE, SYMBOLS - tried))) {
      const { start } = symbols()[index]!;
      const [first] = finish(service.actions(file, { start, end: start }));
      tried++;
      edits += first?.changes.length ?? 0;
      service.change(file, (text = edited(text, file, first?.changes ?? [])));
    }
    service.close(file);
    if (text !== source.text) expect(await compileAs(source, text), file).toMatchObject({ status: 0, stderr: "" });
    if (tried === SYMBOLS) break;
  }
  console.log(`${library}: the first action on ${tried} symbols made ${edits} edits, and Coq accepts them all.`);
  expect(tried).toBe(SYMBOLS);
  expect(edits).toBeGreaterThan(0);
});
