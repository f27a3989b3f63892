import path from "node:path";
import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { coqcOnText, coqlib } from "../support/coq";
import { diagnosed } from "../support/diagnostics";
import { edited, serviceOn } from "../support/service";

test("a proposed spelling is rewritten to a command that Coq accepts", async () => {
  const text = `Local Deactivate Notation "_ + _" : nat_scope.\nFail Check 1 + 1.\n`;
  const [fix] = diagnosed(text, {}, { coqlib: coqlib() }).diagnostics[0].fixes();
  expect(await coqcOnText(fix.text)).toMatchObject({ status: 0, stderr: "" });
});

test("MathComp's overrides are one report, and its own files get none in an editor", () => {
  const { summary, service } = diagnosed("From mathcomp Require Import all_ssreflect.\n", {}, { coqlib: coqlib() });
  expect(summary).toEqual(["1 information overridden-notation"]);
  const ssrnat = path.join(coqlib(), "user-contrib/mathcomp/ssreflect/ssrnat.v");
  expect(finish(service.reportsInEditor(ssrnat))).toEqual([]);
  expect(finish(service.reports(ssrnat))).not.toEqual([]);
});

test.each([
  ["Check fun a b => a ‸+ b.", "Z.add a b"],
  ["Check fun a b => (a ‸+ b)%N.", "Z.add a b"],
  ["Check id ‸3.", "Zpos (xI xH)"],
  ["Check fun a b c => a ‸+ Z.of_nat (id (b * c)).", "Z.add a (Z.of_nat"],
])("choosing Z_scope in `%s` gives %s", async (sentence, printed) => {
  const marked = `Require Import ZArith. Set Printing All.\n${sentence}\n`;
  const { service, file, text, at } = serviceOn(marked, {}, { coqlib: coqlib() });
  const action = finish(service.actions(file, { start: at.position, end: at.position }, { only: ["refactor"] })).find(
    ({ title }) => /^Use .* Z_scope/.test(title),
  );
  const { status, stdout } = await coqcOnText(edited(text, file, action.changes));
  expect(status).toBe(0);
  expect(stdout).toContain(printed);
});
