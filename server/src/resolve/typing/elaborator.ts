import type { Constant } from "../../state/constants";
import { lazy } from "../../state/lazy";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import type { Implicitness } from "../../syntax/terms/term";
import { ArgumentTable } from "../argument-table";
import { operandIn, operandIndex, type Binding, type Glob, type GlobArgument, type Variable } from "../glob";
import { coerce } from "./coercions";
import { repetitionAt } from "./recursive-patterns";
import { signatureOf } from "./signature";
import { unify } from "./unify";
import {
  abstract,
  applyValue,
  atom,
  classOf,
  meta,
  partsOf,
  rewrite,
  solved,
  SORT_VALUE,
  telescope,
  UNKNOWN,
  type Abstraction,
  type Typed,
  type Value,
} from "./value";

export type Parameter = Pick<Abstraction, "variable" | "domain">;

/** The notation whose body is being read, with its operands, which belong to the frame around it. */
export interface Frame {
  readonly expansion: Glob & { kind: "expansion" };
  readonly substitution: Substitution;
  readonly outer: Frame | undefined;
  readonly operands: (() => readonly Typed[])[];
  /** What the body binds. Each use of the notation gives these types of its own. */
  readonly variables: Map<Variable, Typed>;
  /** How many terms of a list the steps around this one have taken, from the end that `variable` stands for. */
  readonly taken?: { readonly variable: Variable; readonly count: number };
}

export interface Written {
  readonly argument: GlobArgument;
  readonly frame: Frame | undefined;
}

const NOTHING: Typed = { value: UNKNOWN, type: UNKNOWN };
// The rest of a term that is this large or this deep is left unknown. Its type shows in its first levels.
const MAX_STEPS = 20_000;
const MAX_DEPTH = 300;

function frameBinding(variable: Variable, frame: Frame | undefined): Frame | undefined {
  return !frame || frame.variables.has(variable) ? frame : frameBinding(variable, frame.outer);
}

/** Which end of a recursive notation's binders a function in its body binds, if any. */
function recursiveEnd(glob: Glob, frame: Frame | undefined): "first" | "last" | undefined {
  const lastOf = frame?.expansion.template.lastOf;
  if (!lastOf?.size) return undefined;
  const operand = glob.kind === "expansion" ? glob.operands[0] : glob;
  const [binding] = operand?.kind === "bindings" || operand?.kind === "fun" ? operand.bindings : [];
  if (!binding) return undefined;
  return lastOf.has(binding.variable) ? "last" : [...lastOf.values()].includes(binding.variable) ? "first" : undefined;
}

/** A body shows two steps of a repetition. This is what stands in the place of one, if its list has more or fewer. */
function actualStep(glob: Glob, frame: Frame): { glob: Glob; frame: Frame } | undefined {
  const repetition = repetitionAt(frame.expansion.template, glob);
  const list = repetition && operandIn(frame.expansion, repetition.variable);
  if (!repetition || list?.kind !== "terms") return undefined;
  const { outer, inner, variable } = repetition;
  const count = frame.taken?.variable === variable ? frame.taken.count : 0;
  const left = list.terms.length - count;
  if (glob === outer) return left === 1 ? { glob: inner, frame } : undefined;
  return left > 2 ? { glob: outer, frame: { ...frame, taken: { variable, count: count + 1 } } } : undefined;
}

function hasIndices(type: Value): boolean {
  const head = classOf(type);
  return typeof head === "object" && partsOf(solved(type)).length > (signatureOf(head).parameters ?? Infinity);
}

/** Light type inference: unification of declared types, with no conversion, canonical structures or instances. */
export class Elaborator {
  private readonly variables = new Map<Variable, Typed>();
  private steps = 0;
  private depth = 0;

  constructor(protected readonly state: State) {}

  /** Gives a variable a type and, if it stands for something else, a value. */
  assume(variable: Variable, type: Value, value: Value = atom(variable), frame?: Frame): void {
    (frame?.variables ?? this.variables).set(variable, { value, type });
  }

  /** A term used as a type. A structure stands for its carrier, through a coercion to sorts. */
  type(glob: Glob, frame?: Frame): Value {
    return this.typeWithSort(glob, frame).value;
  }

  private typeWithSort(glob: Glob, frame: Frame | undefined, sort = SORT_VALUE): Typed {
    const typed = coerce(this.infer(glob, frame), "Sortclass", this.state);
    this.expect(sort, typed.type);
    return typed;
  }

  /** Where a term's type meets the one that its place asks for. `merges`: both are of patterns or branches. */
  protected expect(expected: Value, actual: Value, merges?: boolean): void;
  protected expect(expected: Value, actual: Value): void {
    unify(expected, actual);
  }

  /** Hears of the type of a term that is applied though it is no product, or that is taken apart by cases. */
  protected eliminates?(type: Value, by: "application" | "cases"): void;

  /** The type by which the arguments of a function are checked. */
  protected typeOfHead(type: Value, constant?: Glob & { kind: "constant" }): Value;
  protected typeOfHead(type: Value): Value {
    return type;
  }

