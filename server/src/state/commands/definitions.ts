import { identifierEnd, wordsIn } from "../../syntax/characters";
import type { NotationCommand } from "../../syntax/commands/command";
import { wordAt } from "../../syntax/commands/header";
import { morphismName } from "../../syntax/commands/morphism";
import { tokenize } from "../../syntax/lexer";

import { skipTrivia, unquoteString } from "../../syntax/trivia";
import type { Constant, ConstantRole, Declaration } from "../constants";
import { Key, referentOf, type Referent } from "../effects";
import type { Reach } from "../log";
import { findName } from "../names";
import { NotationDeclaration } from "../notation-declaration";
import { Reference } from "../references";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, inSection, LOCAL, withEffect, type State } from "../state";
import { primitiveShape } from "./primitives";

export function makeConstant(state: State, label: string, declaration: Declaration): Constant {
  return { path: `${state.path}.${label}`, label, declaration, origin: undefined };
}

export function withConstant(state: State, constant: Constant, qualifiedOnly = false, reach: Reach = GLOBAL): State {
  return withEffect(state, { kind: "constant", constant, qualifiedOnly, keys: [constant.label] }, reach);
}

function declare(site: Site, names: readonly (readonly [label: string, role: ConstantRole])[]): State {
  const { header } = site;
  const isLet = header.word === "Let";
  const reach = isLet && inSection(site.state) ? LOCAL : GLOBAL;
  const qualifiedOnly =
    isLet || (header.locality === "local" && header.word !== "Coercion" && header.word !== "Instance");
  site.declared = names
    .filter(([label]) => label !== "_")
    .map(([label, role]) => makeConstant(site.state, label, { role, site }));
  return site.declared.reduce((state, constant) => withConstant(state, constant, qualifiedOnly, reach), site.state);
}

function withWhere(site: Site, start: State, notations: readonly NotationCommand[]): State {
  const reach = site.header.locality === "local" ? LOCAL : EXPORTED;
  return notations.reduce((state, where) => {
    const written = unquoteString(site.sentence.text.slice(where.start, where.end));
    return withEffect(state, new NotationDeclaration(site, written, false, where).effect, reach);
  }, start);
}

/** Whether the sentence may declare more than the name after its first word: each `match` accounts for one `with`. */
export function mayDeclareMore(text: string): boolean {
  if (text.includes("where")) return true;
  return text.includes("with") && (text.match(/\bwith\b/g)?.length ?? 0) > (text.match(/match\b/g)?.length ?? 0);
}

/** A command that names one term. Its name is read off the text, and the rest is parsed only on demand. */
export function executeDefinition(site: Site, role: ConstantRole): State {
  const { text } = site.sentence;
  const { word, start } = site.header;
  let at = skipTrivia(text, start + word.length);
  const second = text.slice(at, identifierEnd(text, at));
  const isSecondWord =
    word === "Let"
      ? /^(?:Co)?Fixpoint$/.test(second)
      : word === "Declare" || (word === "Canonical" && second === "Structure");
  if (isSecondWord) at = skipTrivia(text, at + second.length);
  const label = isSecondWord ? wordAt(text, at) : second;
  // `Canonical name.` declares nothing new.
  if (label === "" || (word === "Canonical" && !text.includes(":="))) return site.state;
  const mutual =
    (role === "theorem" || word.endsWith("Fixpoint") || word === "Function" || isSecondWord) && mayDeclareMore(text);
  const command = mutual ? site.sketch() : undefined;
  if (command?.kind !== "definitions") return declare(site, [[label, role]]);
  return withWhere(
    site,
    declare(
      site,
      command.definitions.map(({ name }) => [name.name, role]),
    ),
    command.where,
  );
}

export function executePrimitive(site: Site): State {
  const { state, sentence } = site;
  const shape = primitiveShape(state, sentence.text);
  if (!shape) return executeDefinition(site, "definition");
  const label = site.secondWord;
  return withConstant(state, makeConstant(state, label, { role: "generated", site, shape }));
}

