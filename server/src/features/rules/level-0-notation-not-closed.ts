import type { NotationDeclaration } from "../../state/notation-declaration";
import { supports } from "../../syntax/versions";
import { say } from "../../toolkit/rich-text";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { givingSyntax } from "./shared/declarations";
import { redeclaring } from "./shared/levels";
import { severityOf, silencing, type CoqWarning } from "./shared/warnings";
import { curedBy, patternOfDeclaration } from "./shared/wording";

const NOT_CLOSED: CoqWarning = ["level-0-notation-not-closed", "parsing"];

function notClosed(context: RuleContext, declaration: NotationDeclaration): RuleReport[] {
  const { document, site } = context;
  const { command, rule } = declaration;
  if (!command || rule?.level !== 0) return [];
  const { symbols } = command.pattern;
  const [startsOpen, endsOpen] = [symbols[0]?.kind !== "terminal", symbols.at(-1)?.kind !== "terminal"];
  const severity = symbols.length > 1 && (startsOpen || endsOpen) ? severityOf(NOT_CLOSED, context) : undefined;
  if (!severity) return [];
  // Coq allows a notation that starts with a name no other level.
  const mayMove = !startsOpen || rule.leftRecursive;
  const last = rule.operands.length - 1;
  const operands = new Map(endsOpen && rule.operands[last]?.declaredLevel === 0 ? [[last, 0]] : []);
  const modifier = command.modifiers.find(({ level, variables }) => level === 0 && variables.length === 0);
  return [
    {
      severity,
      span: blame(site, modifier ?? command),
      cause: () =>
        say`${patternOfDeclaration(declaration)} ${endsOpen ? "ends" : "starts"} with an operand, and level 0 is for notations that start and end with a symbol.`,
      ...curedBy(() => [
        ...(mayMove ? redeclaring(document, declaration, { level: 1, operands }) : []).map((each) => ({
          ...each,
          isObvious: true,
        })),
        ...silencing(site, NOT_CLOSED),
      ]),
    },
  ];
}

export const level0NotationNotClosed: CodeRule = {
  code: "level-0-notation-not-closed",
  severity: "warning",
  explanation: "A notation at level 0 starts or ends with an operand. Rocq warns of it from 9.2 on.",
  example: ['Notation "# x" := (S x) (at level 0).'],
  exampleVersion: "9.2",
  cure: "level 1, or the attribute that silences the warning.",
  warnings: [NOT_CLOSED],
  mayFixItself: true,
  on: {
    declaration: (context, declarations) =>
      supports(context.state.file, "closedAtLevelZero")
        ? givingSyntax(declarations).flatMap((each) => notClosed(context, each))
        : undefined,
  },
};
