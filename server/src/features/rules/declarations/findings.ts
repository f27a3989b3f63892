import { missingDoubt, type Analysis } from "../../../resolve/analysis";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import { abbreviationRefusal } from "../../../state/refusals";
import type { Site } from "../../../state/site";
import type { NotationCommand } from "../../../syntax/commands/command";
import { patternWords } from "../../../syntax/notation-pattern";
import { plainTokens, subjectOf } from "../../../syntax/outline";
import { CONSTR } from "../../../syntax/terms/rule";
import { quoteString, unquoteString } from "../../../syntax/trivia";
import { supports } from "../../../syntax/versions";
import { listed } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import {
  blame,
  insert,
  quickFix,
  replace,
  type Check,
  type Finding,
  type Severity,
  type SyntaxCheck,
} from "../finding";
import { missingLevelFindings, unreservedFindings } from "../missing-level";
import { tryEdits } from "../trial";
import { severityOf, silenceFixes, type CoqWarning } from "../warnings";
import { bareBodyFault, recursionFault, unboundFault } from "./body";
import { likelyKeywords, quoteFixes } from "./edits";
import { explainRefusal, type Fault } from "./refused";

function notationsOf(site: Site): NotationDeclaration[] {
  const added = (site.inside ?? site.after).log.since(site.state.log);
  return added.flatMap(({ effect }) =>
    effect?.kind === "notation" && effect.declaration.site === site ? effect.declaration : [],
  );
}

/** The first thing for which Coq refuses the declarations of a sentence, a missing level aside. */
function errorIn(analysis: Analysis): Fault | undefined {
  const { site } = analysis;
  const { command } = site;
  const mayBeBare = (command.kind === "notation" || command.kind === "abbreviation") && !missingDoubt(site.state);
  const bare = mayBeBare ? bareBodyFault(site, command) : undefined;
  if (bare) return bare;
  if (command.kind === "abbreviation") {
    const refusal = abbreviationRefusal(command);
    return refusal ? explainRefusal(site, command, refusal) : unboundFault(analysis, command);
  }
  for (const { written, refusal, rule } of notationsOf(site)) {
    if (!written) continue;
    const fault = refusal
      ? explainRefusal(site, written, refusal)
      : ((rule && recursionFault(site, written)) ?? unboundFault(analysis, written));
    if (fault) return fault;
  }
  return undefined;
}

/** Whether Coq takes a declaration, as far as can be told. */
function isAccepted(analysis: Analysis): boolean {
  const lacksLevel = (each: NotationDeclaration): boolean => each.clashes || missingLevelFindings(each).length > 0;
  return !analysis.failure && !errorIn(analysis) && !notationsOf(analysis.site).some(lacksLevel);
}

function findingOf(document: Document, site: Site, fault: Fault, severity: Severity): Finding {
  const { code = "invalid-declaration", span, message, related, fixes = [] } = fault;
  const works = ({ edits }: (typeof fixes)[number]): boolean => {
    const trial = tryEdits(document, site, edits);
    return !!trial && isAccepted(trial.analysis);
  };
  return {
    code,
    severity,
    span: blame(site, span),
    explain: () => ({ message, related }),
    fixes: () => fixes.filter(works),
  };
}

type Warned = Fault & { readonly warning: CoqWarning };

/** Coq gives these for a `Reserved Notation` alone. */
function discouragedLevel(
  site: Site,
  { pattern: { symbols }, body, modifiers, syntax }: NotationCommand,
): Warned | undefined {
  const modifier = modifiers.find(({ level, variables }) => level !== undefined && variables.length === 0);
  const [first, last] = [symbols[0]?.kind, symbols.at(-1)?.kind];
  if (body || !modifier || !supports(site.state.file, "levelAdvice") || last !== "terminal" || first === "list")
    return undefined;
  const isAtomic =
    symbols[0]?.kind === "variable" && (syntax.variables.get(symbols[0].name)?.kind ?? "term") !== "term";
  const [usual, shape, name] =
    first === "terminal"
      ? [0, "starts and ends with a symbol", "closed-notation-not-level-0"]
      : [1, "starts with an operand and ends with a symbol", "postfix-notation-not-level-1"];
  if (modifier.level === usual || (isAtomic && supports(site.state.file, "atomicPostfixIsFree"))) return undefined;
  const text = `${syntax.entry === CONSTR ? "" : `in custom ${modifier.entry?.name} `}at level ${usual}`;
  return {
    warning: [name, "parsing"],
    code: "discouraged-level",
    span: modifier,
    message: `A notation that ${shape} is best at level ${usual}, where it needs no parentheses around it.`,
    fixes: [quickFix(`Declare it at level ${usual}`, replace(site, modifier, text))],
  };
}

