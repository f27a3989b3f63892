// How likely Coq is to refuse the types of a term. Unlike `clashes.ts`, this guesses: it ranks cures, and reports nothing.

import type { ScopeClass } from "../../state/effects";
import type { State } from "../../state/state";
import { ArgumentTable } from "../argument-table";
import type { Glob } from "../glob";
import { isCarrier, mayCoerce, rigidClass, sameClass } from "./clashes";
import { Elaborator, type Frame, type Written } from "./elaborator";
import { signatureOf } from "./signature";
import { unfolded, unfoldOnce } from "./unify";
import { classOf, isConstant, partsOf, solved, UNKNOWN, type Typed, type Value } from "./value";

/** The two types that Coq has said do not fit. */
export interface Mismatch {
  readonly found: Value;
  readonly expected: Value;
}

export interface Strain {
  /** How many pairs of types most likely do not fit. */
  readonly clashes: number;
  /** How many of which nothing is known, but that they look like those of Coq's message. */
  readonly echoes: number;
  /** How many functions or sorts have to be the elements of a structure, which few are. */
  readonly stretches: number;
  readonly fits: number;
}

/** A type, and what it unfolds to step by step. */
function formsOf(type: Value): Value[] {
  const forms = [solved(type)];
  for (let next = unfoldOnce(type); next && forms.length < 8; next = unfoldOnce(next)) forms.push(solved(next));
  return forms;
}

/** The classes of a type and of what it unfolds to. */
export function classesOf(type: Value): ScopeClass[] {
  return formsOf(type).flatMap((form) => {
    const head = classOf(form);
    return head === undefined || head === "unknown" ? [] : head;
  });
}

/** The structure whose elements a type stands for. */
function structureOf(type: Value): Value | undefined {
  const head = classOf(type);
  if (!isCarrier(head)) return undefined;
  return solved(
    partsOf(type).at(head.declaration.role === "field" ? (signatureOf(head).parameters ?? 0) : -1) ?? UNKNOWN,
  );
}

/** The name of a bound or a section variable that a value is. */
function variableIn(value: Value | undefined): string | undefined {
  if (value?.kind !== "applied" || value.args.length > 0) return undefined;
  const { head } = value;
  return !isConstant(head) ? head.name : head.declaration.role === "variable" ? head.label : undefined;
}

/** What a type most likely differs from all others in; undefined if it may be any type. */
function identityOfType(type: Value): ScopeClass | { readonly variable: string } | undefined {
  if (type.kind === "forall") return "Funclass";
  const variable = variableIn(structureOf(type) ?? type);
  return variable === undefined ? rigidClass(type) : { variable };
}

function resembles(forms: readonly Value[], other: Value): boolean {
  const heads = classesOf(other);
  const variable = variableIn(solved(other));
  return forms.some((form) => {
    const head = classOf(form);
    if (variable !== undefined) return variableIn(form) === variable;
    return head !== "unknown" && heads.some((each) => sameClass(head, each) || (isCarrier(head) && isCarrier(each)));
  });
}

class Gauge extends Elaborator {
  readonly strain = { clashes: 0, echoes: 0, stretches: 0, fits: 0 };
  /** For each structure that Coq has to infer, the first type that it has to carry. */
  private readonly carried = new Map<Value, Value>();

  /** Whether the term that is being checked is one of the sentence, and not a part of a notation's body. */
  private isWritten = true;

  constructor(
    state: State,
    private readonly mismatch: Mismatch | undefined,
  ) {
    super(state);
  }

  override infer(glob: Glob, frame?: Frame, args: readonly Written[] = []): Typed {
    const { member } = glob.kind === "variable" ? glob.variable : {};
    if (glob.kind === "variable" && member && !member.isField && !member.uniform)
      return this.infer({ ...glob, kind: "constant", constant: member.constant, state: this.state }, frame, args);
    return super.infer(glob, frame, args);
  }

  override check(glob: Glob, expected: Value, frame?: Frame, merges?: boolean): Typed {
    const outer = this.isWritten;
    this.isWritten = !frame || glob.kind === "variable";
    const typed = super.check(glob, expected, frame, merges);
    this.isWritten = outer;
    return typed;
  }

  protected override typeOfHead(type: Value, constant?: Glob & { kind: "constant" }): Value {
    return constant && ArgumentTable.of(constant.constant, constant.state).isUnsure(constant.explicit) ? UNKNOWN : type;
  }

