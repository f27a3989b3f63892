import type { Constant, Shape } from "../../state/constants";
import { findConstant } from "../../state/names";
import type { Site } from "../../state/site";
import { optionValue, type State } from "../../state/state";
import type { DefinitionsCommand, InductiveCommand } from "../../syntax/commands/command";
import { parseMorphism } from "../../syntax/commands/morphism";
import type { Binder, Definition } from "../../syntax/terms/term";
import { abstracted, HOLE, type Binding, type Variable } from "../glob";
import { internBinders } from "../intern/binders";
import { internArity, internDefinition, internFields, whereEnvironment, type Interned } from "../intern/commands";
import { TOP, withVariables } from "../intern/environment";
import { Interner } from "../intern/interner";
import { Elaborator, type Parameter } from "./elaborator";
import { localDefinitions } from "./local-definitions";
import { describeScheme } from "./schemes";
import { signatureOf, type Described } from "./signature";
import {
  abstract,
  applyValue,
  atom,
  meta,
  partsOf,
  rewrite,
  solved,
  SORT_VALUE,
  telescope,
  UNKNOWN,
  withStatus,
  type Value,
} from "./value";
import { unfolded } from "./unify";

/** The name of the argument by which a field takes its record; no source can write it. */
export const RECORD_VARIABLE = " record";

const UNDESCRIBED: Described = { type: UNKNOWN };

function frozen(value: Value): Value {
  return rewrite(value, { replace: () => undefined, freeze: true });
}

function anonymous(domain: Value): Parameter {
  return { variable: { name: "_", implicit: "explicit" }, domain };
}

function withoutBody(type: Value): Described {
  return { type: frozen(type) };
}

/** Whether the body has to be read to know a type's classes or, if they are automatic, its implicit arguments. */
function hasUnsolved(type: Value, state: State): boolean {
  const { parameters, result } = telescope(type);
  const deep = optionValue(state, "Implicit Arguments") === true;
  const isOpen = (value: Value): boolean =>
    solved(value).kind === "meta" || (deep && partsOf(solved(value)).some(isOpen));
  return result.kind === "meta" || parameters.some(({ domain }) => isOpen(domain));
}

function describeDefinition(constant: Constant, command: DefinitionsCommand): Described {
  const definition = command.definitions.find(({ name }) => name.name === constant.label);
  if (!definition) return UNDESCRIBED;
  const { site } = constant.declaration;
  const state = site.termState;
  const elaborate = (withBody: boolean): { type: Value; body: Value | undefined } => {
    const own: Variable = { name: constant.label, implicit: "explicit" };
    const env = withVariables(whereEnvironment(command.where), command.recursive ? [own] : []);
    const interned = internDefinition(new Interner(state), definition, env);
    const elaborator = new Elaborator(state);
    const parameters = elaborator.bind(interned.bindings);
    const result = interned.type ? elaborator.type(interned.type) : meta();
    const type = abstract("forall", parameters, result);
    elaborator.assume(own, type);
    const body = withBody || hasUnsolved(type, state) ? interned.body() : undefined;
    return { type, body: body && abstract("fun", parameters, elaborator.check(body, result).value) };
  };
  const body = (): Value | undefined => {
    const value = command.recursive ? undefined : elaborate(true).body;
    return value && frozen(value);
  };
  return { type: frozen(elaborate(false).type), body };
}

function describeAssumption({ label, declaration: { site } }: Constant, binders: readonly Binder[]): Described {
  const { bindings } = internBinders(new Interner(site.state), binders, TOP);
  const elaborator = new Elaborator(site.state);
  let type = UNKNOWN;
  for (const binding of bindings) {
    const [parameter] = elaborator.bind([binding]);
    if (!parameter) continue;
    if (binding.variable.name === label) type = parameter.domain;
    // Each name is a constant of its own to the binders after it.
    const constant = findConstant(site.after, binding.variable.name);
    if (constant) elaborator.assume(binding.variable, parameter.domain, atom(constant));
  }
  return withoutBody(type);
}

/** The type of the last of some fields, in which the earlier ones are projections of the record. */
function lastFieldType(elaborator: Elaborator, fields: readonly Binding[], record: readonly Value[]): Value {
  let type = UNKNOWN;
  for (const { variable, type: written, value } of fields) {
    type = written ? elaborator.type(written) : UNKNOWN;
    if (value) elaborator.check(value, type);
    elaborator.assume(variable, type, { kind: "applied", head: variable.member?.constant ?? variable, args: record });
  }
  return type;
}

type InternedConstructor = Pick<Interned, "bindings" | "type">;

