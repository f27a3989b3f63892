import type { Constant } from "../../state/constants";
import type { ScopeClass } from "../../state/effects";
import type { State } from "../../state/state";
import { ArgumentTable } from "../argument-table";
import type { LiteralMeaning } from "../choice";
import { operandIndex, type Glob, type Variable } from "../glob";
import { literalGlob } from "../intern/literals";
import { notationTemplate } from "../intern/template";
import type { Meaning } from "../meanings";
import type { LiteralUse, NotationUse } from "../uses";
import { coercionsFrom } from "./coercions";
import { Elaborator, type Frame, type Written } from "./elaborator";
import { signatureOf } from "./signature";
import { unfolded } from "./unify";
import { classOf, isConstant, meta, partsOf, solved, telescope, UNKNOWN, type Typed, type Value } from "./value";

/** The head of a type that is no other type: neither an alias nor anything that inference left open. */
export type RigidClass = ScopeClass;

/** An operand of a use, by its index, or its result. */
export interface Slot {
  readonly use: NotationUse | LiteralUse;
  readonly index: number | "result";
}

/** A slot's type must be another type. `from` is the slot that it comes from in turn, if it does. */
export interface TypeConstraint {
  readonly slot: Slot;
  readonly own: RigidClass;
  readonly other: RigidClass;
  readonly from: Slot | undefined;
}

export interface TypeCheck {
  readonly constraints: readonly TypeConstraint[];
  /** The pairs of types that surely do not fit, in the order in which Coq meets them, each as its slots see it. */
  readonly clashes: readonly (readonly TypeConstraint[])[];
}

/** A field with a value is an alias. */
function isDefinedField({ label, declaration: { site } }: Constant): boolean {
  const { command } = site;
  return (
    command.kind === "inductive" &&
    command.types.some(({ fields }) => fields?.some(({ name, body }) => body && name.name === label))
  );
}

/** A field is rigid when it is that of a variable. */
export function rigidClass(type: Value): RigidClass | undefined {
  const head = classOf(type);
  if (typeof head !== "object") return head === "Sortclass" ? head : undefined;
  const { role, shape, site } = head.declaration;
  // `Class C := m : T` is an alias.
  const { command } = role === "inductive" ? site : {};
  if (command?.kind === "inductive" && command.isClass && command.types[0]?.constructors.length === 0) return undefined;
  if (role === "field") {
    if (isDefinedField(head)) return undefined;
    const record = solved(partsOf(solved(type))[signatureOf(head).parameters ?? 0] ?? UNKNOWN);
    const isVariable =
      record.kind === "applied" && (!isConstant(record.head) || record.head.declaration.role === "variable");
    return isVariable ? head : undefined;
  }
  const isPrimitive = role === "generated" && shape?.().length === 1;
  return role === "inductive" || role === "assumption" || role === "variable" || isPrimitive ? head : undefined;
}

/** Whether a class is that of the elements of a structure, as `sort R` is: a field, be it written or made by a plugin. */
export function isCarrier(head: ScopeClass | "unknown" | undefined): head is Constant {
  if (typeof head !== "object") return false;
  const { role, shape, site } = head.declaration;
  const structure = role === "generated" ? shape?.().at(-2) : undefined;
  return role === "field" || (typeof structure === "object" && structure.declaration.site === site);
}

export function sameClass(one: RigidClass | undefined, other: RigidClass): boolean {
  return one === other || (typeof one === "object" && typeof other === "object" && one.path === other.path);
}

/** Whether coercions may lead from a class to another or, with no target, to any. */
export function mayCoerce(state: State, source: RigidClass, target?: RigidClass): boolean {
  const reached = [source];
  for (const from of reached) {
    for (const coercion of coercionsFrom(state, from)) {
      const to = rigidClass(telescope(signatureOf(coercion).type).result);
      if (!to || !target || sameClass(to, target)) return true;
      if (!reached.some((each) => sameClass(each, to))) reached.push(to);
    }
  }
  return false;
}

/** The operand that a variable of a notation's body is, in the outermost notation that hands it down. */
function operandPlace(glob: Glob | undefined, frame: Frame | undefined): { owner: Glob; index: number } | undefined {
  if (glob?.kind !== "variable" || !frame) return undefined;
  const index = operandIndex(frame.expansion.template, glob.variable);
  const operand = frame.expansion.operands[index];
  if (operand?.kind !== "terms") return undefined;
  return operandPlace(operand.terms[0], frame.outer) ?? { owner: frame.expansion, index };
}

/** Infers types as usual, and keeps track of those that come from the meaning of a use. */
class Checker extends Elaborator {
  readonly constraints: TypeConstraint[] = [];
  readonly clashes: TypeConstraint[][] = [];
  private readonly slots = new Map<Value, Slot>();

  constructor(
    state: State,
    private readonly uses: ReadonlyMap<Glob, Slot["use"]>,
  ) {
    super(state);
  }

