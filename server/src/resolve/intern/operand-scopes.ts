// The scopes that a notation gives to its operands.

import type { Delimiters, Reason, TemporaryScopes } from "../choice";
import { templateVariable, type Template, type TemplateVariable } from "../glob";
import type { Meaning } from "../meanings";
import type { Environment } from "./environment";
import { notationTemplate } from "./template";

/** The notation or abbreviation that some operands belong to. */
export interface Folded {
  readonly key: string;
  /** If its own meaning is not certain, neither are the scopes that it gives to its operands. */
  readonly doubt?: string | undefined;
  /** The meanings that it may then have instead. */
  readonly rivals?: readonly Meaning[];
}

/** The scopes that an operand would have under each rival meaning; undefined if they could be any. */
function scopesUnder(rivals: readonly Meaning[], index: number): (readonly string[])[] | undefined {
  const all: (readonly string[])[] = [];
  for (const { declaration } of rivals) {
    const context = notationTemplate(declaration).variables[index]?.context;
    const temporary = context?.temporary?.();
    if (temporary?.doubt !== undefined) return undefined;
    const scopes = [...(temporary?.scopes ?? []), ...(temporary?.former?.scopes ?? [])];
    for (let key = context?.delimiters; key; key = key.outer) scopes.push(key.scope);
    all.push(scopes);
  }
  return all;
}

function throughOperand(inner: Reason, notation: string, { variable }: TemplateVariable): Reason {
  return { kind: "operand", notation, variable: variable.name, inner };
}

/** The keys around a variable in its notation's body, inside those around the notation. */
function keysInside(
  own: Delimiters | undefined,
  outer: Delimiters | undefined,
  notation: string,
  variable: TemplateVariable,
): Delimiters | undefined {
  if (!own) return outer;
  const reason = throughOperand(own.reason, notation, variable);
  return { scope: own.scope, reason, outer: keysInside(own.outer, outer, notation, variable) };
}

function operandScopes(
  { key, doubt, rivals = [] }: Folded,
  variable: TemplateVariable,
  index: number,
): TemporaryScopes | undefined {
  const { context } = variable;
  const scopes: TemporaryScopes | undefined =
    context?.temporary?.() ?? (doubt ? { scopes: [], reason: { kind: "declared" } } : undefined);
  if (!scopes) return undefined;
  const ofRivals = (): TemporaryScopes["alternatives"] =>
    scopes.doubt === undefined && !context?.delimiters ? scopesUnder(rivals, index) : undefined;
  return {
    scopes: scopes.scopes,
    reason: throughOperand(scopes.reason, key, variable),
    doubt: scopes.doubt ?? doubt,
    alternatives: doubt === undefined ? scopes.alternatives : ofRivals(),
    former: scopes.former,
  };
}

/** Stands for the variable of a notation that has no meaning. */
const NO_VARIABLE = templateVariable("");

/** The environment of an operand: its variable's scopes replace the temporary ones and go inside the enclosing keys. */
export function operandEnvironment(
  env: Environment,
  folded: Folded,
  template: Template | undefined,
  index: number,
): Environment {
  const variable = template?.variables[index] ?? NO_VARIABLE;
  const { context } = variable;
  return {
    temporary: context?.temporary || folded.doubt ? () => operandScopes(folded, variable, index) : undefined,
    delimiters: keysInside(context?.delimiters, env.delimiters, folded.key, variable),
    locals: env.locals,
    pattern: env.pattern,
  };
}
