import { hasSuffix, shortName } from "../syntax/characters";
import { parseBody } from "../syntax/commands/parse-command";
import { withoutParentheses, type Term } from "../syntax/terms/term";
import type { Constant } from "./constants";
import { constantIn, Key, type AbbreviationDeclaration, type Effect } from "./effects";
import { cached } from "./lazy";
import type { Hit } from "./log";
import type { Module } from "./modules";
import { abbreviationRefusal } from "./refusals";
import type { State } from "./state";
import type { Substitution } from "./substitution";

export interface Abbreviation {
  readonly kind: "abbreviation";
  readonly declaration: AbbreviationDeclaration;
  readonly substitution: Substitution;
  /** Undefined when it was reached through its module's name. */
  readonly hit: Hit | undefined;
}

export type Named = { readonly kind: "constant"; readonly constant: Constant } | Abbreviation;

function namedBy(effect: Effect, substitution: Substitution, label: string, hit?: Hit): Named | undefined {
  if (effect.kind === "abbreviation") {
    const { declaration } = effect;
    const command = declaration.generated ? undefined : declaration.site.command;
    const stands = !command || (command.kind === "abbreviation" && !abbreviationRefusal(command));
    return stands ? { kind: "abbreviation", declaration, substitution, hit } : undefined;
  }
  if (effect.kind === "constants" && effect.qualifiedOnly && hit?.replay?.kind === "import") return undefined;
  const constant = constantIn(effect, label);
  return constant && { kind: "constant", constant: substitution.constant(constant) };
}

function pathWithSections({ frame, path }: State): string {
  return frame && !frame.module ? `${pathWithSections(frame.before)}.${frame.name}` : path;
}

/** The depths of the log between which the open module, section or file called `qualifier` has its own entries. */
function openRange(state: State, qualifier: string): { from: number; to: number } | undefined {
  let to = Infinity;
  for (let current = state; ;) {
    const { frame } = current;
    const path = pathWithSections(current);
    const from = frame?.before.log.depth ?? 0;
    if (hasSuffix(path, qualifier)) return { from, to };
    if (!frame) return undefined;
    to = from;
    current = frame.before;
  }
}

/**
 * Finds a field by its qualified name: `inLog` reads an effect in force here, `inModule` looks into a closed module.
 */
export function lookUp<T>(
  state: State,
  name: string,
  key: string,
  inLog: (hit: Hit) => T | undefined,
  inModule: (module: Module) => T | undefined,
): T | undefined {
  const dot = name.lastIndexOf(".");
  if (dot < 0) return state.log.latest(key, inLog);
  const qualifier = name.slice(0, dot);
  const range = openRange(state, qualifier);
  const own =
    range &&
    state.log.latest(key, (hit) => {
      const depth = Math.floor(hit.position);
      return hit.replay?.kind !== "import" && depth > range.from && depth <= range.to ? inLog(hit) : undefined;
    });
  return own ?? searchModules(state, qualifier, inModule);
}

const STANDARD_ROOT = /^(?:Coq|Stdlib|Corelib)\./;

/** Rocq 9 split `Coq` into `Corelib` and `Stdlib`, and still takes the old name for either. */
function namesLibrary(name: string, library: string): boolean {
  if (hasSuffix(library, name)) return true;
  return STANDARD_ROOT.test(name) && name.replace(STANDARD_ROOT, "Coq.") === library.replace(STANDARD_ROOT, "Coq.");
}

