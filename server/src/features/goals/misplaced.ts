// What Coq has printed is well typed where it was printed. So a reading that is not is a sign of the wrong place.
import { resolvedTerms, type Analysis } from "../../resolve/analysis";
import { abstracted, HOLE, type Binding, type Variable } from "../../resolve/glob";
import { candidatesFor } from "../../resolve/intern/literals";
import {
  checkTypes,
  isCarrier,
  sameClass,
  slotClasses,
  type RigidClass,
  type Slot,
} from "../../resolve/typing/clashes";
import { isScoped } from "../../resolve/uses";
import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import { findModule, findName } from "../../state/names";
import { isSurelyUnbound } from "../../state/unbound";
import { withinLimits } from "../../syntax/limits";
import { withoutParentheses } from "../../syntax/terms/term";
import type { PrintedTerm } from "./printed-term";

/** The types of listed hypotheses. A local definition of a type has none here, as it may stand for any. */
export type Context = ReadonlyMap<string, TermInContext | undefined>;

/** A term, and the listed hypotheses that it names. */
export interface TermInContext {
  readonly term: PrintedTerm;
  readonly analysis: Analysis;
  readonly context: Context;
}

/** Types cost more than the reading itself, and a wrong place shows in the last terms if it shows at all. */
const MAX_CHECKED_TERMS = 12;

function symbolOf({ sentence }: PrintedTerm, { symbols: [first] }: Slot["use"]): string {
  return `\`${sentence.text.slice(first?.start, first?.end)}\``;
}

function nameOf(type: RigidClass): string {
  return type === "Sortclass" ? "a sort" : type === "Funclass" ? "a function" : `\`${type.label}\``;
}

/** A plugin makes modules and constants that no source shows, so only a whole module that is lacking counts. */
function unknownConstant({ analysis: { unbound, state } }: TermInContext): string | undefined {
  const lacks = (module: string): boolean => !findModule(state, module) && isSurelyUnbound(module, state);
  const name = unbound.find((each) => each.name.includes(".") && lacks(each.name.replace(/\.[^.]*$/, "")))?.name;
  return name && `\`${name}\` is not declared there`;
}

/** Why a type is no other name for one that is declared at the place, and has no coercion to one. */
function whyForeign(type: TermInContext | undefined, wanted: Constant): string | undefined {
  const [whole] = type?.term.isWhole ? type.term.terms : [];
  const head = whole?.kind === "application" ? whole.head : whole;
  if (!type || head?.kind !== "reference") return undefined;
  const [{ name }, { state }] = [head, type.term];
  if (!type.context.has(name))
    return !findName(state, name) && isSurelyUnbound(name, state) ? `\`${name}\` is not declared there` : undefined;
  const above = type.context.get(name);
  // The elements of a structure that is a variable are of no particular type, but may be another structure's.
  const isAbstract = above?.term.terms[0]?.kind === "sort" || (!!above && !isCarrier(wanted));
  return whyForeign(above, wanted) ?? (isAbstract ? `\`${name}\` may be any type` : undefined);
}

function foreignOperand({ term, analysis, context }: TermInContext): string | undefined {
  for (const use of analysis.uses) {
    if (use.kind !== "notation" || !use.choice.meaning) continue;
    for (const [index, operand] of (use.operands ?? []).entries()) {
      const [inner] = operand.kind === "terms" ? operand.terms.map(withoutParentheses) : [];
      const type = inner?.kind === "reference" ? context.get(inner.name) : undefined;
      const wanted = type && slotClasses(term.state, use.choice.meaning)(index);
      const why = typeof wanted === "object" ? whyForeign(type, wanted) : undefined;
      if (wanted && why !== undefined) return `${why}, and ${symbolOf(term, use)} takes ${nameOf(wanted)}`;
    }
  }
  return undefined;
}

function clash(checked: TermInContext): string | undefined {
  const { term, analysis } = checked;
  if (!term.isWhole || analysis.uses.filter(isScoped).some(({ choice }) => choice.doubt || !choice.meaning))
    return undefined;
  const variables = new Map<string, Variable>();
  const bindings: Binding[] = [];
  const resolve = ({ term: each, context }: TermInContext): ReturnType<typeof resolvedTerms> =>
    resolvedTerms(each.withoutNames(), undefined, [...context].map(bind));
  const bind = ([name, type]: [string, TermInContext | undefined]): Variable =>
    cached(variables, name, () => {
      const variable: Variable = { name, implicit: "explicit" };
      bindings.push({ variable, type: type?.term.isWhole ? resolve(type).terms[0] : undefined });
      return variable;
    });
  const { terms, uses } = resolve(checked);
  const { clashes } = checkTypes(term.state, [abstracted("fun", bindings, HOLE), ...terms], uses);
  // With no meaning that would fit, light typing is the likelier one to be wrong.
  const meeting = clashes
    .flat()
    .find(({ slot: { use, index }, other }) =>
      candidatesFor(term.state, use).some((rival) => sameClass(slotClasses(term.state, rival)(index), other)),
    );
  if (!meeting) return undefined;
  const { slot, own, other } = meeting;
  const verb = slot.index === "result" ? "gives" : "takes";
  return `${symbolOf(term, slot.use)} ${verb} ${nameOf(own)} there, and meets ${nameOf(other)}`;
}

/** What shows that a text was not printed where it is read; undefined if nothing does. */
export function signOfWrongPlace(terms: readonly TermInContext[]): string | undefined {
  const checked = terms.filter(({ analysis }) => analysis.uses.length > 0 && analysis.doubt === undefined);
  for (const term of checked.slice(-MAX_CHECKED_TERMS).reverse()) {
    const sign = withinLimits(
      () => unknownConstant(term) ?? (term.context.size > 0 ? (foreignOperand(term) ?? clash(term)) : undefined),
      undefined,
    );
    if (sign) return sign;
  }
  return undefined;
}
