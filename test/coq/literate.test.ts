// A library's file within Markdown or LaTeX, among prose that would derail a reader of Coq, gets the same answers.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { finish, type Range, type Service } from "../../server/src/index";
import { picker, sample, type Pick } from "../support/picker";
import { scratchProject } from "../support/project";
import { libraryFiles, SEED, serviceWithCoq } from "../support/samples";
import { edited } from "../support/service";

const FILES_EACH = process.env.FULL ? 15 : 1;
const PROSE = [
  'He said "so.',
  "(* An aside",
  "and so *) on.",
  "Open Scope Z_scope.",
  "Check 1 + [2].",
  "",
  "𝔸 “b”\u00a0c.",
  "```",
  "\\end{coq}",
];
const FORMATS = {
  "Notes.mv": ["```coq", "```"],
  "Notes.md": ["```rocq", "```"],
  "Notes.lv": ["\\begin{coq}", "\\end{coq}"],
  "Notes.v.tex": ["\\begin{rocq}", "\\end{rocq}"],
};

/** The lines of a text in blocks, and the line on which each has come to be. */
function amongProse(text: string, [opening, closing]: string[], pick: Pick) {
  const prose = () => sample(PROSE, 1 + pick(4), pick);
  const written = [...prose(), opening!];
  const lineOf = text.split("\n").map((line, at, all) => {
    if (line === "" && all[at - 1]?.endsWith(".") && pick(2) === 0) written.push(closing!, ...prose(), opening!);
    return written.push(line) - 1;
  });
  return { text: [...written, closing, ...prose()].join("\n"), lineOf };
}

/** The lines of a document that are Coq, and the others. It shares no code with the product. */
function parted(text: string, [opening, closing]: string[]) {
  const [code, prose] = [[] as string[], [] as string[]];
  let isInside = false;
  for (const line of text.split("\n")) {
    (isInside && line !== closing ? code : prose).push(line);
    isInside = isInside ? line !== closing : line === opening;
  }
  return { code: code.join("\n").trim(), prose };
}

/** All that is said of a file, with its own lines renumbered. */
function answers(service: Service, file: string, lineOf: (line: number) => number) {
  const { uses } = finish(service.uses(file));
  // A hover shortens its later lines to fit, so a longer line number can change their words.
  const hovers = sample(uses, 10, picker(SEED)).map(({ symbols }) =>
    finish(service.hover({ file, position: symbols[0]!.start }))?.text.split("\n", 2),
  );
  const reports = finish(service.reports(file)).map(({ code, range, message }) => ({ code, range, message }));
  const all = JSON.stringify({ uses, reports, hovers }, (key, value) => (key === "line" ? lineOf(value) : value));
  return JSON.parse(all.replace(/\bline (\d+)/g, (_, line) => `line ${lineOf(line - 1) + 1}`));
}

/** The text after each fix of the first report that has one. */
function fixed(service: Service, file: string, text: string) {
  const fixesAt = ({ range }: { range: Range }) => finish(service.fixes(file, range));
  const errors = finish(service.reports(file)).filter(({ severity }) => severity === "error");
  return errors
    .slice(0, 1)
    .flatMap(fixesAt)
    .map(({ changes }) => edited(text, file, changes));
}

describe.each(["Coq", "stdpp"])("a file of %s", (library) => {
  const service = serviceWithCoq();
  const folder = scratchProject();
  const pick = picker(SEED + library.length);
  const files = libraryFiles(library, FILES_EACH, 8000);
  // The first sentence needs an import, which must go into the first block.
  const cases = files.flatMap(({ file, text }) => [
    { name: path.basename(file), text, hasFixes: false },
    { name: `${path.basename(file)} with a mistake`, text: `Check (1 + 2)%Z.\n\n${text}`, hasFixes: true },
  ]);

  test.each(cases)("$name has the same answers and fixes in each format", ({ text, hasFixes }) => {
    const plain = path.join(folder, "Notes.v");
    service.open(plain, text);
    const cures = fixed(service, plain, text);
    if (hasFixes) expect(cures).not.toEqual([]);
    for (const [name, marks] of sample(Object.entries(FORMATS), process.env.FULL ? 4 : 2, pick)) {
      const [file, document] = [path.join(folder, name), amongProse(text, marks, pick)];
      service.open(file, document.text);
      expect(answers(service, file, (line) => line)).toEqual(answers(service, plain, (line) => document.lineOf[line]!));
      const { prose } = parted(document.text, marks);
      expect(fixed(service, file, document.text).map((each) => parted(each, marks))).toEqual(
        cures.map((each) => ({ code: each.trim(), prose })),
      );
    }
  });
});
