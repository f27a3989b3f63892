import { Key, type EffectOf } from "../state/effects";
import { cached } from "../state/lazy";
import type { Hit, Log } from "../state/log";
import type { NotationDeclaration } from "../state/notation-declaration";
import type { State } from "../state/state";
import type { NotationCommand } from "../syntax/commands/command";
import { applyToggle } from "./toggles";

export interface Switch {
  readonly enabled: boolean;
  /** The `Enable` or `Disable` command that last changed it. */
  readonly toggle: Hit<EffectOf<"toggle">> | undefined;
}

/** One interpretation of a notation, in one scope. */
export interface Meaning {
  readonly kind: "notation";
  readonly declaration: NotationDeclaration;
  readonly command: NotationCommand;
  /** Undefined for a lonely notation. */
  readonly scope: string | undefined;
  readonly hit: Hit<EffectOf<"notation">>;
  /** Undefined for a notation that is only for printing. */
  readonly parsing: Switch | undefined;
  /** Undefined for a notation that is only for parsing. */
  readonly printing: Switch | undefined;
}

const ON: Switch = { enabled: true, toggle: undefined };

function meaningOf(hit: Hit<EffectOf<"notation">>): Meaning | undefined {
  const { declaration } = hit.effect;
  const { command } = declaration;
  if (!command?.body) return undefined;
  const onlyPrinting =
    command.only === "printing" || (command.only === undefined && !!declaration.rule && !declaration.parses);
  const parsing = onlyPrinting ? undefined : ON;
  const printing = command.only === "parsing" ? undefined : ON;
  return { kind: "notation", declaration, command, scope: command.scope?.name, hit, parsing, printing };
}

/** A scope has one meaning of a notation for parsing, and any number for printing only. */
function replaces(next: Meaning, old: Meaning): boolean {
  if (next.scope !== old.scope || next.command.syntax.entry !== old.command.syntax.entry) return false;
  return next.parsing ? old.parsing !== undefined : next.declaration === old.declaration;
}

function replay(log: Log, key: string): readonly Meaning[] {
  const history = [...log.history(Key.notation(key)), ...log.history(Key.toggles)].sort(
    (a, b) => a.position - b.position,
  );
  let meanings: Meaning[] = [];
  for (const hit of history) {
    if (hit.effect.kind === "toggle")
      meanings = meanings.map((meaning) => applyToggle(hit as Hit<EffectOf<"toggle">>, meaning));
    else {
      const next = meaningOf(hit as Hit<EffectOf<"notation">>);
      if (next) meanings = [...meanings.filter((old) => !replaces(next, old)), next];
    }
  }
  return meanings;
}

const known = new WeakMap<Log, Map<string, readonly Meaning[]>>();

/** The meanings of a notation in every scope and entry, oldest first, as the toggles have left them. */
export function meaningsOf({ scopeLog }: State, key: string): readonly Meaning[] {
  return cached(
    cached(known, scopeLog, () => new Map<string, readonly Meaning[]>()),
    key,
    () => replay(scopeLog, key),
  );
}

/** The key of every notation that has been declared or reserved. */
export function notationKeys({ scopeLog }: State): Set<string> {
  return new Set(
    scopeLog.historyOf(Key.notations, "notation").flatMap(({ effect }) => effect.declaration.pattern?.key ?? []),
  );
}
