import type { Span } from "../source";
import { CONSTR } from "../terms/rule";
import type { Name, Term } from "../terms/term";
import { unquoteString } from "../trivia";
import type { Side } from "./command";
import { readSide } from "./read-notation";
import type { SyntaxNode } from "./syntax-node";

/** `Enable Notation` or `Disable Notation`, in any spelling. Every clause is a filter. */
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
  /** It is spelled with `Activate`, `Deactivate`, `Toggle` or `Tune`, which no released Coq accepts. */
  readonly proposed: boolean;
}

function readOnly(node: SyntaxNode): Side | undefined {
  const side = node.one("toggle_side");
  const tuning = node.one("tuning");
  if (side?.has("Parsing") || tuning?.has("parsing")) return "parsing";
  if (side?.has("Printing") || tuning?.has("printing")) return "printing";
  return readSide(node.find("only").at(-1));
}

export function readToggle(node: SyntaxNode): ToggleCommand {
  const subject = node.one("toggle_subject");
  const string = subject?.piece("string");
  const flags = node.find("toggle_flag");
  const scope = node.one("toggle_scope");
  const inConstr = flags.filter((flag) => flag.has("constr")).map((flag) => ({ ...flag.name, name: CONSTR }));
  const plural = node.has("Scope") || node.has("all") || !!node.one("toggle_noun")?.has("Notations");
  return {
    kind: "toggle",
    enables: ["Enable", "Activate", "On"].some((word) => node.has(word)) || !!node.one("tuning")?.has("on"),
    string: string && { text: unquoteString(string.text), start: string.start, end: string.end },
    names: subject?.names ?? [],
    term: (node.one("toggle_term") ?? node.one("toggle_head"))?.term,
    all: plural || flags.some((flag) => flag.has("all")),
    only: readOnly(node),
    entries: [...inConstr, ...node.find("entry").flatMap(({ names }) => names)],
    scope: scope ? (scope.names[0] ?? "no scope") : node.names[0],
    proposed: !node.has("Enable") && !node.has("Disable"),
  };
}
