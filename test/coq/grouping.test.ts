import { expect, test } from "vitest";
import { finish, type Service } from "../../server/src/index";
import { coqcOnText } from "../support/coq";
import { GROUPING_CASES } from "../support/grouping-cases";
import { textIn } from "../support/marks";
import { compileAs, libraryFiles, serviceWithCoq } from "../support/samples";
import { edited } from "../support/service";

const TERMS = process.env.FULL ? 195 : 20;
const TERMS_PER_FILE = 65;

test("each grouped example is the same term for Coq", async () => {
  const modules = GROUPING_CASES.map(([before, term, grouped], index) =>
    `Module Case${index}. ${before.replace(/\be\b/g, `e${index}`)}
      Goal True. constr_eq (${term}) (${grouped}). Abort. End Case${index}.`.replace("(*", "( *"),
  );
  expect(await coqcOnText(modules.join("\n"), "-w", "-all")).toMatchObject({ status: 0, stderr: "" });
});

/** The statements of a file's first lemmas that lack a parenthesis: as they are, with every one, and with the fewest. */
function statements(service: Service, { file, text }: { file: string; text: string }, limit: number) {
  const lines = text.split("\n");
  const found = new Map<number, string[]>();
  service.open(file, text);
  for (const { symbols } of finish(service.uses(file)).uses) {
    const { start } = symbols[0]!;
    if (found.size === limit || found.has(start.line) || !/^ *(?:Lemma|Theorem) /.test(lines[start.line]!)) continue;
    const sentence = finish(service.selections({ file, position: start })).at(-1)!;
    const actions = finish(service.actions(file, { start, end: start }, { only: ["refactor.rewrite"] }));
    const written = textIn(text, sentence);
    const after = (title: string) => {
      const whole = edited(text, file, actions.find((each) => each.title.startsWith(title))?.changes ?? []);
      const offset = textIn(text, { start: { line: 0, character: 0 }, end: sentence.start }).length;
      return whole.slice(offset, offset + written.length + whole.length - text.length);
    };
    if (/^(?:Lemma|Theorem) /.test(written) && after("Add every") !== written)
      found.set(start.line, [written, after("Add every"), after("Remove the parentheses")]);
  }
  service.close(file);
  return found;
}

test.each(["Coq", "stdpp", "iris", process.env.FULL ? "mathcomp" : "mathcomp/ssreflect"])(
  `Coq reads ${TERMS} seeded statements of %s the same, regrouped`,
  async (library) => {
    const service = serviceWithCoq();
    let [count, removals] = [0, 0];
    for (const source of libraryFiles(library, Infinity, 100_000)) {
      if (source.text.split(/^ *(?:Lemma|Theorem) /m).length < TERMS_PER_FILE * 1.5) continue;
      const found = statements(service, source, Math.min(TERMS_PER_FILE, TERMS - count));
      if (found.size < Math.min(TERMS_PER_FILE, TERMS - count)) continue;
      // Coq shows each form before the lemma itself. It skips the proofs, and the file ends with the last of them.
      const shown = (form: string) => `${form} idtac "«". Show. idtac "»". Abort. `;
      const lines = source.text.split("\n").slice(0, Math.max(...found.keys()) + 1);
      const text = lines.map(
        (line, at) => (found.get(at) ?? []).map(shown).join("") + (at < lines.length - 1 ? line : ""),
      );
      const { stdout, stderr } = await compileAs(source, `Set Printing All. ${text.join("\n")}`, "-vos");
      const goals = [...stdout.matchAll(/«(.*?)»/gs)].map(([, goal]) => goal);
      expect(goals.length, `${source.file}\n${stderr}`).toBe(found.size * 3);
      [...found.values()].forEach((forms, at) => {
        expect(goals[at * 3]).toContain("=====");
        expect(goals.slice(at * 3 + 1, at * 3 + 3), forms.join("\n")).toEqual([goals[at * 3], goals[at * 3]]);
        if (forms[2] !== forms[0]) removals++;
      });
      if ((count += found.size) === TERMS) break;
    }
    console.log(
      `${library}: Coq reads ${count} statements the same with every parenthesis, and ${removals} with fewer.`,
    );
    expect(count).toBe(TERMS);
  },
);
