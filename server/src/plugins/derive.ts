import type { Plugin } from "../state/plugin";
import type { Command } from "../syntax/commands/command";
import { readTypedNames } from "../syntax/commands/read-definitions";
import type { SyntaxNode } from "../syntax/commands/syntax-node";
import type { Binder, Name, Term } from "../syntax/terms/term";

function binder(names: readonly Name[], type: Term | undefined): Binder {
  return { names, implicit: "explicit", type, start: names[0]?.start ?? 0, end: type?.end ?? names.at(-1)?.end ?? 0 };
}

/** `Derive f in P as proof` gives the same names and types as `Parameters (f : _) (proof : P)`. */
function readDerive(node: SyntaxNode): Command {
  const bare = node.all("derived").map(({ name }) => name);
  const derived = bare.length > 0 ? [binder(bare, node.one("type")?.term)] : readTypedNames(node);
  return { kind: "assumptions", binders: [...derived, binder(node.names, node.term)], inline: false };
}

export const derive: Plugin = { readers: { derive: readDerive } };
