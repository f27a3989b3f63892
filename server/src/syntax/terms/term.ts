import type { Span } from "../source";
import type { TacticItem } from "../tactics/tactic";
import type { Rule } from "./rule";
import type { DeadEnd } from "./rule-matcher";

export interface Name extends Span {
  readonly name: string;
}

export type Implicitness = "explicit" | "maximal" | "non-maximal";

export interface Binder extends Span {
  readonly names: readonly Name[];
  readonly implicit: Implicitness;
  readonly type?: Term | undefined;
  /** `(x := value)` */
  readonly value?: Term | undefined;
  /** `'(a, b)` */
  readonly pattern?: Term;
  /** Written with a backquote, so that its unbound names are bound before it. `plain` is with `!`. */
  readonly generalized?: "class" | "plain";
  /** The terms of `{measure ...}` or `{wf ...}`, which binds nothing. */
  readonly measure?: readonly Term[];
}

export interface Reference extends Name {
  readonly kind: "reference";
  /** Written with `@`. */
  readonly explicit: boolean;
}

export interface Argument {
  /** The `x` or the `1` of `(x := value)`. */
  readonly name: string | undefined;
  readonly value: Term;
}

/** What stands for one variable of a notation. A recursive pattern has several terms. */
export type Operand =
  | { readonly kind: "terms"; readonly terms: readonly Term[] }
  | { readonly kind: "binders"; readonly binders: readonly Binder[] };

export interface NotationTerm extends Span {
  readonly kind: "notation";
  readonly rule: Rule;
  readonly operands: readonly Operand[];
  /** The notation's own tokens. */
  readonly symbols: readonly Span[];
  /** Set if Coq does not get to this reading, since it commits to another rule at one of these tokens. */
  readonly deadEnd?: DeadEnd | undefined;
}

export interface Literal extends Span {
  readonly kind: "number" | "string";
  readonly text: string;
}

export interface Delimited extends Span {
  readonly kind: "delimited";
  readonly inner: Term;
  /** Its span includes the `%`. */
  readonly key: Name;
  /** `%_key` reaches the head only. */
  readonly shallow: boolean;
}

export interface Scrutinee {
  readonly value: Term;
  readonly alias?: Name | undefined;
  readonly typePattern?: Term | undefined;
}

export interface Branch {
  /** Every pattern of every alternative, in order. */
  readonly patterns: readonly Term[];
  readonly body: Term;
}

/** `match`, and the forms of `if` and `let` that take a value apart. */
export interface Match extends Span {
  readonly kind: "match";
  /** Plain `if` and `let (a, b)` keep the temporary scope from their scrutinee; the other forms pass it on. */
  readonly style: "match" | "if" | "tuple";
  readonly scrutinees: readonly Scrutinee[];
  readonly returns: Term | undefined;
  readonly branches: readonly Branch[];
}

/** `name binders : type := body`, in `let`, `fix`, a record or a command. */
export interface Definition {
  readonly name: Name;
  readonly binders: readonly Binder[];
  readonly type: Term | undefined;
  readonly body: Term | undefined;
  /** The terms and names between `:= Eval` and `in`. */
  readonly reduction?: Term | undefined;
  /** Its body is a list of clauses, which take all the arguments of its type. A `local` one is no global name. */
  readonly clauses?: "global" | "local";
}

/** A term or, where Coq reads one, a `match` pattern. */
export type Term =
  | Reference
  | NotationTerm
  | Literal
  | Delimited
  | Match
  | (Span &
      (
        | { readonly kind: "application"; readonly head: Term; readonly args: readonly Argument[] }
        | {
            readonly kind: "projection";
            readonly record: Term;
            readonly field: Reference;
            readonly args: readonly Argument[];
          }
        | { readonly kind: "forall" | "fun"; readonly binders: readonly Binder[]; readonly body: Term }
        | { readonly kind: "let"; readonly definition: Definition; readonly body: Term }
        | { readonly kind: "fix"; readonly definitions: readonly Definition[] }
        /** `ofInstance`: written `{ ... }`, where each field is read knowing the class's parameters. */
        | {
            readonly kind: "record";
            readonly fields: readonly Definition[];
            readonly ofInstance?: boolean;
            /** The `r` of `{| r with ... |}`. */
            readonly base?: Term | undefined;
          }
        | { readonly kind: "cast"; readonly inner: Term; readonly type: Term }
        /** `ellipsis` is the `.. t ..` in the body of a recursive notation. */
        | { readonly kind: "parenthesized" | "ellipsis" | "generalized"; readonly inner: Term }
        | { readonly kind: "alias"; readonly inner: Term; readonly name: Name }
        /** An or-pattern, an array, or the instance of an existential variable. */
        | { readonly kind: "group"; readonly parts: readonly Term[] }
        | { readonly kind: "tactic"; readonly items: readonly TacticItem[] }
        | { readonly kind: "sort"; readonly name: string }
        /** `_`, `?x`, or a plugin's quotation. */
        | { readonly kind: "hole" }
      ));

/** A name that Coq puts into a term, and that takes no room in the text. */
export function impliedReference(name: string, at: number): Reference {
  return { kind: "reference", name, explicit: true, start: at, end: at };
}

export function withoutParentheses(term: Term): Term {
  let inner = term;
  while (inner.kind === "parenthesized") inner = inner.inner;
  return inner;
}
