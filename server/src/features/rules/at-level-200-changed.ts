import type { NotationDeclaration } from "../../state/notation-declaration";
import { CONSTR, TOP_LEVEL } from "../../syntax/terms/rule";
import { APPLICATION_LEVEL } from "../../syntax/terms/term-parser";
import { supports } from "../../syntax/versions";
import { say } from "../../toolkit/rich-text";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { givingSyntax } from "./shared/declarations";
import { redeclaring } from "./shared/levels";
import { severityOf, type CoqWarning } from "./shared/warnings";
import { curedBy, patternOfDeclaration } from "./shared/wording";

const CHANGED: CoqWarning = ["at-level-200-changed", "deprecated-since-9.3", "deprecated"];

function atTopLevel(context: RuleContext, declaration: NotationDeclaration): RuleReport[] {
  const { document, site } = context;
  const { command, rule } = declaration;
  if (!command || rule?.entry !== CONSTR || rule.level !== TOP_LEVEL || rule.leftRecursive) return [];
  const severity = severityOf(CHANGED, context);
  if (!severity) return [];
  const [last, index] = [rule.items.at(-1), rule.operands.length - 1];
  const operands = new Map(typeof last === "object" && last.kind === "term" ? [[index, last.level]] : []);
  const levels = { level: APPLICATION_LEVEL, associativity: "none", operands } as const;
  const modifier = command.modifiers.find(({ level, variables }) => level === TOP_LEVEL && variables.length === 0);
  return [
    {
      severity,
      span: blame(site, modifier ?? command),
      cause: () =>
        say`${patternOfDeclaration(declaration)} says level 200 but is read at level 10, and Rocq will come to take it at its word.`,
      ...curedBy(() => redeclaring(document, declaration, levels).map((each) => ({ ...each, isObvious: true }))),
    },
  ];
}

export const atLevel200Changed: CodeRule = {
  code: "at-level-200-changed",
  severity: "warning",
  explanation:
    "A notation at level 200 does not start with an operand. Coq reads it as it does `fun`: at level 10, with its last " +
    "operand at level 200. Rocq warns from 9.3 on that it will stop doing so.",
  example: ["Notation \"'some' x , p\" := (ex (fun x => p)) (at level 200, x name)."],
  exampleVersion: "9.3",
  cure: "say so, with `at level 10, p at level 200`.",
  warnings: [CHANGED],
  mayFixItself: true,
  on: {
    declaration: (context, declarations) =>
      supports(context.state.file, "topLevelIsDeprecated")
        ? givingSyntax(declarations).flatMap((each) => atTopLevel(context, each))
        : undefined,
  },
};
