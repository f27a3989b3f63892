import { doubtOf } from "../../resolve/analysis";
import type { NotationUse } from "../../resolve/uses";
import type { Constant } from "../../state/constants";
import { findConstant } from "../../state/names";
import { candidatesOf, keyProposals } from "../../toolkit/keys";
import { constantBehind } from "../../toolkit/notation-facts";
import { nameOfConstant, printedName } from "../../toolkit/printing/names";
import { code, say } from "../../toolkit/rich-text";
import { isStandardLibrary } from "../../toolkit/search/library-search";
import type { Proposal } from "../../toolkit/trial/proposal";
import { shownUse } from "../../toolkit/wording/notations";
import { trail } from "../../toolkit/wording/origin";
import { inScope, snippet } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext } from "./rule";
import { blameUse } from "./shared/blame";
import { curedBy, respellings } from "./shared/wording";

const MAX_SUCCESSORS = 4;

/** `n + 2` is `S (S n)`, under whatever name that constructor has here. */
function successors(
  { site, state }: RuleContext,
  { operands = [], span }: NotationUse,
  addition: Constant,
): Proposal[] {
  if (!isStandardLibrary(addition.path) || !addition.path.endsWith(".Nat.add")) return [];
  const terms = operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []));
  const name = terms.find((term) => term.kind === "reference")?.name;
  const count = Number(terms.flatMap((term) => (term.kind === "number" ? term.text : []))[0]);
  const constructor = findConstant(addition.declaration.site.state, "S");
  const successor = constructor && nameOfConstant(state, constructor);
  if (name === undefined || successor === undefined || !(count >= 1 && count <= MAX_SUCCESSORS)) return [];
  return respellings(site, span, [`${`${successor} (`.repeat(count - 1)}${successor} ${name}${")".repeat(count - 1)}`]);
}

export const invalidPattern: CodeRule = {
  code: "invalid-pattern",
  severity: "error",
  explanation: "A notation in a pattern stands for a function, where only constructors may be.",
  example: ["Definition before (n : nat) := match n with m + 1 => m | _ => 0 end."],
  cure: "the constructors, here `S m`; or the key of a scope in which the notation is one.",
  on: {
    use(context, use) {
      const { analysis, site, state } = context;
      if (use.kind !== "notation" || !use.inPattern || doubtOf(analysis, use)) return undefined;
      const { meaning } = use.choice;
      const head = meaning && constantBehind(meaning);
      if (!meaning || !head || !["definition", "assumption"].includes(head.declaration.role)) return undefined;
      // An equation has the function that it defines on its left side.
      if (head.declaration.site.sentence === site.sentence) return undefined;
      const { declaration, scope, hit } = meaning;
      const keys = (): Proposal[] =>
        candidatesOf(state, use).flatMap((rival) => {
          const isConstructor = rival.kind === "notation" && constantBehind(rival)?.declaration.role === "constructor";
          return isConstructor && rival.scope !== undefined ? keyProposals(analysis, use, rival.scope) : [];
        });
      return {
        ...blameUse(site, use),
        cause: () =>
          say`A pattern is made of constructors, and ${snippet(shownUse(analysis, use))} ${inScope(scope)} calls the function ${code(printedName(head, state))}.`,
        notes: () => trail(declaration.place, hit, ["It is declared here."]),
        ...curedBy(() =>
          [...successors(context, use, head), ...keys()].map((each) => ({ ...each, meant: [site.place(use.span)] })),
        ),
      };
    },
  },
};
