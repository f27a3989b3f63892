// Why a term is printed as it is, in words.

import type { LiteralMeaning } from "../../resolve/choice";
import { printerOfForm, type Account, type PrintingReason } from "../../resolve/printing/account";
import { isStrictlyFiner } from "../../resolve/printing/comparison";
import type { PrintedKey } from "../../resolve/printing/keys";
import type { Mismatch } from "../../resolve/printing/matcher";
import { missingCoercions, type NeverPrinted } from "../../resolve/printing/never";
import type { Obstacle } from "../../resolve/printing/printing";
import {
  arityOf,
  bodyShape,
  printingRuleOf,
  templateOf,
  typicalInstance,
  type Printer,
} from "../../resolve/printing/rules";
import { argumentsOf, constantAt, findShape, type Shape } from "../../resolve/printing/shape";
import { ScopeTable } from "../../resolve/scope-table";
import type { Toggle } from "../../resolve/toggles/outcome";
import { findModule } from "../../state/names";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import { CONSTR, topLevel } from "../../syntax/terms/rule";
import { abbreviationPatternText, placeOfMeaning } from "../notation-facts";
import { code, say, type Line } from "../rich-text";
import { shownPattern } from "../wording/notations";
import type { Note } from "../wording/origin";
import { snippet } from "../wording/words";
import { freshName } from "./body";
import { suffixesOf } from "./names";
import { shownShape } from "./printed";

export interface Explanation {
  /** One sentence. */
  readonly cause: Line;
  /** What to do, starting in lower case. */
  readonly cure?: Line | undefined;
  readonly notes: readonly Note[];
}

type AnyPrinter = Printer | LiteralMeaning;

export function placeOfPrinter(printer: AnyPrinter): Place {
  return printer.kind === "abbreviation" ? printer.declaration.place : placeOfMeaning(printer);
}

/** A notation by its pattern. Its scope is named only where `other` has the same one. */
export function printerName(printer: AnyPrinter, other?: AnyPrinter): Line {
  if (printer.kind === "literal")
    return say`the ${printer.hit.effect.literal === "number" ? "numerals" : "strings"} of ${printer.scope}`;
  if (printer.kind === "abbreviation") return [snippet(abbreviationPatternText(printer.declaration))];
  const isNamesake = other?.kind === "notation" && other.command.pattern.key === printer.command.pattern.key;
  return say`${snippet(shownPattern(printer.declaration))}${isNamesake ? ` ${printer.scope === undefined ? "with no scope" : `of ${printer.scope}`}` : ""}`;
}

function noteOn(printer: AnyPrinter, message: Line = say`${printerName(printer)} is declared here.`): Note {
  return {
    place: placeOfPrinter(printer),
    message: printer.kind === "literal" ? say`The literals of ${printer.scope} are declared here.` : message,
  };
}

/** A key for a scope that has none: its name without `_scope`, if that is free. */
export function freeKeyFor(scope: string, state: State): string {
  return freshName(scope.replace(/_scope$/, "") || scope, (key) => ScopeTable.of(state).keys().has(key));
}

export function delimitCommand(scope: string, state: State): string {
  return `Delimit Scope ${scope} with ${freeKeyFor(scope, state)}.`;
}

/** A part of a body, with the names of the notation's variables. */
function shownPart(part: Shape, printer: Printer, state: State): string {
  return shownShape(typicalInstance({ ...printingRuleOf(printer), body: part }), state);
}

function mismatchWords(printer: Printer, { term, body }: Mismatch, state: State): Omit<Explanation, "notes"> {
  const name = printerName(printer);
  const rule = printingRuleOf(printer);
  if (body === rule.body && argumentsOf(term).length < (arityOf(rule) ?? 0))
    return { cause: say`${name} needs more arguments than this term has.` };
  if (body.kind === "constant" && body.explicit && constantAt(term)?.path === body.constant.path)
    return {
      cause: say`${name} does not fit: Coq never finds ${code(`@${body.constant.label}`)} with no arguments inside a term.`,
      cure: say`leave out the ${code("@")}, or give it an argument`,
    };
  if (findShape(body, ({ kind }) => kind === "rest" || kind === "iteration"))
    return { cause: say`${name} does not fit ${snippet(shownShape(term, state))}.` };
  const [wanted, built] = [snippet(shownPart(body, printer, state)), snippet(shownShape(term, state))];
  if (body.kind === "operand") return { cause: say`${name} does not fit: ${built} cannot stand for its ${wanted}.` };
  const own = term.coercion === "inserted" ? missingCoercions(printer)[0] : undefined;
  if (!own) return { cause: say`${name} does not fit: its body has ${wanted}, where Coq builds ${built}.` };
  return coercionWords(printer, own, state);
}

