import { expect, onTestFinished, test } from "vitest";
import { repository } from "../support/git";
import { VsCode } from "../support/vscode";

test("the list of changed meanings shows each line, and follows an edit", async () => {
  const [base, user] = ["Require Export ZArith.\n", "Require Import Base.\nDefinition double x := x + x.\n"];
  const code = await VsCode.start(
    repository({ "Base.v": base, "User.v": user }, { "Base.v": `${base}Open Scope Z_scope.\n` }),
  );
  onTestFinished(() => code.stop());
  await code.open("Base.v");
  await code.status.waitFor();
  await code.command("Compare Meanings with HEAD");
  const row = code.page.locator(".monaco-list-row", { hasText: "Definition double x := x + x." });
  await expect.poll(() => row.innerText()).toContain("nat_scope → Z_scope");
  await code.screenshot("review");
  await code.placeCursor("‸Open Scope");
  await code.page.keyboard.type("Local ");
  await code.page.getByText("No use has changed its meaning").waitFor();
});
