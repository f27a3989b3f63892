import type { ScopeContext, Temporary } from "../choice";
import type { Binding, Variable } from "../glob";

export interface Locals {
  readonly variable: Variable;
  readonly outer: Locals | undefined;
}

/** What surrounds a term: its scopes and the names bound around it. */
export interface Environment extends ScopeContext {
  readonly locals: Locals | undefined;
  /** Set in a pattern, where an unknown name binds a variable, which is added here. */
  readonly pattern: Variable[] | undefined;
}

export const TOP: Environment = { temporary: undefined, delimiters: undefined, locals: undefined, pattern: undefined };

export function withTemporary(env: Environment, temporary: Temporary | undefined): Environment {
  if (env.temporary === temporary) return env;
  return { temporary, delimiters: env.delimiters, locals: env.locals, pattern: env.pattern };
}

export function withVariables(env: Environment, variables: readonly Variable[]): Environment {
  let { locals } = env;
  for (const variable of variables) locals = { variable, outer: locals };
  return { temporary: env.temporary, delimiters: env.delimiters, locals, pattern: env.pattern };
}

export function findLocal(env: Environment, name: string): Variable | undefined {
  for (let local = env.locals; local; local = local.outer) if (local.variable.name === name) return local.variable;
  return undefined;
}

/** Some binders, and the environment under them. */
export interface Bound {
  readonly bindings: readonly Binding[];
  readonly env: Environment;
}