  /** A type that is still a `meta` comes from an operand, and not from the meaning. */
  private marked(type: Value, glob: Glob, index: Slot["index"]): Value {
    const use = this.uses.get(glob);
    if (!use || type.kind === "meta" || this.slots.has(type)) return type;
    const copy = { ...type };
    this.slots.set(copy, { use, index });
    return copy;
  }

  override infer(glob: Glob, frame?: Frame, args: readonly Written[] = []): Typed {
    const { member } = glob.kind === "variable" ? glob.variable : {};
    if (glob.kind === "variable" && member && !member.isField && !member.uniform)
      return this.infer({ ...glob, kind: "constant", constant: member.constant, state: this.state }, frame, args);
    const { value, type } = super.infer(glob, frame, args);
    return { value, type: args.length > 0 ? type : this.marked(type, glob, "result") };
  }

  override check(glob: Glob, expected: Value, frame?: Frame, merges?: boolean): Typed {
    const place = operandPlace(glob, frame);
    return super.check(glob, place ? this.marked(expected, place.owner, place.index) : expected, frame, merges);
  }

  protected override typeOfHead(type: Value, constant?: Glob & { kind: "constant" }): Value {
    const isUnsure = constant && ArgumentTable.of(constant.constant, constant.state).isUnsure(constant.explicit);
    return isUnsure || solved(type).kind === "meta" ? UNKNOWN : type;
  }

  protected override expect(expected: Value, actual: Value, merges = false): void {
    if (!this.mayBeCoerced(expected, actual)) this.compare(solved(expected), solved(actual), merges);
    super.expect(expected, actual);
  }

  /** A type inferred from an earlier use may be that of a coercion there, if Coq knew the variable's from outside. */
  private mayBeCoerced(expected: Value, actual: Value): boolean {
    const given = actual.kind === "meta" ? rigidClass(actual) : undefined;
    const wanted = given && rigidClass(expected);
    return !!wanted && !sameClass(wanted, given) && mayCoerce(this.state, wanted, given);
  }

  private compare(expected: Value, actual: Value, merges: boolean): void {
    if (expected.kind === "forall" && actual.kind === "forall") {
      this.compare(solved(expected.domain), solved(actual.domain), true);
      this.compare(solved(expected.body), solved(actual.body), true);
    }
    // A given function may yet lack implicit arguments, so only an expected one is rigid.
    const given = rigidClass(actual);
    const needsFunction = typeof given === "object" && classOf(unfolded(expected)) === "Funclass";
    const wanted = needsFunction && !mayCoerce(this.state, given) ? "Funclass" : rigidClass(expected);
    if (!wanted || !given || expected === actual) return;
    const fits = sameClass(wanted, given);
    const { state } = this;
    // A structure is also found from its carrier, and the branches of a match may both be coerced.
    if (!fits && (merges ? mayCoerce(state, given) || mayCoerce(state, wanted) : mayCoerce(state, given, wanted)))
      return;
    if (!fits && given === "Sortclass" && mayCoerce(state, wanted, given)) return;
    const [outer, inner] = [this.slots.get(expected), this.slots.get(actual)];
    const constraints = [
      ...(outer ? [{ slot: outer, own: wanted, other: given, from: inner }] : []),
      ...(inner ? [{ slot: inner, own: given, other: wanted, from: outer }] : []),
    ];
    this.constraints.push(...constraints);
    if (!fits) this.clashes.push(constraints);
    else if (expected.kind === "applied" && actual.kind === "applied" && expected.args.length === actual.args.length)
      expected.args.forEach((arg, at) => this.compare(solved(arg), solved(actual.args[at] ?? arg), true));
  }
}

/** Checks terms as far as declared types decide. `uses` are those whose meanings are in question, by their terms. */
export function checkTypes(state: State, terms: readonly Glob[], uses: ReadonlyMap<Glob, Slot["use"]>): TypeCheck {
  const checker = new Checker(state, uses);
  for (const term of terms) checker.infer(term);
  return checker;
}

/** The classes that a meaning gives to the slots of a use, where it fixes them. */
export function slotClasses(
  state: State,
  meaning: Meaning | LiteralMeaning,
): (index: Slot["index"]) => RigidClass | undefined {
  const elaborator = new Elaborator(state);
  const template = meaning.kind === "notation" ? notationTemplate(meaning.declaration) : undefined;
  const types: Value[] = [];
  const operands = (template?.variables ?? []).map(() => {
    const variable: Variable = { name: "_", implicit: "explicit" };
    elaborator.assume(variable, (types[types.length] = meta()));
    return { kind: "terms", terms: [{ kind: "variable", variable, explicit: false }] } as const;
  });
  const { substitution } = meaning.hit;
  const { type } = elaborator.infer(
    meaning.kind === "literal"
      ? literalGlob("", meaning)
      : { kind: "expansion", template: notationTemplate(meaning.declaration), substitution, operands },
  );
  return (index) => {
    const slot = (index === "result" ? type : types[index]) ?? UNKNOWN;
    const head = classOf(slot);
    return isCarrier(head) ? head : rigidClass(slot);
  };
}
