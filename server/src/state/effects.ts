import type { Place } from "../syntax/source";
import type { Language } from "../syntax/tactics/expressions";
import type { TacticNotation } from "../syntax/tactics/tactic";
import type { Name } from "../syntax/terms/term";
import type { Constant } from "./constants";
import type { Library, Module } from "./modules";
import type { NotationDeclaration } from "./notation-declaration";
import type { Site } from "./site";
import type { State } from "./state";

/** What a command does, as data. Each is found again through its keys. */
export type Effect = { readonly keys: readonly string[] } & (
  | { readonly kind: "notation"; readonly declaration: NotationDeclaration }
  | {
      readonly kind: "tactic-notation";
      readonly notation: TacticNotation;
      readonly language: Language;
      readonly site: Site;
    }
  /** The tactics of one command. Its keys are those of the names that it may define. */
  | { readonly kind: "tactics"; readonly language: Language; readonly site: Site }
  /** What Coq's own searches take into account. `isGlobal`: it needs no `Import`. */
  | { readonly kind: "automation"; readonly topic: Topic; readonly isGlobal: boolean; readonly site: Site }
  /** `Number Notation` or `String Notation`. A plugin's has no `type`. */
  | {
      readonly kind: "literal";
      readonly literal: "number" | "string";
      readonly scope: string;
      readonly type: Name | undefined;
      readonly site: Site;
    }
  | { readonly kind: "toggle"; readonly site: Site }
  | { readonly kind: "declare-scope"; readonly scope: string; readonly place: Place }
  | { readonly kind: "open-scope" | "close-scope"; readonly scope: string; readonly place: Place }
  /** With no `key`, it is `Undelimit Scope`. */
  | { readonly kind: "delimit"; readonly scope: string; readonly key: string | undefined; readonly place: Place }
  | {
      readonly kind: "bind-scope";
      readonly scope: string;
      readonly classes: readonly (Referent | Exclude<ScopeClass, Constant>)[];
      /** Undefined when the scope replaces those bound before. */
      readonly end: "top" | "bottom" | undefined;
      readonly place: Place;
    }
  | { readonly kind: "custom-entry"; readonly name: string; readonly place: Place }
  /** A constant that a plugin makes. */
  | { readonly kind: "constant"; readonly constant: Constant }
  /**
   * The constants of one command. Its keys are the names that it may declare, and it is parsed when one is asked for.
   * `qualifiedOnly`: they are `Local`, so that `Import` does not bring them.
   */
  | {
      readonly kind: "constants";
      readonly site: Site;
      readonly qualifiedOnly: boolean;
      constants(): readonly Constant[];
    }
  | { readonly kind: "abbreviation"; readonly declaration: AbbreviationDeclaration }
  /** The same for a `Variable` or `Context` command of a section. */
  | { readonly kind: "variables"; readonly site: Site; constants(): readonly Constant[] }
  | { readonly kind: "implicit-types"; readonly site: Site }
  /** `Arguments` or `Prenex Implicits`. */
  | { readonly kind: "arguments"; readonly target: Referent; readonly site: Site }
  | { readonly kind: "existing-class"; readonly target: Referent }
  | { readonly kind: "coercion"; readonly coercion: Referent; readonly source: Referent; readonly site: Site }
  | {
      readonly kind: "module";
      readonly name: string;
      readonly module: Module;
      readonly place: Place;
      readonly before: State;
    }
  | { readonly kind: "library"; readonly library: Library }
  /**
   * What was not found: a library, a module, a file to `Load`, the `end` of half-typed text, the `effect` of a command
   * past a limit, or what a `command` does that is not followed. An `option` of the project file may have no
   * known value, and a command may change the `load-path`.
   */
  | {
      readonly kind: "missing";
      readonly what: "library" | "module" | "file" | "end" | "effect" | "command" | "option" | "load-path";
      readonly name: string;
      readonly place: Place;
    }
  /** `loadedDepth` orders it among the global settings, which are in the other log. */
  | {
      readonly kind: "option";
      readonly name: string;
      readonly site: Site;
      readonly value: string | boolean;
      readonly isGlobal: boolean;
      readonly loadedDepth: number;
      readonly place: Place;
    }
  /** `Declare ML Module`. */
  | { readonly kind: "plugin"; readonly name: string }
  /** What a plugin keeps in mind for a later command of its own. */
  | {
      readonly kind: "plugin-note";
      readonly name: string;
      readonly subject: Module | Constant;
      readonly site: Site;
    }
);

/** A `solver` is what `Add Ring`, `Add Field` and `Add Zify` extend. */
export type Topic = "hint" | "instance" | "canonical" | "opacity" | "solver" | "obligations" | "generalizable";

export type EffectOf<Kind extends Effect["kind"]> = Effect & { readonly kind: Kind };

/** The constant of this name among those that an effect declares. */
export function constantIn(effect: Effect, label: string): Constant | undefined {
  if (effect.kind === "constant") return effect.constant;
  return "constants" in effect ? effect.constants().find((each) => each.label === label) : undefined;
}

/** A constant that may not have been looked up yet, and may turn out not to exist. */
export interface Referent {
  readonly label: string;
  readonly constant: Constant | undefined;
}

export function referentOf(constant: Constant | undefined): Referent | undefined {
  return constant && { label: constant.label, constant };
}

/** What a scope can be bound to: the head constant of a type, any sort, or any function type. */
export type ScopeClass = Constant | "Sortclass" | "Funclass";

export interface AbbreviationDeclaration {
  readonly name: string;
  /** Its full name. */
  readonly path: string;
  readonly place: Place;
  readonly site: Site;
  /** Set when a plugin made it, so that it has no body to read: the constant that it stands for, if known. */
  readonly generated?: { readonly target: Constant | undefined };
}

/** The keys of effects. A name is its own key. The first character of any other tells its group, and is no name's. */
export const Key = {
  abbreviations: "*abbreviations",
  variables: "*variables",

  /** In any entry. */
  notation: (key: string): string => `"notation ${key}`,
  startsWith: (token: string): string => `"start ${token}`,
  /** The token after a leading operand; empty if another operand follows. */
  continuesWith: (token: string): string => `"after ${token}`,
  keyword: (head: string): string => `"keyword ${head}`,
  tactic: (token: string): string => `"tactic ${token}`,
  notations: '"notations',
  customNotations: '"custom notations',
  dottedNotations: '"dotted notations',

  module: (name: string): string => `.${name}`,

  library: (shortName: string): string => `.library ${shortName}`,
  scope: (name: string): string => ` scope ${name}`,
  arguments: (label: string): string => ` arguments ${label}`,
  coercionFrom: (label: string): string => ` coercion ${label}`,
  existingClass: (label: string): string => ` class ${label}`,
  option: (name: string): string => ` option ${name}`,
  literals: " literals",
  /** By a word of their string or name; by the empty word if they have neither. */
  togglesOf: (word: string): string => ` toggles ${word}`,
  toggles: " toggles",
  opening: (scope: string): string => ` opening ${scope}`,
  scopes: " scopes",
  stack: " stack",
  delimiters: " delimiters",
  bindings: " bindings",
  customEntries: " custom entries",
  implicitTypes: " implicit types",
  missing: " missing",
  plugins: " plugins",
  pluginNotes: (topic: string): string => ` notes ${topic}`,

  automation: "!automation",
  tacticName: (label: string): string => `!tactic ${label}`,
} as const;
