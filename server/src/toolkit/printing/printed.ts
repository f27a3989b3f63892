// Writes a term as Coq prints it, on one line.

import { ArgumentTable } from "../../resolve/argument-table";
import type { Variable } from "../../resolve/glob";
import { reservedType } from "../../resolve/intern/binders";
import { Interner } from "../../resolve/intern/interner";
import type { Meaning } from "../../resolve/meanings";
import { builtTerm } from "../../resolve/printing/built";
import type { ScopeReach } from "../../resolve/printing/keys";
import { isConditional, isUnused, matchTerm } from "../../resolve/printing/matcher";
import { unfoldedLiteral } from "../../resolve/printing/numerals";
import {
  Chooser,
  type ByRule,
  type Form,
  type PrintedBinder,
  type Printing,
  type Spot,
} from "../../resolve/printing/printing";
import { formatOf } from "../../resolve/printing/rules";
import {
  argumentsOf,
  constantAt,
  shapesOfBinder,
  subshapes,
  type Shape,
  type ShapeOf,
} from "../../resolve/printing/shape";
import { shapeOfTerm } from "../../resolve/printing/shaping";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import { automaticImplicits } from "../../resolve/typing/implicit-arguments";
import type { Constant } from "../../state/constants";
import { findName, type Abbreviation } from "../../state/names";
import { optionValue, type State } from "../../state/state";
import { printedWords } from "../../syntax/notation-format";
import { CONSTR, TOP_LEVEL } from "../../syntax/terms/rule";
import { APPLICATION_LEVEL, ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import { isNumberBase } from "../notation-facts";
import { afterCommand } from "../reread";
import { plainDraft, print, separated, type Content, type Draft } from "./draft";
import { nameOfConstant, printedName, suffixesOf } from "./names";

/** Stands for what the sources do not give. */
const UNKNOWN = "…";
const CAST_LEVEL = 100;
const NEGATIVE_LEVEL = 35;
/** A longer text helps no reader. */
const MAX_TERMS = 400;

export interface PrintedText {
  readonly text: string;
  /** False if it has a `…`, or if Coq may print some part otherwise. */
  readonly isExact: boolean;
}

/** `isExposed`: it would take in what follows it. */
function placed(draft: Draft, slot: number, isExposed = false): Draft {
  return { ...draft, parenthesized: draft.key === undefined ? isExposed || draft.level > slot : slot < 1 };
}

/** The name by which Coq prints an abbreviation here. */
export function printedAbbreviation({ declaration, substitution }: Abbreviation, state: State): string {
  const standsForIt = (name: string): boolean => {
    const named = findEnabledName(state, name);
    return named?.kind === "abbreviation" && named.declaration === declaration;
  };
  return suffixesOf(substitution.path(declaration.path)).find(standsForIt) ?? declaration.name;
}

/** A notation with its operands, laid out as Coq does. */
export function notationDraft(meaning: Meaning, operands: readonly (readonly Content[])[], state: State): Draft {
  const content = printedWords(meaning.command.pattern, formatOf(meaning, state)).flatMap(
    ({ word, isSpaced, separator = "" }) => [
      ...(typeof word === "string" ? [word] : separated(operands[word] ?? [], separator)),
      ...(isSpaced ? [" "] : []),
    ],
  );
  const { pattern } = meaning.command;
  const { rule } = meaning.declaration;
  return rule
    ? plainDraft(rule.level, ...content)
    : plainDraft(pattern.key.startsWith("- ") ? NEGATIVE_LEVEL : 0, pattern.key.replace(/^- /, "-"));
}

/** Coq parses `{ A } + { B }` as `A + B`, so the levels of that rule are not those of what is between the braces. */
function isBraced({ command: { pattern }, declaration: { rule } }: Meaning, operand: number): boolean {
  const at = pattern.symbols.findIndex((symbol) => "name" in symbol && symbol.name === pattern.variables[operand]);
  const before = pattern.symbols[at - 1];
  return rule?.key !== pattern.key && before?.kind === "terminal" && before.text === "{";
}

/** The variables that hide another of their name, for which Coq makes up a new one. */
function hidingVariables(shape: Shape, names: readonly string[] = []): Variable[] {
  if (!("binder" in shape)) return subshapes(shape).flatMap((part) => hidingVariables(part, names));
  const { variable } = shape.binder;
  return [
    ...(variable.name !== "_" && names.includes(variable.name) ? [variable] : []),
    ...shapesOfBinder(shape.binder).flatMap((part) => hidingVariables(part, names)),
    ...hidingVariables(shape.body, [...names, variable.name]),
  ];
}

class TermWriter {
  isExact = true;
  private count = 0;
  private readonly state: State;

  constructor(
    private readonly chooser: Chooser,
    private readonly hiding: readonly Variable[],
    /** Its parts are left out on purpose. */
    private readonly isOutline = false,
  ) {
    this.state = chooser.state;
  }

  private unknown(): Draft {
    this.isExact = false;
    return plainDraft(0, UNKNOWN);
  }

  private variable(variable: Variable): Draft {
    const named = findName(this.state, variable.name);
    const isTaken = named?.kind === "constant" && ["variable", "constructor"].includes(named.constant.declaration.role);
    if (isTaken || this.hiding.includes(variable)) this.isExact = false;
    return plainDraft(0, variable.name);
  }

  private at(spot: Spot | undefined, slot: number): Draft {
    if (this.isOutline) return plainDraft(0, UNKNOWN);
    const printing = spot && ++this.count < MAX_TERMS ? this.chooser.printingOf(spot) : undefined;
    if (!printing) return this.unknown();
    const { form } = printing;
    // A custom entry has parentheses only as a notation, which is then part of the way into it.
    if (spot?.entry !== CONSTR) return this.term(printing);
    if (form.kind === "coercion") return this.at(form.parts[0], slot);
    return placed(this.term(printing), slot, form.kind === "rule" && form.isExposed && form.way.length === 0);
  }

  term({ form, spot, doubt }: Printing): Draft {
    if (doubt !== undefined) this.isExact = false;
    return form.way.reduceRight(
      (inner, meaning) => {
        const [operand] = meaning.declaration.rule?.operands ?? [];
        return notationDraft(
          meaning,
          [[[operand?.entry === CONSTR ? placed(inner, operand.level) : inner]]],
          this.state,
        );
      },
      this.form(form, spot),
    );
  }

  private keyed(draft: Draft, { key, doubt }: ScopeReach): Draft {
    if (doubt !== undefined) this.isExact = false;
    return { ...draft, key: key?.key };
  }

  private form(form: Form, spot: Spot): Draft {
    if (form.kind === "rule") return this.byRule(form, spot);
    if (form.kind === "literal") {
      if (isNumberBase(form.meaning.scope) || !/^(?:-?(?:0|[1-9]\d*)|".*")$/s.test(form.text)) this.isExact = false;
      return this.keyed(plainDraft(form.text.startsWith("-") ? NEGATIVE_LEVEL : 0, form.text), form.reach);
    }
    return form.kind === "coercion" ? this.at(form.parts[0], TOP_LEVEL) : this.plain(spot.shape, form.parts);
  }

  private byRule({ rule: { printer, kinds }, operands, extra, reach }: ByRule, { shape }: Spot): Draft {
    const syntax = printer.kind === "notation" ? printer.declaration.rule?.operands : undefined;
    const written = operands.map((elements, at): Content[] => {
      const own = syntax?.[at];
      const level =
        printer.kind === "abbreviation"
          ? ARGUMENT_LEVEL
          : isBraced(printer, at)
            ? TOP_LEVEL
            : (own?.level ?? TOP_LEVEL);
      const binders = elements.filter((each) => "binder" in each);
      if (binders.length > 0 && kinds[at] === "binders" && own?.kind.endsWith("binder"))
        return [this.binders(binders, own.kind === "binder")];
      const quote = own?.kind.endsWith("binder") && binders[0]?.binder.pattern ? ["'"] : [];
      return elements.map((each) => ("binder" in each ? [...quote, this.boundName(each)] : [this.at(each, level)]));
    });
    if (printer.kind === "abbreviation") {
      const name = plainDraft(0, printedAbbreviation(printer, this.state));
      return this.application(name, written.flat(), shape, extra);
    }
    const [[operand] = []] = written.flat();
    // `- 1` would be read as one numeral.
    const isNegated =
      printer.command.pattern.key === "- _" && typeof operand === "object" && /^[1-9]\d*$/.test(print(operand).text);
    const own = notationDraft(printer, isNegated ? [[[{ ...operand, parenthesized: true }]]] : written, this.state);
    return this.application(this.keyed(own, reach), [], shape, extra);
  }

  /** Whether Coq may show an implicit argument by its name, or the constant with `@`. */
  private mayShowImplicits(shape: Shape, args: readonly Spot[]): boolean {
    const constant = constantAt(shape);
    if (!constant) return false;
    const table = ArgumentTable.of(constant, this.state);
    const implicits = table.implicitsFor(0);
    const { length } = argumentsOf(shape);
    const { state: declared } = constant.declaration.site;
    const isLoose =
      optionValue(declared, "Implicit Arguments") === true && optionValue(declared, "Strict Implicit") === false;
    const isDefensive = isLoose && optionValue(this.state, "Printing Implicit Defensive") !== false;
    // Coq shows those that no other argument's type surely gives.
    const strict = isDefensive
      ? automaticImplicits(table.signature.type, afterCommand(declared, "Set Strict Implicit."), true).list
      : undefined;
    const isShown = ({ isHidden }: Spot, at: number): boolean =>
      !!isHidden &&
      (optionValue(this.state, "Printing Implicit") === true || strict?.[length - args.length + at] === "explicit");
    return (
      table.isUnsure(false) ||
      table.signature.type.kind === "unknown" ||
      implicits[length] === "maximal" ||
      (args.length > 0 && implicits[length - 1] === "non-maximal") ||
      args.some(isShown)
    );
  }

  private application(head: Draft, own: readonly Content[], shape: Shape, extra: readonly Spot[]): Draft {
    if (extra.length > 0 && this.mayShowImplicits(shape, extra)) this.isExact = false;
    const args = [...own, ...extra.filter(({ isHidden }) => !isHidden).map((each) => [this.at(each, ARGUMENT_LEVEL)])];
    return args.length === 0
      ? head
      : plainDraft(
          APPLICATION_LEVEL,
          ...separated([[placed(head, APPLICATION_LEVEL, !!head.parenthesized)], ...args], " "),
        );
  }

  private boundName({ binder, parts, isUnused }: PrintedBinder): Draft {
    if (binder.pattern ?? this.isOutline) return this.at(parts.at(-1), 0);
    if (isUnused === undefined) this.isExact = false;
    return isUnused ? plainDraft(0, "_") : this.variable(binder.variable);
  }

  /** Undefined where `Implicit Types` makes Coq leave it out. */
  private typeOf({ binder, parts }: PrintedBinder): Draft | undefined {
    const reserved = reservedType(new Interner(this.state), binder.variable.name);
    const match =
      reserved &&
      matchTerm(
        binder.type,
        { body: builtTerm(shapeOfTerm(reserved, this.state), this.state, true), kinds: [] },
        this.state,
      );
    if (match?.kind === "match" && match.doubt !== undefined) this.isExact = false;
    return match?.kind === "match" ? undefined : this.at(parts[0], TOP_LEVEL);
  }

  /** Neighbours of one type go together. `isOpen`: a lone group needs no parentheses. */
  private binders(binders: readonly PrintedBinder[], isOpen: boolean): Content {
    if (this.isOutline) return [UNKNOWN];
    const groups: { names: Content[]; type: Draft | undefined }[] = [];
    for (const each of binders) {
      const name = [...(each.binder.pattern ? ["'"] : []), this.boundName(each)];
      const type = each.binder.pattern ? undefined : this.typeOf(each);
      const last = groups.at(-1);
      if (each.binder.value) this.isExact = false;
      if (last?.type && type && print(last.type).text === print(type).text) last.names.push(name);
      else groups.push({ names: [name], type });
    }
    const [open, close] = isOpen && groups.length === 1 ? ["", ""] : ["(", ")"];
    return separated(
      groups.map(({ names, type }) =>
        type ? [open, ...separated(names, " "), " : ", type, close] : separated(names, " "),
      ),
      " ",
    );
  }

  private abstraction(shape: ShapeOf<"forall" | "fun">, parts: readonly Spot[]): Draft {
    const { kind, binder } = shape;
    if (binder.value)
      return plainDraft(
        TOP_LEVEL,
        "let ",
        binder.variable.name,
        " := ",
        this.at(parts[1], TOP_LEVEL),
        " in ",
        this.at(parts.at(-1), TOP_LEVEL),
      );
    const binders: PrintedBinder[] = [];
    let [current, own]: [Shape, readonly Spot[]] = [shape, parts];
    while (current.kind === kind && !current.binder.value) {
      binders.push({ binder: current.binder, parts: own.slice(0, -1), isUnused: isUnused(current) });
      const body = own.at(-1);
      const next = body && this.chooser.printingOf(body);
      if (next?.form.kind !== "plain" || next.spot.shape.kind !== kind || next.spot.shape.binder.value) break;
      if (next.doubt !== undefined) this.isExact = false;
      [current, own] = [next.spot.shape, next.form.parts];
    }
    return plainDraft(
      TOP_LEVEL,
      `${kind} `,
      ...this.binders(binders, true),
      kind === "fun" ? " => " : ", ",
      this.at(own.at(-1), TOP_LEVEL),
    );
  }

  private name(shape: Shape, constant: Constant, args: readonly Spot[]): Draft {
    const { role, site } = constant.declaration;
    const isRecord =
      role === "constructor" && site.command.kind === "inductive" && site.command.types.some(({ fields }) => fields);
    const isProjection = role === "field" && optionValue(this.state, "Printing Projections") === true;
    if (isRecord || isProjection || this.mayShowImplicits(shape, args)) this.isExact = false;
    const mark =
      this.chooser.showsAll &&
      ArgumentTable.of(constant, this.state)
        .implicitsFor(0)
        .some((each) => each !== "explicit")
        ? "@"
        : "";
    return this.application(
      plainDraft(0, mark + (nameOfConstant(this.state, constant) ?? printedName(constant, this.state))),
      [],
      shape,
      args,
    );
  }

  private plain(shape: Shape, parts: readonly Spot[]): Draft {
    const constant = constantAt(shape);
    if (constant) return this.name(shape, constant, parts);
    const [first, second, third] = parts;
    switch (shape.kind) {
      case "variable":
        return this.variable(shape.variable);
      case "application":
        return this.application(this.at(first, APPLICATION_LEVEL), [], shape, parts.slice(1));
      case "forall":
      case "fun":
        return this.abstraction(shape, parts);
      case "cast":
        return plainDraft(CAST_LEVEL, this.at(first, CAST_LEVEL - 1), " : ", this.at(second, TOP_LEVEL));
      case "match":
        if (!isConditional(shape)) return this.unknown();
        return plainDraft(
          TOP_LEVEL,
          "if ",
          this.at(first, TOP_LEVEL),
          " then ",
          this.at(second, TOP_LEVEL),
          " else ",
          this.at(third, TOP_LEVEL),
        );
      case "literal": {
        const opened = unfoldedLiteral(shape);
        return opened ? this.at(this.chooser.spotOf(opened, false), TOP_LEVEL) : this.unknown();
      }
      case "unknown":
        this.isExact = false;
        return plainDraft(0, shape.unbound ?? UNKNOWN);
      case "sort":
        return plainDraft(0, shape.name ?? "Type");
      default:
        return this.unknown();
    }
  }
}

/** `root` is the whole term that it is in. */
export function printedText(printing: Printing, chooser: Chooser, root = printing.spot.shape): PrintedText {
  const writer = new TermWriter(chooser, hidingVariables(root));
  const { text } = print({ ...writer.term(printing), parenthesized: false });
  return { text, isExact: writer.isExact && optionValue(chooser.state, "Printing Parentheses") !== true };
}

/** Its outermost notation or name, with `…` for each part. */
export function printedOutline(printing: Printing, chooser: Chooser, root = printing.spot.shape): PrintedText {
  const [inner] = printing.form.kind === "coercion" ? printing.form.parts : [];
  const shown = inner && chooser.printingOf(inner);
  if (shown) return printedOutline(shown, chooser, root);
  const writer = new TermWriter(chooser, hidingVariables(root), true);
  return { text: print(writer.term(printing)).text, isExact: writer.isExact };
}

/** A term by itself, with its coercions. */
export function shownShape(shape: Shape, state: State): string {
  const chooser = new Chooser(state, true);
  const printing = chooser.printingOf(chooser.spotOf(shape, false));
  return printing ? printedText(printing, chooser).text : UNKNOWN;
}