  protected override expect(expected: Value, actual: Value): void {
    this.meet(expected, actual, 0);
    super.expect(expected, actual);
  }

  protected override eliminates(type: Value, by: "application" | "cases"): void {
    const last = this.known(unfolded(type));
    const head = by === "application" ? rigidClass(last) : classOf(last);
    if (head === "Sortclass" || head === "Funclass") this.strain.clashes++;
    else if (by === "application" && head && !this.coerces([last], "Funclass")) this.strain.clashes++;
  }

  /** A type, or the one that it was taken to carry. */
  private known(type: Value): Value {
    const structure = structureOf(solved(type));
    return solved((structure && this.carried.get(structure)) ?? type);
  }

  private coerces(from: readonly Value[], to: ScopeClass): boolean {
    return from.flatMap(classesOf).some((source) => mayCoerce(this.state, source, to));
  }

  /** Notes what a structure that is still to be inferred has to carry. */
  private carries(carrier: Value, type: Value): boolean {
    const structure = structureOf(carrier);
    if (structure?.kind !== "meta" || type.kind === "meta" || type.kind === "unknown") return false;
    if (type.kind === "forall" || type.kind === "sort") this.strain.stretches++;
    else if (structureOf(type) !== structure) {
      this.carried.set(structure, type);
      if (this.isWritten) this.strain.fits += 0.5;
    }
    return true;
  }

  private meet(wanted: Value, given: Value, depth: number): void {
    const [expected, actual] = [formsOf(this.known(wanted)), formsOf(this.known(given))];
    const [outer = UNKNOWN, inner = UNKNOWN] = [expected.at(-1), actual.at(-1)];
    if (depth > 3 || [outer, inner].some(({ kind }) => kind === "meta" || kind === "unknown")) return;
    const [one, other] = [identityOfType(outer), identityOfType(inner)];
    const isVariable = (each: typeof one): each is { variable: string } =>
      typeof each === "object" && "variable" in each;
    const areAlike = (a: Value, b: Value): boolean => {
      const head = classOf(b);
      return head !== undefined && head !== "unknown" && !isCarrier(head) && sameClass(classesOf(a)[0], head);
    };
    const alike = expected.flatMap((a) => actual.flatMap((b) => (areAlike(a, b) ? [[a, b] as const] : [])))[0];
    if (alike || (isVariable(one) && isVariable(other) && one.variable === other.variable)) {
      if (depth === 0 && this.isWritten) this.strain.fits++;
      const [these = [], those = []] = alike?.map(partsOf) ?? [];
      if (these.length === those.length)
        these.forEach((part, at) => this.meetAsTypes(part, those[at] ?? part, depth + 1));
      return;
    }
    const isInferred = this.carries(outer, inner) || this.carries(inner, outer);
    const leads = (from: Value[], to: Value[]): boolean =>
      to.flatMap(classesOf).some((target) => this.coerces(from, target));
    // Coq also finds a structure from its carrier. Two bare variables may be equal in a branch of a match.
    const mayFit =
      isInferred ||
      !one ||
      !other ||
      (isVariable(one) && isVariable(other) && !structureOf(outer) && !structureOf(inner)) ||
      leads(actual, expected) ||
      ((inner.kind === "sort" || inner.kind === "forall") && leads(expected, actual));
    const { mismatch } = this;
    if (!mayFit) this.strain.clashes++;
    else if (mismatch && resembles(actual, mismatch.found) && resembles(expected, mismatch.expected))
      this.strain.echoes++;
  }

  /** The arguments of a type may be values, which only computing could tell apart. */
  private meetAsTypes(wanted: Value, given: Value, depth: number): void {
    const isType = (value: Value): boolean => {
      const form = unfolded(value);
      const head = classOf(form);
      return typeof head === "object" ? head.declaration.role === "inductive" : form.kind !== "applied";
    };
    if (isType(wanted) && isType(given)) this.meet(wanted, given, depth);
  }
}

/** What the types of some terms make of each other. */
export function strainIn(state: State, terms: readonly Glob[], mismatch?: Mismatch): Strain {
  const gauge = new Gauge(state, mismatch);
  for (const term of terms) gauge.infer(term);
  return gauge.strain;
}
