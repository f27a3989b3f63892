import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { libraryFiles, sample, serviceWithCoq } from "../../support/samples";
import { edited } from "../../support/service";
import { lemmasOf, LIBRARIES, oneLine, outputsIn } from "./libraries";

const [FILES, SYMBOLS, MAX_LENGTH] = process.env.FULL ? [5, 25, 25_000] : [1, 3, 6_000];

/** It may share its line with the proof. */
const TOGGLE = /Local Disable Notation (?:"[^"]*"|[^"])*?\.(?=\s)/g;

/** In a title, `…` stands for any part. */
function patternOf(shown: string): RegExp {
  return new RegExp(
    shown
      .split(/ ?… ?/)
      .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
      .join(".+"),
  );
}

test("after “for printing only” on symbols of four libraries, Show prints what the title said", async () => {
  const service = serviceWithCoq();
  const results = [];
  for (const library of process.env.FULL ? LIBRARIES : ["Coq"]) {
    const symbols = libraryFiles(library, FILES * 4, MAX_LENGTH)
      .map((source) => lemmasOf(source).flatMap(({ site, uses }) => uses.map((use) => ({ ...use, source, site }))))
      .filter((uses) => uses.length >= 15)
      .slice(0, FILES)
      .flat();
    const offered = [];
    // Each notation is taken once before any is taken again, so that the sample is not all arrows.
    const shuffled = sample(symbols, Infinity);
    for (const { source, site, at } of new Set([
      ...new Map(shuffled.map((each) => [each.key, each])).values(),
      ...shuffled,
    ])) {
      if (offered.length === SYMBOLS) break;
      service.open(source.file, source.text);
      const menu = finish(service.actions(source.file, { start: at.position, end: at.position }, {}));
      const action = menu.find(({ toggle, changes }) => toggle === "printing" && changes.length > 0);
      if (!action) continue;
      const toggles = edited(source.text, source.file, action.changes).match(TOGGLE)!;
      const enables = toggles.map((each) => each.replace("Disable", "Enable"));
      const commands = [site.sentence.text, ...toggles, "Show.", ...enables, "Abort."].join("\n");
      offered.push({ source, title: action.title, offset: site.sentence.offset, commands });
    }
    for (const source of new Set(offered.map((each) => each.source))) {
      const own = offered.filter((each) => each.source === source);
      const outputs = await outputsIn(source, own);
      results.push(...own.map(({ title }, index) => ({ title, shown: oneLine(outputs[index]!) })));
    }
  }
  const said = (title: string) => /goals (?:may )?show `(.*)`\)$/.exec(title)![1]!;
  const broken = results.filter(({ title, shown }) => !patternOf(said(title)).test(shown));
  const hedged = results.filter(({ title }) => title.includes("goals may show"));
  if (process.env.FULL)
    console.log(`${results.length} symbols, ${hedged.length} with "may show", ${broken.length} not as said`);
  expect(results).toHaveLength(SYMBOLS * (process.env.FULL ? LIBRARIES.length : 1));
  expect(broken).toEqual([]);
}, 3_600_000);
