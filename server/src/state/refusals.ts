import type { AbbreviationCommand, Modifier, NotationCommand } from "../syntax/commands/command";
import { formatProblem } from "../syntax/notation-format";
import { isLiteralPattern, withoutCurlyBrackets } from "../syntax/notation-pattern";
import type { Span } from "../syntax/source";
import { CONSTR } from "../syntax/terms/rule";
import type { Name } from "../syntax/terms/term";
import { associativityClash, type AssociativityClash } from "./associativity";
import { findEntry } from "./custom-entries";
import { Key } from "./effects";
import type { NotationDeclaration } from "./notation-declaration";
import type { State } from "./state";

/** Why Coq refuses the syntax that a declaration asks for. */
export type Refusal =
  | { readonly kind: "unknown-entry"; readonly entry: Name }
  | { readonly kind: "repeated-variable"; readonly variable: string }
  | { readonly kind: "no-symbol" | "starts-with-list" | "reserved-literal" }
  /** `why` follows the modifier in a sentence. */
  | { readonly kind: "modifier"; readonly modifier: Modifier; readonly why: string }
  /** `at level` apart from `in custom`. */
  | { readonly kind: "isolated-level"; readonly modifier: Modifier; readonly entry: Modifier }
  | { readonly kind: "atomic-start"; readonly modifier: Modifier; readonly variable: string }
  | { readonly kind: "format"; readonly modifier: Modifier; readonly string: Span; readonly why: string }
  | ({ readonly kind: "associativity" } & AssociativityClash);

function unknownEntry(modifiers: readonly Modifier[], state: State): Refusal | undefined {
  const entry = modifiers.find((each) => each.entry && !findEntry(state, each.entry.name))?.entry;
  const mayBeMissing = state.loaded.lastBefore(Key.missing) ?? state.log.lastBefore(Key.missing);
  return entry && !mayBeMissing ? { kind: "unknown-entry", entry } : undefined;
}

function shapesSyntax({ kind, level }: Modifier): boolean {
  return (
    kind === "level" || kind === "associativity" || kind === "variable" || (kind === "entry" && level !== undefined)
  );
}

/** Why a modifier cannot stand in a command, after some others. */
function whyNot(
  modifier: Modifier,
  earlier: readonly Modifier[],
  command: NotationCommand,
  isWhere: boolean,
): string | undefined {
  const { kind, variables, level } = modifier;
  const { pattern, syntax, only } = command;
  const has = (...kinds: Modifier["kind"][]): boolean => earlier.some((each) => kinds.includes(each.kind));
  if (isWhere && shapesSyntax(modifier)) return "cannot stand in a where clause: it belongs to the Reserved Notation";
  if (kind === "scope") return isWhere ? undefined : "is only for abbreviations";
  // Coq ignores `only parsing` in a reservation or after a format, and a format after `only parsing`.
  if (kind === "parsing" || kind === "printing" || kind === "format") {
    if (has("parsing") && (has("format") || !command.body)) return undefined;
    if (kind === "parsing" && (has("format") || !command.body)) return undefined;
    if (kind !== "format" && has(kind === "parsing" ? "printing" : "parsing")) return "contradicts the other `only`";
  }
  if (kind !== "variable") return has(kind) && kind !== "compat" ? "comes after another of its kind" : undefined;
  if (command.infix) return "cannot stand in an Infix, whose operands have no names: write a Notation";
  const names = pattern.symbols.flatMap((each) =>
    each.kind === "terminal" ? [] : each.kind === "list" ? [each.name, each.last] : each.name,
  );
  const [first] = pattern.symbols;
  for (const { name } of variables) {
    const given = syntax.variables.get(name);
    const isOwnEntry = (given?.entry ?? syntax.entry) === syntax.entry;
    if (!names.includes(name)) return `names ${name}, which is no variable of the notation`;
    if (earlier.some((each) => each.variables.some((other) => other.name === name)))
      return `gives ${name} a second syntax`;
    if (level === "next" && !isOwnEntry) return `asks for the next level, and ${name} is in another entry`;
    if (first?.kind !== "variable" || first.name !== name || only === "printing") continue;
    if (given?.kind === "term" && level !== undefined && isOwnEntry)
      return `sets the level of ${name}, the first operand, which only the associativity can do`;
    if (syntax.entry === CONSTR && (given?.kind === "pattern" || given?.kind.endsWith("binder")))
      return `makes ${name} a binder or a pattern, with which no notation can start`;
  }
  return undefined;
}

function misplacedModifier(command: NotationCommand, isWhere: boolean): Refusal | undefined {
  const { modifiers, pattern, syntax } = command;
  for (const [at, modifier] of modifiers.entries()) {
    const why = whyNot(modifier, modifiers.slice(0, at), command, isWhere);
    if (why !== undefined) return { kind: "modifier", modifier, why };
  }
  const [level, entry] = ["level", "entry"].map((kind) => modifiers.find((each) => each.kind === kind));
  if (level && entry) return { kind: "isolated-level", modifier: level, entry };
  const [first] = pattern.symbols;
  const modifier = level ?? entry;
  if (first?.kind !== "variable" || !modifier?.level) return undefined;
  const isAtomic = ["ident", "name", "global", "bigint"].includes(syntax.variables.get(first.name)?.kind ?? "");
  return isAtomic ? { kind: "atomic-start", modifier, variable: first.name } : undefined;
}

function malformedPattern({ pattern: { symbols }, syntax, only }: NotationCommand): Refusal | undefined {
  if (only === "printing") return undefined;
  const names = symbols.flatMap((each) =>
    each.kind === "terminal" ? [] : each.kind === "list" ? [each.name, each.last] : each.name,
  );
  const seen = new Set<string>();
  const variable = names.find((name) => seen.size === seen.add(name).size);
  if (variable !== undefined) return { kind: "repeated-variable", variable };
  if (syntax.entry !== CONSTR) return undefined;
  const parsed = withoutCurlyBrackets(symbols);
  if (parsed.every(({ kind }) => kind === "variable")) return { kind: "no-symbol" };
  return parsed[0]?.kind === "list" ? { kind: "starts-with-list" } : undefined;
}

function wrongFormat({ modifiers, pattern }: NotationCommand): Refusal | undefined {
  const modifier = modifiers.find(({ kind }) => kind === "format" || kind === "parsing");
  const why = modifier?.format && formatProblem(modifier.format.name, pattern);
  return modifier?.format && why ? { kind: "format", modifier, string: modifier.format, why } : undefined;
}

/** The first thing for which Coq refuses a notation, its body and its level aside. */
export function refusalOf(declaration: NotationDeclaration, command: NotationCommand): Refusal | undefined {
  const { state, header } = declaration.site;
  if (command.syntax.entry === CONSTR && isLiteralPattern(command.pattern))
    return command.body ? undefined : { kind: "reserved-literal" };
  const refusal =
    unknownEntry(command.modifiers, state) ??
    misplacedModifier(command, header.kind !== "notation") ??
    malformedPattern(command) ??
    wrongFormat(command);
  const clash = refusal ? undefined : associativityClash(command, state);
  return clash ? { kind: "associativity", ...clash } : refusal;
}

/** The same for an abbreviation, which has no syntax of its own. */
export function abbreviationRefusal({ modifiers }: AbbreviationCommand): Refusal | undefined {
  const modifier = modifiers.find(({ kind }) => kind !== "parsing" && kind !== "scope" && kind !== "compat");
  return (
    modifier && { kind: "modifier", modifier, why: "cannot stand in an abbreviation, which is used like any name" }
  );
}
