import { Key } from "../state/effects";
import { unprovedLemma } from "../state/proofs";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import type { Command } from "../syntax/commands/command";
import { limitMessage } from "../syntax/limits";
import type { Span } from "../syntax/source";
import type { Name, NotationTerm, Term } from "../syntax/terms/term";
import { abstracted, HOLE, type Glob, type Variable } from "./glob";
import { internBinders } from "./intern/binders";
import { internDefinitions, internInductive } from "./intern/commands";
import { TOP, withVariables } from "./intern/environment";
import { Interner, type TermObserver } from "./intern/interner";
import { internTemplate, notationTemplate } from "./intern/template";
import { abbreviationDoubt } from "./toggles/abbreviations";
import { internToggleTerm } from "./toggles/interpretation";
import type { LiteralUse, NotationUse, ScopeMention, Use } from "./uses";

/** What one sentence does with notations. */
export interface Analysis {
  readonly site: Site;
  /** The state in which its terms are read: with a `where` clause, the one after it. */
  readonly state: State;
  /** In the order of their first symbols. */
  readonly uses: readonly Use[];
  /** The uses of notations that have no symbol, such as the one that gives `l ↦ v` its fraction. */
  readonly unwritten?: readonly Use[];
  readonly scopeMentions: readonly ScopeMention[];
  /** The names that no source declares. In a tactic, they need not be terms. */
  readonly unbound: readonly Name[];
  /** Where it stops parsing, if it does. */
  readonly failure: Span | undefined;
  /** Why it was not analysed at all. */
  readonly refusal: string | undefined;
  /** What is unknown for every use in it. */
  readonly doubt: string | undefined;
  /** What it was analysed with. */
  readonly isHypothesis?: ((name: string) => boolean) | undefined;
}

export function useOfTerm({ uses, unwritten = [] }: Analysis, { start, end, rule }: NotationTerm): Use | undefined {
  const isThere = (use: Use): boolean =>
    use.kind === "notation" && use.key === rule.key && use.span.start === start && use.span.end === end;
  return uses.find(isThere) ?? unwritten.find(isThere);
}

/** What is unknown about a use; undefined if the answer is certain. */
export function doubtOf(analysis: Analysis, use: Use): string | undefined {
  const ofToggles = use.kind === "abbreviation" ? abbreviationDoubt(analysis.state, use.abbreviation) : undefined;
  if (ofToggles !== undefined) return ofToggles;
  return analysis.doubt ?? ("choice" in use ? use.choice.doubt : undefined) ?? halfTypedDoubt(analysis, use);
}

/** Coq refuses a notation whose body does not parse. In a library, that body is more likely a plugin's syntax. */
function halfTypedDoubt({ site }: Analysis, use: Use): string | undefined {
  const declaration = use.kind === "notation" ? use.choice.meaning?.declaration : undefined;
  if (declaration?.site.sentence.source !== site.sentence.source) return undefined;
  return notationTemplate(declaration).broken
    ? "whether Coq accepts this notation: its body does not parse"
    : undefined;
}

/** Why nothing is certain in a state: something that it rests on was not found. */
export function missingDoubt(state: State): string | undefined {
  const effect = (state.loaded.history(Key.missing)[0] ?? state.scopeLog.history(Key.missing)[0])?.effect;
  if (effect?.kind !== "missing") return undefined;
  const { what, name } = effect;
  if (what === "end") return `where an unfinished ${name} further up ends`;
  if (what === "option") return `which options ${name} stands for in the project file`;
  if (what === "load-path") return `which libraries an earlier ${name} command makes Coq find`;
  if (what === "command") return `what an earlier ${name} command does`;
  if (what === "effect") return `what an earlier ${name} command declares: it is past a limit`;
  return `what the ${what} ${name} declares: it was not found`;
}

function scopesNamedBy(command: Command): (Name | undefined)[] {
  switch (command.kind) {
    case "notation":
    case "scope":
    case "literal-notation":
      return [command.scope];
    case "toggle":
      return command.scope === "no scope" ? [] : [command.scope];
    case "abbreviation":
      return [...command.parameterScopes.values()];
    default:
      return "where" in command ? command.where.map(({ scope }) => scope) : [];
  }
}

