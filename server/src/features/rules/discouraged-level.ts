import type { NotationCommand } from "../../syntax/commands/command";
import { supports } from "../../syntax/versions";
import { replace } from "../../toolkit/edits";
import { say } from "../../toolkit/rich-text";
import { propose } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { acceptedCommands, levelModifier } from "./shared/declarations";
import { severityOf, silencing } from "./shared/warnings";
import { curedBy } from "./shared/wording";

const CLOSED = {
  warning: ["closed-notation-not-level-0", "parsing"],
  level: 0,
  shape: "starts and ends with a symbol",
} as const;
const POSTFIX = {
  warning: ["postfix-notation-not-level-1", "parsing"],
  level: 1,
  shape: "starts with an operand and ends with a symbol",
} as const;

/** Before Rocq 9.2, Coq gives these for a `Reserved Notation` alone. */
function discouraged(
  context: RuleContext,
  { pattern: { symbols }, body, modifiers, syntax }: NotationCommand,
): RuleReport[] {
  const { site, state } = context;
  const modifier = modifiers.find(({ level, variables }) => level !== undefined && variables.length === 0);
  const [first] = symbols;
  if (body && !supports(state.file, "levelAdviceForAll")) return [];
  if (!modifier || symbols.at(-1)?.kind !== "terminal" || first?.kind === "list") return [];
  const isAtomic = first?.kind === "variable" && (syntax.variables.get(first.name)?.kind ?? "term") !== "term";
  const { warning, level, shape } = first?.kind === "terminal" ? CLOSED : POSTFIX;
  if (modifier.level === level || (isAtomic && supports(state.file, "atomicPostfixIsFree"))) return [];
  const severity = supports(state.file, "levelAdvice") ? severityOf(warning, context) : undefined;
  if (!severity) return [];
  return [
    {
      severity,
      span: blame(site, modifier),
      cause: () => say`A notation that ${shape} is best at level ${level}, where it needs no parentheses around it.`,
      ...curedBy(() => [
        propose(`Declare it ${quoted(`at level ${level}`)}`, replace(site, modifier, levelModifier(modifier, level))),
        ...silencing(site, warning),
      ]),
    },
  ];
}

export const discouragedLevel: CodeRule = {
  code: "discouraged-level",
  severity: "warning",
  explanation:
    "A `Reserved Notation` that starts and ends with a symbol is not at level 0, or a postfix one is not at level " +
    "1. Coq warns of it from 8.20 on, and from 9.2 on for a `Notation` too.",
  example: ['Reserved Notation "<< a >>" (at level 30).'],
  cure: "that level, or the attribute that silences the warning.",
  warnings: [CLOSED.warning, POSTFIX.warning],
  on: {
    declaration: (context, declarations) =>
      acceptedCommands(declarations).flatMap((each) => discouraged(context, each)),
  },
};
