import type { NotationPattern } from "../notation-pattern";
import type { Span } from "../source";
import type { TacticItem } from "../tactics/tactic";
import type { ParsedScript } from "../tactics/tactic-parser";
import type { SyntaxModifiers } from "../terms/rule";
import type { Binder, Definition, Implicitness, Name, Term } from "../terms/term";
import type { ToggleCommand } from "./read-toggle";

export type Side = "parsing" | "printing";

/** One modifier of a notation, as it is written. */
export interface Modifier extends Span {
  /** `variable` gives the syntax of some variables, and `scope` their scope. */
  readonly kind:
    "level" | "entry" | "associativity" | "parsing" | "printing" | "format" | "compat" | "variable" | "scope";
  readonly variables: readonly Name[];
  /** The custom entry that it names. */
  readonly entry: Name | undefined;
  readonly level: number | "next" | undefined;
  /** The string of a `format`, without its quotes. */
  readonly format: Name | undefined;
}

/** `Notation`, `Infix`, `Reserved`, or one notation of a `where` clause. Its span is that of its string. */
export interface NotationCommand extends Span {
  readonly kind: "notation";
  readonly pattern: NotationPattern;
  readonly infix: boolean;
  /** Undefined for a reserved notation. It is parsed only when its meaning is needed. */
  readonly body: Span | undefined;
  readonly scope: Name | undefined;
  readonly syntax: SyntaxModifiers;
  readonly modifiers: readonly Modifier[];
  readonly only: Side | undefined;
  /** In the `where` clause of a record's field, so that it ends with the record. */
  readonly ofField?: boolean;
}

export interface AbbreviationCommand {
  readonly kind: "abbreviation";
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly body: Span;
  /** From `(x in scope s)`. */
  readonly parameterScopes: ReadonlyMap<string, Name>;
  readonly modifiers: readonly Modifier[];
  readonly only: Side | undefined;
}

export interface DefinitionsCommand {
  readonly kind: "definitions";
  /** The definitions may refer to each other. */
  readonly recursive: boolean;
  /** A command of an unknown plugin that looks like a definition. The plugin may read its terms in any scope. */
  readonly isGuess?: boolean;
  /** `Lemma`, `Theorem` and their like. */
  readonly theorem?: boolean;
  /** The kernel's operation, for `Primitive name := #operation`. */
  readonly primitive?: string | undefined;
  readonly definitions: readonly Definition[];
  readonly where: readonly NotationCommand[];
}

/** A field or a constructor. */
export interface Field extends Definition {
  /** Declared with `:>`. */
  readonly coercion: boolean;
}

export interface InductiveType extends Definition {
  /** How many of its binders stand before a `|`, if it has one. */
  readonly uniform?: number | undefined;
  readonly constructors: readonly Field[];
  /** Defined for a record or a class, whose one constructor takes the fields. */
  readonly fields: readonly Field[] | undefined;
}

export interface InductiveCommand {
  readonly kind: "inductive";
  readonly isClass: boolean;
  readonly types: readonly InductiveType[];
  readonly where: readonly NotationCommand[];
}

export interface ScopeCommand {
  readonly kind: "scope";
  readonly verb: "Declare" | "Open" | "Close" | "Delimit" | "Undelimit" | "Bind";
  readonly scope: Name;
  /** The key, or the classes. */
  readonly names: readonly Name[];
}

export interface ArgumentSpecification {
  readonly name: string;
  readonly implicit: Implicitness;
  /** Their spans include the `%`. */
  readonly keys: readonly Name[];
}

export interface ArgumentsCommand {
  readonly kind: "arguments";
  /** A name, or the string of a notation with its quotes. */
  readonly target: Name;
  /** The key after that string. */
  readonly targetKey: Name | undefined;
  /** The first list, then any further ways to give the implicit arguments. */
  readonly lists: readonly (readonly ArgumentSpecification[])[];
  /** `clear scopes`, `rename`, and so on. */
  readonly flags: readonly string[];
}

