import { expect, onTestFinished, test } from "vitest";
import { extensionOwningV, NOTASCOPE_VSIX } from "../support/code-server";
import { scratchProject } from "../support/project";
import { VsCode } from "../support/vscode";

async function openBeside(...extensions) {
  const folder = scratchProject({ "A.v": "(* A comment. *)\nDefinition three := 1 + 2.\n" });
  const code = await VsCode.start(folder, { extensions: [NOTASCOPE_VSIX, ...extensions] });
  onTestFinished(() => code.stop());
  await code.open("A.v");
  return code;
}

async function distinctColours(code) {
  const colours = await Promise.all(["comment", "Definition", "three"].map((word) => code.colourOf(word)));
  return new Set(colours).size;
}

test("alone, it colours a .v file, and hands it to a proof checker that is installed later", async () => {
  const code = await openBeside();
  await code.status.waitFor();
  expect(await code.hover("1 ‸+ 2")).toContain("nat_scope");
  expect(await code.language()).toBe("Coq (Notascope)");
  await expect.poll(() => distinctColours(code)).toBe(3);

  await code.server.install(await extensionOwningV("rocq", "aaa"));
  await expect.poll(() => code.language()).toBe("Test rocq");
  await expect.poll(() => distinctColours(code)).toBe(1);
});

// VS Code lets the extension that it registers last win, so each is tried on both sides of "notascope".
test.each([
  ["coq", "aaa"],
  ["coq", "zzz"],
  ["rocq", "aaa"],
  ["rocq", "zzz"],
])("it answers beside an extension that owns .v as %s (from %s), and leaves it its colours", async (id, publisher) => {
  const code = await openBeside(await extensionOwningV(id, publisher));
  await code.status.waitFor();
  expect(await code.hover("1 ‸+ 2")).toContain("nat_scope");
  expect(await code.language()).toBe(`Test ${id}`);
  await expect.poll(async () => (await code.colourOf("three")) !== (await code.plainTextColour())).toBe(true);
  expect(await distinctColours(code)).toBe(1);
  await expect.poll(() => code.hoverColours()).toEqual([await code.colourOf("three")]);
  await code.locate("1 ‸+ 2");
  await expect.poll(() => code.picks.first().innerText()).toContain("nat_scope");
});

test("it leaves a Verilog file alone", async () => {
  const code = await openBeside(await extensionOwningV("verilog", "aaa"));
  await code.runCommand("Notascope: Show Coq and Project Status");
  await code.dialog.getByText("Open a Coq file").waitFor();
  expect(await code.language()).toBe("Test verilog");
  expect(await code.status.isVisible()).toBe(false);
});