  /** Enters binders. Local definitions are replaced by their values, and so yield no parameter. */
  bind(bindings: readonly Binding[], frame?: Frame): Parameter[] {
    return bindings.flatMap((binding): Parameter[] => {
      const operand = operandIn(frame?.expansion, binding.variable);
      if (frame && operand?.kind === "bindings") {
        // `x .. y` binds the whole list at `x`.
        if (frame.expansion.template.lastOf.has(binding.variable)) return [];
        const own = binding.value
          ? operand.bindings.map(({ variable }) => ({ variable, value: undefined }))
          : operand.bindings;
        const parameters = this.bind(own, frame.outer);
        const [first] = parameters;
        if (first && binding.type) unify(first.domain, this.type(binding.type, frame));
        if (!first || !binding.value) return parameters;
        const { value, type } = this.check(binding.value, first.domain, frame);
        this.assume(first.variable, type, value, frameBinding(first.variable, frame));
        return [];
      }
      const { variable, type, value, pattern } = binding;
      const domain = type ? this.type(type, frame) : meta();
      if (pattern) this.check(pattern, domain, frame);
      this.assume(variable, domain, value && this.check(value, domain, frame).value, frame);
      return value ? [] : [{ variable, domain }];
    });
  }

  check(glob: Glob, expected: Value, frame?: Frame, merges?: boolean): Typed {
    if (classOf(expected) === "Sortclass")
      return { value: this.typeWithSort(glob, frame, expected).value, type: expected };
    const typed =
      glob.kind === "match" ? this.counted(() => this.match(glob, frame, expected)) : this.infer(glob, frame);
    const [wanted, given] = [solved(expected), solved(typed.type)];
    // In `ex (fun x => .. (ex (fun y => p)) ..)`, the first function stands for all the binders and the last for none.
    const end = wanted.kind === "forall" ? recursiveEnd(glob, frame) : undefined;
    if (wanted.kind === "forall" && (end === "last" || (end && given.kind !== "forall")))
      this.expect(wanted.body, given, merges);
    else if (end === "first" && given.kind === "forall" && solved(given.body).kind === "forall")
      this.expect(expected, { ...given, body: UNKNOWN }, merges);
    else this.expect(expected, typed.type, merges);
    return typed;
  }

  infer(glob: Glob, frame?: Frame, args: readonly Written[] = []): Typed {
    return this.counted(() => this.inferApplied(glob, frame, args));
  }

  private counted(infer: () => Typed): Typed {
    if (++this.steps > MAX_STEPS || this.depth >= MAX_DEPTH) return NOTHING;
    this.depth++;
    const typed = infer();
    this.depth--;
    return typed;
  }

  private inferApplied(glob: Glob, frame: Frame | undefined, args: readonly Written[]): Typed {
    const step = frame && actualStep(glob, frame);
    if (step) return this.infer(step.glob, step.frame, args);
    switch (glob.kind) {
      case "application":
        return this.inferApplication(
          glob.head,
          frame,
          glob.args.map((argument) => ({ argument, frame })),
          args,
        );
      case "constant":
        return this.inferApplication(glob, frame, [], args);
      case "expansion": {
        const operands = glob.operands.map((operand) =>
          lazy(() =>
            operand.kind === "terms"
              ? operand.terms.map((term) => this.infer(term, frame))
              : operand.bindings.map(({ variable }) => this.variable(variable, frame)),
          ),
        );
        const substitution = glob.substitution.then(frame?.substitution ?? Substitution.NONE);
        const inner: Frame = { expansion: glob, substitution, outer: frame, operands, variables: new Map() };
        return this.infer(glob.template.body, inner, args);
      }
      default:
        return this.applyTo(this.inferPlain(glob, frame), args);
    }
  }

  private variable(variable: Variable, frame: Frame | undefined): Typed {
    const elements = frame?.operands[operandIndex(frame.expansion.template, variable)]?.();
    const taken = frame?.taken?.variable === variable ? frame.taken.count : 0;
    if (elements) return elements.at(frame?.expansion.template.lastOf.has(variable) ? -1 - taken : taken) ?? NOTHING;
    const known = (frameBinding(variable, frame)?.variables ?? this.variables).get(variable);
    if (known) return known;
    const fresh = { value: atom(variable.member?.constant ?? variable), type: meta() };
    this.assume(variable, fresh.type, fresh.value, frame);
    return fresh;
  }

