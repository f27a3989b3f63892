import { Key, type EffectOf } from "../state/effects";
import { cached } from "../state/lazy";
import type { Hit, Log } from "../state/log";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { State } from "../state/state";
import type { NotationCommand } from "../syntax/commands/command";
import { patternWords, unquoteTerminal } from "../syntax/notation-pattern";
import { Fold } from "./history";
import { prints, sameInterpretation } from "./toggles/interpretation";
import { notationTemplate } from "./intern/template";
import { applyToggle, type Toggle } from "./toggles/outcome";

export interface Switch {
  readonly enabled: boolean;
  /** The `Enable` or `Disable` command that last changed it. */
  readonly toggle: Toggle | undefined;
}

/** One interpretation of a notation, in one scope. */
export interface Meaning {
  readonly kind: "notation";
  readonly declaration: NotationDeclaration;
  readonly command: NotationCommand;
  /** Undefined for a lonely notation. */
  readonly scope: string | undefined;
  readonly hit: Hit<EffectOf<"notation">>;
  /** For a lonely notation, a later declaration for printing only, which lifts it to that place on the stack. */
  readonly liftedBy?: Hit<EffectOf<"notation">>;
  /** Undefined for a notation that is only for printing. */
  readonly parsing: Switch | undefined;
  /** Undefined for a notation that is only for parsing. */
  readonly printing: Switch | undefined;
}

const ON: Switch = { enabled: true, toggle: undefined };

export function meaningOf(hit: Hit<EffectOf<"notation">>): Meaning | undefined {
  const { declaration } = hit.effect;
  const { command } = declaration;
  if (!command?.body) return undefined;
  const { site, where, clashes } = declaration;
  if (clashes || (site.mayBeRefused && !where && notationTemplate(declaration).lacksName)) return undefined;
  const onlyPrinting =
    command.only === "printing" || (command.only === undefined && !!declaration.rule && !declaration.parses);
  const parsing = onlyPrinting ? undefined : ON;
  const printing = command.only === "parsing" ? undefined : ON;
  return { kind: "notation", declaration, command, scope: command.scope?.name, hit, parsing, printing };
}

/** Whether two meanings are of one notation in one scope. */
export function sharesSlot(one: Meaning, other: Meaning): boolean {
  return (
    one.scope === other.scope &&
    one.command.syntax.entry === other.command.syntax.entry &&
    one.command.pattern.key === other.command.pattern.key
  );
}

/**
 * A scope has one meaning of a notation for parsing, and any number for printing only. A new one of those displaces a
 * different meaning that both parses and prints, and leaves an equal one for printing as it is, even if disabled.
 */
function withDeclared(meanings: readonly Meaning[], next: Meaning): readonly Meaning[] {
  if (next.parsing) return [...meanings.filter((old) => !old.parsing || !sharesSlot(old, next)), next];
  const rivals = meanings.filter((old) => sharesSlot(old, next));
  const displaced = rivals.find((old) => old.parsing && prints(old) && sameInterpretation(old, next) === false);
  const kept = meanings
    .filter((old) => old !== displaced)
    .map((old) =>
      old.parsing && old.scope === undefined && sharesSlot(old, next) ? { ...old, liftedBy: next.hit } : old,
    );
  return rivals.some((old) => !old.parsing && sameInterpretation(old, next)) ? kept : [...kept, next];
}

const meaningsByKey = new Fold<readonly Meaning[]>([], (meanings, hit, _, log) => {
  if (hit.effect.kind === "toggle") return applyToggle(log, hit as Toggle, meanings);
  const next = meaningOf(hit as Hit<EffectOf<"notation">>);
  return next ? withDeclared(meanings, next) : meanings;
});

/** The meanings of a notation just before a position of a log. */
export function meaningsBefore(log: Log, key: string, position: number): readonly Meaning[] {
  // A toggle is filed under one word of its string, or under none if it selects by term or by scope.
  const words = patternWords(key);
  const toggles = [...new Set(["", ...words, ...words.map(unquoteTerminal)])].map(Key.togglesOf);
  return meaningsByKey.over(log, key, [Key.notation(key), ...toggles], position);
}

/** The meaning for parsing whose place a declaration takes. One for printing only leaves one for parsing only alone. */
export function meaningReplacedBy(log: Log, hit: Hit<EffectOf<"notation">>): Meaning | undefined {
  const next = meaningOf(hit);
  const earlier = next ? meaningsBefore(log, next.command.pattern.key, hit.position) : [];
  return earlier.find((old) => next && old.parsing && sharesSlot(old, next) && (next.parsing ?? old.printing));
}

const known = new WeakMap<Log, Map<string, readonly Meaning[]>>();

/** The meanings of a notation in every scope and entry, oldest first, as the toggles have left them. */
export function meaningsOf({ scopeLog }: State, key: string): readonly Meaning[] {
  return cached(
    cached(known, scopeLog, () => new Map<string, readonly Meaning[]>()),
    key,
    () => meaningsBefore(scopeLog, key, Infinity),
  );
}

/** The key of every notation that has been declared or reserved. */
export function notationKeys({ scopeLog }: State): Set<string> {
  return new Set(
    scopeLog.historyOf(Key.notations, "notation").flatMap(({ effect }) => effect.declaration.pattern?.key ?? []),
  );
}
