// Each payload of a real proof checker is read at its place, and Coq reads the same terms back there.
import path from "node:path";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { coqLspTexts, vsRocqTexts } from "../../client/src/goals/printed";
import { finish, type ExplainedText, type Range } from "../../server/src/index";
import { isFailure, judgeFile } from "../accuracy/judge.mjs";
import { lines } from "../support/answers";
import { CHECKED_FILES, payload, PAYLOADS } from "../support/checkers";
import { compiledProject, globOf } from "../support/coq";
import { fixtureFolder } from "../support/fixtures";
import { sample, serviceWithCoq } from "../support/samples";

/** What these quote are patterns. */
const WITH_NO_TERM = /msg-(?:locate|print-scope|warning)/;
const SOURCES = [...new Set(PAYLOADS.map(({ source }) => source))];
const JUDGED = sample(SOURCES, process.env.FULL ? Infinity : 3);
const service = serviceWithCoq();
const blank = (text: string) => text.replace(/[^\n]/g, " ");

/** The sentences that Coq refuses or runs for long give way to blanks. */
function accepted(source: string, states: { range?: Range; error?: string; messages: unknown[] }[]): string {
  const text = CHECKED_FILES[source]!;
  const failed = states.filter(({ error, messages }) => error ?? (messages[0] as unknown[] | undefined)?.[0] === 1);
  const ranges = new Map(failed.map(({ range }) => [range!.start.line, range!]));
  const edits = [...ranges.values()].map((range) => ({ range, newText: blank(lines(text).getText(range)) }));
  return TextDocument.applyEdits(lines(text), edits).replace(
    /^#[^]*```coq|```|^(?:Definition bad|Search| +do \d).*/gm,
    blank,
  );
}

/** What goes around a term for Coq to read it. It shares no code with the product, and Coq refuses a wrong guess. */
function brackets(text: string, start: number, term: string): [string, string] {
  if (/^={4,}$/m.test(text.slice(0, start)) && /^-{4,}[□∗]/m.test(text)) return ["((", ")%I)"];
  return /^(?:fun|fix|if)\b|%\w+$/.test(term) ? ["(", ")"] : ["(fun _ : (", ") => I)"];
}

/** Coq records no literal, so the term must stay the same with each one under the key of its label. */
function checksOf(text: string, { terms, uses }: ExplainedText) {
  const document = lines(text.replace(/\?M\d+/g, (name) => "_".padEnd(name.length)));
  return terms.flatMap((range) => {
    const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    const own = uses.filter(
      ({ extent }) => start <= document.offsetAt(extent.start) && document.offsetAt(extent.end) <= end,
    );
    const term = document.getText(range);
    const keyed = own
      .filter(({ kind }) => kind === "number" || kind === "string")
      .reduceRight((done, { extent, key }) => {
        const at = document.offsetAt(extent.end) - start;
        return `${done.slice(0, at)}%_${key}${done.slice(at)}`;
      }, term);
    const [before, after] = brackets(text, start, term);
    const lead = `Check (Logic.eq_refl : ${before}`;
    return own.length === 0
      ? []
      : [{ start, term, lead, command: `${lead}${term}${after} = ${before}${keyed}${after}).` }];
  });
}

test.each(SOURCES)("each term printed in %s is read, and Coq agrees with its labels", async (source) => {
  const own = PAYLOADS.filter((each) => each.source === source);
  const code = lines(
    accepted(
      source,
      own.map(({ name }) => payload(name)),
    ),
  );
  const texts = own.flatMap(({ name, position }) => {
    const state = payload(name);
    const isCoqLsp = name.startsWith("coq-lsp");
    const place = (isCoqLsp ? state.range?.start : undefined) ?? position;
    return (isCoqLsp ? coqLspTexts : vsRocqTexts)(state).map((text, index) => {
      const explained = finish(
        service.explainText({ file: path.join(fixtureFolder("checkers"), source), position }, text),
      );
      const isGoal = /^={4,}$/m.test(text);
      expect.soft(explained.uses.length === 0, name).toBe(WITH_NO_TERM.test(name));
      expect.soft([explained.unread, explained.uses.filter(({ certain }) => !certain)], name).toEqual([[], []]);
      const checks = checksOf(text, explained).map((each, at) => ({
        ...each,
        mark: ` (*${name} ${index} ${at}*) ${isGoal ? `${index + 1}: ` : ""}`,
      }));
      return { name, text, place, uses: explained.uses, checks };
    });
  });
  if (!JUDGED.includes(source)) return;
  const inserted = texts.map(({ place, checks }) => ({
    range: { start: place, end: place },
    newText: `${checks.map(({ mark, command }) => mark + command).join("")} `,
  }));
  const checked = TextDocument.applyEdits(code, inserted).replaceAll("Qed.", "Admitted.");
  const records = globOf(await compiledProject({ "Main.v": checked }), "Main.v");

  for (const { name, text, uses, checks } of texts) {
    const moved = checks.flatMap(({ start, term, lead, mark }) => {
      const first = Buffer.byteLength(checked.slice(0, checked.indexOf(mark)) + mark + lead);
      const shift = Buffer.byteLength(text.slice(0, start)) - first;
      return records
        .filter((record) => first <= record.start && record.end <= first + Buffer.byteLength(term))
        .map((record) => ({ ...record, start: record.start + shift, end: record.end + shift }));
    });
    const results = judgeFile({ file: name, source: Buffer.from(text), records: moved, uses });
    expect.soft(results.filter(isFailure), name).toEqual([]);
    const named = uses.filter(({ kind }) => kind === "notation" || kind === "abbreviation");
    expect.soft(results.length, name).toBeGreaterThanOrEqual(named.length);
  }
});

// The bodies are those that Coq 8.20.1's Locate prints.
test.each([
  ["Iris.v", 16, "-----∗\nl ↦ #z", "pointsto l (DfracOwn 1) #z"],
  ["MC.v", 6, "====\nx \\in s", "in_mem x (mem s)"],
])("a goal of %s unfolds with the parts that are not written", (source, line, text, unfolded) => {
  const at = { file: path.join(fixtureFolder("checkers"), source), position: { line, character: 0 } };
  expect(finish(service.explainTextAt(at, text, { line: 1, character: 2 }))?.unfolded?.[0]?.newText).toBe(unfolded);
});

test("a numeral whose written type is a dummy is shown by what Coq makes of it", () => {
  const at = { file: path.join(fixtureFolder("checkers"), "MC.v"), position: { line: 6, character: 6 } };
  const { hover } = finish(service.explainTextAt(at, "x * 2", { line: 0, character: 4 }))!;
  // With Set Printing All, Coq 8.20.1 shows `2` as `@GRing.natmul _ (GRing.one _) 2`.
  for (const text of [hover.text, finish(service.explainText(at, "x * 2")).uses[1]!.meaning]) {
    expect(text).toMatch(/GRing\.natmul.*GRing\.one/);
    expect(text).not.toContain("Idummy");
  }
});