export interface ImportKind {
  readonly exports: boolean;
  readonly categories: { readonly excluded: boolean; readonly names: readonly string[] } | undefined;
}

export interface ImportedModule extends Name {
  /** From `Import M(a, b(..))`. */
  readonly selected: readonly { readonly name: string; readonly withMembers: boolean }[] | undefined;
}

export interface ImportCommand {
  readonly kind: "import";
  readonly requires: boolean;
  readonly from: Name | undefined;
  /** Undefined for a bare `Require`. */
  readonly importKind: ImportKind | undefined;
  readonly modules: readonly ImportedModule[];
}

export interface ModuleExpression {
  readonly head: Name;
  readonly args: readonly Name[];
  /** False after `!` or with `[no inline]`. */
  readonly inlines: boolean;
  /** `with Module field := module` */
  readonly constraints: readonly { readonly field: string; readonly module: Name }[];
}

export interface ModuleCommand {
  readonly kind: "module";
  readonly name: Name;
  readonly isType: boolean;
  /** `Declare Module` */
  readonly assumed: boolean;
  readonly importKind: ImportKind | undefined;
  readonly parameters: readonly {
    readonly name: Name;
    readonly type: ModuleExpression;
    readonly importKind: ImportKind | undefined;
  }[];
  /** The module type after `:`, which hides all else. */
  readonly sealed: ModuleExpression | undefined;
  /** The parts joined by `<+`; empty when the module goes on to an `End`. */
  readonly body: readonly ModuleExpression[];
  /** From `with Definition`. */
  readonly terms: readonly Term[];
}

export type Command =
  | NotationCommand
  | AbbreviationCommand
  | DefinitionsCommand
  | InductiveCommand
  | ScopeCommand
  | ArgumentsCommand
  | ToggleCommand
  | ImportCommand
  | ModuleCommand
  | {
      readonly kind: "assumptions";
      readonly binders: readonly Binder[];
      readonly inline: boolean;
      /** Those declared with `:>`. */
      readonly coercions?: readonly Name[];
    }
  | { readonly kind: "implicit-types"; readonly binders: readonly Binder[] }
  | { readonly kind: "coercion"; readonly name: Name; readonly source: Term }
  | { readonly kind: "prenex-implicits"; readonly names: readonly Name[] }
  | {
      readonly kind: "literal-notation";
      readonly literal: "number" | "string";
      readonly type: Name;
      /** Each `f` of `(via I mapping [f => C, ...])`. */
      readonly mapping: readonly Name[];
      readonly scope: Name;
    }
  | { readonly kind: "include"; readonly modules: readonly ModuleExpression[]; readonly terms: readonly Term[] }
  | { readonly kind: "section" | "end" | "custom-entry" | "existing-class"; readonly name: Name }
  | { readonly kind: "option"; readonly name: string; readonly value: string | boolean }
  | { readonly kind: "load"; readonly file: Name }
  /** `Abort`, `Restart`, `Undo`, `Reset`, or a `Save` or `Defined` that may give a proof another name. */
  | { readonly kind: "take-back"; readonly name: Name | "Initial" | undefined }
  | { readonly kind: "plugin"; readonly modules: readonly string[] }
  /** A tactic, or a command that only holds terms. */
  | ({ readonly kind: "script" } & ParsedScript)
  /** A command that does not parse: the pieces before the failure, and the terms that can be made out after it. */
  | {
      readonly kind: "broken";
      readonly failure: Span;
      /** What it would be with its missing operands and closing tokens, if those are all that it lacks. */
      readonly completed?: Command | undefined;
      /** The names that it declares before the failure. */
      readonly names: readonly string[];
      readonly binders: readonly Binder[];
      readonly items: readonly TacticItem[];
    }
  /** A sentence past a limit. */
  | { readonly kind: "refused"; readonly message: string };
