import { doubtOf, type Analysis } from "../../resolve/analysis";
import { abbreviationTemplate } from "../../resolve/intern/template";
import type { NotationUse } from "../../resolve/uses";
import type { Site } from "../../state/site";
import { wordsIn } from "../../syntax/characters";
import type { Action } from "../../toolkit/action";
import { abbreviationPatternText, bodyText, constantBehind } from "../../toolkit/notation-facts";
import { isStandard } from "../../toolkit/search/library-search";
import { inScope, quoted, trail } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { candidatesOf } from "./delimiters";
import { faultsIn } from "./faults";
import { insert, quickFix, replace, type Finding } from "./finding";
import { keyFix } from "./scope-fixes";
import { isScript } from "./scripts";
import { tryEdits } from "./trial";

const MAX_SUCCESSORS = 4;

/** `n + 2` is `S (S n)`. */
function successorFixes(site: Site, { operands = [], span }: NotationUse): Action[] {
  const terms = operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []));
  const name = terms.find((term) => term.kind === "reference")?.name;
  const count = Number(terms.flatMap((term) => (term.kind === "number" ? term.text : []))[0]);
  if (name === undefined || !(count >= 1 && count <= MAX_SUCCESSORS)) return [];
  const pattern = `${"S (".repeat(count - 1)}S ${name}${")".repeat(count - 1)}`;
  return [quickFix(`Write ${quoted(pattern)}`, replace(site, span, pattern))];
}

/** A notation in a pattern that stands for a function. */
export function patternFindings(document: Document, analysis: Analysis): Finding[] {
  return analysis.uses.flatMap((use): Finding[] => {
    const meaning =
      use.kind === "notation" && use.inPattern && !doubtOf(analysis, use) ? use.choice.meaning : undefined;
    const head = meaning && constantBehind(meaning);
    if (use.kind !== "notation" || !meaning || !head || !["definition", "assumption"].includes(head.declaration.role))
      return [];
    // An equation has the function that it defines on its left side.
    if (head.declaration.site.sentence === analysis.site.sentence) return [];
    const { declaration, scope, hit } = meaning;
    const fixes = (): Action[] => [
      ...(isStandard(head.path) && head.path.endsWith(".Nat.add") ? successorFixes(analysis.site, use) : []),
      ...candidatesOf(analysis.state, use).flatMap((rival) => {
        const isConstructor = rival.kind === "notation" && constantBehind(rival)?.declaration.role === "constructor";
        return (isConstructor && rival.scope !== undefined && keyFix(document, analysis, use, rival.scope)?.fix) || [];
      }),
    ];
    return [
      {
        code: "invalid-pattern",
        severity: "error",
        span: use.span,
        explain: () => ({
          message:
            `A pattern is made of constructors, and "${use.key}" ${inScope(scope)} stands for ${quoted(bodyText(declaration))}, ` +
            `which calls a function.`,
          related: trail(declaration.place, hit, "It is declared here."),
        }),
        fixes,
      },
    ];
  });
}

/** Where a name is always a term. In a tactic or a minor command, it may just be referred to. */
const READS_TERMS = new Set(["definitions", "inductive", "assumptions", "notation", "abbreviation"]);
const QUERIES = new Set(["Check", "Compute", "Goal"]);

/** An abbreviation with fewer arguments than it has parameters. */
export function unappliedFindings(document: Document, analysis: Analysis): Finding[] {
  const { site, uses } = analysis;
  return uses.flatMap((use): Finding[] => {
    if (use.kind !== "abbreviation" || isScript(site)) return [];
    const { declaration, hit } = use.abbreviation;
    const parameters =
      declaration.generated || declaration.site.command.kind !== "abbreviation"
        ? []
        : declaration.site.command.parameters;
    const lacking = parameters.slice(use.operands.length).map(({ name }) => name);
    if (lacking.length === 0 || !(READS_TERMS.has(site.command.kind) || QUERIES.has(site.header.word))) return [];
    if (doubtOf(analysis, use) || abbreviationTemplate(declaration).broken || wordsIn(site.sentence.text).has("ltac"))
      return [];
    const fixes = (): Action[] => {
      const taken = wordsIn(site.sentence.text.slice(use.span.start, use.span.end));
      const fresh = (name: string): string => (taken.has(name) ? fresh(`${name}'`) : name);
      const names = lacking.map(fresh).join(" ");
      const edits = [insert(site, use.span.start, `(fun ${names} => `), insert(site, use.span.end, ` ${names})`)];
      const isCured = faultsIn(tryEdits(document, site, edits)?.analysis) <= analysis.unbound.length;
      return isCured ? [quickFix(`Make a function of it, with ${quoted(`fun ${names} =>`)}`, ...edits)] : [];
    };
    return [
      {
        code: "missing-arguments",
        severity: "error",
        span: use.span,
        explain: () => ({
          message:
            `The abbreviation ${quoted(abbreviationPatternText(declaration))} lacks ${lacking.length > 1 ? "the arguments" : "the argument"} ` +
            `${lacking.join(", ")} here. It is no function, so it takes them all wherever it is written.`,
          related: trail(declaration.place, hit, "It is declared here."),
        }),
        fixes,
      },
    ];
  });
}
