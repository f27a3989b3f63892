import { afterAll, beforeAll, expect, test } from "vitest";
import { checkerExtension } from "../support/checkers";
import { NOTASCOPE_VSIX } from "../support/code-server";
import { repository } from "../support/git";
import { runSync } from "../support/process";
import { writeFiles } from "../support/project";
import { VsCode } from "../support/vscode";

const BOUND = "0 <= a * 2";
const CLAIM = "Z.of_nat (n + m * 2) <= Z.of_nat n + Z.of_nat m * 2 + a";
const GOAL = `n, m : nat\na : Z\nH : ${BOUND}\n============================\n${CLAIM}`;
const LESSON = `Require Import ZArith Lia.
Open Scope Z_scope.

Lemma bound (n m : nat) (a : Z) (H : ${BOUND}) :
  ${CLAIM}.
Proof.
  lia.
Qed.
`;
const BASE = "Require Export ZArith.\n";
const FILES = {
  _CoqProject: "-Q . Course\n",
  "Bound.v": LESSON,
  "Base.v": BASE,
  "Sum.v": "Require Import Course.Base.\n\nCheck fun x => x + x.\n",
};

let code, folder, view;
beforeAll(async () => {
  folder = repository(FILES, { "Base.v": `${BASE}Open Scope Z_scope.\n` });
  const checkers = [checkerExtension("coq-lsp"), checkerExtension("vsrocq")];
  const extensions = [NOTASCOPE_VSIX, ...(await Promise.all(checkers))];
  const settings = { "breadcrumbs.enabled": false, "git.enabled": false, "notascope.inlayHints": "never" };
  code = await VsCode.start(folder, { extensions, settings, size: { width: 1400, height: 680 } });
  view = code.webview;
  await code.open("Bound.v");
  await code.status.waitFor();
  await code.runCommand("Focus on Goal Notations View");
  await view.getByRole("button", { name: "Explain Clipboard" }).waitFor();
  await code.dragPanelTo(280);
});
afterAll(() => code?.stop());

async function send(name, state) {
  writeFiles(folder, { "state.json": JSON.stringify(state) });
  await code.open("Bound.v");
  await code.placeCursor("‸lia.");
  await code.runCommand(`Send the state of ${name}`);
}

const shown = () => expect.poll(() => view.locator("main pre").allTextContents());
const meaning = () => expect.poll(() => view.locator("aside").innerText());
const symbol = (name) => view.getByRole("button", { name }).first();
const coqLspGoal = (ty) => ({
  goals: {
    goals: [
      {
        hyps: [
          { names: ["n", "m"], ty: "nat" },
          { names: ["a"], ty: "Z" },
          { names: ["H"], ty: BOUND },
        ],
        ty,
      },
    ],
  },
  messages: [],
});

test("the goal is the one that Coq prints", () => {
  writeFiles(folder, { "show.txt": LESSON.replace(/lia\.[^]*/, "Show.") });
  const { stdout } = runSync("sh", ["-c", "coqtop -quiet < show.txt"], { cwd: folder });
  expect(stdout.replace(/^ +/gm, "")).toContain(GOAL);
});

test("it follows coq-lsp, and labels the two meanings of +", async () => {
  await send("coq-lsp", coqLspGoal(CLAIM));
  await shown().toEqual([GOAL]);
  const labels = view.locator("main pre .symbol", { hasText: "+" });
  expect(await labels.evaluateAll((all) => all.map((each) => getComputedStyle(each, "::after").content))).toEqual([
    '"nat"',
    '"Z"',
    '"Z"',
  ]);
  await symbol(/^\+.*nat_scope/).hover();
  await meaning().toMatch(/^.*nat_scope[^]*Nat\.add[^]*Z\.of_nat/);
  await code.picture("goals", ".part.editor", ".part.panel");
});

test("a click unfolds one notation, and Show grouping writes every parenthesis", async () => {
  await send("coq-lsp", coqLspGoal(CLAIM));
  await symbol(/^\+.*nat_scope/).click();
  await shown().toEqual([GOAL.replace("n + m * 2", "Nat.add n (m * 2)")]);
  await view.getByRole("button", { name: "Fold again" }).click();
  await shown().toEqual([GOAL]);
  await view.getByRole("button", { name: "Show grouping" }).click();
  await shown().toEqual([expect.stringContaining("(n + (m * 2))")]);
  await view.getByRole("button", { name: "Show grouping" }).click();
  await shown().toEqual([GOAL]);
});

