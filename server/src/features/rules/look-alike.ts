import { failureOf } from "../../toolkit/cures/cure";
import type { Work } from "../../toolkit/work";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { lookAlikeCures, reportOfCures } from "./shared/cures";

function* report(context: RuleContext): Work<RuleReport | undefined> {
  return reportOfCures(yield* lookAlikeCures(context), "error");
}

export const lookAlike: CodeRule = {
  code: "look-alike",
  severity: "error",
  explanation:
    "The sentence does not parse, and does with a symbol that is in force and looks like the one written: `←` for " +
    "`<-`, `let:` for `let`, `{{{` for `{{`. [`notascope why`](why.md) also gives this code to a symbol that parses " +
    "and has the wrong type.",
  example: ['Notation "a ;; b" := (a + b) (at level 60).', "Check 1 ; 2."],
  cure: "the other symbol.",
  on: {
    unexplained: report,
    parsed: (context) => failureOf(context.analysis) && report(context),
    meaningless: report,
  },
};
