import { afterAll, beforeAll, expect, test } from "vitest";
import { CHECKED_FILES, checkerExtension, payload } from "../support/checkers";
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
  "Pick.v": "Require Import Arith.\n\nDefinition pick (a b : nat) := if a = b then 0 else 1.\n",
  "Sum.v": "Require Import Course.Base.\n\nCheck fun x => x + x.\n",
  ...Object.fromEntries(["Both.v", "Lit.mv", "Mixed.v", "Msg.v", "Same.v"].map((name) => [name, CHECKED_FILES[name]])),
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
});
afterAll(() => code?.stop());

async function send(name, state) {
  writeFiles(folder, { "state.json": JSON.stringify(state) });
  await code.open("Bound.v");
  await code.placeCursor("‸lia.");
  await code.runCommand(`Send the state of ${name}`);
}

/** Has a stand-in send or hold a recorded payload, for the file in the editor. */
async function replay(verb, name, changes = {}) {
  writeFiles(folder, { "state.json": JSON.stringify({ ...payload(name), ...changes }) });
  await code.runCommand(`${verb} the state of ${name.split(".")[0]}`);
}

const heading = () => expect.poll(() => view.locator(".heading").innerText());
const notes = () => expect.poll(async () => (await view.locator(".note").allInnerTexts()).join());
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

