// A case is a file under test/cases, in the folder of its code. Comments mark it:
//
//   (* error level-clash *)              the report on this line; with no code, Coq refuses the line and Notascope is silent
//   (* cause *)                          the first report links to this line
//   (* another mistake *)                Coq comes to this line only once the first is cured
//   (* file A.v *)                       what follows is another file; they compile in their order, and Main.v is checked
//   (* with -w FLAGS *)                  the project's warnings
//   (* with the installed library *)     it needs more than the built-in files
//
// Real Coq judges the marks and the fixes. The `.txt` beside a case holds the wording: `npm run snapshots` writes it.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { diffLines } from "diff";
import { expect } from "vitest";
import type { ServiceOptions } from "../../server/src/index";
import { diagnosed } from "./diagnostics";
import { textIn } from "./marks";
import { REPOSITORY } from "./project";

const FOLDER = path.join(REPOSITORY, "test/cases");
const MARK = / \(\* (error|warning|information)(?: ([\w-]+))? \*\)/g;

function readCase(name: string) {
  const whole = readFileSync(path.join(FOLDER, name), "utf8");
  const flags = /^\(\* with -w (\S+) \*\)$/m.exec(whole)?.[1];
  const [first, ...parts] = whole.replace(/^\(\* with .*\n/gm, "").split(/^\(\* file (\S+) \*\)\n/m);
  const files = Object.fromEntries(parts.flatMap((part, at) => (at % 2 ? [] : [[part, parts[at + 1]!]])));
  const { "Main.v": marked = first!, ...others } = files;
  const lines = marked.split("\n");
  return {
    name,
    text: marked.replace(MARK, ""),
    others,
    flags,
    isInstalled: whole.includes("(* with the installed library *)"),
    marks: lines.flatMap((line, at) =>
      [...line.matchAll(MARK)].map(([, severity, code]) => ({ line: at + 1, severity, code })),
    ),
    hasMore: lines.filter((line) => line.search(MARK) >= 0).length > 1 || whole.includes("(* another mistake *)"),
    cause: lines.findIndex((line) => line.includes("(* cause *)")),
  };
}

export type Case = ReturnType<typeof readCase>;

export const CASES: Case[] = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".v"))
  .sort()
  .map(readCase);

export function caseNamed(name: string): Case {
  return readCase(`${name}.v`);
}

export function reportsOn({ text, others, flags }: Case, options: ServiceOptions = {}) {
  return diagnosed(text, { ...others, ...(flags && { _CoqProject: `-arg -w -arg ${flags}\n` }) }, options);
}

function changedLines(name: string, before: string, after: string): string[] {
  const label = name === "Main.v" ? "" : `${name}: `;
  return diffLines(before, after).flatMap(({ added, removed, value }) =>
    added || removed
      ? value
          .replace(/\n$/, "")
          .split("\n")
          .map((line) => `    ${added ? "+" : "-"} ${label}${line}`)
      : [],
  );
}

/** Holds the reports to the marks, and their wording to the snapshot. */
export async function expectAsMarked(given: Case, options: ServiceOptions = {}) {
  const { summary, diagnostics, file, folder } = reportsOn(given, options);
  expect(summary).toEqual(
    given.marks.flatMap(({ line, severity, code }) => (code ? `${line} ${severity} ${code}` : [])),
  );
  const links = diagnostics[0]?.related.filter(({ location }) => location.file === file);
  if (links && given.cause >= 0) expect(links.map(({ location }) => location.range.start.line)).toContain(given.cause);
  const wording = diagnostics.flatMap(({ range, message, related, fixes }) => [
    `${range.start.line + 1}: ${textIn(given.text, range)}`,
    `  ${message.replace(/Looked in: .*?\. /, "").replaceAll(folder, ".")}`,
    ...related.map(
      ({ location, library, message }) =>
        `  note, ${library ?? `${path.basename(location.file)}:${location.range.start.line + 1}`}: ${message}`,
    ),
    ...fixes().flatMap(({ title, safe, preferred, text, others }) => [
      `  ${preferred ? "automatic fix" : safe ? "safe fix" : "fix"}: ${title}`,
      ...Object.entries(given.others).flatMap(([name, old]) => changedLines(name, old, others[name]!)),
      ...changedLines("Main.v", given.text, text),
    ]),
  ]);
  if (wording.length > 0)
    await expect(`${wording.join("\n")}\n`).toMatchFileSnapshot(path.join(FOLDER, given.name.replace(/v$/, "txt")));
}
