import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, test } from "vitest";
import { finish, type Location } from "../../../server/src/index";
import { BASE, generatePrograms } from "../../coq/toggles/programs";
import { sample, SEED } from "../../support/samples";
import { edited, serviceOn } from "../../support/service";
import { actionAt } from "../../support/toggles";

const Z = "Require Import ZArith.\nOpen Scope Z_scope.\n";
const DISABLE = 'Local Disable Notation "_ + _" (in constr) : Z_scope.';
const ENABLE = DISABLE.replace("Disable", "Enable");
const PROFILE = { "beginner.v": `${Z}Disable Notation "_ + _" : Z_scope.`.replace("Open", "Local Open") };

/** The boxes of the Scopes view at a cursor that stays below the edits. */
function viewOn(marked: string, others = {}) {
  const { service, file, text: original } = serviceOn(marked, others);
  let text = original;
  let offset = marked.indexOf("‸");
  const at = () => ({ file, position: TextDocument.create("", "", 0, text).positionAt(offset) });
  const boxes = () =>
    finish(service.scopes(at())).stack.flatMap(({ id, scope, disabledCount, notationCount }) => [
      ...(scope ? [{ id, name: scope, enabled: disabledCount < notationCount }] : []),
      ...finish(service.scopeNotations(at(), id)).map((row) => ({ ...row, name: `${row.notation} ${scope}` })),
    ]);
  const click = (box: { id: string }, enable: boolean) => {
    const answer = finish(service.switch(at(), box.id, enable));
    if (!("changes" in answer)) return undefined;
    const next = edited(text, file, answer.changes);
    offset += next.length - text.length;
    service.change(file, (text = next));
    return text;
  };
  return { original, boxes, click, box: (name: string) => boxes().find((each) => each.name === name)! };
}

test.each([
  `${Z}‸Check 1.\n${DISABLE}\nCheck 1 + 1.\n${ENABLE}\n`,
  `${Z}${DISABLE}\nCheck 1 + 1.\n${ENABLE}\n‸Check 1.`,
  `${Z}Require Import beginner.\n‸Check 1.`,
  `${Z}Require Import beginner.\n${ENABLE}\n‸Check 1.`,
  `${Z}Disable Notation "_ + _" (only printing) : Z_scope.\n  (** Doc. *)\n  ‸Check 1.`,
  `${Z}Check 1. (* last *)  ‸`.replaceAll("\n", "\r\n"),
  `${Z}Check 0. ‸Check 1.`,
  `${Z}‸Check 1.\nEnable Notation "+" (all).`,
])("each box of Z_scope, clicked twice, restores %j", (text) => {
  for (const name of ["Z_scope", "_ + _ Z_scope", "_ * _ Z_scope"]) {
    const { original, box, click } = viewOn(text, PROFILE);
    const { enabled } = box(name);
    expect(click(box(name), !enabled)).not.toBe(original);
    expect(box(name).enabled).toBe(!enabled);
    expect(click(box(name), enabled), name).toBe(original);
  }
});

test("enabling removes all that for printing only wrote", () => {
  const text = 'Notation "x & y" := (x /\\ y) (at level 80).\nCheck True ‸& True.';
  const { result, title } = actionAt("printing", text);
  expect(title).toContain("goals show `and True True`");
  expect(actionAt("enable-0", result.replace("True &", "True ‸&")).result).toBe(text.replace("‸", ""));
});

/** Generated programs, with the cursor on one of their uses. Coq warns of some of their toggles, and refuses others. */
function programs(count: number): string[] {
  return generatePrograms(SEED, count, 30).map((lines, seed) => {
    const [chosen] = sample(
      [...lines.keys()].filter((at) => /^Check.*(?:\+\+\+|ab\d)/.test(lines[at]!)),
      1,
      seed,
    );
    return lines.map((line, at) => (at === chosen ? line.replace(/\+\+\+|ab\d/, "‸$&") : line)).join("\n");
  });
}

const PROGRAMS = programs(process.env.FULL ? 60 : 8);

test("on seeded files with toggles, off and on again gives the same text", () => {
  let switched = 0;
  for (const program of PROGRAMS) {
    const { original, boxes, click } = viewOn(program, { "Base.v": BASE });

    for (const box of boxes().filter(({ name, enabled }) => enabled && /\bs\d|\+\+\+|\bop\b|<</.test(name))) {
      if (click(box, false) === undefined) continue;
      switched++;
      expect(click(box, true), `${box.name} in\n${program}`).toBe(original);
    }
  }
  expect(switched).toBeGreaterThan(PROGRAMS.length * 2);
});

test("on seeded files with toggles, each action changes just the uses that its title counts", () => {
  let counted = 0;
  for (const program of PROGRAMS) {
    const { service, file, text, at } = serviceOn(program, { "Base.v": BASE });
    /** The declaration behind each use in a `Check`, by the number of that `Check` and the use's column. */
    const meanings = (each: string) => {
      const other = file.replace("Main.v", "Other.v");
      service.open(other, each);
      const lines = each.split("\n");
      const checks = [...lines.keys()].filter((line) => lines[line]!.startsWith("Check"));
      const found = finish(service.uses(other)).uses.flatMap(({ library, scope, symbols: [first] }) => {
        const position = first!.start;
        if (!library || !checks.includes(position.line)) return [];
        const [{ range }] = finish(service.definitions({ file: other, position })) as [Location];
        const declaration = `${scope} ${library} ${library === "Base" ? "" : lines[range.start.line]}`;
        return [[`${checks.indexOf(position.line)}:${position.character}`, declaration] as const];
      });
      service.close(other);
      return new Map(found);
    };
    const before = meanings(text);
    for (const { toggle, title, changes } of finish(
      service.actions(file, { start: at.position, end: at.position }, { page: "all" }),
    )) {
      if (!toggle || toggle.startsWith("profile")) continue;
      const after = meanings(edited(text, file, changes));
      const changed = [...new Map([...before, ...after]).keys()].filter((use) => before.get(use) !== after.get(use));
      const counts = [...title.matchAll(/(\d+) (?:other )?(?:uses? )?(?:become|lose|change)/g)];
      expect(
        counts.reduce((sum, [, count]) => sum + Number(count), 0),
        `${title}\n${program}`,
      ).toBe(changed.length);
      counted += changed.length;
    }
  }
  expect(counted).toBeGreaterThan(PROGRAMS.length);
});