  private inferPlain(glob: Glob, frame: Frame | undefined): Typed {
    switch (glob.kind) {
      case "variable":
        return this.variable(glob.variable, frame);
      case "forall": {
        const parameters = this.bind(glob.bindings, frame);
        const { value, type } = this.typeWithSort(glob.body, frame);
        const sort = solved(type);
        const isProposition = sort.kind === "sort" && sort.name === "Prop";
        return { value: abstract("forall", parameters, value), type: isProposition ? sort : SORT_VALUE };
      }
      case "fun": {
        const parameters = this.bind(glob.bindings, frame);
        const { value, type } = this.infer(glob.body, frame);
        return { value: abstract("fun", parameters, value), type: abstract("forall", parameters, type) };
      }
      case "cast": {
        const type = this.type(glob.type, frame);
        return { value: this.check(glob.inner, type, frame).value, type };
      }
      case "match":
        return this.match(glob, frame, meta());
      case "literal": {
        const type = glob.type();
        return { value: { kind: "unknown", parts: [], constructed: true }, type: type ? atom(type) : UNKNOWN };
      }
      case "sort":
        return { value: glob, type: SORT_VALUE };
      case "hole":
        return { value: meta(), type: meta() };
      case "opaque": {
        const parts = glob.parts.map((part) => this.infer(part, frame).value);
        return { value: { kind: "unknown", parts, constructed: !!glob.isRecord }, type: UNKNOWN };
      }
      default:
        return NOTHING;
    }
  }

  private match(glob: Glob & { kind: "match" }, frame: Frame | undefined, type: Value): Typed {
    const scrutinees = glob.scrutinees.map((scrutinee) => this.infer(scrutinee, frame));
    for (const scrutinee of scrutinees) this.eliminates?.(scrutinee.type, "cases");
    // As in Coq, the patterns come first, from the last.
    for (const { patterns } of glob.branches.toReversed()) {
      patterns.forEach((pattern, index) =>
        this.check(pattern, scrutinees[index % scrutinees.length]?.type ?? UNKNOWN, frame, true),
      );
    }
    // With a `return` clause, or on a family with indices, each branch may have a type of its own.
    const isDependent = glob.returns || scrutinees.some((scrutinee) => hasIndices(scrutinee.type));
    const bodies = glob.branches.map(({ body }) => this.check(body, isDependent ? meta() : type, frame, true).value);
    const parts = [...scrutinees.map(({ value }) => value), ...bodies];
    return { value: { kind: "unknown", parts }, type: isDependent ? UNKNOWN : type };
  }

  /** `own` are the arguments written with the head; `extra` come from outside its notation, and `@` ignores them. */
  private inferApplication(
    head: Glob,
    frame: Frame | undefined,
    own: readonly Written[],
    extra: readonly Written[],
  ): Typed {
    if (head.kind !== "constant") return this.infer(head, frame, [...own, ...extra]);
    const table = ArgumentTable.of(head.constant, head.state);
    const slots: (Written | undefined)[] = [];
    const place = (args: readonly Written[], explicit: boolean): void => {
      table
        .positions(
          args.map(({ argument }) => argument),
          slots.length,
          explicit,
        )
        .forEach((position, index) => {
          if (position >= 0) slots[position] = args[index];
        });
    };
    const allExplicit = head.explicit && (own.length === 0 || extra.length === 0);
    if (head.explicit && !allExplicit) place(own, true);
    place(head.explicit && !allExplicit ? extra : [...own, ...extra], allExplicit);
    const implicits: readonly Implicitness[] = allExplicit ? [] : table.implicitsFor(own.length + extra.length);
    while (implicits[slots.length] === "maximal") slots.push(undefined);
    const constant = frame?.substitution.inlined(head.constant) ?? head.constant;
    return this.applySlots({ value: atom(constant), type: this.typeOfHead(signatureOf(constant).type, head) }, [
      ...slots,
    ]);
  }

  private applyTo(head: Typed, args: readonly Written[]): Typed {
    if (args.length === 0) return head;
    const { parameters } = telescope(head.type);
    const slots: (Written | undefined)[] = [];
    for (const written of args) {
      while ((parameters[slots.length]?.variable.implicit ?? "explicit") !== "explicit") slots.push(undefined);
      if (written.argument.name === undefined) slots.push(written);
    }
    return this.applySlots({ value: head.value, type: this.typeOfHead(head.type) }, slots);
  }

  /** An empty slot is an implicit argument. */
  private applySlots(head: Typed, slots: readonly (Written | undefined)[]): Typed {
    const bound = new Map<Constant | Variable, Value>();
    const instantiate = (value: Value): Value => rewrite(value, { replace: (each) => bound.get(each) });
    let type = solved(head.type);
    let applied = head.value;
    let values: Value[] = [];
    for (const slot of slots) {
      if (type.kind === "meta")
        type.solution = { kind: "forall", variable: { name: "_", implicit: "explicit" }, domain: meta(), body: meta() };
      else if (type.kind !== "forall") {
        // The coercion is part of the term: what is applied through it cannot be inferred from the result.
        const term = { value: applyValue(applied, values), type: instantiate(type) };
        ({ value: applied, type } = coerce(term, "Funclass", this.state));
        values = [];
      }
      const product = solved(type);
      if (product.kind !== "forall") this.eliminates?.(product, "application");
      const domain = product.kind === "forall" ? instantiate(product.domain) : UNKNOWN;
      const value = slot ? this.check(slot.argument.value, domain, slot.frame).value : meta();
      if (product.kind === "forall") bound.set(product.variable, value);
      type = product.kind === "forall" ? solved(product.body) : UNKNOWN;
      values.push(value);
    }
    return { value: applyValue(applied, values), type: instantiate(type) };
  }
}