export function executeMorphism(site: Site): State {
  const label = morphismName(site.sentence.text);
  return label === undefined ? site.state : declare(site, [[label, "morphism"]]);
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

const DECLARED_COERCION = /Coercion\s+([^\s:]+)\s*:\s*([^\s>]+)\s*>->/;
/** The head of the type of the last binder before the colon or the body. */
const LAST_BINDER_TYPE = /:\s*@?([\w.']+)(?:[^():]|\([^()]*\))*\)\s*:/;

/** The source class is read off the text: it only files the coercion, and its type is checked when it is used. */
export function executeCoercion(site: Site): State {
  const { state, sentence, header } = site;
  const [, name, source] = DECLARED_COERCION.exec(sentence.text) ?? [];
  if (name !== undefined && header.word === "Identity") return declare(site, [[name, "generated"]]);
  const named = (written: string | undefined): Referent | undefined =>
    written === undefined ? undefined : new Reference(state, written);
  if (name !== undefined) return withCoercion(state, site, named(name), named(source));
  const defined = executeDefinition(site, "definition");
  return withCoercion(defined, site, referentOf(site.declared[0]), named(LAST_BINDER_TYPE.exec(sentence.text)?.[1]));
}

export function executeInductive(site: Site): State {
  const command = site.sketch();
  if (command.kind !== "inductive") return executeDefinition(site, "generated");
  let state = declare(
    site,
    command.types.flatMap((type) => [
      [type.name.name, "inductive"] as const,
      ...type.constructors.map(({ name }) => [name.name, "constructor"] as const),
      ...(type.fields ?? []).map(({ name }) => [name.name, "field"] as const),
    ]),
  );
  const declared = (name: string): Referent | undefined =>
    referentOf(site.declared.find(({ label }) => label === name));
  for (const type of command.types) {
    for (const field of type.fields ?? []) {
      if (field.coercion) state = withCoercion(state, site, declared(field.name.name), declared(type.name.name));
    }
  }
  return withWhere(site, state, command.where);
}

function assumedNames(site: Site): string[] {
  const command = site.header.word === "Context" ? site.command : site.sketch();
  const binders = command.kind === "assumptions" ? command.binders : [];
  const names = new Set<string>();
  for (const { generalized, type, names: own } of binders) {
    // A backquoted binder first binds the names in its type that mean nothing yet.
    for (const token of generalized && type
      ? tokenize(site.sentence.text.slice(type.start, type.end), site.state.grammar)
      : []) {
      if (token.kind === "identifier" && !token.text.includes(".") && !findName(site.state, token.text))
        names.add(token.text);
    }
    for (const { name } of own) if (name !== "_") names.add(name);
  }
  return [...names];
}

class VariablesEffect {
  readonly kind = "variables";
  private knownKeys: readonly string[] | undefined;
  private known: readonly Constant[] | undefined;

  constructor(
    private readonly state: State,
    readonly site: Site,
  ) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= [Key.variables, ...wordsIn(this.site.sentence.text)]);
  }

  constants(): readonly Constant[] {
    const { state, site } = this;
    return (this.known ??= assumedNames(site).map((label) => makeConstant(state, label, { role: "variable", site })));
  }
}

export function declareVariables(state: State, site: Site): State {
  return withEffect(state, new VariablesEffect(state, site), LOCAL);
}

const ONE_ASSUMPTION = /\S+\s+(?:Inline(?:\(\d+\))?\s+)?([\w']+)\s*:/y;

/** `Variable`, `Context`, `Parameter` and their like. */
export function executeAssumptions(site: Site): State {
  const { word, start } = site.header;
  if (/^(?:Variable|Hypothes|Context)/.test(word) && inSection(site.state)) return declareVariables(site.state, site);
  ONE_ASSUMPTION.lastIndex = start;
  const only = ONE_ASSUMPTION.exec(site.sentence.text)?.[1];
  return declare(
    site,
    (only ? [only] : assumedNames(site)).map((label) => [label, "assumption"]),
  );
}