/** Interns every term of a command. It gives those that Coq goes on to check, and where it stops parsing. */
function internCommand(
  interner: Interner,
  site: Site,
  command: Command,
  env = TOP,
): { terms?: Glob[]; failure?: Span | undefined } {
  switch (command.kind) {
    case "definitions":
    case "inductive": {
      const terms =
        command.kind === "inductive"
          ? internInductive(interner, site, command)
          : internDefinitions(interner, site, command);
      for (const each of command.where) internTemplate(interner, site, each);
      return { terms };
    }
    case "notation":
    case "abbreviation":
      return internTemplate(interner, site, command);
    case "assumptions":
    case "implicit-types":
      return { terms: [abstracted("fun", internBinders(interner, command.binders, TOP).bindings, HOLE)] };
    case "module":
    case "include":
      for (const term of command.terms) interner.term(term, TOP);
      break;
    case "toggle":
      internToggleTerm(interner, command);
      break;
    case "literal-notation":
      interner.term({ kind: "reference", explicit: false, ...command.type }, TOP);
      break;
    case "coercion":
      interner.term(command.source, TOP);
      break;
    case "arguments":
      for (const key of new Set(command.lists.flat().flatMap(({ keys }) => keys))) interner.scopeOfKey(key);
      break;
    case "scope":
      for (const key of command.verb === "Delimit" ? command.names : []) {
        interner.scopeMentions.push({ scope: command.scope.name, key: key.name, start: key.start, end: key.end });
      }
      break;
    case "script":
      return { terms: interner.script(command.items, env), failure: command.failure };
    case "broken":
      if (command.completed) internCommand(interner, site, command.completed);
      else interner.script(command.items, internBinders(interner, command.binders, TOP).env);
      return command;
    default:
  }
  return {};
}

/** The tokens that complete a half-typed sentence are not in its text. */
function withoutFillers(use: Use): Use {
  return { ...use, symbols: use.symbols.filter(({ start, end }) => start < end) };
}

function internerAt(site: Site, isHypothesis: ((name: string) => boolean) | undefined): Interner {
  const interner = new Interner(site.termState);
  if (site.command.kind !== "script") return interner;
  interner.isHypothesis = isHypothesis;
  if (isTactic(site) || site.header.word === "Proof") interner.unproved = unprovedLemma(site.termState);
  return interner;
}

/** Commands start with a capital. */
export function isTactic({ command, header: { word } }: Site): boolean {
  return command.kind === "script" && word.charAt(0) === word.charAt(0).toLowerCase();
}

/** The terms of a sentence that parses, as Coq's type checker gets them, with the use that each notation in them is. */
export function resolvedTerms(
  site: Site,
  isHypothesis?: (name: string) => boolean,
  hypotheses: readonly Variable[] = [],
  sources?: Map<Glob, Term>,
): { terms: readonly Glob[]; uses: ReadonlyMap<Glob, NotationUse | LiteralUse> } {
  const interner = internerAt(site, isHypothesis);
  interner.sources = sources;
  return {
    terms: internCommand(interner, site, site.command, withVariables(TOP, hypotheses)).terms ?? [],
    uses: interner.usesOfTerms,
  };
}

/** Resolves the notations of a sentence. In a proof, `isHypothesis` tells which names are hidden by then. */
export function analyse(site: Site, isHypothesis?: (name: string) => boolean, observer?: TermObserver): Analysis {
  const { command } = site;
  const state = site.termState;
  const refused = (refusal: string): Analysis => ({
    site,
    state,
    uses: [],
    scopeMentions: [],
    unbound: [],
    failure: undefined,
    refusal,
    doubt: undefined,
  });
  if (command.kind === "refused") return refused(command.message);
  const interner = internerAt(site, isHypothesis);
  interner.observer = observer;
  let failure: Span | undefined;
  try {
    ({ failure } = internCommand(interner, site, command));
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    return refused(message);
  }
  const { scopeMentions } = interner;
  for (const name of scopesNamedBy(command)) {
    if (name) scopeMentions.push({ scope: name.name, key: undefined, start: name.start, end: name.end });
  }
  const uses = (failure ? interner.uses.map(withoutFillers) : interner.uses)
    .filter(({ symbols }) => symbols.length > 0)
    .sort((a, b) => (a.symbols[0]?.start ?? 0) - (b.symbols[0]?.start ?? 0));
  const isGuess = command.kind === "definitions" && command.isGuess;
  const doubt =
    uses.length === 0
      ? undefined
      : (missingDoubt(state) ??
        (isGuess ? "how the plugin reads this command" : undefined) ??
        (failure && "the rest of this sentence, which does not parse"));
  return {
    site,
    state,
    uses,
    unwritten: interner.uses.filter(({ symbols }) => symbols.length === 0),
    scopeMentions,
    unbound: interner.unboundNames,
    failure,
    refusal: undefined,
    doubt,
    isHypothesis,
  };
}
