import type { Analysis } from "../../resolve/analysis";
import { termOf } from "../../resolve/uses";
import { Trouble } from "../../toolkit/cures/cure";
import { groupingLeads } from "../../toolkit/cures/grouping";
import { surelyClashes } from "../../toolkit/types/misfits";
import type { CodeRule } from "./rule";
import { likelyCures, reportOfCures } from "./shared/cures";
import { firstMisfit } from "./wrong-scope";

/** The relations and connectives from this level on seldom take what was meant for another. */
const RELATION_LEVEL = 70;

function hasTightOperator({ uses }: Analysis): boolean {
  return uses.some((use) => {
    const rule = termOf(use)?.rule;
    return !!rule && rule.level < RELATION_LEVEL && (rule.leftRecursive || typeof rule.items.at(-1) === "object");
  });
}

export const wrongGrouping: CodeRule = {
  code: "wrong-grouping",
  severity: "warning",
  explanation:
    "The levels of the notations group a term so that its declared types do not fit, and with parentheses they do. " +
    "Coq says only that a term has the wrong type. The report says how the text is read, and which level does that. " +
    "As with [wrong-scope](#wrong-scope), there is none where a coercion, an alias, an instance or an unknown type " +
    "could make the types fit.",
  example: ["Open Scope list_scope.", "Check fun n : nat => length n :: nil."],
  cure: "`length (n :: nil)`.",
  on: {
    *types(context) {
      const { document, analysis, site } = context;
      if (!hasTightOperator(analysis) || !surelyClashes(document, analysis) || firstMisfit(context)) return undefined;
      const trouble = new Trouble(document, analysis, site.place());
      const cures = yield* likelyCures(trouble, groupingLeads(trouble));
      return reportOfCures(
        cures.filter((cure) => !surelyClashes(document, cure.analysis)),
        "warning",
      );
    },
  },
};
