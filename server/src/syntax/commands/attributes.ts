import { tokenize } from "../lexer";
import { BUILTIN_GRAMMAR } from "../terms/grammar";
import { TermParser } from "../terms/term-parser";
import { unquoteString } from "../trivia";
import { parseTokens } from "./command-lexer";
import type { Header } from "./header";
import type { SyntaxNode } from "./syntax-node";

/** A command's attributes by path: `#[deprecated(since="1")]` gives `deprecated` (empty) and `deprecated.since`. */
export function readAttributes(header: Header): ReadonlyMap<string, string> {
  const values = new Map<string, string>();
  const collect = (node: SyntaxNode, prefix: string): void => {
    for (const attribute of node.find("attribute")) {
      const path = prefix + attribute.name.name;
      const value = attribute.one("attribute_value")?.name.name ?? "";
      values.set(path, value.startsWith('"') ? unquoteString(value) : value);
      collect(attribute, `${path}.`);
    }
  };
  if (header.attributes === "") return values;
  const { node } = parseTokens(
    new TermParser(tokenize(header.attributes, BUILTIN_GRAMMAR), BUILTIN_GRAMMAR),
    "attributes",
  );
  if (node) collect(node, "");
  return values;
}
