import { displayName } from "../state/constants";
import { Key, type EffectOf, type ScopeClass } from "../state/effects";
import { cached, lazy } from "../state/lazy";
import type { Hit, Log } from "../state/log";
import type { State } from "../state/state";
import { Substitution } from "../state/substitution";
import type { Sentence } from "../syntax/source";
import type { TemporaryScopes } from "./choice";
import { Fold } from "./history";

/** The scopes bound to a class. Those that an argument had when its constant was declared go between the two ends. */
export interface Binding {
  readonly scopeClass: ScopeClass;
  readonly top: readonly string[];
  readonly bottom: readonly string[];
  /** The scopes that it was bound to before, each with the last sentence that unbound it. */
  readonly former: ReadonlyMap<string, Sentence>;
}

type Opening = Hit<EffectOf<"open-scope" | "close-scope">>;

function classKey(scopeClass: ScopeClass): string {
  return typeof scopeClass === "string" ? scopeClass : scopeClass.path;
}

function labelOf(scopeClass: string | { readonly label: string }): string {
  return typeof scopeClass === "string" ? scopeClass : scopeClass.label;
}

export function classLabel(scopeClass: ScopeClass): string {
  return typeof scopeClass === "string" ? scopeClass : displayName(scopeClass);
}

/** The bindings by `classKey`. With a label, only the classes that have it are sure to be there. */
const bindingsByLabel = new Fold<ReadonlyMap<string, Binding>>(new Map(), (earlier, hit, label) => {
  const { effect, substitution, replay } = hit as Hit<EffectOf<"bind-scope">>;
  let bindings: Map<string, Binding> | undefined;
  for (const written of effect.classes) {
    if (label !== "" && substitution === Substitution.NONE && labelOf(written) !== label) continue;
    const scopeClass =
      typeof written === "string" ? written : written.constant && substitution.inlined(written.constant);
    if (!scopeClass) continue;
    const old = earlier.get(classKey(scopeClass));
    const { top, bottom } = (effect.end && old) ?? { top: [], bottom: [] };
    const former = new Map(old?.former);
    for (const scope of old && !effect.end ? [...old.top, ...old.bottom] : [])
      former.set(scope, (replay ?? effect).place.sentence);
    const ends =
      effect.end === "bottom" ? { top, bottom: [...bottom, effect.scope] } : { top: [effect.scope, ...top], bottom };
    (bindings ??= new Map(earlier)).set(classKey(scopeClass), { scopeClass, former, ...ends });
  }
  return bindings ?? earlier;
});

/** A table made from the effects with one key, which the logs that have the same effects share. */
function tableOf<Table>(key: string, make: (log: Log) => Table): (log: Log) => Table {
  const known = new WeakMap<Hit, Table>();
  return (log) => {
    const last = log.lastBefore(key);
    return last ? cached(known, last, () => make(log)) : make(log);
  };
}

const keysIn = tableOf(Key.delimiters, (log) => {
  const keys = new Map<string, Hit<EffectOf<"delimit">>>();
  const newest = new Map<string, string>();
  for (const hit of log.historyOf(Key.delimiters, "delimit")) {
    const { key, scope } = hit.effect;
    keys.delete(key ?? newest.get(scope) ?? "");
    if (key === undefined) continue;
    keys.set(key, hit);
    newest.set(scope, key);
  }
  return keys;
});

const literalsIn = tableOf(
  Key.literals,
  (log) => new Map(log.historyOf(Key.literals, "literal").map((hit) => [hit.effect.scope, hit])),
);

/** The scopes at one point: which are open, their keys, their classes and their literals. */
export class ScopeTable {
  private static readonly known = new WeakMap<Log, ScopeTable>();
  private readonly openings = new Map<string, Opening | undefined>();

  private constructor(private readonly log: Log) {}

  static of({ scopeLog }: State): ScopeTable {
    return cached(ScopeTable.known, scopeLog, () => new ScopeTable(scopeLog));
  }

  /** The open scopes, bottom of the stack first, each with the command that last opened it. */
  readonly open = lazy((): ReadonlyMap<string, Opening> => {
    const open = new Map<string, Opening>();
    for (const hit of this.log.historyOf(Key.stack, "open-scope", "close-scope")) {
      open.delete(hit.effect.scope);
      if (hit.effect.kind === "open-scope") open.set(hit.effect.scope, hit);
    }
    return open;
  });

  /** The command that last opened a scope, if it is open. */
  opened(scope: string): Opening | undefined {
    return cached(this.openings, scope, () => {
      const last = this.lastOpenedOrClosed(scope);
      return last?.effect.kind === "open-scope" ? last : undefined;
    });
  }

  /** The command that last opened or closed a scope. */
  lastOpenedOrClosed(scope: string): Opening | undefined {
    return this.log.lastBefore(Key.opening(scope)) as Opening | undefined;
  }

  /** The open scope nearest to the top of the stack that passes a test. */
  topmost(test: (scope: string) => boolean): string | undefined {
    return this.log.latest(Key.stack, ({ effect }) =>
      effect.kind === "open-scope" && test(effect.scope) && this.opened(effect.scope) ? effect.scope : undefined,
    );
  }

  /** Each delimiting key with the command that last bound it, oldest first. */
  readonly keys = lazy((): ReadonlyMap<string, Hit<EffectOf<"delimit">>> => keysIn(this.log));

  /** The `Number Notation` or `String Notation` of each scope that has one. */
  readonly literals = lazy((): ReadonlyMap<string, Hit<EffectOf<"literal">>> => literalsIn(this.log));

  readonly bindings = lazy(() => bindingsByLabel.over(this.log, "", [Key.bindings]));

  /** The scopes that are bound to some class. */
  readonly boundScopes = lazy(
    (): ReadonlySet<string> => new Set([...this.bindings().values()].flatMap(({ top, bottom }) => [...top, ...bottom])),
  );

  scopeOfKey(key: string): string | undefined {
    return this.keys().get(key)?.effect.scope;
  }

  /** A scope's keys, newest first. */
  keysOf(scope: string): string[] {
    return [...this.keys()].flatMap(([key, { effect }]) => (effect.scope === scope ? [key] : [])).reverse();
  }

  private bindingOf(scopeClass: ScopeClass): Binding | undefined {
    return bindingsByLabel.over(this.log, labelOf(scopeClass), [Key.bindings]).get(classKey(scopeClass));
  }

  /** The scopes of a class, around those that it had earlier. */
  scopesOfClass(scopeClass: ScopeClass, earlier: readonly string[] = []): readonly string[] {
    const { top = [], bottom = [] } = this.bindingOf(scopeClass) ?? {};
    return [...new Set([...top, ...earlier.filter((scope) => !bottom.includes(scope)), ...bottom])];
  }

  /** The scopes that a class has lost since a declaration. */
  formerScopes(scopeClass: ScopeClass, declared: Sentence): TemporaryScopes["former"] {
    const binding = this.bindingOf(scopeClass);
    const lost = [...(binding?.former ?? [])].filter(
      ([, { source, offset }]) => source !== declared.source || offset > declared.offset,
    );
    return binding && lost.length > 0 ? { scopes: lost.map(([scope]) => scope), behind: binding.top } : undefined;
  }
}
