import type { Constant } from "../state/constants";
import type { State } from "../state/state";
import type { Substitution } from "../state/substitution";
import type { Implicitness } from "../syntax/terms/term";
import type { LiteralMeaning, ScopeContext } from "./choice";

/** A bound name. Two are the same only if they are the same object. */
export interface Variable {
  readonly name: string;
  readonly implicit: Implicitness;
  /** Its type is neither written nor given by `Implicit Types`. */
  readonly isInferred?: boolean;
  /** Within its own declaration, a fixpoint, an inductive type or a field already has its argument scopes. */
  readonly member?: Member;
}

export interface Member {
  readonly constant: Constant;
  /** It is a field, which takes neither the record's parameters nor the record there. */
  readonly isField?: boolean;
  /** How many parameters of an inductive type are uniform, and so not written there. */
  readonly uniform?: number;
  /** A fixpoint's parameters that have no written type, and so no scope until its body has been read. */
  readonly untyped?: readonly string[];
}

export interface Binding {
  readonly variable: Variable;
  readonly type?: Glob | undefined;
  readonly value?: Glob | undefined;
  /** For `'(a, b)`: the pattern that the variable matches. */
  readonly pattern?: Glob;
}

export interface GlobArgument {
  readonly name: string | undefined;
  readonly value: Glob;
}

/** A variable of a notation, as the notation's body uses it. */
export interface TemplateVariable {
  readonly variable: Variable;
  /** The scopes at its first occurrence, which are those of its operand wherever the notation is used. */
  context: ScopeContext | undefined;
  binds: boolean;
  /** The notation's binding variables whose scope it is in. */
  under: readonly Variable[] | undefined;
}

/** A notation's or an abbreviation's body, interpreted where it was declared. */
export interface Template {
  readonly variables: readonly TemplateVariable[];
  /** The `y` of each `x .. y`, with its `x`. */
  readonly lastOf: ReadonlyMap<Variable, Variable>;
  readonly body: Glob;
  /** Where its body is read. Undefined if it has none that can be. */
  readonly state?: State;
  readonly isAbbreviation?: boolean;
  /** The terms of its body that stand between `..` and `..`. */
  readonly ellipses?: ReadonlySet<Glob> | undefined;
  /** Its body does not parse. */
  readonly broken?: boolean;
  /** Its body has a name that nothing declares, so Coq refuses it. */
  readonly lacksName?: boolean;
  /** Its body runs a tactic. */
  readonly hasTactic?: boolean;
  /** How many notations its body unfolds to. Where each uses the one before twice, that doubles at every step. */
  readonly unfoldings: number;
  /** The constants of open sections that the body mentions. */
  readonly mentions: ReadonlySet<Constant>;
}

export type GlobOperand =
  | { readonly kind: "terms"; readonly terms: readonly Glob[] }
  | { readonly kind: "bindings"; readonly bindings: readonly Binding[] };

/** A term whose names and notations are resolved, as in Coq's `glob_constr`. Notations are left folded. */
export type Glob =
  /** `state` is where it was written, which decides its implicit arguments. */
  | { readonly kind: "constant"; readonly constant: Constant; readonly explicit: boolean; readonly state: State }
  | { readonly kind: "variable"; readonly variable: Variable; readonly explicit: boolean }
  | { readonly kind: "application"; readonly head: Glob; readonly args: readonly GlobArgument[] }
  | { readonly kind: "forall" | "fun"; readonly bindings: readonly Binding[]; readonly body: Glob }
  /** `isFix`: it stands for a `fix`, of which it has the first body and its type. */
  | { readonly kind: "cast"; readonly inner: Glob; readonly type: Glob; readonly isFix?: boolean }
  | {
      readonly kind: "match";
      readonly scrutinees: readonly Glob[];
      /** It has a `return` clause. */
      readonly returns: boolean;
      readonly branches: readonly { readonly patterns: readonly Glob[]; readonly body: Glob }[];
    }
  | {
      readonly kind: "expansion";
      readonly template: Template;
      readonly substitution: Substitution;
      readonly operands: readonly GlobOperand[];
      /** An abbreviation written with `@`. */
      readonly explicit?: boolean;
    }
  | {
      readonly kind: "literal";
      readonly text: string;
      readonly type: () => Constant | undefined;
      readonly meaning: LiteralMeaning;
    }
  | { readonly kind: "sort"; readonly name?: string }
  /** `isWritten`: it is a `_`, and does not only stand for a part that is absent. */
  | { readonly kind: "hole"; readonly isWritten?: boolean }
  /** A name that is not declared anywhere that was read. */
  | { readonly kind: "unbound"; readonly name: string }
  /** A term of which only the parts are kept. */
  | { readonly kind: "opaque"; readonly parts: readonly Glob[]; readonly isRecord?: boolean };

