// Where the body of a notation such as `( x , y , .. , z )` repeats itself for each of a list of terms.

import { cached } from "../../state/lazy";
import { childrenOf, type Glob, type Template, type Variable } from "../glob";

/** In `f x .. (f y end) ..`, `outer` is the whole, `inner` is `f y end`, and `variable` is `x`. */
export interface Repetition {
  readonly outer: Glob;
  readonly inner: Glob;
  readonly variable: Variable;
}

/** The variable of a list that `outer` has where `inner` has the list's other one, if they differ in nothing else. */
function varying({ lastOf }: Template, outer: Glob, inner: Glob): Variable | undefined {
  let variable: Variable | undefined;
  const repeats = (one: Glob, other: Glob | undefined): boolean => {
    if (one === inner) return true;
    if (one.kind === "variable" && other?.kind === "variable") {
      if (lastOf.get(one.variable) === other.variable || lastOf.get(other.variable) === one.variable)
        variable = one.variable;
      return true;
    }
    const [parts, others] = [childrenOf(one), other ? childrenOf(other) : []];
    return (
      one.kind === other?.kind && parts.length === others.length && parts.every((part, at) => repeats(part, others[at]))
    );
  };
  return repeats(outer, inner) ? variable : undefined;
}

function findRepetitions(template: Template): Repetition[] {
  const found: Repetition[] = [];
  const visit = (glob: Glob, around: readonly Glob[]): void => {
    for (const outer of template.ellipses?.has(glob) ? around : []) {
      const variable = varying(template, outer, glob);
      if (!variable) continue;
      found.push({ outer, inner: glob, variable });
      break;
    }
    for (const child of childrenOf(glob)) visit(child, [glob, ...around]);
  };
  visit(template.body, []);
  return found;
}

const known = new WeakMap<Template, readonly Repetition[]>();

/** The repetition of which a part of a body is the outer or the inner step. */
export function repetitionAt(template: Template, glob: Glob): Repetition | undefined {
  if (!template.ellipses) return undefined;
  return cached(known, template, () => findRepetitions(template)).find(
    ({ outer, inner }) => glob === outer || glob === inner,
  );
}
