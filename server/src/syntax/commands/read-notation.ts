import { infixPattern, parsePattern } from "../notation-pattern";
import { CONSTR, type Associativity, type SyntaxModifiers, type VariableSyntax } from "../terms/rule";
import type { Name } from "../terms/term";
import { unquoteString } from "../trivia";
import type { AbbreviationCommand, Modifier, NotationCommand, Side } from "./command";
import type { SyntaxNode } from "./syntax-node";

const PLAIN_ENTRIES = ["ident", "name", "global", "bigint", "pattern"] as const;

function readLevel(node: SyntaxNode): number | "next" | undefined {
  const level = node.one("level");
  return level && (level.has("next") ? "next" : Number(level.piece("number")?.text));
}

function readVariableSyntax(node: SyntaxNode): VariableSyntax {
  const entry = node.one("variable_entry");
  const binder = entry?.has("binder") ? (entry.has("closed") ? "closed binder" : "binder") : undefined;
  return {
    kind: binder ?? PLAIN_ENTRIES.find((kind) => entry?.has(kind)) ?? "term",
    entry: entry && (entry.names[0]?.name ?? CONSTR),
    level: readLevel(node),
    isStrict: [entry, node.one("as_binder")].some((each) => each?.has("strict")),
    asBinder: node.one("as_binder") !== undefined,
  };
}

export function readSide(node: SyntaxNode | undefined): Side | undefined {
  return node && (node.has("parsing") ? "parsing" : "printing");
}

function describe(node: SyntaxNode): Modifier {
  const ofVariables = node.one("variable_modifier");
  const string = node.piece("string");
  const word = string && (node.has("format") ? "format" : "compat");
  const plain = (["entry", "level", "associativity"] as const).find((rule) => node.one(rule));
  const { start, end } = node.span;
  return {
    kind: plain ?? word ?? readSide(node.one("only")) ?? (ofVariables?.one("variable_scope") ? "scope" : "variable"),
    variables: ofVariables?.all("variable").map(({ name }) => name) ?? [],
    entry: (node.one("entry") ?? ofVariables?.one("variable_entry"))?.names[0],
    level: readLevel(ofVariables ?? node),
    format: string && { name: unquoteString(string.text), start: string.start, end: string.end },
    start,
    end,
  };
}

interface Modifiers {
  readonly modifiers: readonly Modifier[];
  readonly syntax: SyntaxModifiers;
  readonly only: Side | undefined;
  readonly scopes: ReadonlyMap<string, Name>;
}

function readModifiers(command: SyntaxNode): Modifiers {
  let entry = CONSTR;
  let level: number | undefined;
  let associativity: Associativity | undefined;
  let only: Side | undefined;
  const variables = new Map<string, VariableSyntax>();
  const scopes = new Map<string, Name>();
  const nodes = command.one("modifiers")?.all("modifier") ?? [];
  for (const modifier of nodes) {
    const given = readLevel(modifier);
    if (typeof given === "number") level = given;
    entry = modifier.one("entry")?.names[0]?.name ?? entry;
    only = readSide(modifier.one("only")) ?? only;
    const side = modifier.one("associativity")?.name.name;
    if (side) associativity = side === "left" || side === "right" ? side : "none";
    const ofVariables = modifier.one("variable_modifier");
    if (!ofVariables) continue;
    const scope = ofVariables.one("variable_scope")?.names[0];
    for (const variable of ofVariables.all("variable")) {
      if (scope) scopes.set(variable.name.name, scope);
      else variables.set(variable.name.name, readVariableSyntax(ofVariables));
    }
  }
  return { syntax: { entry, level, associativity, variables }, only, scopes, modifiers: nodes.map(describe) };
}

/** Undefined if the string is no valid pattern. */
export function readNotation(node: SyntaxNode): NotationCommand | undefined {
  const string = node.piece("string");
  const infix = node.has("Infix");
  const pattern = string && (infix ? infixPattern : parsePattern)(unquoteString(string.text));
  if (!pattern) return undefined;
  const { syntax, only, modifiers } = readModifiers(node);
  const body = node.piece("body") ?? node.piece("atom");
  const scope = node.one("scope")?.names[0];
  return {
    kind: "notation",
    pattern,
    infix,
    body,
    scope,
    syntax,
    modifiers,
    only,
    start: string.start,
    end: string.end,
  };
}

export function readWhere(node: SyntaxNode): NotationCommand[] {
  const ofFields = new Set(node.find("field").flatMap((field) => field.find("where_notation")));
  return node.find("where_notation").flatMap((clause) => {
    const notation = readNotation(clause);
    return notation ? { ...notation, ofField: ofFields.has(clause) } : [];
  });
}

export function readAbbreviation(node: SyntaxNode): AbbreviationCommand | undefined {
  const [name, ...parameters] = node.names;
  const body = node.piece("body");
  const { only, scopes, modifiers } = readModifiers(node);
  return name && body && { kind: "abbreviation", name, parameters, body, parameterScopes: scopes, modifiers, only };
}
