import type { ClosedSection, Constant } from "../../state/constants";
import type { Variable } from "../glob";
import { coercionsOf, dependencies, depthOf, mentionsOf, variablesOf, type SectionVariable } from "./dependencies";
import { definedValue, signatureOf, type Described, type SpareVariable } from "./signature";
import { abstract, atom, isConstant, partsOf, rewrite, telescope, type Value } from "./value";

export { hasOutdatedProof } from "./dependencies";

/** A hypothesis can make other arguments implicit. A variable of a bare type, such as `n : nat`, only shifts them. */
function isHypothesis({ constant }: SectionVariable): boolean {
  return (
    constant.declaration.site.header.word.startsWith("Hypothes") ||
    partsOf(telescope(signatureOf(constant).type).result).length > 0
  );
}

/** Whether a constant may take other explicit variables than it names: through a proof, an instance or a coercion. */
function mayTakeOthers(constant: Constant, section: ClosedSection): boolean {
  const { used, unused, guessed, proved, unclear } = dependencies(constant, section);
  const isExplicit = ({ variable }: SectionVariable): boolean => variable.implicit === "explicit";
  const isInserted = (each: SectionVariable): boolean =>
    guessed.some((instance) => mentionsOf(instance.constant).has(each.constant)) ||
    coercionsOf(section).some(
      (coercion) =>
        depthOf(coercion) < depthOf(constant) &&
        (each.constant === coercion || dependencies(coercion, section).used.includes(each)),
    );
  return (
    (unclear && [...used, ...unused].some(isExplicit)) ||
    guessed.some(isExplicit) ||
    unused.filter(isExplicit).some((each) => (proved && isHypothesis(each)) || isInserted(each))
  );
}

/** A constant's type once its section has ended: it takes the section's variables that it depends on. */
export function discharge(constant: Constant, section: ClosedSection): Described {
  const inner = signatureOf(constant);
  const { used, unused, guessed, proved } = dependencies(constant, section);
  const replace = (head: Constant | Variable): Value | undefined => {
    if (!isConstant(head)) return undefined;
    const variable = variablesOf(section).find((each) => each.constant === head)?.variable;
    if (variable) return atom(variable);
    const outer = section.discharged(head);
    if (outer)
      return {
        kind: "applied",
        head: outer,
        args: dependencies(head, section).used.map((each) => atom(each.variable)),
      };
    // A `Let` of the section becomes a local definition, which Coq sees through.
    const { site } = head.declaration;
    const isLocal = site.header.word === "Let" && !head.origin && site.state.frame === section.atEnd.frame;
    const value = isLocal ? definedValue(head) : undefined;
    return value && rewrite(value, { replace, freeze: true });
  };
  const parameters = used.map(({ constant: own, variable }) => ({ variable, domain: signatureOf(own).type }));
  const over = (kind: "forall" | "fun", value: Value): Value =>
    rewrite(abstract(kind, parameters, value), { replace, freeze: true });
  const body = (): Value | undefined => {
    const own = definedValue(constant);
    return own && over("fun", own);
  };
  const unsure = {
    explicit: !!inner.unsure?.explicit || mayTakeOthers(constant, section),
    implicit: !!inner.unsure?.implicit || guessed.length > 0 || (proved && unused.some(isHypothesis)),
  };
  const order = variablesOf(section);
  const spare: SpareVariable[] = [
    ...(dependencies(constant, section).searches ? unused : []).map((each) => ({
      before: used.filter((other) => order.indexOf(other) < order.indexOf(each)).length,
      isExplicit: each.variable.implicit === "explicit",
      type: signatureOf(each.constant).type,
    })),
    ...(inner.spare ?? []).map((each) => ({ ...each, before: each.before + used.length })),
  ];
  return {
    type: over("forall", inner.type),
    body,
    parameters: used.length + (inner.parameters ?? 0),
    localDefinitions: inner.localDefinitions,
    unsure,
    spare: spare.map((each) => ({ ...each, type: rewrite(each.type, { replace, freeze: true }) })),
  };
}
