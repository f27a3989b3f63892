import type { Site } from "../../state/site";
import { optionValue } from "../../state/state";
import type {
  DefinitionsCommand,
  InductiveCommand,
  InductiveType,
  NotationCommand,
} from "../../syntax/commands/command";
import type { Definition } from "../../syntax/terms/term";
import { expectedTypeScopes } from "../argument-scopes";
import type { Temporary } from "../choice";
import { abstracted, HOLE, leadingVariables, SORT, type Binding, type Glob, type Member, type Variable } from "../glob";
import { typeClass } from "../typing/expected-type";
import { internBinders, internRecord, reservedType } from "./binders";
import { TOP, withTemporary, withVariables, type Environment } from "./environment";
import type { Interner } from "./interner";

/** A definition with its parts interned. */
export interface Interned {
  readonly bindings: readonly Binding[];
  readonly type: Glob | undefined;
  /** Interns the body, which a constant's type seldom needs. */
  readonly body: () => Glob | undefined;
  readonly env: Environment;
}

export function internDefinition(interner: Interner, definition: Definition, outer: Environment): Interned {
  const { bindings, env } = internBinders(interner, definition.binders, outer);
  const type = definition.type && interner.type(definition.type, env);
  const body = (): Glob | undefined => {
    if (definition.reduction) interner.term(definition.reduction, env);
    const term = definition.body;
    if (term?.kind === "record" && term.ofInstance)
      return internRecord(
        interner,
        term.fields,
        // The fields of an instance also see what its type quantifies over.
        withVariables(env, leadingVariables("forall", type)),
        type && abstracted("fun", bindings, type),
      );
    const temporary: Temporary | undefined =
      type &&
      (() =>
        expectedTypeScopes(
          typeClass(bindings, type, interner.state, !!definition.clauses),
          "result",
          interner.state,
          type,
        ));
    return term && interner.term(term, withTemporary(env, temporary));
  };
  return { bindings, type, body, env };
}

function asTerm({ bindings, type, body }: Interned): Glob {
  const inner = body() ?? HOLE;
  return abstracted("fun", bindings, type ? { kind: "cast", inner, type } : inner);
}

/** The variable by which a declaration refers to one of its own constants. */
export function memberVariable(site: Site, name: string, member: Omit<Member, "constant">): Variable {
  const constant = site.declared.find(({ label }) => label === name);
  return { name, implicit: "explicit", member: constant && { constant, ...member } };
}

/** Within its own definition, the scope of a `where` clause is open. */
export function whereEnvironment(where: readonly NotationCommand[]): Environment {
  return where.reduce<Environment>(
    (env, { scope }) =>
      scope ? { ...env, delimiters: { scope: scope.name, reason: { kind: "declared" }, outer: env.delimiters } } : env,
    TOP,
  );
}

export function internDefinitions(interner: Interner, site: Site, command: DefinitionsCommand): Glob[] {
  const names = (command.recursive ? command.definitions : []).map(({ name, binders, clauses }) => {
    // The whole type is inferred before a clause is read.
    const unannotated = binders.flatMap((binder) =>
      binder.type || clauses ? [] : binder.names.map((each) => each.name),
    );
    return memberVariable(site, name.name, { untyped: unannotated.filter((each) => !reservedType(interner, each)) });
  });
  const env = withVariables(whereEnvironment(command.where), names);
  return command.definitions.map((definition) => asTerm(internDefinition(interner, definition, env)));
}

export interface InternedInductive {
  readonly parameters: readonly Binding[];
  readonly arity: Glob;
  /** The environment of the constructors and fields. */
  readonly env: Environment;
}

export function internArity(
  interner: Interner,
  site: Site,
  command: InductiveCommand,
  type: InductiveType,
): InternedInductive {
  const allUniform = !type.fields && optionValue(site.state, "Uniform Inductive Parameters") === true;
  const bar = type.uniform ?? (allUniform ? type.binders.length : 0);
  const leading = internBinders(interner, type.binders.slice(0, bar), TOP);
  const { bindings, env } = internBinders(interner, type.binders.slice(bar), leading.env);
  const uniform = leading.bindings.filter(({ value }) => !value).length;
  const arity = type.type ? interner.type(type.type, env) : SORT;
  const names = command.types.map(({ name }) => memberVariable(site, name.name, { uniform }));
  const { delimiters } = whereEnvironment(command.where);
  return { parameters: [...leading.bindings, ...bindings], arity, env: withVariables({ ...env, delimiters }, names) };
}

/** The fields of a record as bindings, up to and including `last` if it is given. */
export function internFields(
  interner: Interner,
  site: Site,
  type: InductiveType,
  outer: Environment,
  last?: string,
): Binding[] {
  const fields: Binding[] = [];
  let env = outer;
  for (const field of type.fields ?? []) {
    const { bindings, type: result, body } = internDefinition(interner, field, env);
    const value = body();
    const variable = memberVariable(site, field.name.name, { isField: true });
    fields.push({
      variable,
      type: abstracted("forall", bindings, result ?? HOLE),
      value: value && abstracted("fun", bindings, value),
    });
    if (field.name.name === last) break;
    env = withVariables(env, [variable]);
  }
  return fields;
}

export function internInductive(interner: Interner, site: Site, command: InductiveCommand): Glob[] {
  return command.types.map((type) => {
    const { parameters, arity, env } = internArity(interner, site, command, type);
    const fields = abstracted("fun", internFields(interner, site, type, env), HOLE);
    const constructors = type.constructors.map((each) => asTerm(internDefinition(interner, each, env)));
    return abstracted("fun", parameters, { kind: "opaque", parts: [arity, fields, ...constructors] });
  });
}
