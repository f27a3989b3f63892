import type { Implicitness, Name } from "../terms/term";
import type { ArgumentsCommand, ArgumentSpecification, ScopeCommand } from "./command";
import type { SyntaxNode } from "./syntax-node";

export function readScopeCommand(node: SyntaxNode): ScopeCommand | undefined {
  const [scope, ...names] = node.names;
  return scope && { kind: "scope", verb: node.name.name as ScopeCommand["verb"], scope, names };
}

function readKeys(node: SyntaxNode): Name[] {
  return node.all("key").flatMap((key) => {
    const word = key.piece("identifier");
    return word ? [{ name: word.text, start: key.name.start, end: word.end }] : [];
  });
}

function readArgumentList(list: SyntaxNode): ArgumentSpecification[] {
  return list.nodes.flatMap((child) => {
    const grouped = child.rule === "argument_group";
    const implicit: Implicitness = child.has("{") ? "maximal" : child.has("[") ? "non-maximal" : "explicit";
    return (grouped ? child.all("argument") : [child]).map((argument) => ({
      name: argument.one("declared")?.name.name ?? "_",
      implicit,
      keys: [...readKeys(argument), ...(grouped ? readKeys(child) : [])],
    }));
  });
}

export function readArguments(node: SyntaxNode): ArgumentsCommand {
  const flags = node.all("argument_flag").map((flag) => flag.pieces.map(({ text }) => text).join(" "));
  const string = node.piece("string");
  const target = string ? { name: string.text, start: string.start, end: string.end } : (node.names[0] ?? node.name);
  return {
    kind: "arguments",
    target,
    targetKey: readKeys(node)[0],
    lists: node.all("argument_list").map(readArgumentList),
    flags,
  };
}
