import type { Constant } from "../../state/constants";
import { optionValue, type State } from "../../state/state";
import type { Implicitness } from "../../syntax/terms/term";
import type { Variable } from "../glob";
import { signatureOf } from "./signature";
import { headNormalForm, unfolded } from "./unify";
import { classOf, isConstant, partsOf, solved, telescope, UNSOLVED, WALK_BUDGET, type Value } from "./value";

export interface AutomaticImplicits {
  readonly list: readonly Implicitness[];
  /** The positions of which only Coq's own inference or reduction can tell whether they are implicit. */
  readonly undecided: readonly number[];
}

/** A term is flexible if it reduces to one that is stuck on a variable, so that its arguments cannot be read back. */
type Rigidity = "rigid" | "flexible" | "likely rigid" | "likely flexible";

function isConstructed(term: Value): boolean {
  const value = headNormalForm(term);
  if (value.kind === "unknown") return !!value.constructed;
  return value.kind === "applied" && isConstant(value.head) && value.head.declaration.role === "constructor";
}

/** Also a definition that tactics have built: only running them would show whether its body is a constructor. */
function mayBeConstructed(term: Value): boolean {
  const value = headNormalForm(term);
  const declaration = value.kind === "applied" && isConstant(value.head) ? value.head.declaration : undefined;
  const command = declaration?.role === "definition" ? declaration.site.command : undefined;
  return isConstructed(value) || (command?.kind === "definitions" && command.definitions.some(({ body }) => !body));
}

function rigidityOf(term: Value): Rigidity {
  if (term.kind === "unknown") return term.constructed ? "rigid" : "flexible";
  if (term.kind !== "applied" || term.args.length === 0) return "rigid";
  const value = headNormalForm(term);
  if (value.kind === "unknown" && !value.constructed)
    return value.parts[0] && mayBeConstructed(value.parts[0]) ? "likely flexible" : "flexible";
  if (value.kind !== "applied") return "rigid";
  if (!isConstant(value.head)) return value.args.length > 0 ? "flexible" : "rigid";
  const { role, site } = value.head.declaration;
  const { type, parameters = 0 } = signatureOf(value.head);
  // The built-in files give a function's type alone, where Coq has its definition.
  if (role === "assumption" && site.sentence.source.builtin)
    return classOf(telescope(type).result) === "Sortclass" ? "rigid" : "flexible";
  // A field of a given record and a fixpoint on a constructor reduce further than is followed here.
  const record = role === "field" ? value.args[parameters] : undefined;
  if (record && isConstructed(record)) return "likely rigid";
  if (record && mayBeConstructed(record)) return "likely flexible";
  if (role === "definition") return [value, ...value.args].some(mayBeConstructed) ? "likely flexible" : "flexible";
  return role === "field" || role === "operation" ? "flexible" : "rigid";
}

/** The heads that some types mention, outside the terms that `isFlexible` holds of. */
export function mentionedIn(types: readonly Value[], isFlexible?: (value: Value) => boolean): Set<Constant | Variable> {
  const found = new Set<Constant | Variable>();
  for (const root of types) {
    const pending = [root];
    for (let left = WALK_BUDGET, next = pending.pop(); next && left > 0; next = pending.pop(), left--) {
      const value = solved(next);
      const flexible = isFlexible?.(value);
      if (value.kind === "applied" && !flexible) found.add(value.head);
      if (!flexible) pending.push(...partsOf(value));
    }
  }
  return found;
}

export function declaredImplicits(type: Value): AutomaticImplicits {
  return { list: telescope(type).parameters.map(({ variable }) => variable.implicit), undecided: [] };
}

/**
 * Which arguments are implicit: those declared so, and under `Set Implicit Arguments` (or when `forced`) those that
 * the type of a later argument mentions.
 */
export function automaticImplicits(type: Value, state: State, forced = false): AutomaticImplicits {
  const isSet = (name: string): boolean => optionValue(state, name) === true;
  const own = telescope(type);
  if (!forced && !isSet("Implicit Arguments")) return declaredImplicits(type);
  const parameters = [...own.parameters];
  let { result } = own;
  for (let more = telescope(unfolded(result)); more.parameters.length > 0 && parameters.length < 100;) {
    parameters.push(...more.parameters);
    ({ result } = more);
    more = telescope(unfolded(result));
  }
  const types = [...parameters.map(({ domain }) => domain), ...(isSet("Contextual Implicit") ? [result] : [])];
  const strict = optionValue(state, "Strict Implicit") !== false;
  const outside = (...flexible: Rigidity[]): Set<Constant | Variable> =>
    mentionedIn(types, strict ? (value) => flexible.includes(rigidityOf(value)) : undefined);
  const likely = outside("flexible", "likely flexible");
  const [sure, possible] = [outside("flexible", "likely flexible", "likely rigid"), outside("flexible")];
  // A gap in a type is filled by some earlier argument, which that makes implicit. Most often it is a type.
  const written = mentionedIn(types);
  parameters.forEach(({ variable, domain }, at) => {
    if (written.has(variable) || variable.name === "_") return;
    const later = parameters.slice(at + 1);
    const isType = domain.kind === "sort" && later.some((each) => partsOf(each.domain)[0] === UNSOLVED);
    if (isType) likely.add(variable);
    if (isType || later.some((each) => each.variable.isInferred && partsOf(each.domain).includes(UNSOLVED)))
      possible.add(variable);
  });
  // Under these flags Coq also reads an argument back from `P x`, or no longer from a definition that drops it.
  if (isSet("Reversible Pattern Implicit")) for (const each of written) possible.add(each);
  if (isSet("Strongly Strict Implicit")) sure.clear();
  const status = isSet("Maximal Implicit Insertion") ? "maximal" : "non-maximal";
  const variables = parameters.map(({ variable }) => variable);
  return {
    list: variables.map((each) => (each.implicit === "explicit" && likely.has(each) ? status : each.implicit)),
    undecided: variables.flatMap((each, at) =>
      each.implicit === "explicit" && possible.has(each) && !sure.has(each) ? at : [],
    ),
  };
}
