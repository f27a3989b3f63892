import type { NotationCommand } from "../syntax/commands/command";
import type { PatternSymbol } from "../syntax/notation-pattern";
import { CONSTR, TOP_LEVEL } from "../syntax/terms/rule";
import { supports } from "../syntax/versions";
import { Key, type EffectOf } from "./effects";
import { cached } from "./lazy";
import type { Hit } from "./log";
import type { NotationDeclaration } from "./notation-declaration";
import type { State } from "./state";

type Side = "left" | "right";

/** A level has one associativity, which its first rule gives it. */
export interface AssociativityClash {
  readonly level: number;
  readonly has: Side;
  /** That first rule, with whether it says so itself. Undefined for a level of Coq's own grammar. */
  readonly first: { readonly hit: Hit<EffectOf<"notation">>; readonly isStated: boolean } | undefined;
}

const BUILT_IN: Readonly<Record<number, Side | undefined>> = {
  0: "right",
  1: "left",
  9: "right",
  10: "left",
  100: "right",
};

/** The associativity that a rule asks of its level: only an outer operand with no level of its own carries one. */
function askedBy({ pattern: { symbols }, syntax: { associativity, variables } }: NotationCommand): Side | undefined {
  if (associativity !== "left" && associativity !== "right") return undefined;
  const isOperand = ({ kind }: PatternSymbol): boolean => kind !== "terminal";
  const at = associativity === "left" ? symbols.findIndex(isOperand) : symbols.findLastIndex(isOperand);
  const symbol = symbols[at];
  if (symbol?.kind !== "variable" || (at !== 0 && at !== symbols.length - 1)) return undefined;
  const given = variables.get(symbol.name);
  return !given || (given.kind === "term" && given.level === undefined) ? associativity : undefined;
}

export function associativityClash(command: NotationCommand, state: State): AssociativityClash | undefined {
  const { log, file } = state;
  const { entry, level } = command.syntax;
  const asked = askedBy(command);
  if (!asked || level === undefined || command.only === "printing" || command.pattern.key.includes("{ _ }"))
    return undefined;
  if (entry === CONSTR && level === TOP_LEVEL && supports(file, "topLevelTakesAnyAssociativity")) return undefined;
  // A notation that has a rule already adds none.
  const isSameEntry = ({ effect }: Hit): true | undefined =>
    (effect.kind === "notation" && effect.declaration.written?.syntax.entry === entry) || undefined;
  if (log.latest(Key.notation(command.pattern.key), isSameEntry)) return undefined;
  const builtIn = entry === CONSTR ? BUILT_IN[level] : undefined;
  if (builtIn) return builtIn === asked ? undefined : { level, has: builtIn, first: undefined };
  const atLevel = ({ effect }: Hit): NotationCommand | undefined => {
    const other = effect.kind === "notation" ? effect.declaration.written : undefined;
    return other?.syntax.level === level && other.syntax.entry === entry && other.only !== "printing"
      ? other
      : undefined;
  };
  // The nearest rule that asks for one mostly agrees, which saves reading all the others.
  const nearest = log.latest(Key.notations, (hit) => {
    const other = atLevel(hit);
    return other && askedBy(other);
  });
  if (nearest === asked) return undefined;
  const hit = log.historyOf(Key.notations, "notation").find((each) => atLevel(each) && each.effect.declaration.parses);
  const first = hit?.effect.declaration.command;
  if (!hit || !first) return undefined;
  // A rule that asks for none makes a new level right associative.
  const has = askedBy(first) ?? "right";
  return has === asked ? undefined : { level, has, first: { hit, isStated: askedBy(first) !== undefined } };
}

/** The levels that a declaration's text names, and the associativity. Reading them spares the parse of a library. */
const outlines = new WeakMap<NotationDeclaration, { levels: readonly string[]; side: string | undefined }>();

function outlineOf({ effect: { declaration } }: Hit<EffectOf<"notation">>): {
  levels: readonly string[];
  side: string | undefined;
} {
  return cached(outlines, declaration, () => {
    const { text } = declaration.site.sentence;
    const levels = [...text.matchAll(/[(,]\s*(?:in custom \S+\s+)?at level (\d+)/g)].flatMap(
      ([, level]) => level ?? [],
    );
    return { levels, side: /(left|right) associativity/.exec(text)?.[1] };
  });
}

/**
 * The first rule from an index of a history on that its level refuses. An import makes each rule again, so a level
 * may get another associativity than it had where the rule was declared.
 */
export function importedAssociativityClash(
  history: readonly Hit<EffectOf<"notation">>[],
  from: number,
  { file }: State,
): (AssociativityClash & { readonly later: Hit<EffectOf<"notation">> }) | undefined {
  const sides = new Map<string, string>();
  for (const [index, later] of history.entries()) {
    const { levels, side } = outlineOf(later);
    const mayClash = index >= from && side !== undefined && levels.some((level) => (sides.get(level) ?? side) !== side);
    for (const level of levels) if (!sides.has(level)) sides.set(level, side ?? "right");
    const { command, rule, parses } = mayClash ? later.effect.declaration : {};
    const asked = command && askedBy(command);
    if (!command || !rule || !parses || !asked || command.pattern.key.includes("{ _ }")) continue;
    const { level, entry, key } = rule;
    if (
      entry === CONSTR &&
      (BUILT_IN[level] || (level === TOP_LEVEL && supports(file, "topLevelTakesAnyAssociativity")))
    )
      continue;
    const peers = history.slice(0, index).filter(({ effect: { declaration } }) => {
      const isOfOtherLevel =
        !declaration.site.sentence.text.includes(String(level)) && /at level/.test(declaration.site.sentence.text);
      return (
        !isOfOtherLevel && declaration.rule?.level === level && declaration.rule.entry === entry && declaration.parses
      );
    });
    const [hit] = peers;
    const { declaration } = hit?.effect ?? {};
    const first = declaration?.statesSyntax ? declaration.command : (declaration?.predecessor ?? declaration)?.command;
    if (!hit || !first || peers.some(({ effect }) => effect.declaration.rule?.key === key)) continue;
    const has = askedBy(first) ?? "right";
    if (has !== asked) return { level, has, first: { hit, isStated: askedBy(first) !== undefined }, later };
  }
  return undefined;
}
