import { missingDoubt } from "../../resolve/analysis";
import { meaningsOf } from "../../resolve/meanings";
import { printedKeyOf } from "../../resolve/printing/keys";
import { missingCoercions, neverPrinted, writtenBody, type NeverPrinted } from "../../resolve/printing/never";
import { templateOf, type Printer } from "../../resolve/printing/rules";
import { argumentsOf, constantAt, mapShape, type Shape } from "../../resolve/printing/shape";
import { ScopeTable } from "../../resolve/scope-table";
import { coercedPosition } from "../../resolve/typing/coercions";
import type { Constant } from "../../state/constants";
import { cached, lazy } from "../../state/lazy";
import { findName } from "../../state/names";
import type { Site } from "../../state/site";
import type { AbbreviationCommand, NotationCommand } from "../../syntax/commands/command";
import { withinLimits } from "../../syntax/limits";
import { plainTokens } from "../../syntax/outline";
import { extentOf, levelOf } from "../../syntax/terms/parts";
import { ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import { replace, surround } from "../../toolkit/edits";
import { insertAfter } from "../../toolkit/insertion";
import { delimitCommand, neverWords } from "../../toolkit/printing/explanation";
import { shownShape } from "../../toolkit/printing/printed";
import { code, say } from "../../toolkit/rich-text";
import type { LibrarySearch } from "../../toolkit/search/library-search";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blame } from "./shared/blame";
import { levelModifier, markingOnlyParsing, NOT_REVERSIBLE } from "./shared/declarations";
import { severityOf, type CoqWarning } from "./shared/warnings";

const ONLY_A_VARIABLE: CoqWarning = ["notation-bound-to-variable", "parsing"];
/** Stands for a part of a body while the coercions around it are written. */
const PART = "\0";

/** Writes out the coercions that Coq puts into a body. */
function writingCoercions(site: Site, printer: Printer): Proposal[] {
  const { text } = site.sentence;
  const missing = missingCoercions(printer, writtenBody(printer));
  const edits = missing.flatMap(({ term, body }) => {
    const written = body.origins?.at(-1)?.term;
    if (!written || argumentsOf(term).length > coercedPosition(constantAt(term) as Constant, site.after) + 1) return [];
    const marked = (shape: Shape): Shape =>
      shape === body ? { kind: "variable", variable: { name: PART, implicit: "explicit" } } : mapShape(shape, marked);
    const [before = "", after = ""] = shownShape(marked(term), site.state).split(PART);
    const span = extentOf(written, text);
    const isEnclosed =
      text.slice(0, span.start).trimEnd().endsWith("(") && text.slice(span.end).trimStart().startsWith(")");
    const [open, close] = isEnclosed ? ["", ""] : ["(", ")"];
    const [left, right] = levelOf(written) > ARGUMENT_LEVEL ? ["(", ")"] : ["", ""];
    return surround(site, span, open + before + left, right + after + close);
  });
  return edits.length > 0
    ? [propose(`Write the ${missing.length > 1 ? "coercions" : "coercion"} in its body`, ...edits)]
    : [];
}

function raisingLevel(site: Site, { modifiers }: NotationCommand): Proposal[] {
  const modifier = modifiers.find(({ level, variables }) => level === 0 && variables.length === 0);
  return modifier ? [propose("Declare it `at level 1`", replace(site, modifier, levelModifier(modifier, 1)))] : [];
}

/** By the search of one pass over a document, which asks about each notation of a scope. */
const unreached = new WeakMap<LibrarySearch, Map<string, boolean>>();

/** Whether a scope is out of reach in the whole project: no file opens it, or gives it a key or a type. */
function isNeverReached({ document, site, search }: RuleContext, scope: string): boolean {
  const table = ScopeTable.of(site.after);
  if (table.opened(scope) || table.boundScopes().has(scope) || printedKeyOf(scope, site.after) !== undefined)
    return false;
  const reaches = (text: string): boolean =>
    text.includes(scope) &&
    plainTokens(text).some(
      ({ text: word }, at, all) =>
        word === scope &&
        ![":", "Declare", "Close"].includes(all[at - (all[at - 1]?.text === ":" ? 1 : 2)]?.text ?? ""),
    );
  const others = (): string[] => document.project.ownFiles().filter((path) => path !== document.path);
  return cached(
    cached(unreached, search, () => new Map<string, boolean>()),
    scope,
    () => !reaches(document.text) && !others().some((path) => reaches(document.libraries.textOf(path) ?? "")),
  );
}

function report(context: RuleContext, printer: Printer, command: NotationCommand | AbbreviationCommand): RuleReport[] {
  const { document, site } = context;
  const { after: state } = site;
  if (command.only === "parsing" || document.isInstalled || missingDoubt(state) || templateOf(printer).broken)
    return [];
  const scope = printer.kind === "notation" && !printer.declaration.where ? printer.scope : undefined;
  const never: NeverPrinted | undefined =
    withinLimits(() => neverPrinted(printer, state), undefined) ??
    (scope !== undefined && isNeverReached(context, scope) ? { cause: "no-key", rival: undefined } : undefined);
  if (!never) return [];
  if (never.cause === "not-reversible") {
    // A notation that drops a variable has a warning of its own.
    if (never.flaw === "drops" && printer.kind === "notation") return [];
    if (!severityOf(never.flaw === "variable" ? ONLY_A_VARIABLE : NOT_REVERSIBLE, context)) return [];
  }
  const cures = (): Proposal[] => {
    if (never.cause === "no-match") return writingCoercions(site, printer);
    if (never.cause === "entry" && command.kind === "notation") return raisingLevel(site, command);
    if (never.cause !== "no-key" || scope === undefined) return [];
    const delimit = delimitCommand(scope, state);
    return [propose(`Add ${quoted(delimit)}`, insertAfter(site.sentence, delimit))];
  };
  // The body, and so each use, is meant to become another term or to stand at another level.
  const meant = [site.place()];
  const words = lazy(() => neverWords(printer, never, state));
  return [
    {
      span: blame(site, printer.declaration.place),
      cause: () => words().cause,
      help: () => words().cure ?? say`declare it ${code("only parsing")}`,
      proposals: () => [
        ...cures().map((each) => ({ ...each, meant })),
        ...markingOnlyParsing(site, command).map((each) => ({ ...each, isLastResort: true })),
      ],
    },
  ];
}

export const neverPrintedRule: CodeRule = {
  code: "never-printed",
  severity: "information",
  explanation:
    "Coq reads this notation and can never print it, though it is not `only parsing`. Its body lacks a coercion, is a " +
    "numeral or is not reversible, its level in a custom entry is too low, or nothing reaches its scope.",
  example: [
    "Inductive form := Const (b : bool) | Imp (p q : form).",
    "Coercion Const : bool >-> form.",
    'Notation "! p" := (Imp p false) (at level 35).',
  ],
  cure: "write the coercion in its body, raise its level in its entry, give its scope a key, or declare it `only parsing`.",
  on: {
    declaration(context, declarations) {
      const { site } = context;
      const named = site.command.kind === "abbreviation" ? findName(site.after, site.command.name.name) : undefined;
      if (named?.kind === "abbreviation" && site.command.kind === "abbreviation")
        return report(context, named, site.command);
      return declarations.flatMap((declaration) => {
        const meaning = meaningsOf(site.after, declaration.pattern?.key ?? "").find(
          (each) => each.declaration === declaration,
        );
        return meaning ? report(context, meaning, meaning.command) : [];
      });
    },
  },
};
