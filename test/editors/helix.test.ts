import { expect, onTestFinished, test } from "vitest";
import { Helix } from "../support/helix";
import { ADD_TO_PROFILE, course, DISABLE, DISABLED, expectProfile } from "./course";

/** Opens Main.v with the cursor on its first +, once the server answers there. */
async function onTheSum(folder) {
  const helix = new Helix(folder, "Main.v");
  onTestFinished(() => helix.stop());
  await helix.press([], "Require Import");
  await helix.press(["3G", "f", "+", "\\;"], " 3:");
  const hover = /x \+ y.*pair_scope/;
  await expect
    .poll(async () => (await helix.press(["Space", "k"], ""), helix.screen()), { interval: 500 })
    .toMatch(hover);
  await helix.close(hover);
  return helix;
}

async function choose(helix, title, shown) {
  await helix.press(["Space", "a"], title);
  const rows = helix.screen().split("\n");
  // The menu opens below the cursor's line, with its first entry selected.
  const index = rows.findIndex((row) => row.includes(title)) - rows.findIndex((row) => row.includes("1 + 2")) - 1;
  await helix.press([...Array(index).fill("Down"), "Enter"], shown);
}

test("Helix gets a hover, a code action and a definition", async () => {
  const helix = await onTheSum(course());
  await helix.press(["g", "d"], /Scopes\.v.* 2:/);
  await helix.press(["C-o"], /Main\.v.* 3:/);
  await choose(helix, DISABLE.at(-1), DISABLED.split("\n")[0]);
});

test("a teacher creates the profile from Helix", async () => {
  const folder = course();
  const helix = await onTheSum(folder);
  await choose(helix, "More…", "Ask for the actions again");
  await choose(helix, ADD_TO_PROFILE.at(-1), /beginner/);
  await helix.press([":write-all", "Enter"], "");
  await expect.poll(() => expectProfile(folder) ?? true).toBe(true);
});