export type Expansion = Extract<Glob, { kind: "expansion" }>;

export const HOLE: Glob = { kind: "hole" };
export const SORT: Glob = { kind: "sort" };
export const OPAQUE: Glob = { kind: "opaque", parts: [] };

export function abstracted(kind: "forall" | "fun", bindings: readonly Binding[], body: Glob): Glob {
  return bindings.length === 0 ? body : { kind, bindings, body };
}

export function operandIndex(
  { variables, lastOf }: Pick<Template, "variables" | "lastOf">,
  variable: Variable,
): number {
  const first = lastOf.get(variable) ?? variable;
  return variables.findIndex((each) => each.variable === first);
}

/** The operand that a variable of a notation's body stands for. */
export function operandIn(notation: Expansion | undefined, variable: Variable): GlobOperand | undefined {
  return notation?.operands[operandIndex(notation.template, variable)];
}

function partsOfBinding({ type, value, pattern }: Binding): Glob[] {
  return [type, value, pattern].filter((part) => part !== undefined);
}

/** What is directly inside a term. For a notation, that is its operands and not its body. */
export function childrenOf(glob: Glob): readonly Glob[] {
  switch (glob.kind) {
    case "application":
      return [glob.head, ...glob.args.map(({ value }) => value)];
    case "forall":
    case "fun":
      return [...glob.bindings.flatMap(partsOfBinding), glob.body];
    case "cast":
      return [glob.inner, glob.type];
    case "match":
      return [...glob.scrutinees, ...glob.branches.flatMap(({ patterns, body }) => [...patterns, body])];
    case "opaque":
      return glob.parts;
    case "expansion":
      return glob.operands.flatMap((each) =>
        each.kind === "terms" ? each.terms : each.bindings.flatMap(partsOfBinding),
      );
    default:
      return [];
  }
}

/** The constants in a term and in the bodies of its notations, each once. */
export function constantsIn(root: Glob, outer: Substitution): Constant[] {
  const constants = new Set<Constant>();
  const unfolded = new Map<Template, Substitution>();
  const pending = [{ glob: root, substitution: outer }];
  for (const { glob, substitution } of pending) {
    if (glob.kind === "constant") constants.add(substitution.inlined(glob.constant));
    for (const child of childrenOf(glob)) pending.push({ glob: child, substitution });
    if (glob.kind !== "expansion" || unfolded.get(glob.template) === glob.substitution) continue;
    unfolded.set(glob.template, glob.substitution);
    pending.push({ glob: glob.template.body, substitution: glob.substitution.then(substitution) });
  }
  return [...constants];
}

/** The variables that a term starts by binding with `fun` or `forall`. */
export function leadingVariables(kind: "fun" | "forall", term: Glob | undefined): Variable[] {
  return term?.kind === kind
    ? [...term.bindings.map(({ variable }) => variable), ...leadingVariables(kind, term.body)]
    : [];
}

export function templateVariable(name: string): TemplateVariable {
  return { variable: { name, implicit: "explicit" }, context: undefined, binds: false, under: undefined };
}