test("the keyboard reaches, unfolds and follows a symbol", async () => {
  const { keyboard } = code.page;
  await send("coq-lsp", coqLspGoal("a + 1 = a"));
  await shown().toEqual([expect.stringContaining("a + 1 = a")]);
  await view.getByRole("button", { name: "Show grouping" }).focus();
  for (const key of ["Tab", "ArrowDown"]) await keyboard.press(key);
  await meaning().toMatch(/^.*\+.*Z_scope/);
  await keyboard.press("Enter");
  await shown().toEqual([expect.stringContaining("Z.add a 1 = a")]);
  await keyboard.press("Escape");
  await shown().toEqual([expect.stringContaining("a + 1 = a")]);
  await symbol(/^\+/).press("F12");
  await expect.poll(async () => (await code.cursor()).file).toBe("BinInt.v");
});

test("it follows VsRocq, whose goals are trees, and their text stays text", async () => {
  const words = (text) => [
    "Ppcmd_glue",
    text
      .split(" ")
      .flatMap((word) => [
        ["Ppcmd_print_break", 1, 0],
        ["Ppcmd_string", word],
      ])
      .slice(1),
  ];
  const tree = (text) => ["Ppcmd_box", ["Pp_hovbox", 2], ["Ppcmd_tag", "constr", words(text)]];
  const markup = '<img src="x"> </pre> &amp; [a](command:notascope.restart)';
  const goals = [{ id: 1, hypotheses: [tree("a : Z")], goal: tree("a + 1 = a") }];
  await send("vsrocq", { proof: { goals }, messages: [[1, tree(markup)]] });
  await shown().toEqual(["a : Z\n============================\na + 1 = a", markup]);
  await symbol(/^\+.*Z_scope/).waitFor();
  expect(await view.locator("img, a").count()).toBe(0);
});

test("where an error's two terms print alike, the view and the hover say which symbol differs", async () => {
  const error = 'In environment\nn : nat\nUnable to unify "(n + 1)%nat" with "n + 1".';
  await send("coq-lsp", { messages: [], error });
  await expect
    .poll(() => view.locator(".note").allInnerTexts())
    .toContainEqual(expect.stringMatching(/^\+.*nat_scope.*Z_scope/));
  await expect.poll(() => code.hover("‸lia.")).toMatch(/\+.*nat_scope.*Z_scope/);
});

test("Explain Clipboard and Explain Selection fill the view", async () => {
  await code.open("Bound.v");
  await code.placeCursor("‸lia.");
  await code.page.evaluate((text) => navigator.clipboard.writeText(text), 'The term "1 - 2" has type "Z".');
  await code.runCommand("Notascope: Explain Clipboard");
  await symbol(/^-.*Z_scope/).waitFor();

  await code.placeCursor("‸Z.of_nat (n");
  await code.page.keyboard.press("Shift+End");
  await code.page.keyboard.press("Shift+ArrowLeft");
  await code.page.keyboard.press("F1");
  await code.typeInPicker(">Notascope: Explain Selection");
  await code.picks.filter({ hasText: "Explain Selection" }).first().click();
  await shown().toEqual([CLAIM]);
  await symbol(/^\*.*nat_scope/).waitFor();
});

test("Show Grouping and Show Levels answer in the source", async () => {
  await code.open("Bound.v");
  await code.placeCursor("0 <= a ‸* 2");
  await code.runCommand("Notascope: Show Grouping");
  await code.page
    .locator(".monaco-hover:visible")
    .getByText(/0\s<=\s\(a\s\*\s2\)/)
    .waitFor();
  await code.runCommand("Notascope: Show Levels");
  await code.picker.getByText("Levels at line 4").waitFor();
  await code.typeInPicker("x * y");
  await expect.poll(() => code.picks.first().innerText()).toMatch(/level 40.*Z_scope/);
});

test("the view follows the theme", async () => {
  const colour = () => view.locator("main pre").evaluate((text) => getComputedStyle(text).color);
  await send("coq-lsp", coqLspGoal(CLAIM));
  const dark = await colour();
  writeFiles(folder, { ".vscode/settings.json": JSON.stringify({ "workbench.colorTheme": "Default Light Modern" }) });
  await expect.poll(colour).not.toBe(dark);
  await code.screenshot("goals-light");
});

test("Compare Meanings with HEAD lists a use in a file that nobody edited", async () => {
  await code.runCommand("Notascope: Compare Meanings with HEAD");
  await code.rows.filter({ hasText: /Open Scope Z_scope.*Base\.v:2/ }).waitFor();
  await code.rows.filter({ hasText: /nat_scope → Z_scope.*Sum\.v:3/ }).click();
  await expect.poll(() => code.cursor()).toMatchObject({ file: "Sum.v", line: 3 });
});