function coercionWords(printer: Printer, { body, term }: Mismatch, state: State): Omit<Explanation, "notes"> {
  const [written, built] = [body, term].map((part) => snippet(shownPart(part, printer, state)));
  return {
    cause: say`${printerName(printer)} is never printed: its body has ${written}, where Coq builds ${built}.`,
    cure: say`write ${built} there`,
  };
}

function entryWords(printer: Printer, { place, operand }: Obstacle & { cause: "entry" }): Omit<Explanation, "notes"> {
  const name = printerName(printer);
  const rule = printer.kind === "notation" ? printer.declaration.rule : undefined;
  if (bodyShape(printer).kind === "operand")
    return { cause: say`${name} only leads from one entry into another, and Coq prints what is inside without it.` };
  if (operand === undefined)
    return {
      cause: say`${name} is at level ${rule?.level ?? 0} of the entry ${rule?.entry ?? CONSTR}, and no notation leads there from ${place.entry}.`,
      cure: say`declare one that stands for its operand, such as ${code(`Notation "[ e ]" := e (e custom ${rule?.entry}).`)}`,
    };
  const variable = code(templateOf(printer).variables[operand]?.variable.name.trim() ?? "");
  if (place.level < 0)
    return {
      cause: say`${name} is at level 0, so its operand ${variable} would have to be printed below level 0, where nothing is.`,
      cure: say`declare it ${code("at level 1")}`,
    };
  return {
    cause: say`${name} cannot be printed with this ${variable}: the entry ${place.entry} has no way to print that${place.level < topLevel(place.entry) ? ` at level ${place.level}` : ""}.`,
    cure: say`give the entry parentheses, and a way back to ordinary terms such as ${code(`Notation "x" := x (in custom ${place.entry} at level 0, x constr at level 0).`)}`,
  };
}

function noKeyWords(printer: AnyPrinter, rival: AnyPrinter | undefined, state: State): Omit<Explanation, "notes"> {
  const scope = printer.kind === "abbreviation" ? undefined : printer.scope;
  const name = printerName(printer);
  if (scope === undefined)
    return {
      cause: say`${name} has no scope, and ${rival && printerName(rival, printer)} hides it here.`,
      cure: say`declare it in a scope that has a key`,
    };
  const why =
    ScopeTable.of(state).opened(scope) && rival
      ? say`is hidden here by ${printerName(rival, printer)}`
      : say`is not open here`;
  return {
    cause: say`${name} belongs to ${scope}, which ${why} and has no key to print.`,
    cure: say`add ${code(delimitCommand(scope, state))}, or open the scope`,
  };
}

function toggleWords(printer: Printer, toggle: Toggle | undefined): Explanation {
  const place = toggle?.effect.site.place();
  return {
    cause: say`${printerName(printer)} is disabled for printing.`,
    cure: say`remove the ${code("Disable Notation")}, or add an ${code("Enable Notation")} after it`,
    notes: place ? [{ place, message: say`It is disabled here.` }] : [],
  };
}

/** Why a rule does not print, whichever does. */
function obstacleWords(
  printer: Printer,
  obstacle: Obstacle,
  state: State,
): Omit<Explanation, "notes"> & Partial<Explanation> {
  const name = printerName(printer);
  switch (obstacle.cause) {
    case "only-parsing":
      return {
        cause: say`${name} is declared ${code("only parsing")}.`,
        cure: say`remove ${code("only parsing")} from its declaration`,
      };
    case "not-reversible": {
      const variable = code(obstacle.variable ?? "");
      if (obstacle.flaw === "drops")
        return {
          cause: say`${name} is never printed: its body does not use ${variable}, so Coq could not tell what to print there.`,
          cure: say`use ${variable} in the body`,
        };
      return {
        cause: say`${name} is never printed: its body ${obstacle.flaw === "tactic" ? "runs a tactic" : "is only a variable"}.`,
      };
    }
    case "flag":
      return { cause: say`${code(obstacle.flag.command)} is in force.`, cure: say`add ${code(obstacle.flag.cure)}` };
    case "disabled":
      return toggleWords(printer, obstacle.toggle);
    case "no-match":
      return mismatchWords(printer, obstacle.mismatch, state);
    case "entry":
      return entryWords(printer, obstacle);
    case "no-key":
      return noKeyWords(printer, obstacle.rival, state);
  }
}

