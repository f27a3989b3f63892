import { isClass } from "../../state/classes";
import { makeConstant } from "../../state/commands/definitions";
import type { Constant } from "../../state/constants";
import type { EffectOf, Topic } from "../../state/effects";
import { cached } from "../../state/lazy";
import { findConstant, headName } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import { withinLimits } from "../../syntax/limits";
import type { Term } from "../../syntax/terms/term";
import { constantsIn } from "../glob";
import { TOP } from "../intern/environment";
import { Interner } from "../intern/interner";
import { mentionedIn } from "../typing/implicit-arguments";
import { definedValue, signatureOf } from "../typing/signature";
import { classOf, isConstant, partsOf, solved, telescope, type Value } from "../typing/value";
import type { Setting } from "./settings";
import { tacticsRunBy } from "./tactics-run";
import { constantsBehind, constantsNamedAt } from "./vocabulary";

/** One way in which a setting can come into play. */
export interface Trigger {
  /** The head of the goals that it proves, if it is a hint or an instance. */
  readonly head: Constant | undefined;
  /** The other constants that such a goal or term must have. With none, it may be any. */
  readonly needs: readonly Constant[];
  /** The lemma that it applies. */
  readonly lemma?: Constant | undefined;
}

const ALWAYS: Trigger = { head: undefined, needs: [] };

function constantsOfValues(values: readonly Value[]): Constant[] {
  return [...mentionedIn(values)].filter(isConstant);
}

function hasUnknown(value: Value): boolean {
  return solved(value).kind === "unknown" || partsOf(solved(value)).some(hasUnknown);
}

const MAX_UNFOLDINGS = 4;

/** A definition that is a plain term of other constants is found wherever those are. */
export function unfoldedConstants(constant: Constant, depth = 0): readonly Constant[] {
  const body =
    depth < MAX_UNFOLDINGS && constant.declaration.role === "definition" ? definedValue(constant) : undefined;
  if (!body || hasUnknown(body)) return [constant];
  return constantsOfValues([body]).flatMap((each) => unfoldedConstants(each, depth + 1));
}

function ofLemma(lemma: Constant | undefined): Trigger {
  if (!lemma) return ALWAYS;
  const { parameters, result } = telescope(signatureOf(lemma).type);
  const head = classOf(result);
  // A goal that it proves has a term of the type of each variable in its conclusion.
  const mentioned = mentionedIn([result]);
  const types = parameters.filter(({ variable }) => mentioned.has(variable)).map(({ domain }) => classOf(domain));
  const needs = [
    ...constantsOfValues(partsOf(result)),
    ...types.flatMap((type) => (typeof type === "object" && type.declaration.role === "inductive" ? type : [])),
  ];
  return { head: typeof head === "object" ? head : undefined, needs, lemma };
}

function ofTerm(term: Term | undefined, { termState }: Site, substitution: Substitution): Trigger {
  const needs = term ? constantsIn(new Interner(termState).term(term, TOP), substitution) : [];
  return { head: undefined, needs };
}

function ofAutomation(site: Site, topic: Topic, substitution: Substitution): Trigger[] {
  const { command, state, after } = site;
  const named = (name: string | undefined, where = state): Constant | undefined => {
    const constant = findConstant(where, name);
    return constant && substitution.constant(constant);
  };
  if (command.kind === "definitions") {
    const [definition] = command.definitions;
    const type = definition?.type;
    const own = named(definition?.name.name, after) ?? anonymousConstant(site, substitution);
    // A structure is found by the head of one field, whatever the others are.
    if (topic === "canonical") return [{ ...ofLemma(own), needs: [] }];
    return [own ? ofLemma(own) : { ...ALWAYS, head: named(headName(type)) }];
  }
  return [
    ...site.parts("lemma").map(({ term }) => ofLemma(term?.kind === "reference" ? named(term.name) : undefined)),
    ...site.parts("subject").map(({ term }) => ofTerm(term, site, substitution)),
  ];
}

/** An instance with no name, as a constant whose type can be asked for. */
function anonymousConstant(site: Site, substitution: Substitution): Constant | undefined {
  const isAnonymous = site.command.kind === "definitions" && site.command.definitions[0]?.name.name === "_";
  return isAnonymous ? substitution.constant(makeConstant(site.state, "_", { role: "definition", site })) : undefined;
}

/** A coercion whose source is not written may start from any type that it takes. */
function sourcesOf({ source, coercion }: EffectOf<"coercion">): Constant[] {
  if (source.constant) return [source.constant];
  const parameters =
    source.label === "" && coercion.constant ? telescope(signatureOf(coercion.constant).type).parameters : [];
  return parameters.map(({ domain }) => classOf(domain)).filter((head) => typeof head === "object");
}

function findTriggers({ effect, substitution }: Setting): Trigger[] {
  if (effect.kind === "automation") return ofAutomation(effect.site, effect.topic, substitution);
  const target = effect.kind === "arguments" ? effect.target.constant : undefined;
  const subjects = effect.kind === "coercion" ? sourcesOf(effect) : target ? [target] : [];
  return subjects.map((subject) => ({ head: undefined, needs: [substitution.constant(subject)] }));
}

const known = new WeakMap<Setting, readonly Trigger[]>();

/** When a setting can matter. One that the sources do not tell of can matter always. */
export function triggersOf(setting: Setting): readonly Trigger[] {
  return cached(known, setting, () => {
    const triggers = withinLimits(() => findTriggers(setting), []);
    return triggers.length > 0 ? triggers : [ALWAYS];
  });
}

/** A class, and those that are its fields and so have an instance wherever it has. */
export function classesGivenBy(given: Constant, state: State): Constant[] {
  const classes = new Map([[given.path, given]]);
  for (const each of classes.values()) {
    const inner = /:[:>]/.test(each.declaration.site.sentence.text) ? constantsBehind(each) : [];
    for (const other of inner) if (isClass(other, state) && !classes.has(other.path)) classes.set(other.path, other);
  }
  return [...classes.values()];
}

/** The classes of which a sentence may have Coq find an instance, through the constants that it names. */
export function classesSoughtBy(site: Site): Constant[] {
  const { termState } = site;
  const named = [site, ...tacticsRunBy(site).definitions].flatMap(constantsNamedAt);
  const taken = named.flatMap((constant) =>
    telescope(signatureOf(constant).type).parameters.flatMap(({ domain }) => {
      const head = classOf(telescope(domain).result);
      return typeof head === "object" ? head : [];
    }),
  );
  return [...new Set([...taken, ...named])].filter((constant) => isClass(constant, termState));
}