function describeMember(constant: Constant, command: InductiveCommand): Described {
  const { label, declaration } = constant;
  const { site, role, carrier } = declaration;
  const named = ({ name }: { name: { name: string } }): boolean => name.name === label;
  const owner = command.types.find((type) =>
    role === "inductive" ? named(type) : [...type.constructors, ...(type.fields ?? [])].some(named),
  );
  if (!owner) return UNDESCRIBED;
  const state = site.termState;
  const interner = new Interner(state);
  const elaborator = new Elaborator(state);
  const { parameters: bindings, arity, env } = internArity(interner, site, command, owner);
  const parameters = elaborator.bind(bindings);
  const inductiveType = abstract("forall", parameters, elaborator.type(arity));
  const inductive = site.declared.find((each) => each.label === owner.name.name);
  const args = parameters.map(({ variable }) => atom(variable));
  const self: Value = inductive ? { kind: "applied", head: inductive, args } : UNKNOWN;
  for (let local = env.locals; local; local = local.outer) {
    const { member } = local.variable;
    if (!inductive || member?.constant !== inductive) continue;
    const { uniform = 0 } = member;
    const rest = telescope(inductiveType).parameters[uniform - 1]?.body ?? inductiveType;
    elaborator.assume(local.variable, rest, { kind: "applied", head: inductive, args: args.slice(0, uniform) });
  }
  const internConstructor = (definition: Definition): InternedConstructor =>
    owner.fields
      ? { bindings: internFields(interner, site, owner, env), type: undefined }
      : internDefinition(interner, definition, env);
  const constructorType = ({ bindings: own, type }: InternedConstructor): Value =>
    abstract("forall", elaborator.bind(own), type ? elaborator.type(type) : self);
  const withParameters = (type: Value): Described => ({ type: frozen(type), parameters: parameters.length });
  if (role === "inductive") {
    if (hasUnsolved(inductiveType, state)) {
      if (owner.fields) elaborator.bind(internFields(interner, site, owner, env));
      else owner.constructors.forEach((each) => constructorType(internConstructor(each)));
    }
    return withParameters(inductiveType);
  }
  const constructor = owner.constructors.find(named);
  if (constructor) {
    const own = internConstructor(constructor);
    const type = constructorType(own);
    return {
      // A record's constructor takes all the parameters, even those that are implicit in its type.
      ...withParameters(owner.fields ? withStatus(parameters, type, "explicit") : abstract("forall", parameters, type)),
      localDefinitions: localDefinitions(abstracted("forall", [...bindings, ...own.bindings], own.type ?? HOLE)),
    };
  }
  const record: Variable = { name: RECORD_VARIABLE, implicit: "explicit" };
  const fields = internFields(interner, site, owner, env, label);
  if (carrier) {
    // An operation takes a structure in the place of its record's last named parameter, which is the carrier.
    const own = parameters.filter(({ variable }) => variable.name !== "_");
    const key = own.pop();
    if (key) elaborator.assume(key.variable, SORT_VALUE, { kind: "applied", head: carrier, args: [atom(record)] });
    const head = telescope(signatureOf(carrier).type).parameters[0]?.domain ?? UNKNOWN;
    const structure = applyValue(
      head,
      own.map(({ variable }) => atom(variable)),
    );
    return withoutBody(
      withStatus(
        [...own, { variable: record, domain: structure }],
        lastFieldType(elaborator, fields, [atom(record)]),
        "maximal",
      ),
    );
  }
  const leading = [...parameters, { variable: record, domain: self }];
  const type = lastFieldType(elaborator, fields, [...args, atom(record)]);
  return withParameters(command.isClass ? withStatus(leading, type, "maximal") : abstract("forall", leading, type));
}

function describeShape(shape: Shape): Described {
  const types = shape.map((each) =>
    each === "Sortclass" ? SORT_VALUE : typeof each === "object" ? atom(each) : UNKNOWN,
  );
  const result = types.pop() ?? UNKNOWN;
  return withoutBody(abstract("forall", types.map(anonymous), result));
}

/** For each argument of the function, the lemma takes two values and a proof that they are related. */
function describeMorphism({ sentence, state }: Site): Described {
  const parsed = parseMorphism(sentence.text, state.grammar);
  if (!parsed) return UNDESCRIBED;
  const interner = new Interner(state);
  const elaborator = new Elaborator(state);
  const { bindings, env } = internBinders(interner, parsed.binders, TOP);
  const parameters = elaborator.bind(bindings);
  const { type } = elaborator.infer(interner.term(parsed.morphism, env));
  for (const { domain } of telescope(unfolded(type)).parameters.slice(0, parsed.arity)) {
    parameters.push(anonymous(domain), anonymous(domain), anonymous(UNKNOWN));
  }
  return withoutBody(abstract("forall", parameters, UNKNOWN));
}

/** A constant's type as its declaration gives it, before the end of any section. */
export function declaredType(constant: Constant): Described {
  const { role, site, shape } = constant.declaration;
  if (role === "generated") return shape ? describeShape(shape()) : (describeScheme(constant) ?? UNDESCRIBED);
  if (role === "morphism") return describeMorphism(site);
  const { command } = site;
  if (command.kind === "definitions") return describeDefinition(constant, command);
  if (command.kind === "assumptions") return describeAssumption(constant, command.binders);
  return command.kind === "inductive" ? describeMember(constant, command) : UNDESCRIBED;
}
