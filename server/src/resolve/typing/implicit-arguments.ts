import type { Constant } from "../../state/constants";
import { optionValue, type State } from "../../state/state";
import type { Implicitness } from "../../syntax/terms/term";
import type { Variable } from "../glob";
import { signatureOf } from "./signature";
import { headNormalForm, unfolded } from "./unify";
import {
  classOf,
  isConstant,
  partsOf,
  solved,
  telescope,
  UNSOLVED,
  WALK_BUDGET,
  type Abstraction,
  type Value,
} from "./value";

/** Whether a term reduces to one that is stuck on a variable, so that its arguments cannot be read back from it. */
function isFlexible(term: Value): boolean {
  if (term.kind === "unknown") return true;
  if (term.kind !== "applied" || term.args.length === 0) return false;
  const value = headNormalForm(term);
  if (value.kind !== "applied") return value.kind === "unknown";
  if (!isConstant(value.head)) return value.args.length > 0;
  const { role, site } = value.head.declaration;
  // The built-in files give a function's type alone, where Coq has its definition.
  if (role === "assumption" && site.sentence.source.builtin)
    return classOf(telescope(signatureOf(value.head).type).result) !== "Sortclass";
  return role === "definition" || role === "field" || role === "operation";
}

function collectMentions(root: Value, strict: boolean, found: Set<Constant | Variable>): void {
  const pending = [root];
  for (let left = WALK_BUDGET, next = pending.pop(); next && left > 0; next = pending.pop(), left--) {
    const value = solved(next);
    const flexible = strict && isFlexible(value);
    const isPattern =
      value.kind === "applied" &&
      !isConstant(value.head) &&
      value.args.every((arg) => partsOf(solved(arg)).length === 0 && classOf(arg) === undefined);
    if (value.kind === "applied" && (!flexible || isPattern)) found.add(value.head);
    if (!flexible) pending.push(...partsOf(value));
  }
}

/**
 * The explicit type parameters that no later argument is seen to mention, though one has a gap in its type.
 * The gap is most likely such a parameter, which makes it implicit, but only Coq's inference can tell.
 */
export function likelyImplicit(type: Value, state: State): Variable[] {
  if (optionValue(state, "Implicit Arguments") !== true) return [];
  const { parameters } = telescope(type);
  const lastGap = parameters.findLastIndex(({ domain }) => partsOf(domain)[0] === UNSOLVED);
  if (lastGap <= 0) return [];
  const mentioned = new Set<Constant | Variable>();
  for (const { domain } of parameters) collectMentions(domain, false, mentioned);
  const types = parameters.slice(0, lastGap).filter(({ domain }) => domain.kind === "sort");
  return types.map(({ variable }) => variable).filter((each) => each.implicit === "explicit" && !mentioned.has(each));
}

/**
 * Which arguments are implicit: those declared so, and under `Set Implicit Arguments` (or when `forced`) those that
 * the type of a later argument mentions.
 */
export function automaticImplicits(type: Value, state: State, forced = false): Implicitness[] {
  const own = telescope(type);
  if (!forced && optionValue(state, "Implicit Arguments") !== true)
    return own.parameters.map(({ variable }) => variable.implicit);
  const parameters: Abstraction[] = [...own.parameters];
  let { result } = own;
  for (
    let more = telescope(unfolded(result));
    more.parameters.length > 0 && parameters.length < 100;
    more = telescope(unfolded(result))
  ) {
    parameters.push(...more.parameters);
    ({ result } = more);
  }
  const strict = optionValue(state, "Strict Implicit") !== false;
  const status = optionValue(state, "Maximal Implicit Insertion") === true ? "maximal" : "non-maximal";
  const mentioned = new Set<Constant | Variable>(likelyImplicit(type, state));
  for (const { domain } of parameters) collectMentions(domain, strict, mentioned);
  if (optionValue(state, "Contextual Implicit") === true) collectMentions(result, strict, mentioned);
  return parameters.map(({ variable }) =>
    variable.implicit === "explicit" && mentioned.has(variable) ? status : variable.implicit,
  );
}