/** Why a declaration is never printed. */
export function neverWords(printer: Printer, never: NeverPrinted, state: State): Omit<Explanation, "notes"> {
  const name = printerName(printer);
  switch (never.cause) {
    case "no-match":
      return coercionWords(printer, never.mismatch, state);
    case "outranked":
      return {
        cause: say`${name} is never printed: Coq tries ${printerName(never.by)} before any notation or abbreviation.`,
      };
    case "no-key": {
      const scope = (printer.kind === "notation" && printer.scope) || "";
      return {
        cause: say`${name} is printed only where ${scope} is open: that scope has no key, and the project never opens it.`,
        cure: say`add ${code(delimitCommand(scope, state))}`,
      };
    }
    default:
      return obstacleWords(printer, never, state);
  }
}

function outrankedWords(expected: AnyPrinter, { printing: { form }, isAbsorbed }: Account): Omit<Explanation, "notes"> {
  const winner = printerOfForm(form);
  const name = printerName(expected, winner);
  if (!winner)
    return {
      cause: say`Coq leaves out the coercion that ${name} stands for.`,
      cure: say`add ${code("Set Printing Coercions.")}`,
    };
  const other = printerName(winner, expected);
  if (isAbsorbed) return { cause: say`This term is part of a larger one, which Coq prints with ${other}.` };
  if (winner.kind === "literal")
    return {
      cause: say`Coq tries ${other} before any notation or abbreviation.`,
      cure:
        expected.kind === "abbreviation" && printingRuleOf(expected).kinds.length === 0
          ? say`make it a ${code("Definition")}, whose name Coq keeps`
          : undefined,
    };
  const isFiner = expected.kind !== "literal" && isStrictlyFiner(bodyShape(winner), bodyShape(expected));
  return {
    cause: say`Coq tries ${other} before ${name}, since it ${isFiner ? "is more specific" : "was declared or imported later"}.`,
    cure: say`disable ${other} for printing${isFiner ? "" : say`, or declare ${name} again after it`}`,
  };
}

/** Why Coq writes a `%key`. */
export function keyWords({ key, scope, rival }: PrintedKey, printer: AnyPrinter): Line {
  const what = printer.kind === "literal" ? "this literal" : printerName(printer);
  const why = rival
    ? say`without it, ${what} would be read ${rival.scope === undefined ? "as the notation with no scope" : `in ${rival.scope}`} here`
    : say`${scope} is not open here`;
  return say`Coq writes ${code(`%${key}`)} because ${why}.`;
}

function printedWordsOf(expected: AnyPrinter, { printing: { form } }: Account): Omit<Explanation, "notes"> {
  const key = "reach" in form ? form.reach.key : undefined;
  const cause = say`It is printed with ${printerName(expected)}.`;
  if (!key) return { cause };
  return { cause: say`${cause} ${keyWords(key, expected)}`, cure: say`add ${code(`Open Scope ${key.scope}.`)}` };
}

function reasonWords(
  account: Account,
  expected: AnyPrinter,
  reason: PrintingReason,
): Omit<Explanation, "notes"> & Partial<Explanation> {
  const { state } = account.chooser;
  if (reason.cause === "printed") return printedWordsOf(expected, account);
  if (reason.cause === "outranked") return outrankedWords(expected, account);
  if (reason.cause === "not-imported") {
    const name =
      suffixesOf(reason.module).find((each) => findModule(state, each)?.path === reason.module) ?? reason.module;
    return {
      cause: say`${printerName(expected)} would print it, and its module ${name} is not imported.`,
      cure: say`add ${code(`Import ${name}.`)}`,
    };
  }
  if (expected.kind !== "literal") return obstacleWords(expected, reason, state);
  return reason.cause === "flag"
    ? { cause: say`${code(reason.flag.command)} is in force.`, cure: say`add ${code(reason.flag.cure)}` }
    : noKeyWords(expected, undefined, state);
}

export function explanationOf(account: Account): Explanation {
  const { expected, reason, printing } = account;
  if (!expected || !reason) return { cause: say`No notation stands for this term.`, notes: [] };
  const words = reasonWords(account, expected, reason);
  const winner = reason.cause === "printed" ? undefined : printerOfForm(printing.form);
  const flag = reason.cause === "flag" ? reason.flag.place : undefined;
  const notes = [
    noteOn(expected),
    ...(words.notes ?? []),
    ...(flag ? [{ place: flag, message: say`It is set here.` }] : []),
    ...(winner ? [noteOn(winner, say`${printerName(winner, expected)}, which Coq prints, is declared here.`)] : []),
  ];
  return { ...words, notes };
}
