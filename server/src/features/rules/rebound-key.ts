import { keyBindingsAfter } from "../../resolve/brought";
import { ScopeTable } from "../../resolve/scope-table";
import type { EffectOf } from "../../state/effects";
import type { Hit } from "../../state/log";
import type { Site } from "../../state/site";
import { replace } from "../../toolkit/edits";
import { code, say, type Line } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { trail } from "../../toolkit/wording/origin";
import { counted, quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { blameEffect } from "./shared/blame";
import { droppingNotations } from "./shared/drop-notations";
import { severityOf, silencing, type CoqWarning } from "./shared/warnings";
import { helpFrom, whereFrom } from "./shared/wording";

type Delimit = Hit<EffectOf<"delimit">>;

const HIDING: CoqWarning = ["hiding-delimiting-key", "parsing"];
const OVERWRITING: CoqWarning = ["overwriting-delimiting-key", "parsing"];

/** Binds the key that the scope's name suggests instead, if that is free and the scope has no key yet. */
function otherKey(site: Site, { effect: { scope }, replay }: Delimit): Proposal[] {
  const key = site.command.kind === "scope" ? site.command.names[0] : undefined;
  const table = ScopeTable.of(site.state);
  const free = [scope.replace(/_scope$/, ""), scope].find((each) => !table.keys().has(each));
  if (replay || !key || free === undefined || table.keysOf(scope).length > 0) return [];
  return [propose(`Use the free key ${quoted(free)}`, replace(site, key, free))];
}

function rebinding(context: RuleContext, earlier: Delimit, later: Delimit): RuleReport[] {
  const { document, site } = context;
  const { key, scope, place } = later.effect;
  const hides = earlier.effect.scope !== scope;
  const warning = hides ? HIDING : OVERWRITING;
  const severity = severityOf(warning, context, later.position);
  if (!severity) return [];
  const isLibrary = later.replay && document.project.isInstalled(place.sentence.source.path);
  const before = (): Line => whereFrom(site, earlier.effect.place);
  return [
    {
      severity,
      span: blameEffect(site, later, (site.command.kind === "scope" && site.command.names[0]) || place),
      intended: isLibrary
        ? { name: `%${key}`, declaration: place, deed: (count) => `rebinds ${counted(count, "key")}` }
        : undefined,
      cause: () =>
        hides
          ? say`${code(`%${key}`)} stood for ${earlier.effect.scope} (${before()}), and now stands for ${scope}.`
          : say`${scope} had the key ${code(`%${earlier.effect.key}`)} (${before()}), and Coq now prints it with ${code(`%${key}`)}.`,
      help: () => helpFrom(otherKey(site, later)),
      notes: () =>
        [earlier, later].flatMap((hit) =>
          trail(hit.effect.place, hit, say`Here ${code(`%${hit.effect.key}`)} is bound to ${hit.effect.scope}.`),
        ),
      proposals: () => [...otherKey(site, later), ...silencing(site, warning), ...droppingNotations(document, later)],
    },
  ];
}

export const reboundKey: CodeRule = {
  code: "rebound-key",
  severity: "warning",
  explanation: "A delimiting key passes to another scope, or a scope gets another key.",
  example: ["Declare Scope natural_scope.", "Delimit Scope natural_scope with nat."],
  cure: "a free key, `Import -(notations)`, or the attribute that silences it.",
  warnings: [HIDING, OVERWRITING],
  on: {
    effects(context) {
      const { history, first } = keyBindingsAfter(context.site);
      const reports: RuleReport[] = [];
      const byKey = new Map<string | undefined, Delimit>();
      const byScope = new Map<string, Delimit>();
      for (const [index, hit] of first < history.length ? history.entries() : []) {
        const { key, scope } = hit.effect;
        const [ofScope, ofKey] = [byScope.get(scope), byKey.get(key)];
        if (key === undefined) {
          byKey.delete(ofScope?.effect.key);
          byScope.delete(scope);
          continue;
        }
        byKey.set(key, hit);
        byScope.set(scope, hit);
        for (const earlier of index < first ? [] : [ofScope, ofKey])
          if (earlier && (earlier.effect.key !== key || earlier.effect.scope !== scope))
            reports.push(...rebinding(context, earlier, hit));
      }
      return reports;
    },
  },
};
