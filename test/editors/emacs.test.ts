import { expect, test } from "vitest";
import { inEmacs } from "../support/emacs";
import { ADD_TO_PROFILE, course, DISABLE, DISABLED, expectProfile, GOAL, SUM } from "./course";

const TAG = "Definition doubled\x7fdoubled\x014,0\n";
const TAGS = `\f\nMain.v,${TAG.length}\n${TAG}`;

test("in Emacs, it adds to the imenu, xref and completion of Proof General", async () => {
  const [hover, notation, constant, imenu, scope, name, edited] = await inEmacs(course({ TAGS }), "Main.v", [
    { action: "hover", at: SUM },
    { action: "definition", at: SUM },
    { action: "definition", at: ": dou‸bled 0" },
    { action: "imenu", at: SUM },
    { action: "complete", at: "(* end *)‸", text: " Open Scope pair_s" },
    { action: "complete", at: "(* end *)‸", text: " Check doub" },
    { action: "codeAction", at: SUM, choose: DISABLE },
  ]);
  expect(hover.split("\n")[0]).toContain("pair_scope");
  expect([notation, constant]).toEqual(["Scopes.v:2", "Main.v:4"]);
  expect(imenu.split("\n")).toEqual(expect.arrayContaining(["doubled", "truth", expect.stringContaining("+++")]));
  expect([scope, name]).toEqual(["(* end *) Open Scope pair_scope", "(* end *) Check doubled"]);
  expect(edited).toContain(DISABLED);
});

test("a teacher creates the profile from Emacs", async () => {
  const folder = course();
  await inEmacs(folder, "Main.v", [
    { action: "codeAction", at: SUM, choose: ADD_TO_PROFILE },
    { action: "saveAll", at: SUM },
  ]);
  expectProfile(folder);
});

test("a symbol in the goals buffer is read where Proof General has got to", async () => {
  const [early, late, declaration] = await inEmacs(course(), "Main.v", [
    { action: "explain", at: "Demo.Scopes.‸", text: GOAL },
    { action: "explain", at: "Proof.‸", text: GOAL },
    { action: "visit", at: "Proof.‸", text: GOAL },
  ]);
  expect([early, late].map((hover) => /\w+_scope/.exec(hover)[0])).toEqual(["nat_scope", "pair_scope"]);
  expect(declaration).toBe("Scopes.v:2");
});
