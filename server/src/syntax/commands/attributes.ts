import type { Header } from "../outline";
import { unquoteString } from "../trivia";
import { parseRule } from "./parse-command";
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
  const node = header.attributes === "" ? undefined : parseRule("attributes", header.attributes);
  if (node) collect(node, "");
  return values;
}
