import { displayName } from "../state/constants";
import { Key, type EffectOf, type ScopeClass } from "../state/effects";
import { cached, lazy } from "../state/lazy";
import type { Hit, Log } from "../state/log";
import type { State } from "../state/state";
import { Substitution } from "../state/substitution";

/** The scopes bound to a class. Those that an argument had when its constant was declared go between the two ends. */
export interface Binding {
  readonly scopeClass: ScopeClass;
  readonly top: readonly string[];
  readonly bottom: readonly string[];
}

function classKey(scopeClass: ScopeClass): string {
  return typeof scopeClass === "string" ? scopeClass : scopeClass.path;
}

function labelOf(scopeClass: string | { readonly label: string }): string {
  return typeof scopeClass === "string" ? scopeClass : scopeClass.label;
}

export function classLabel(scopeClass: ScopeClass): string {
  return typeof scopeClass === "string" ? scopeClass : displayName(scopeClass);
}

/** The scopes at one point: which are open, their keys, their classes and their literals. */
export class ScopeTable {
  private static readonly known = new WeakMap<Log, ScopeTable>();

  private constructor(private readonly log: Log) {}

  static of({ scopeLog }: State): ScopeTable {
    return ScopeTable.known.get(scopeLog) ?? cached(ScopeTable.known, scopeLog, () => new ScopeTable(scopeLog));
  }

  /** The open scopes, bottom of the stack first, each with the command that last opened it. */
  readonly open = lazy((): ReadonlyMap<string, Hit<EffectOf<"open-scope" | "close-scope">>> => {
    const open = new Map<string, Hit<EffectOf<"open-scope" | "close-scope">>>();
    for (const hit of this.log.historyOf(Key.stack, "open-scope", "close-scope")) {
      open.delete(hit.effect.scope);
      if (hit.effect.kind === "open-scope") open.set(hit.effect.scope, hit);
    }
    return open;
  });

  /** Each delimiting key with the command that last bound it, oldest first. */
  readonly keys = lazy((): ReadonlyMap<string, Hit<EffectOf<"delimit">>> => {
    const keys = new Map<string, Hit<EffectOf<"delimit">>>();
    const newest = new Map<string, string>();
    for (const hit of this.log.historyOf(Key.delimiters, "delimit")) {
      const { key, scope } = hit.effect;
      keys.delete(key ?? newest.get(scope) ?? "");
      if (key === undefined) continue;
      keys.set(key, hit);
      newest.set(scope, key);
    }
    return keys;
  });

  /** By `classKey`. */
  readonly bindings = lazy(() => this.bindingsOf(undefined));
  private readonly bindingsByLabel = new Map<string, ReadonlyMap<string, Binding>>();

  /** With a label, only the classes that have it are sure to be there, and the others need not be looked up. */
  private bindingsOf(label: string | undefined): ReadonlyMap<string, Binding> {
    const bindings = new Map<string, Binding>();
    for (const { effect, substitution } of this.log.historyOf(Key.bindings, "bind-scope")) {
      for (const written of effect.classes) {
        const keepsLabel = label !== undefined && substitution === Substitution.NONE;
        if (keepsLabel && labelOf(written) !== label) continue;
        const scopeClass =
          typeof written === "string" ? written : written.constant && substitution.inlined(written.constant);
        if (!scopeClass) continue;
        const { top, bottom } = (effect.end && bindings.get(classKey(scopeClass))) ?? { top: [], bottom: [] };
        const ends =
          effect.end === "bottom"
            ? { top, bottom: [...bottom, effect.scope] }
            : { top: [effect.scope, ...top], bottom };
        bindings.set(classKey(scopeClass), { scopeClass, ...ends });
      }
    }
    return bindings;
  }

  /** The scopes that are bound to some class. */
  readonly boundScopes = lazy(
    (): ReadonlySet<string> => new Set([...this.bindings().values()].flatMap(({ top, bottom }) => [...top, ...bottom])),
  );

  /** The `Number Notation` or `String Notation` of each scope that has one. */
  readonly literals = lazy(
    (): ReadonlyMap<string, Hit<EffectOf<"literal">>> =>
      new Map(this.log.historyOf(Key.literals, "literal").map((hit) => [hit.effect.scope, hit])),
  );

  scopeOfKey(key: string): string | undefined {
    return this.keys().get(key)?.effect.scope;
  }

  /** A scope's keys, newest first. */
  keysOf(scope: string): string[] {
    return [...this.keys()].flatMap(([key, { effect }]) => (effect.scope === scope ? [key] : [])).reverse();
  }

  /** The scopes of a class, around those that it had earlier. */
  scopesOfClass(scopeClass: ScopeClass, earlier: readonly string[] = []): readonly string[] {
    const label = labelOf(scopeClass);
    const binding = cached(this.bindingsByLabel, label, () => this.bindingsOf(label)).get(classKey(scopeClass));
    return binding ? [...new Set([...binding.top, ...earlier, ...binding.bottom])] : earlier;
  }
}
