import { ScopeTable } from "../../resolve/scope-table";
import { Key, type EffectOf } from "../../state/effects";
import type { Hit } from "../../state/log";
import type { Site } from "../../state/site";
import type { Action } from "../../toolkit/action";
import { originOf, trail } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { blameEffect, historyAfter } from "./brought";
import { quickFix, replace, type Finding } from "./finding";
import { dropNotationsFixes } from "./imports/drop-notations";
import type { Override } from "./overrides";
import { severityOf, silenceFixes, Warning } from "./warnings";

type Delimit = Hit<EffectOf<"delimit">>;

/** Binds the key that the scope's name suggests instead, if that is free and the scope has no key yet. */
function otherKeyFixes(site: Site, { effect: { scope } }: Delimit): Action[] {
  const written = site.command.kind === "scope" ? site.command.names[0] : undefined;
  const table = ScopeTable.of(site.state);
  const free = [scope.replace(/_scope$/, ""), scope].find((key) => !table.keys().has(key));
  if (!written || free === undefined || table.keysOf(scope).length > 0) return [];
  return [quickFix(`Use the free key ${free} instead`, replace(site, written, free))];
}

function rebinding(document: Document, site: Site, earlier: Delimit, later: Delimit): Override[] {
  const { key, scope } = later.effect;
  const hides = earlier.effect.scope !== scope;
  const warning = hides ? Warning.hidingKey : Warning.overwritingKey;
  const severity = severityOf(warning, document, site, later.position);
  if (!severity) return [];
  const origin = (hit: Delimit): string =>
    hit === later && !hit.replay ? "here" : `bound ${originOf(hit.effect.place, hit, site)}`;
  const explain: Finding["explain"] = () => ({
    message: hides
      ? `The key %${key} stood for ${earlier.effect.scope} (${origin(earlier)}), and from now on it stands for ${scope} (${origin(later)}).`
      : `${scope} had the key %${earlier.effect.key} (${origin(earlier)}), and from now on Coq prints it with %${key} (${origin(later)}).`,
    related: [earlier, later].flatMap((hit) =>
      trail(hit.effect.place, hit, `Here %${hit.effect.key} is bound to ${hit.effect.scope}.`),
    ),
  });
  const fixes = (): Action[] => [
    ...(later.replay ? [] : otherKeyFixes(site, later)),
    ...silenceFixes(site, warning),
    ...dropNotationsFixes(document, later),
  ];
  const summary: Override["summary"] = () => ({ place: later.effect.place, message: explain().message });
  const span = blameEffect(site, later, site.place());
  return [{ code: "rebound-key", severity, span, subject: `%${key}`, summary, explain, fixes }];
}

/** A key that a sentence takes from another scope, or a scope that it gives another key. `imported`: by an installed library. */
export function reboundKeyFindings(document: Document, site: Site): { own: Finding[]; imported: Override[] } {
  const found = { own: [] as Finding[], imported: [] as Override[] };
  const { history, first } = historyAfter(site, Key.delimiters, "delimit");
  if (first === history.length) return found;
  const byKey = new Map<string | undefined, Delimit>();
  const byScope = new Map<string, Delimit>();
  for (const [index, hit] of history.entries()) {
    const { key, scope } = hit.effect;
    const [ofScope, ofKey] = [byScope.get(scope), byKey.get(key)];
    if (key === undefined) {
      byKey.delete(ofScope?.effect.key);
      byScope.delete(scope);
      continue;
    }
    byKey.set(key, hit);
    byScope.set(scope, hit);
    const isLibrary = hit.replay && document.project.isInstalled(hit.effect.place.sentence.source.path);
    for (const earlier of index < first ? [] : [ofScope, ofKey]) {
      if (earlier && (earlier.effect.key !== key || earlier.effect.scope !== scope))
        found[isLibrary ? "imported" : "own"].push(...rebinding(document, site, earlier, hit));
    }
  }
  return found;
}