test("opened in a proof, it shows the goal at once, with the conclusion in sight", async () => {
  writeFiles(folder, { "state.json": JSON.stringify(payload("coq-lsp.mixed-long")) });
  await code.open("Mixed.v");
  await code.runCommand("Focus on Goal Notations View");
  await heading().toBe("coq-lsp · Mixed.v, line 22");
  const { y, height } = await view.locator("main").boundingBox();
  const conclusion = await symbol(/^>=/).boundingBox();
  await code.screenshot("goals-long");
  expect(conclusion.y).toBeGreaterThan(y);
  expect(conclusion.y + conclusion.height).toBeLessThan(y + height);
  await code.dragPanelTo(280);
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

test("a key says why Coq wrote it", async () => {
  await send("coq-lsp", coqLspGoal("(n + m)%nat = n"));
  await symbol(/^%nat/).hover();
  await meaning().toMatch(/Coq writes %nat because[^]*Z_scope/);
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

test("a goal stays with its sentence through edits above it, and says when it can no longer be read", async () => {
  const { keyboard } = code.page;
  await code.open("Same.v");
  await replay("Send", "coq-lsp.same-error", { error: undefined });
  await heading().toBe("coq-lsp · Same.v, line 5");
  await code.placeCursor("‸Require");
  await keyboard.insertText("\n".repeat(5));
  await heading().toBe("coq-lsp · Same.v, line 10");
  await symbol(/^\+.*Z_scope/).hover();
  await meaning().toMatch(/Z\.add/);

  await code.placeCursor("‸Lemma");
  await keyboard.insertText("Close Scope Z_scope. ");
  await notes().toMatch(/An edit has changed/);
  expect(await view.locator(".symbol").count()).toBe(0);
  await keyboard.press("Control+z");
  await symbol(/^\+.*Z_scope/).waitFor();

  await code.placeCursor("‸exact");
  await keyboard.press("Control+Shift+k");
  await notes().toMatch(/sentence has been deleted/);
  await code.runCommand("File: Revert File");
});

test("a jump that closes the goal's file leaves the goal on show and alive", async () => {
  await code.runCommand("View: Close All Editors");
  await code.page.getByRole("treeitem", { name: "Msg.v", exact: true }).click();
  await expect.poll(async () => (await code.cursor()).file).toBe("Msg.v");
  await replay("Send", "coq-lsp.msg-local-definitions");
  await heading().toBe("coq-lsp · Msg.v, line 17");
  await symbol(/^\+.*Z_scope/).click({ modifiers: ["Control"] });
  await expect
    .poll(() => code.page.locator(".tabs-container .tab").allTextContents())
    .toEqual([expect.stringContaining("BinInt.v")]);
  await replay("Send", "coq-lsp.msg-check", { messages: [] });
  await symbol(/^\*.*type_scope/).hover();
  await meaning().toMatch(/prod/);
  await heading().toBe("coq-lsp · Msg.v, line 17");
});

test("an answer that is under way is read in its own file, and never replaces a later one", async () => {
  await code.open("Same.v");
  await code.placeCursor("exact E‸.");
  await replay("Hold", "vsrocq.same-error");
  await code.open("Both.v");
  await code.runCommand("Release the state of vsrocq");
  await heading().toBe("VsRocq · Same.v, line 5");
  await symbol(/^\+.*Z_scope/).waitFor();

  for (const [excerpt, name] of [
    ["‸Definition u", "msg-check"],
    ["‸Definition v", "msg-compute"],
  ]) {
    await code.placeCursor(excerpt);
    await replay("Hold", `coq-lsp.${name}`, { position: undefined, range: undefined });
  }
  await code.runCommand("Release the state of coq-lsp");
  await shown().toEqual([expect.stringContaining("= 5%nat")]);
});

test("a mistake that the checker reports counts once, and the outline has a notation once", async () => {
  const range = { start: { line: 7, character: 19 }, end: { line: 7, character: 20 } };
  const errors = async () =>
    Number(/Errors: (\d+)/.exec(await code.page.locator('[id="status.problems"]').getAttribute("aria-label"))[1]);
  await code.open("Both.v");
  await expect.poll(() => code.hover("‸[1; 2]")).toContain("ListNotations");
  const before = await errors();
  await replay("Send", "coq-lsp.both-error", { range, error: "Syntax error: [reduce] expected." });
  await expect.poll(() => code.hover("‸[1; 2]")).toMatch(/Syntax error[^]*ListNotations|ListNotations[^]*Syntax error/);
  await expect.poll(errors).toBe(before);

  await code.page.keyboard.press("Control+Shift+o");
  await code.picks.filter({ hasText: "my_scope" }).waitFor();
  expect(await code.picks.filter({ hasText: "a +++ b" }).count()).toBe(2);
});

test("of a long Search, only what is in sight is read", async () => {
  const [result] = payload("coq-lsp.mixed-search").messages;
  const messages = Array.from({ length: 380 }, (_, at) => ({ text: result.text.replace(":", `${at}:`) }));
  await code.open("Mixed.v");
  await replay("Send", "coq-lsp.mixed-search", { messages });
  const sections = view.locator("section");
  await sections.nth(380).scrollIntoViewIfNeeded();
  await sections.nth(380).locator(".symbol").first().waitFor();
  expect(await sections.nth(190).locator(".symbol").count()).toBe(0);
});

test("it reads a goal of a Markdown file, which keeps its language, and has it again after a reload", async () => {
  await code.open("Lit.mv");
  expect(await code.hover("a ‸+ b + Z")).toContain("Z_scope");
  expect(await code.language()).toBe("Markdown");
  await replay("Send", "coq-lsp.literate");
  await heading().toBe("coq-lsp · Lit.mv, line 10");
  writeFiles(folder, { "state.json": "{}" });
  await code.runCommand("Developer: Reload Window");
  await code.page.waitForEvent("load");
  await heading().toBe("coq-lsp · Lit.mv, line 10");
  await symbol(/^\+.*nat_scope/).hover();
  await meaning().toMatch(/Nat\.add/);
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
  await expect.poll(() => code.picker.locator(".monaco-list-row.focused").innerText()).toMatch(/x \* y.*level 40/s);
  await code.typeInPicker("+");
  await expect.poll(() => code.picks.first().innerText()).toContain("+");
  const rows = await code.picks.allInnerTexts();
  const levels = rows.map((row) => Number(/level (\d+)/.exec(row)[1]));
  expect(levels).toEqual(levels.toSorted((a, b) => a - b));
  expect(rows).toContainEqual(expect.stringMatching(/x \+ y.*level 50.*left associativity.*Z_scope/s));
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

test("the checker's error gets its verdict in the hover, and a fix that coq-lsp has had Coq confirm", async () => {
  await code.open("Pick.v");
  const range = { start: { line: 2, character: 34 }, end: { line: 2, character: 39 } };
  const error = 'The term "a = b" has type "Prop" which is not a (co-)inductive type.';
  writeFiles(folder, { "state.json": JSON.stringify({ error, range }) });
  await code.runCommand("Send the state of coq-lsp");
  await expect.poll(() => code.hover("if ‸a = b")).toContain("write =? for =");
  await code.picture("why", ".part.editor .view-line", ".monaco-hover:visible");
  await code.runCommand("Ask Coq for a Fix");
  await code.page.locator(".quick-input-list").getByText("confirmed by Coq").first().waitFor();
  await code.screenshot("ask-coq");
  await code.page.keyboard.press("Escape");
  await code.quickFix("if ‸a = b", "confirmed by Coq");
  await expect.poll(() => code.visibleText()).toContain("if a =? b then");
});