/** The answer of the newest module that is visible under this name and gives one. */
function searchModules<T>(state: State, name: string, answer: (module: Module) => T | undefined): T | undefined {
  const label = shortName(name);
  const found = lookUp(
    state,
    name,
    Key.module(label),
    ({ effect, substitution }) => (effect.kind === "module" ? answer(substitution.module(effect.module)) : undefined),
    (parent) => {
      const module = parent.parameters.length > 0 ? undefined : parent.submodule([label]);
      return module && answer(module);
    },
  );
  if (found !== undefined) return found;
  // A library is loaded once, so the first time that it is required gives its rank.
  const libraries = new Set(state.loaded.historyOf(Key.library(label), "library").map(({ effect }) => effect.library));
  for (const library of [...libraries].reverse()) {
    const result = namesLibrary(name, library.source.library) ? answer(library.module) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

export function findModule(
  state: State,
  name: string,
  accept: (module: Module) => boolean = () => true,
): Module | undefined {
  return searchModules(state, name, (module) => (accept(module) ? module : undefined));
}

/** What a name stands for: the newest constant or abbreviation that it can mean and that `accept` takes. */
export function findName(state: State, name: string, accept?: (named: Named) => boolean): Named | undefined {
  const label = shortName(name);
  const accepted = (named: Named | undefined): Named | undefined =>
    named && (!accept || accept(named)) ? named : undefined;
  const found = lookUp(
    state,
    name,
    label,
    (hit) => accepted(namedBy(hit.effect, hit.substitution, label, hit)),
    (module) => {
      const hits = module.isType || module.parameters.length > 0 ? [] : module.fields.hits(label);
      const hit = hits.findLast(({ effect }) => effect.kind === "abbreviation" || constantIn(effect, label));
      return hit && accepted(namedBy(hit.effect, hit.segment.substitution, label));
    },
  );
  if (found?.kind !== "abbreviation" || found.hit?.replay?.kind !== "import") return found;
  // Importing `Notation x := M.x` does nothing where `x` is `M.x` already.
  let visible: Named | undefined;
  for (const hit of state.log.history(label)) {
    const next = accepted(namedBy(hit.effect, hit.substitution, label, hit));
    const isRedundant =
      next?.kind === "abbreviation" &&
      visible?.kind === "constant" &&
      hit.replay?.kind === "import" &&
      aliasTarget(next)?.path === visible.constant.path;
    if (next && !isRedundant) visible = next;
  }
  return visible;
}

/** It parses nothing. */
export function mayBeAbbreviation(state: State, name: string): boolean {
  const label = shortName(name);
  // The first name of a definition or a type in this file hides all others, so the imports need no search.
  const inLog = ({ effect, replay }: Hit): boolean | undefined => {
    const isOwn = !replay && effect.kind === "constants" && effect.keys[0] === label;
    return isOwn && effect.site.header.word !== "Canonical" ? false : effect.kind === "abbreviation" || undefined;
  };
  const inModule = (module: Module): true | undefined =>
    module.fields.hits(label).some(({ effect }) => effect.kind === "abbreviation") || undefined;
  return !!lookUp(state, name, label, inLog, inModule);
}

/** The label of the constant that a name stands for. It parses nothing, unless the name may be an abbreviation. */
export function labelOf(state: State, name: string): string {
  return (mayBeAbbreviation(state, name) && findConstant(state, name)?.label) || shortName(name);
}

const bodies = new WeakMap<AbbreviationDeclaration, readonly Term[]>();

function bodyOf(declaration: AbbreviationDeclaration): Term | undefined {
  const { site, generated } = declaration;
  const command = generated ? undefined : site.command;
  if (command?.kind !== "abbreviation") return undefined;
  return cached(bodies, declaration, () => parseBody(site.sentence.text, command.body, site.state.grammar).terms)[0];
}

/** The constant that an abbreviation is another name for, if it is no more than that. */
function aliasTarget({ declaration, substitution }: Abbreviation): Constant | undefined {
  const body = bodyOf(declaration);
  const inner = body && withoutParentheses(body);
  const target =
    inner?.kind === "reference" && !inner.explicit
      ? findConstant(declaration.site.state, inner.name)
      : declaration.generated?.target;
  return target && substitution.constant(target);
}

/** The name at the head of a term: `list` in `(list nat)%type`. */
export function headName(term: Term | undefined): string | undefined {
  if (term?.kind === "parenthesized" || term?.kind === "delimited" || term?.kind === "cast")
    return headName(term.inner);
  if (term?.kind === "application") return headName(term.head);
  return term?.kind === "reference" ? term.name : undefined;
}

/** The constant that a name stands for, seen through abbreviations, as commands such as `Arguments` see it. */
export function findConstant(state: State, name: string | undefined): Constant | undefined {
  const named = name === undefined ? undefined : findName(state, name);
  if (named?.kind !== "abbreviation") return named?.constant;
  const { declaration } = named;
  const constant = declaration.generated?.target ?? findConstant(declaration.site.state, headName(bodyOf(declaration)));
  return constant && named.substitution.inlined(constant);
}

/** The head of a definition's body, which replaces a parameter that is inlined. */
export function inlinedBody({ origin, declaration }: Constant): Constant | undefined {
  if (origin) {
    const body = inlinedBody(origin.constant);
    return body && "substitution" in origin ? origin.substitution.inlined(body) : body;
  }
  const command = declaration.role === "definition" ? declaration.site.command : undefined;
  const definition = command?.kind === "definitions" && !command.recursive ? command.definitions[0] : undefined;
  return definition?.binders.length === 0 ? findConstant(declaration.site.state, headName(definition.body)) : undefined;
}
