import type { Tolerance } from "../../resolve/tolerance";
import type { Site } from "../../state/site";
import { extentOf } from "../../syntax/terms/parts";
import type { Term } from "../../syntax/terms/term";
import { supports } from "../../syntax/versions";
import { code, say, type Line } from "../../toolkit/rich-text";
import type { Proposal } from "../../toolkit/trial/proposal";
import { textAt } from "../../toolkit/wording/words";
import { causedBy, culpritOf, curingLevels, declarationCures } from "./level-tolerance/culprit";
import { parenthesesAround, takesOwnParentheses, takesParentheses, tolerancesIn } from "./level-tolerance/places";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blameUse } from "./shared/blame";
import { notesOnRule } from "./shared/grammar-rules";
import { levelsText } from "./shared/levels";
import { parserSeverityOf, type CoqWarning } from "./shared/warnings";
import { helpFrom, notationFrom, writeOneOf, written } from "./shared/wording";

const TOLERANCE: CoqWarning = ["level-tolerance", "deprecated-since-9.2", "deprecated", "parsing"];

/** From this many places in one file, the declaration is the better thing to change. */
const MANY = 3;
/** Each link of a long chain is one. The first fix cures them all. */
const MAX_IN_SENTENCE = 50;

function named(site: Site, term: Term): Line {
  const [symbol] = term.kind === "notation" ? term.symbols : [];
  if (symbol) return [written(site, symbol)];
  return term.kind === "delimited" ? [written(site, term.key)] : say`the ${term.kind} after it`;
}

function causeOf(site: Site, { head, level, outer, operand, allowed }: Tolerance): Line {
  const shown = written(site, extentOf(head, site.sentence.text));
  const other = named(site, outer);
  if (allowed < 0)
    return say`${other} reads ${shown} below level 0, where there is no level. Rocq will stop tolerating this.`;
  const isChain = operand === undefined && outer.kind === "notation" && outer.rule.level === level;
  const limit = isChain
    ? say`and so is ${other}, but ${outer.rule.associativity === "left" ? "an earlier rule made that level right" : "that level is not left"} associative`
    : say`but ${other} takes at most level ${allowed} ${operand === undefined ? "on its left" : "there"}`;
  return say`${shown} is at level ${level}, ${limit}. Rocq will stop tolerating this.`;
}

function parenthesizing(site: Site, own: Tolerance, all: readonly Tolerance[]): Proposal[] {
  const way = (some: readonly Tolerance[]): Proposal => ({
    title: some.length > 1 ? `Add ${some.length} pairs of parentheses` : "Add parentheses",
    edits: parenthesesAround(site, some),
  });
  // What a custom entry's parentheses mean is for its own notation to say, so they are the user's choice.
  if (!takesParentheses(own)) return takesOwnParentheses(site.termState, own) ? [way([own])] : [];
  const together = all.filter(takesParentheses);
  return [{ ...way(together), isObvious: true, fallbacks: together.length > 1 ? [way([own])] : [] }];
}

function reportOn({ document, site, state }: RuleContext, tolerance: Tolerance, all: readonly Tolerance[]): RuleReport {
  const { term, head, outer, allowed } = tolerance;
  const span = extentOf(term, site.sentence.text);
  const culprit = (): ReturnType<typeof culpritOf> => culpritOf(document, state, tolerance);
  /** Said at the first of many places only. */
  const forAll = (): Line | undefined => {
    const found = culprit();
    const caused = found ? causedBy(document, found) : [];
    if (!found || caused.length < MANY || caused[0]?.tolerance !== tolerance) return undefined;
    const [levels] = curingLevels(
      found,
      caused.map((each) => each.tolerance),
    );
    const cure = levels && say`, and would not with ${code(levelsText(found.declaration, levels))}`;
    return say` ${notationFrom(site, found.declaration)} causes this ${caused.length} times in this file${cure}.`;
  };
  const cures = (): Proposal[] => {
    const found = culprit();
    return found ? declarationCures(document, found) : [];
  };
  // To try another declaration is to read the whole project, and one place in a file is enough to offer it.
  const isFirst = (): boolean => {
    const found = culprit();
    return !!found && causedBy(document, found)[0]?.tolerance === tolerance;
  };
  const blamed = allowed < 0 ? outer : head;
  return {
    ...blameUse(site, { span, symbols: allowed >= 0 && head.kind === "notation" ? head.symbols : [] }),
    cause: () => say`${causeOf(site, tolerance)}${forAll()}`,
    help: () => (takesParentheses(tolerance) ? writeOneOf([`(${textAt(site.place(span))})`]) : helpFrom(cures())),
    notes: () => (blamed.kind === "notation" ? notesOnRule(site, blamed.rule) : []),
    proposals: () => [...parenthesizing(site, tolerance, all), ...(isFirst() ? cures() : [])],
  };
}

export const levelTolerance: CodeRule = {
  code: "level-tolerance",
  severity: "warning",
  explanation:
    "A term or a pattern stands where only a lower level is allowed: as an operand, or to the left of a tighter " +
    "notation, or in a chain of a level that is not left associative. Coq has always tolerated that. Rocq warns of " +
    "it from 9.2 on, and will come to refuse it.",
  example: ['Notation "a == b" := (a - b) (at level 70).', "Check 5 == 2 == 1."],
  exampleVersion: "9.2",
  cure: "the parentheses that keep today's grouping, or another level or associativity in the declaration.",
  warnings: [TOLERANCE],
  mayFixItself: true,
  on: {
    parsed(context) {
      const { state, analysis } = context;
      const severity = supports(state.file, "levelTolerance") ? parserSeverityOf(TOLERANCE, context) : undefined;
      const all = severity ? tolerancesIn(analysis) : [];
      return all.slice(0, MAX_IN_SENTENCE).map((each) => ({ ...reportOn(context, each, all), severity }));
    },
  },
};
