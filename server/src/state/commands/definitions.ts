import type { Command } from "../../syntax/commands/command";
import { tokenize } from "../../syntax/lexer";
import { eliminatorsOf, holds, possibleNames, possibleWhereStrings } from "../../syntax/outline";
import type { Binder } from "../../syntax/terms/term";
import { withAutomation } from "../automation";
import type { Constant, ConstantRole, Declaration } from "../constants";
import { ConstantsEffect } from "../constants-effect";
import { Key } from "../effects";
import { findName } from "../names";
import { NotationDeclaration } from "../notation-declaration";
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
      // `Canonical name.` and `Coercion name.` declare nothing new.
      if (["Canonical", "Coercion"].includes(site.header.word) && !definitions[0]?.body) return [];
      const shape = primitive === undefined ? undefined : primitiveShape(site.state, primitive);
      return make(shape ? "generated" : theorem ? "theorem" : "definition", labels(definitions), shape);
    }
    case "inductive":
      return command.types.flatMap((type) => [
        ...make("inductive", [type.name.name]),
        ...make("constructor", labels(type.constructors)),
        ...make("field", labels(type.fields)),
        ...make("generated", site.header.word === "Inductive" ? eliminatorsOf(type.name.name) : []),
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
export function declare(
  site: Site,
  labels?: readonly string[],
  find: Site["findDeclared"] = constantsOf,
  state = withAutomation(site.state, site),
): State {
  const { word, locality } = site.header;
  const isLet = word === "Let";
  const qualifiedOnly = isLet || (locality === "local" && word !== "Coercion" && word !== "Instance");
  site.findDeclared = find;
  const effect = new ConstantsEffect(site, qualifiedOnly, undefined, undefined, labels);
  return withEffect(state, effect, isLet && inSection(site.state) ? LOCAL : GLOBAL);
}

/** A command that names terms or types, with the notations of its `where` clauses. */
export function executeDefinitions(site: Site, labels?: readonly string[]): State {
  const declared = declare(site, labels);
  const notations = possibleWhereStrings(site.sentence.text).map(
    (string) => new NotationDeclaration(site, string, false),
  );
  if (notations.length === 0) return declared;
  const extend = (state: State, { effect }: NotationDeclaration): State => withEffect(state, effect, syntaxReach(site));
  const inside = (site.inside = notations.reduce(extend, declared));
  const { text } = site.sentence;
  const mayBeOfField = site.header.kind === "inductive" && holds(text.slice(notations[0]?.place.end), "}");
  const lasting = mayBeOfField ? notations.filter(({ command }) => !command?.ofField) : notations;
  return lasting.length === notations.length ? inside : lasting.reduce(extend, declared);
}

/** Names of which only that is known: they hide older ones, and what rests on their types is uncertain. */
export function declareUntyped(site: Site, labels: readonly string[]): State {
  return declare(site, labels, () =>
    labels.map((label) => makeConstant(site.state, label, { role: "generated", site })),
  );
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
