import { isClass } from "../../state/classes";
import type { Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import { findConstant } from "../../state/names";
import type { Site } from "../../state/site";
import type { Argument, Binder, Definition, Implicitness, Match, Term } from "../../syntax/terms/term";
import { expectedTypeScopes } from "../argument-scopes";
import { ArgumentTable } from "../argument-table";
import type { Temporary } from "../choice";
import { abstracted, HOLE, type Binding, type Glob, type Variable } from "../glob";
import { fieldClass } from "../typing/expected-type";
import { findLocal, TOP, withTemporary, withVariables, type Bound, type Environment } from "./environment";
import { Interner } from "./interner";

/** The variable for a binding occurrence. In a notation's body, it may be one of the notation's own. */
export function bindName(
  interner: Interner,
  name: string,
  implicit: Implicitness = "explicit",
  isInferred = false,
): Variable {
  const ofNotation = interner.notationVariables?.get(name);
  if (!ofNotation) return { name, implicit, isInferred };
  ofNotation.binds = true;
  return ofNotation.variable;
}

export function bindPatternName(interner: Interner, name: string, env: Environment): Glob {
  const ofNotation = interner.notationVariables?.get(name);
  if (ofNotation) ofNotation.context ??= env;
  const variable = bindName(interner, name);
  env.pattern?.push(variable);
  return { kind: "variable", variable, explicit: false };
}

/** A pattern, and the variables that it binds. */
export function internPattern(
  interner: Interner,
  pattern: Term,
  env: Environment,
): { glob: Glob; variables: Variable[] } {
  const variables: Variable[] = [];
  return { glob: interner.term(pattern, { ...env, pattern: variables }), variables };
}

const reservedTypes = new WeakMap<Binder, { type: Glob; mentions: ReadonlySet<Constant> }>();

function reservedBy({ command, state }: Site, root: string): ReturnType<typeof reservedTypes.get> {
  const binders = command.kind === "implicit-types" ? command.binders : [];
  const binder = binders.find(({ names }) => names.some(({ name }) => name === root));
  if (!binder) return undefined;
  return cached(reservedTypes, binder, () => {
    const interner = new Interner(state);
    return { type: binder.type ? interner.type(binder.type, TOP) : HOLE, mentions: interner.mentions };
  });
}

/** The type that `Implicit Types` gives to a name, whatever digits and primes end it. */
export function reservedType(interner: Interner, name: string): Glob | undefined {
  if (interner.notationVariables) return undefined;
  const root = name.replace(/(?<=.)[\d_']+$/, "");
  const reserved = interner.state.log.latest(Key.implicitTypes, ({ effect }) =>
    effect.kind === "implicit-types" ? reservedBy(effect.site, root) : undefined,
  );
  for (const constant of reserved?.mentions ?? []) interner.mentions.add(constant);
  return reserved?.type;
}

/** In `` `{C a b} `` a class takes all its parameters, implicit or not, but those that are instances of a class. */
function withAllParameters(interner: Interner, type: Term, env: Environment): Term {
  if (type.kind !== "application" || type.head.kind !== "reference" || findLocal(env, type.head.name)) return type;
  const { state } = interner;
  const named = interner.global(type.head.name);
  if (type.head.explicit || named?.kind !== "constant" || !isClass(named.constant, state)) return type;
  const table = ArgumentTable.of(named.constant, state);
  const takesInstance = (position: number): boolean => {
    const head = table.classAt(position);
    return typeof head === "object" && isClass(head, state);
  };
  const hole: Term = { kind: "hole", start: type.start, end: type.start };
  const args: Argument[] = [];
  for (const argument of type.args) {
    while (argument.name === undefined && takesInstance(args.length)) args.push({ name: undefined, value: hole });
    args.push(argument);
  }
  return { ...type, head: { ...type.head, explicit: true }, args };
}

export function internBinders(interner: Interner, binders: readonly Binder[], outer: Environment): Bound {
  const bindings: Binding[] = [];
  let env = outer;
  for (const binder of binders) {
    const plain = withTemporary(env, undefined);
    for (const term of binder.measure ?? []) interner.term(term, plain);
    if (binder.pattern) {
      const { glob, variables } = internPattern(interner, binder.pattern, plain);
      bindings.push({ variable: { name: "_", implicit: "explicit" }, pattern: glob });
      env = withVariables(env, variables);
      continue;
    }
    const enclosing = interner.generalized;
    const generalized: Variable[] = [];
    if (binder.generalized) interner.generalized = generalized;
    const written =
      binder.type && binder.generalized === "class" ? withAllParameters(interner, binder.type, env) : binder.type;
    const type = written && interner.type(written, env);
    interner.generalized = enclosing;
    const value = binder.value && interner.term(binder.value, plain);
    for (const variable of generalized) bindings.push({ variable });
    const variables = binder.names.map(({ name }) => {
      const own = type ?? (value ? undefined : reservedType(interner, name));
      const variable = bindName(interner, name, binder.implicit, !own);
      bindings.push({ variable, type: own, value });
      return variable;
    });
    env = withVariables(env, [...generalized, ...variables]);
  }
  return { bindings, env };
}

/** `binders : type := body` as a type and a value. The annotation gives the body no scope. */
function internLocalDefinition(
  interner: Interner,
  { binders, type, body }: Definition,
  outer: Environment,
): Omit<Binding, "variable"> {
  const { bindings, env } = internBinders(interner, binders, outer);
  return {
    type: type && abstracted("forall", bindings, interner.type(type, env)),
    value:
      body &&
      abstracted("fun", bindings, interner.term(body, binders.length > 0 ? withTemporary(env, undefined) : env)),
  };
}

export function internLet(interner: Interner, definition: Definition, body: Term, env: Environment): Glob {
  const variable = bindName(interner, definition.name.name);
  const binding = { variable, ...internLocalDefinition(interner, definition, withTemporary(env, undefined)) };
  return { kind: "fun", bindings: [binding], body: interner.term(body, withVariables(env, [variable])) };
}

export function internFix(interner: Interner, definitions: readonly Definition[], outer: Environment): Glob {
  const env = withVariables(
    withTemporary(outer, undefined),
    definitions.map(({ name }) => bindName(interner, name.name)),
  );
  const [first] = definitions.map((definition) => internLocalDefinition(interner, definition, env));
  return { kind: "cast", inner: first?.value ?? HOLE, type: first?.type ?? HOLE, isFix: true };
}

export function internMatch(interner: Interner, term: Match, env: Environment): Glob {
  const plain = withTemporary(env, undefined);
  const aliases: Variable[] = [];
  const scrutinees = term.scrutinees.map(({ value, alias, typePattern }) => {
    const glob = interner.term(value, term.style === "match" ? env : plain);
    if (alias) aliases.push(bindName(interner, alias.name));
    if (typePattern)
      aliases.push(...internPattern(interner, typePattern, withTemporary(env, interner.typeScopes)).variables);
    return glob;
  });
  if (term.returns) interner.type(term.returns, withVariables(env, aliases));
  const branches = term.branches.map((branch) => {
    const patterns = branch.patterns.map((pattern) => internPattern(interner, pattern, plain));
    const body = interner.term(
      branch.body,
      withVariables(
        env,
        patterns.flatMap(({ variables }) => variables),
      ),
    );
    return { patterns: term.style === "tuple" ? [] : patterns.map(({ glob }) => glob), body };
  });
  return { kind: "match", scrutinees, branches, returns: !!term.returns };
}

/** `{| field := value |}`. For an instance's fields, `instanceOf` is the class applied to its parameters. */
export function internRecord(
  interner: Interner,
  fields: readonly Definition[],
  env: Environment,
  instanceOf?: Glob,
): Glob {
  const { state } = interner;
  const parts = fields.map((field) => {
    const temporary: Temporary = () => {
      const constant = findConstant(state, field.name.name);
      return expectedTypeScopes(constant ? fieldClass(constant, state, instanceOf) : "unknown", "field", state);
    };
    return internLocalDefinition(interner, field, withTemporary(env, temporary)).value ?? HOLE;
  });
  return { kind: "opaque", parts, isRecord: true };
}
