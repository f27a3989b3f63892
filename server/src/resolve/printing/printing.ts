// Coq's choice of how to print a term: as a literal, by the first rule that serves, without its coercion, or as it is.

import type { Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import { optionValue, type State } from "../../state/state";
import { isLiteralPattern } from "../../syntax/notation-pattern";
import type { Place } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import { ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import { expectedTypeScopes } from "../argument-scopes";
import { ArgumentTable } from "../argument-table";
import type { Delimiters, LiteralMeaning, ScopeContext, Temporary } from "../choice";
import type { Meaning } from "../meanings";
import { ScopeTable } from "../scope-table";
import { abbreviationState } from "../toggles/abbreviations";
import type { Toggle } from "../toggles/outcome";
import { coercedPosition } from "../typing/coercions";
import type { Verdict } from "./comparison";
import { ANY_TERM, levelOfOperand, wayForName, wayInto, type EntryLevel } from "./entries";
import { reachOfLiteral, reachOfNotation, type ScopeReach } from "./keys";
import { isUnused, matchTerm, type Mismatch, type TermMatch } from "./matcher";
import { literalReadingOf, type LiteralReading } from "./numerals";
import { arityOf, rulesFor, unprintable, type Printer, type PrintingRule, type Unprintable } from "./rules";
import {
  applied,
  argumentsOf,
  constantAt,
  findShape,
  isBinder,
  prefixOf,
  shapesOfBinder,
  subshapes,
  type Shape,
  type ShapeBinder,
} from "./shape";

/** A term at the place where it is printed. */
export interface Spot extends ScopeContext, EntryLevel {
  readonly shape: Shape;
  /** The level of the notation that goes on after it. */
  readonly before?: number | undefined;
  /** Its type is known from around it, so that a coercion can be left out. */
  readonly isTyped: boolean;
  /** An implicit argument, or a part of a binder that is not shown. */
  readonly isHidden?: boolean;
}

/** Why a rule does not print a term. */
export type Obstacle =
  | Unprintable
  | { readonly cause: "flag"; readonly flag: Flag }
  | { readonly cause: "disabled"; readonly toggle: Toggle | undefined }
  | { readonly cause: "no-match"; readonly mismatch: Mismatch }
  /** There is no way from `place` to the notation's entry or, if `operand` is set, to that operand. */
  | { readonly cause: "entry"; readonly place: EntryLevel; readonly operand?: number }
  | { readonly cause: "no-key"; readonly rival: Meaning | LiteralMeaning | undefined };

export interface PrintedBinder {
  readonly binder: ShapeBinder;
  readonly parts: readonly Spot[];
  /** Whether Coq prints `_` for it. */
  readonly isUnused: Verdict;
}

interface Layout {
  /** The notations that lead into its entry, outermost first. */
  readonly way: readonly Meaning[];
  /** The terms that are printed within it. */
  readonly parts: readonly Spot[];
}

export interface ByRule extends Layout {
  readonly kind: "rule";
  readonly rule: PrintingRule;
  readonly match: TermMatch;
  readonly reach: ScopeReach;
  readonly operands: readonly (readonly (Spot | PrintedBinder)[])[];
  /** The arguments that the rule does not take. */
  readonly extra: readonly Spot[];
  /** Its last operand would take in what follows it. */
  readonly isExposed: boolean;
}

export type Form =
  | ByRule
  | (Layout & {
      readonly kind: "literal";
      readonly meaning: LiteralMeaning;
      readonly text: string;
      readonly reach: ScopeReach;
    })
  /** `coercion`: only its one part is shown. `plain`: its parts are its subshapes, less a head that is a name. */
  | (Layout & { readonly kind: "coercion" | "plain" });

export interface Printing {
  readonly spot: Spot;
  readonly form: Form;
  /** The rules that Coq tries first, and that may match for all that the sources tell. */
  readonly rivals: readonly ByRule[];
  /** Set if the term may be a literal, which only running its scope's printing function would tell. */
  readonly literalDoubt?: string | undefined;
  /** What is unknown, if Coq may choose otherwise. */
  readonly doubt: string | undefined;
}

/** A setting that is in force. */
export interface Flag {
  readonly command: string;
  readonly cure: string;
  readonly place: Place | undefined;
}

const DECLARED = { kind: "declared" } as const;
const ATOM: EntryLevel = { entry: CONSTR, level: 0 };
const NO_KEY: ScopeReach = { isReached: true };

function within(inner: Delimiters | undefined, outer: Delimiters | undefined): Delimiters | undefined {
  return inner ? { ...inner, outer: within(inner.outer, outer) } : outer;
}

function flagIf(state: State, name: string, value: boolean): Flag | undefined {
  const [set, unset] = value ? ["Set", "Unset"] : ["Unset", "Set"];
  if (optionValue(state, name) !== value) return undefined;
  const effect = state.log.lastBefore(Key.option(name))?.effect;
  return {
    command: `${set} ${name}`,
    cure: `${unset} ${name}.`,
    place: effect?.kind === "option" ? effect.place : undefined,
  };
}

/** Prints terms in one state. */
export class Chooser {
  readonly showsAll: Flag | undefined;
  readonly hidesNotations: Flag | undefined;
  readonly hidesLiterals: Flag | undefined;
  private readonly showsCoercions: boolean;
  /** Whether a term can be printed at a place of a custom entry. Each rule that is tried asks again. */
  private readonly printable = new WeakMap<Shape, Map<string, boolean>>();

  constructor(
    readonly state: State,
    showsCoercions = false,
    /** If it is set, only the rules that may name this constant are tried. */
    private readonly about?: Constant,
  ) {
    this.showsAll = flagIf(state, "Printing All", true);
    this.hidesNotations = this.showsAll ?? flagIf(state, "Printing Notations", false);
    this.hidesLiterals = this.showsAll ?? flagIf(state, "Printing Raw Literals", true);
    this.showsCoercions = showsCoercions || !!(this.showsAll ?? flagIf(state, "Printing Coercions", true));
  }

  /** A whole term, or with `isType` a statement. */
  spotOf(shape: Shape, isType: boolean, delimiters?: Delimiters): Spot {
    const temporary: Temporary = () => ({
      scopes: ScopeTable.of(this.state).scopesOfClass("Sortclass"),
      reason: { kind: "type-position" },
    });
    return { ...ANY_TERM, shape, isTyped: isType, temporary: isType ? temporary : undefined, delimiters };
  }

  /** Undefined if it has no way into the entry of its place. `rules` are tried in the place of those in force. */
  printingOf(spot: Spot, rules?: readonly PrintingRule[]): Printing | undefined {
    const { shape } = spot;
    const constant = constantAt(shape);
    const known = constant && !this.showsCoercions ? coercedPosition(constant, this.state) : -1;
    const position =
      known < 0 && shape.coercion === "inserted" && !this.showsCoercions ? argumentsOf(shape).length - 1 : known;
    const [coerced, ...rest] = position < 0 ? [] : argumentsOf(shape).slice(position);
    const isDropped = !!coerced && (spot.isTyped || rest.length > 0 || shape.coercion === "inserted");
    const reading = this.hidesLiterals ? undefined : literalReadingOf(shape, this.state);
    const literal = reading && this.literal(spot, reading);
    if (literal && reading.text !== undefined) return { spot, form: literal, rivals: [], doubt: undefined };
    const rivals: ByRule[] = [];
    let form: Form | undefined;
    const fits = (rule: PrintingRule): boolean =>
      !unprintable(rule.printer) && this.match(rule, shape).kind === "match";
    for (const rule of this.hidesNotations || shape.kind === "hole"
      ? []
      : (rules ?? rulesFor(shape, this.state, fits, this.about))) {
      if (isDropped && (arityOf(rule) ?? 0) <= position) continue;
      const attempt = this.attempt(rule, spot);
      if ("cause" in attempt) continue;
      if (!attempt.match.isUnlikely && (form = attempt)) break;
      rivals.push(attempt);
    }
    const isNumeral =
      form?.kind === "rule" &&
      form.rule.printer.kind === "notation" &&
      isLiteralPattern(form.rule.printer.command.pattern);
    const literalDoubt =
      literal && !isNumeral ? `whether ${literal.meaning.scope} prints this term as a literal` : undefined;
    const doubt = literalDoubt ?? rivals[0]?.match.doubt ?? (form?.kind === "rule" ? form.match.doubt : undefined);
    if (!form && coerced && isDropped) {
      // The arguments stay apart from the function, whose own notation may take only some of them.
      const inner = { ...spot, shape: applied(coerced, rest), isTyped: true };
      form = this.canPrint(inner) ? { kind: "coercion", way: [], parts: [inner] } : undefined;
    } else form ??= this.plain(spot);
    return form && { spot, form, rivals, literalDoubt, doubt };
  }

  private canPrint(spot: Spot): boolean {
    if (spot.entry === CONSTR || wayInto(spot, ATOM, this.state)) return true;
    const known = cached(this.printable, spot.shape, () => new Map<string, boolean>());
    return cached(known, `${spot.entry} ${spot.level} ${spot.before}`, () => !!this.printingOf(spot));
  }

  private literal(spot: Spot, reading: LiteralReading): (Form & { kind: "literal" }) | undefined {
    const reach = reachOfLiteral(reading, spot, this.state);
    const way = wayInto(spot, ATOM, this.state);
    return reach && way && { kind: "literal", meaning: reach.meaning, text: reading.text ?? "", reach, way, parts: [] };
  }

  /** The arguments of a term from some position on. */
  private argumentSpots({ shape, delimiters }: Spot, first: number, isExplicit = false): Spot[] {
    const constant = constantAt(shape);
    const table = constant && ArgumentTable.of(constant, this.state);
    const implicits = isExplicit || this.showsAll ? [] : (table?.implicitsFor(0) ?? []);
    return argumentsOf(shape)
      .map((arg, at) => ({
        entry: CONSTR,
        level: ARGUMENT_LEVEL,
        shape: arg,
        isTyped: true,
        isHidden: (implicits[at] ?? "explicit") !== "explicit",
        temporary: () => table?.scopesAt(at, this.state),
        delimiters,
      }))
      .slice(first);
  }

  private binder(binder: ShapeBinder, whole: Shape, delimiters: Delimiters | undefined, isShown = true): PrintedBinder {
    const parts = shapesOfBinder(binder).map((part) => ({
      ...this.spotOf(part, part === binder.type, delimiters),
      isHidden: !isShown && part !== binder.pattern,
    }));
    const owner = findShape(whole, (each) => "binder" in each && each.binder === binder);
    return { binder, parts, isUnused: !!owner && "binder" in owner && isUnused(owner) };
  }

  private plain(spot: Spot): Form | undefined {
    const { shape, delimiters } = spot;
    const name =
      shape.kind === "variable" || shape.kind === "constant"
        ? wayForName(spot, shape.kind === "constant", this.state)
        : undefined;
    const way = name ? [name] : wayInto(spot, ATOM, this.state);
    const inner = (part: Shape): Spot => ({ ...this.spotOf(part, false, delimiters), isTyped: spot.isTyped });
    const parts = (): readonly Spot[] => {
      switch (shape.kind) {
        case "application":
          return [...(shape.head.kind === "constant" ? [] : [inner(shape.head)]), ...this.argumentSpots(spot, 0)];
        case "forall":
        case "fun": {
          const body = shape.binder.value ? { ...inner(shape.body), temporary: spot.temporary } : inner(shape.body);
          return [
            ...this.binder(shape.binder, shape, delimiters).parts,
            shape.kind === "forall" ? this.spotOf(shape.body, true, delimiters) : body,
          ];
        }
        case "cast": {
          const scopeClass =
            shape.type.kind === "sort"
              ? "Sortclass"
              : shape.type.kind === "forall"
                ? "Funclass"
                : constantAt(shape.type);
          const temporary: Temporary = () => expectedTypeScopes(scopeClass, "cast", this.state);
          return [{ ...inner(shape.inner), isTyped: true, temporary }, this.spotOf(shape.type, true, delimiters)];
        }
        default:
          return subshapes(shape).map(inner);
      }
    };
    return way && { kind: "plain", way, parts: parts() };
  }

  /** What keeps a notation or an abbreviation from printing any term. */
  obstacleTo(printer: Printer): Obstacle | undefined {
    if (this.hidesNotations) return { cause: "flag", flag: this.hidesNotations };
    const state = printer.kind === "notation" ? printer.printing : abbreviationState(this.state, printer);
    return unprintable(printer) ?? (state?.enabled === false ? { cause: "disabled", toggle: state.toggle } : undefined);
  }

  /** The part of a term that a rule takes, matched against its body. */
  match(rule: PrintingRule, shape: Shape): TermMatch | Mismatch {
    const arity = arityOf(rule) ?? Infinity;
    if (arity < Infinity && argumentsOf(shape).length < arity)
      return { kind: "mismatch", term: shape, body: rule.body };
    return matchTerm(prefixOf(shape, arity), rule, this.state);
  }

  /** How one rule would print a term, if no other came before it. */
  attempt(rule: PrintingRule, spot: Spot): ByRule | Obstacle {
    const { printer, template, body } = rule;
    const { state } = this;
    const obstacle = this.obstacleTo(printer);
    if (obstacle) return obstacle;
    const match = this.match(rule, spot.shape);
    if (match.kind === "mismatch") return { cause: "no-match", mismatch: match };
    const extra = this.argumentSpots(spot, arityOf(rule) ?? Infinity, body.kind === "constant" && !!body.explicit);
    const syntax = printer.kind === "notation" ? printer.declaration.rule : undefined;
    const last = syntax?.items.at(-1);
    const isExposed =
      typeof last === "object" && last.entry === syntax?.entry && (spot.before ?? Infinity) <= last.level;
    const isApplied = extra.some(({ isHidden }) => !isHidden);
    const name = !syntax && !isApplied && rule.kinds.length === 0 ? wayForName(spot, true, state) : undefined;
    const way = name ? [name] : wayInto(spot, isApplied ? ATOM : (syntax ?? ATOM), state, isExposed);
    if (!way) return { cause: "entry", place: spot };
    const reach = printer.kind === "notation" ? reachOfNotation(printer, spot, state) : NO_KEY;
    if (!reach.isReached) return { cause: "no-key", rival: reach.rival };
    const outer = reach.key ? { scope: reach.key.scope, reason: DECLARED, outer: spot.delimiters } : spot.delimiters;
    const isEnclosed = way.length > 0 || isExposed || isApplied || !!reach.key || (syntax?.level ?? 0) > spot.level;
    const operands = match.operands.map((elements, at) => {
      const context = template.variables[at]?.context;
      const own = syntax?.operands[at];
      const delimiters = within(context?.delimiters, outer);
      const before = own === syntax?.items[0] ? syntax?.level : own === last && !isEnclosed ? spot.before : undefined;
      const place = {
        ...(own ? levelOfOperand(own) : ANY_TERM),
        before,
        isTyped: true,
        temporary: context?.temporary,
        delimiters,
      };
      return elements.map((each) =>
        isBinder(each)
          ? this.binder(each, spot.shape, delimiters, rule.kinds[at] === "binders")
          : { ...place, shape: each },
      );
    });
    for (const [operand, elements] of operands.entries()) {
      const stuck = elements.find((each) => "shape" in each && !this.canPrint(each));
      if (stuck && "shape" in stuck) return { cause: "entry", place: stuck, operand };
    }
    const parts = [...operands.flat().flatMap((each) => ("shape" in each ? each : each.parts)), ...extra];
    return { kind: "rule", isExposed, rule, match, reach, operands, extra, way, parts };
  }
}
