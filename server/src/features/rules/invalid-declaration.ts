import { missingDoubt } from "../../resolve/analysis";
import type { NotationDeclaration } from "../../state/notation-declaration";
import { abbreviationRefusal } from "../../state/refusals";
import type { NotationCommand } from "../../syntax/commands/command";
import { plainTokens } from "../../syntax/outline";
import { code, say } from "../../toolkit/rich-text";
import { listing } from "../../toolkit/wording/words";
import { bareBody, explicitVariable, unboundInBody, wrongRecursion } from "./invalid-declaration/body";
import { misplacedDots, unclosedQuote, unquotedPattern } from "./invalid-declaration/quotes";
import { refusalReport } from "./invalid-declaration/refusals";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { acceptedCommands, likelyKeywords, markingOnlyParsing, NOT_REVERSIBLE, quoting } from "./shared/declarations";
import { severityOf, silencing } from "./shared/warnings";
import { curedBy } from "./shared/wording";

/** The first thing for which Coq refuses the declarations of a sentence. */
function errorIn(
  { site, analysis }: RuleContext,
  declarations: readonly NotationDeclaration[],
): RuleReport | undefined {
  const { command } = site;
  const mayBeBare = (command.kind === "notation" || command.kind === "abbreviation") && !missingDoubt(site.state);
  const bare = mayBeBare ? bareBody(site, command) : undefined;
  if (bare) return bare;
  if (command.kind === "abbreviation") {
    const refusal = abbreviationRefusal(command);
    return refusal
      ? refusalReport(site, command, refusal)
      : (explicitVariable(site, command) ?? unboundInBody(analysis, command));
  }
  for (const { written: each, refusal, rule } of declarations) {
    if (each && refusal) return refusalReport(site, each, refusal);
    const report =
      each && ((rule && wrongRecursion(site, each)) ?? explicitVariable(site, each) ?? unboundInBody(analysis, each));
    if (report) return report;
  }
  return undefined;
}

function unusedVariables(context: RuleContext, command: NotationCommand): RuleReport[] {
  const { site } = context;
  const { body, only } = command;
  const unused = body && only !== "parsing" ? likelyKeywords(site, command) : [];
  const severity = unused.length > 0 ? severityOf(NOT_REVERSIBLE, context) : undefined;
  if (!body || !severity) return [];
  return [
    {
      severity,
      span: command,
      cause: () =>
        say`The body leaves out the variable ${listing(unused.map(code))}, so Coq will not print with this notation.`,
      ...curedBy(() => [
        ...quoting(
          site,
          command,
          unused.filter((name) => name.length > 1),
        ),
        ...markingOnlyParsing(site, command),
        ...silencing(site, NOT_REVERSIBLE),
      ]),
    },
  ];
}

export const invalidDeclaration: CodeRule = {
  code: "invalid-declaration",
  severity: "error",
  explanation:
    "Coq refuses a `Notation`: it has no symbol, its string lacks its quotes or its body its parentheses, a " +
    "variable is repeated, unbound or under `@`, a modifier cannot stand there, the `format` does not match, or a `..` has " +
    "the wrong shape. A quote that is not closed is reported where its keyword is written. A body that leaves out " +
    "a variable is a warning. A refused notation has no effect on the lines below, and its uses there are not " +
    "reported again.",
  example: ['Notation "a plus b" := (a + b) (at level 50).'],
  cure: "quote the keyword, add the parentheses, correct the name, or remove the modifier.",
  warnings: [NOT_REVERSIBLE],
  on: {
    syntaxError(context, failure) {
      const { site } = context;
      const own = misplacedDots(site) ?? unquotedPattern(context, failure);
      if (own) return { ...own, span: blame(site, own.span) };
      return plainTokens(site.sentence.text).flatMap(
        (token) => (token.start <= failure.start && unclosedQuote(context, token)) || [],
      );
    },
    declaration(context, declarations) {
      const error = errorIn(context, declarations);
      const reports = error
        ? [error]
        : acceptedCommands(declarations).flatMap((each) => unusedVariables(context, each));
      return reports.map((report) => ({ ...report, span: blame(context.site, report.span) }));
    },
    unknownName: unclosedQuote,
  },
};
