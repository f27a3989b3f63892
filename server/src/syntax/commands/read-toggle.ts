import type { Span } from "../source";
import { CONSTR } from "../terms/rule";
import type { Name, Term } from "../terms/term";
import { unquoteString } from "../trivia";
import type { Side } from "./command";
import { readSide } from "./read-notation";
import type { SyntaxNode } from "./syntax-node";

/** `Enable Notation` or `Disable Notation`. Every clause is a filter. */
export interface ToggleCommand {
  readonly kind: "toggle";
  readonly enables: boolean;
  readonly string: (Span & { readonly text: string }) | undefined;
  /** An abbreviation's name, then its parameters. */
  readonly names: readonly Name[];
  readonly term: Term | undefined;
  readonly all: boolean;
  readonly only: Side | undefined;
  readonly entries: readonly Name[];
  readonly scope: Name | "no scope" | undefined;
}

export function readToggle(node: SyntaxNode): ToggleCommand {
  const string = node.piece("string");
  const flags = node.find("toggle_flag");
  const scope = node.one("toggle_scope");
  return {
    kind: "toggle",
    enables: node.has("Enable"),
    string: string && { text: unquoteString(string.text), start: string.start, end: string.end },
    names: node.names,
    term: node.term,
    all: flags.some((flag) => flag.has("all")),
    only: readSide(node.find("only")[0]),
    entries: flags.flatMap((flag) =>
      flag.has("constr") ? [{ ...flag.name, name: CONSTR }] : (flag.one("entry")?.names ?? []),
    ),
    scope: scope && (scope.names[0] ?? "no scope"),
  };
}