function unusedVariables(site: Site, command: NotationCommand): Warned | undefined {
  const { body, only, modifiers } = command;
  const unused = body && only !== "parsing" ? likelyKeywords(site, command) : [];
  if (!body || unused.length === 0) return undefined;
  const last = modifiers.at(-1);
  const marked = last ? insert(site, last.end, ", only parsing") : insert(site, body.end, " (only parsing)");
  const canMark = only === undefined && !modifiers.some(({ format }) => format);
  return {
    warning: ["non-reversible-notation", "parsing"],
    span: command,
    message: `The body leaves out ${listed(unused)}, so Coq will not print with this notation. A word without quotes is a variable; a keyword is written '${unused[0]}'.`,
    fixes: [
      ...quoteFixes(
        site,
        command,
        unused.filter((name) => name.length > 1),
      ),
      ...(canMark ? [quickFix("Declare it for parsing only", marked)] : []),
    ],
  };
}

/** A notation or an abbreviation that Coq refuses or warns of. */
export const declarationFindings: Check = (document, analysis) => {
  const { site } = analysis;
  if (site.after === site.state) return [];
  const error = errorIn(analysis);
  if (error) return [findingOf(document, site, error, "error")];
  return notationsOf(site).flatMap((declaration) => {
    const { command } = declaration;
    const missing = missingLevelFindings(declaration);
    if (!command || missing.length > 0 || declaration.clashes) return missing;
    const warned = discouragedLevel(site, command) ?? unusedVariables(site, command);
    const severity = warned && severityOf(warned.warning, document, site);
    if (!severity) return [];
    const fixes = [...(warned.fixes ?? []), ...silenceFixes(site, warned.warning)];
    return findingOf(document, site, { ...warned, fixes }, severity);
  });
};

/** A string with a misplaced `..` is no pattern, so its command does not parse. */
export const malformedPatternFindings: SyntaxCheck = (document, { site }) => {
  const [declaration] = site.header.kind === "notation" ? notationsOf(site) : [];
  const string = subjectOf(site.sentence.text, site.header);
  if (!declaration || declaration.pattern || !patternWords(unquoteString(string.text)).includes("..")) return [];
  const message =
    'A `..` must stand between two variables, with the same tokens on each side of it, as in "[ x ; .. ; y ]".';
  return [findingOf(document, site, { span: string, message }, "error")];
};

/** `Notation x <+> y := ...`, with no quotes. */
export const unquotedPatternFindings: SyntaxCheck = (document, { site }, failure) => {
  const { text } = site.sentence;
  const { start } = subjectOf(text, site.header);
  const tokens = site.header.kind === "notation" && text[start] !== '"' ? plainTokens(text, start) : [];
  const last = tokens[tokens.findIndex((token) => token.text === ":=") - 1];
  if (!last || failure.start >= last.end) return [];
  const span = { start, end: last.end };
  const fix = quickFix("Put it in quotes", replace(site, span, quoteString(text.slice(start, span.end))));
  if (tryEdits(document, site, fix.edits)?.analysis.site.command.kind !== "notation") return [];
  const message =
    "A notation with a symbol is written in double quotes. Without them, it is one name and its variables.";
  return [findingOf(document, site, { span, message, fixes: [fix] }, "error")];
};

/** A definition that does not parse because it uses the notation of its `where` clause, which nothing has reserved. */
export const unreservedWhereFindings: SyntaxCheck = (document, { site }, failure) =>
  site.header.kind === "notation"
    ? []
    : notationsOf(site).flatMap((declaration) => unreservedFindings(document, declaration, failure));
