import type { Command } from "../../syntax/commands/command";
import { tokenize } from "../../syntax/lexer";
import { holds, possibleNames, possibleWhereStrings } from "../../syntax/outline";
import type { Binder } from "../../syntax/terms/term";
import type { Constant, ConstantRole, Declaration } from "../constants";
import { ConstantsEffect } from "../constants-effect";
import { Key, referentOf, type Referent } from "../effects";
import { findName, headName } from "../names";
import { NotationDeclaration } from "../notation-declaration";
import { Reference } from "../references";
import type { Site } from "../site";
import { GLOBAL, inSection, LOCAL, withEffect, type State } from "../state";
import { syntaxReach } from "./notations";
import { primitiveShape } from "./primitives";

export function makeConstant(state: State, label: string, declaration: Declaration): Constant {
  return { path: `${state.path}.${label}`, label, declaration, origin: undefined };
}

function assumedNames({ sentence, state }: Site, binders: readonly Binder[]): string[] {
  const names = binders.flatMap(({ generalized, type, names: own }) => {
    // A backquoted binder first binds the names in its type that mean nothing yet.
    const tokens = generalized && type ? tokenize(sentence.text.slice(type.start, type.end), state.grammar) : [];
    const free = tokens.filter(
      ({ kind, text }) => kind === "identifier" && !text.includes(".") && !findName(state, text),
    );
    return [...free.map(({ text }) => text), ...own.map(({ name }) => name)];
  });
  return [...new Set(names)];
}

/** The constants that a command declares. Those of one that does not parse have no known type. */
export function constantsOf(
  site: Site,
  command: Command = site.command,
  assumed: ConstantRole = "assumption",
): Constant[] {
  const make = (role: ConstantRole, labels: readonly string[], shape?: Declaration["shape"]): Constant[] =>
    labels.flatMap((label) => (label === "_" ? [] : makeConstant(site.state, label, { role, site, shape })));
  const labels = (members: readonly { name: { name: string } }[] = []): string[] =>
    members.map(({ name }) => name.name);
  switch (command.kind) {
    case "definitions": {
      const { definitions, theorem, primitive } = command;
      // `Canonical name.` declares nothing new.
      if (site.header.word === "Canonical" && !definitions[0]?.body) return [];
      const shape = primitive === undefined ? undefined : primitiveShape(site.state, primitive);
      return make(shape ? "generated" : theorem ? "theorem" : "definition", labels(definitions), shape);
    }
    case "inductive":
      return command.types.flatMap((type) => [
        ...make("inductive", [type.name.name]),
        ...make("constructor", labels(type.constructors)),
        ...make("field", labels(type.fields)),
      ]);
    case "assumptions":
      return make(assumed, assumedNames(site, command.binders));
    case "coercion":
      return make("generated", [command.name.name]);
    case "broken":
      return make("generated", command.names);
    default:
      return make("generated", command.kind === "refused" ? possibleNames(site.sentence.text, site.header) : []);
  }
}

/** Files a command under the names that it may declare: the outline's, unless `labels` are given. */
export function declare(site: Site, labels?: readonly string[], find: Site["findDeclared"] = constantsOf): State {
  const { word, locality } = site.header;
  const isLet = word === "Let";
  const qualifiedOnly = isLet || (locality === "local" && word !== "Coercion" && word !== "Instance");
  site.findDeclared = find;
  const effect = new ConstantsEffect(site, qualifiedOnly, undefined, undefined, labels);
  return withEffect(site.state, effect, isLet && inSection(site.state) ? LOCAL : GLOBAL);
}

/** A command that names terms or types, with the notations of its `where` clauses. */
export function executeDefinitions(site: Site): State {
  const declared = declare(site);
  const notations = possibleWhereStrings(site.sentence.text).map(
    (string) => new NotationDeclaration(site, string, false),
  );
  if (notations.length === 0) return declared;
  const extend = (state: State, { effect }: NotationDeclaration): State => withEffect(state, effect, syntaxReach(site));
  const inside = (site.inside = notations.reduce(extend, declared));
  const lasting = site.header.kind === "inductive" ? notations.filter(({ command }) => !command?.ofField) : notations;
  return lasting.length === notations.length ? inside : lasting.reduce(extend, declared);
}

export function withCoercion(
  state: State,
  site: Site,
  coercion: Referent | undefined,
  source: Referent | undefined,
): State {
  if (!coercion || !source) return state;
  const reach = site.header.locality === "local" ? LOCAL : GLOBAL;
  return withEffect(state, { kind: "coercion", coercion, source, keys: [Key.coercionFrom(source.label)] }, reach);
}

/** `Coercion f : A >-> B`, or `Coercion f (a : A) := ...`, whose source is the type of its last binder. */
export function executeCoercion(site: Site): State {
  const { state, command, header } = site;
  const named = (name: string | undefined): Referent | undefined => (name ? new Reference(state, name) : undefined);
  if (command.kind === "coercion" && header.word === "Coercion")
    return withCoercion(state, site, named(command.name.name), named(headName(command.source)));
  const defined = declare(site);
  const last =
    command.kind === "definitions" ? command.definitions[0]?.binders.findLast(({ type }) => type) : undefined;
  return withCoercion(defined, site, referentOf(site.declared[0]), named(headName(last?.type)));
}

export function executeInductive(site: Site): State {
  let state = executeDefinitions(site);
  const command = holds(site.sentence.text, ":>") ? site.command : undefined;
  const declared = (name: string): Referent | undefined =>
    referentOf(site.declared.find(({ label }) => label === name));
  for (const type of command?.kind === "inductive" ? command.types : []) {
    for (const field of type.fields ?? []) {
      if (field.coercion) state = withCoercion(state, site, declared(field.name.name), declared(type.name.name));
    }
  }
  return state;
}

class VariablesEffect {
  readonly kind = "variables";
  private knownKeys: readonly string[] | undefined;
  private known: readonly Constant[] | undefined;

  constructor(readonly site: Site) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= [Key.variables, ...possibleNames(this.site.sentence.text, this.site.header)]);
  }

  constants(): readonly Constant[] {
    return (this.known ??= constantsOf(this.site, this.site.command, "variable"));
  }
}

export function declareVariables(state: State, site: Site): State {
  return withEffect(state, new VariablesEffect(site), LOCAL);
}

const SECTION_VARIABLES = ["Variable", "Variables", "Hypothesis", "Hypotheses", "Context"];

/** `Variable`, `Context`, `Parameter` and their like. */
export function executeAssumptions(site: Site): State {
  const isVariable = inSection(site.state) && SECTION_VARIABLES.includes(site.header.word);
  return isVariable ? declareVariables(site.state, site) : declare(site);
}
