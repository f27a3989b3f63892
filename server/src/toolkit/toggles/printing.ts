// Coq prints a term with any notation that fits it, so for a goal to show a constant, all of those must be off.
import { notationTemplate } from "../../resolve/intern/template";
import type { Template } from "../../resolve/glob";
import type { Meaning } from "../../resolve/meanings";
import { bodyShape, prints } from "../../resolve/toggles/interpretation";
import { allOf, compareShapes, shapeOfTemplate, type Shape, type Verdict } from "../../resolve/toggles/shape";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import { allMeanings, constantBehind } from "../notation-facts";
import { closestToggle, type AcceptedToggle } from "./toggle-command";

/** Whether a body fits every term of some shape, or the start of it, as `+%R` fits `x + y`. */
function fits(body: Shape, shape: Shape, operands = new Map<number, Shape>(), isWhole = true): Verdict {
  if (body.kind === "operand") {
    const earlier = operands.get(body.index);
    operands.set(body.index, shape);
    return !earlier || compareShapes(shape, earlier, false);
  }
  if ("body" in body && "body" in shape && body.kind === shape.kind)
    return allOf([fits(body.type, shape.type, operands, false), fits(body.body, shape.body, operands, false)]);
  const taken = body.kind === "application" ? body.args : [];
  if (shape.kind !== "application" || (taken.length === 0 && !isWhole)) return compareShapes(shape, body, true);
  if (taken.length > shape.args.length || (taken.length < shape.args.length && !isWhole)) return false;
  const parts = [body.kind === "application" ? body.head : body, ...taken];
  return allOf(parts.map((part, at) => fits(part, shape.args[at - 1] ?? shape.head, operands, false)));
}

/** A meaning's body, then that of the notation that it is written with, and so on: `∃` is written with `exists`. */
function bodiesOf({ declaration, hit }: Meaning): Map<Template, Substitution> {
  const bodies = new Map<Template, Substitution>();
  let [template, substitution] = [notationTemplate(declaration), hit.substitution];
  while (
    bodies.set(template, substitution) &&
    template.body.kind === "expansion" &&
    !bodies.has(template.body.template)
  )
    [template, substitution] = [template.body.template, template.body.substitution.then(substitution)];
  return bodies;
}

function printsTermsOf(rival: Meaning, meaning: Meaning): boolean {
  const bodies = bodiesOf(meaning);
  if (bodies.has(notationTemplate(rival.declaration))) return true;
  const constant = constantBehind(rival);
  if (constant?.path !== constantBehind(meaning)?.path) return false;
  const verdicts = [...bodies].map(
    ([body, substitution]) => constant && fits(bodyShape(rival), shapeOfTemplate(body, substitution)),
  );
  return (
    verdicts.includes(true) || (verdicts[0] === undefined && bodiesOf(rival).has(notationTemplate(meaning.declaration)))
  );
}

/** The toggles after which no notation prints what a meaning stands for; none if its own symbols do not print it. */
export function printingToggles(state: State, meaning: Meaning): AcceptedToggle[] {
  const { key } = meaning.command.pattern;
  const rivals = allMeanings(state).filter(
    (each) => each.printing?.enabled && printsTermsOf(each, meaning) && prints(each),
  );
  const own = rivals.filter(({ command, scope }) => command.pattern.key === key && scope === meaning.scope);
  const toggles: AcceptedToggle[] = [];
  for (const rival of own.length > 0 ? new Set([...own, ...rivals]) : []) {
    const now = toggles.at(-1)?.after ?? state;
    // Coq refuses the flag where the same notation has a meaning that is only for parsing.
    const toggle = closestToggle(now, rival, false, "printing") ?? (!rival.parsing && closestToggle(now, rival, false));
    if (toggle && (toggle.clauses.only ?? toggle.outcome.meanings.every(({ parsing }) => !parsing)))
      toggles.push(toggle);
  }
  return toggles;
}
