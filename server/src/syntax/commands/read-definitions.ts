import type { Binder, Definition, Term } from "../terms/term";
import type { Command, DefinitionsCommand, Field, InductiveCommand, InductiveType } from "./command";
import { readWhere } from "./read-notation";
import type { SyntaxNode } from "./syntax-node";

function readBody(node: SyntaxNode): Term | undefined {
  const braced = node.one("instance_fields");
  if (!braced) return node.one("body")?.term;
  const { pieces } = braced;
  const fields = braced.piece("fields")?.fields ?? [];
  return { kind: "record", fields, ofInstance: true, start: pieces[1]?.start ?? 0, end: pieces.at(-1)?.end ?? 0 };
}

function readDefinition(node: SyntaxNode): Definition {
  return {
    name: node.one("declared")?.name ?? { ...node.name, name: "_" },
    binders: node.binders,
    type: (node.one("type") ?? node.one("member_type"))?.term,
    body: readBody(node),
    reduction: node.one("body")?.one("reduction")?.term,
  };
}

export function readDefinitions(node: SyntaxNode): DefinitionsCommand {
  const definitions = ["signature", "instance_signature", "primitive"]
    .flatMap((rule) => node.all(rule))
    .map(readDefinition);
  const [recursive, theorem] = [node.rule === "fixpoint", node.rule === "theorem"];
  const primitive = node.one("primitive")?.names[0]?.name;
  return { kind: "definitions", recursive, theorem, primitive, definitions, where: readWhere(node) };
}

function readField(node: SyntaxNode): Field {
  const colon = node.one("member_type")?.name.name;
  return { coercion: colon === ":>" || colon === "::>", ...readDefinition(node) };
}

function readInductiveType(node: SyntaxNode, isClass: boolean): InductiveType {
  const [first] = node.pieces.filter(({ text }) => text !== ">");
  const type = { ...readDefinition(node), uniform: node.has("|") ? (first?.binders?.length ?? 0) : undefined };
  const record = node.one("record");
  const constructors = node.one("constructors")?.all("constructor_clause") ?? [];
  // `Class C := method : T` reads like a constructor and is a field.
  if (!record && isClass) return { constructors: [], fields: constructors.map(readField), ...type };
  if (!record) return { constructors: constructors.map(readField), fields: undefined, ...type };
  const name = record.one("declared")?.name ?? { ...type.name, name: `Build_${type.name.name}` };
  const builder = { name, binders: [], type: undefined, body: undefined, coercion: node.has(">") };
  return { constructors: [builder], fields: record.all("field").map(readField), ...type };
}

export function readInductive(node: SyntaxNode): InductiveCommand {
  const isClass = node.name.name === "Class";
  const types = node.all("inductive_type").map((type) => readInductiveType(type, isClass));
  return { kind: "inductive", isClass, types, where: readWhere(node) };
}

export function readTypedNames(node: SyntaxNode): Binder[] {
  return node.find("typed_names").map((group) => {
    const { term: type, names, name } = group;
    return { names, implicit: "explicit", type, start: name.start, end: type?.end ?? name.end };
  });
}

export function readCoercion(node: SyntaxNode): Command | undefined {
  const { name, type: source } = readDefinition(node);
  return source && { kind: "coercion", name, source };
}

export function readQuery(node: SyntaxNode): Command | undefined {
  const { term } = node;
  const terms = [node.one("reduction")?.term, term].filter((each) => each !== undefined);
  return (
    term && { kind: "script", items: terms.map((each) => ({ kind: "term", term: each, isType: node.has("Goal") })) }
  );
}
