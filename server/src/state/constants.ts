import type { ScopeClass } from "./effects";
import type { Site } from "./site";
import type { State } from "./state";
import type { Substitution } from "./substitution";

export type ConstantRole =
  | "definition"
  | "theorem"
  | "assumption"
  | "variable"
  | "inductive"
  | "constructor"
  | "field"
  /** The lemma of `Add Morphism`. */
  | "morphism"
  /** Made by a plugin: a field of a record, as an operation on the carrier of a structure. */
  | "operation"
  /** Made by Coq or a plugin, with a type that the sources do not give. */
  | "generated";

export interface Declaration {
  readonly role: ConstantRole;
  /** The command that gives its type. */
  readonly site: Site;
  /** For an operation, the carrier of its structure. */
  readonly carrier?: Constant;
  /** For a generated constant, what is known of its type. */
  readonly shape?: (() => Shape) | undefined;
}

/** The classes of a function's arguments, then that of its result. */
export type Shape = readonly (ScopeClass | undefined)[];

/** A section that has ended. */
export interface ClosedSection {
  readonly before: State;
  readonly atEnd: State;
  /** What one of its constants has become; undefined for any other constant. */
  discharged(constant: Constant): Constant | undefined;
}

/** A global name. Its type is read from its declaration when first needed. */
export interface Constant {
  /** Its canonical name: a constant keeps it through `Include` and aliases, and gets a new one from a functor. */
  readonly path: string;
  readonly label: string;
  readonly declaration: Declaration;
  /** The constant that this one was made from, by the end of a section or by a functor's application. */
  readonly origin:
    | { readonly constant: Constant; readonly section: ClosedSection }
    | { readonly constant: Constant; readonly substitution: Substitution }
    | undefined;
}

/** Its name for messages, with its module unless that is a whole file or a functor's parameter: `Z.abs`, `nat`. */
export function displayName({ path, label, declaration }: Constant): string {
  const name = path.slice(path.lastIndexOf(".", path.length - label.length - 2) + 1);
  return path === `${declaration.site.sentence.source.library}.${label}` || name.includes("#") ? label : name;
}
