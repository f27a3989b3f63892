import { hasSuffix } from "../syntax/characters";
import { CONSTR, type SyntaxModifiers } from "../syntax/terms/rule";
import type { Name } from "../syntax/terms/term";
import { supports } from "../syntax/versions";
import { syntaxReach } from "./commands/notations";
import { Key } from "./effects";
import { findModule } from "./names";
import type { Site } from "./site";
import { withEffect, withLoadedEffect, type State } from "./state";

export function declareEntry(site: Site, written: Name): State {
  const { state } = site;
  const name = supports(state.file, "qualifiedEntries") ? `${state.path}.${written.name}` : written.name;
  const effect = { kind: "custom-entry", name, place: site.place(written), keys: [Key.customEntries] } as const;
  return withLoadedEffect(withEffect(state, effect, syntaxReach(site)), effect, syntaxReach(site));
}

/** The entry that a name means: one that is imported, or else one that is only loaded. Undefined if there is none. */
export function findEntry({ log, loaded }: State, written: string): string | undefined {
  if (written === CONSTR) return written;
  const named = (each: State["log"]): string | undefined =>
    each.latest(Key.customEntries, ({ effect }) =>
      effect.kind === "custom-entry" && hasSuffix(effect.name, written) ? effect.name : undefined,
    );
  return named(log) ?? named(loaded);
}

/** The same modifiers, with each entry under the name by which it is known. */
export function withFullEntries(syntax: SyntaxModifiers, state: State): SyntaxModifiers {
  if (!supports(state.file, "qualifiedEntries")) return syntax;
  const full = (entry: string): string => findEntry(state, entry) ?? entry;
  const variables = [...syntax.variables].map(
    ([name, each]) => [name, { ...each, entry: each.entry && full(each.entry) }] as const,
  );
  return { ...syntax, entry: full(syntax.entry), variables: new Map(variables) };
}

/** For the short name of an entry that is loaded but not imported: the shortest name that says where it is. */
export function qualifiedEntryName(state: State, written: string): string | undefined {
  const entries = (log: State["log"]): Set<string> =>
    new Set(
      log
        .historyOf(Key.customEntries, "custom-entry")
        .flatMap(({ effect: { name } }) => (hasSuffix(name, written) ? name : [])),
    );
  const [full, other] = written.includes(".") || entries(state.log).size > 0 ? [] : entries(state.loaded);
  if (full === undefined || other !== undefined) return undefined;
  const path = full.split(".").slice(0, -1);
  const module = path
    .map((_, at) => path.slice(-1 - at).join("."))
    .find((each) => findModule(state, each)?.path === path.join("."));
  return `${module ?? path.join(".")}.${written}`;
}
