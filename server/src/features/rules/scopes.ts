import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { notationCandidates } from "../../resolve/choice";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import type { Action } from "../../toolkit/action";
import { insertBefore } from "../../toolkit/insertion";
import { CIRCLES, type Circle, type LibrarySearch } from "../../toolkit/search/library-search";
import { didYouMean, nearestNames, quoted, trail, type Related } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { blame, quickFix, replace, type Finding } from "./finding";
import { foreignSpellingFindings } from "./foreign-spelling";
import { cureLinks, findCures, type Cure } from "./imports/cures";
import { importFixes } from "./imports/import-fix";
import { keyNeed, scopeQuery } from "./imports/needs";
import { severityOf, Warning } from "./warnings";

function declaredScopes(state: State): string[] {
  const declared = state.loaded.historyOf(Key.scopes, "declare-scope").map(({ effect }) => effect.scope);
  const table = ScopeTable.of(state);
  return [...declared, ...table.open().keys(), ...table.boundScopes()];
}

export function nearestScopes(state: State, written: string): string[] {
  return nearestNames(written, declaredScopes(state));
}

export function scopeLinks(state: State, scopes: readonly string[]): Related[] {
  return scopes.flatMap((scope) =>
    state.loaded
      .historyOf(Key.scope(scope), "declare-scope")
      .slice(0, 1)
      .map(({ effect }) => ({ place: effect.place, message: `${scope} is declared here.` })),
  );
}

function corrections(site: Site, span: Span, names: readonly string[]): Action[] {
  return names.map((name) => quickFix(`Change to ${name}`, replace(site, span, name)));
}

/** A slip of the hand is likelier than a library that the project does not use. */
function reach(nearest: readonly string[]): readonly Circle[] {
  return nearest.length > 0 ? CIRCLES.filter((circle) => circle !== "other") : CIRCLES;
}

function* scopeFindings(
  document: Document,
  site: Site,
  mention: ScopeMention,
  scope: string,
  search: LibrarySearch,
): Work<Finding[]> {
  const { command, state } = site;
  const verb = command.kind === "scope" ? command.verb : undefined;
  if (verb === "Declare" || command.kind === "toggle" || command.kind === "abbreviation") return [];
  const mustExist = verb === "Open" || verb === "Close";
  if (scopeExists(state, scope) || missingDoubt(state)) return [];
  if (mustExist && ScopeTable.of(state).scopeOfKey(scope) !== undefined) return [];
  const severity = mustExist ? "error" : severityOf(Warning.undeclaredScope, document, site);
  if (!severity) return [];
  const nearest = nearestScopes(state, scope);
  const declare = `Declare Scope ${scope}.`;
  const accepts = ({ provider }: Cure): boolean => scopeExists(provider.state, scope);
  const cures = mustExist
    ? yield* findCures(search, site, { query: scopeQuery(scope), circles: reach(nearest), accepts })
    : [];
  const elsewhere = cures[0] && ` It comes with ${cures[0].provider.name}, which is not required.`;
  const advice = mustExist ? "" : ` Coq declares it here implicitly, which is deprecated.`;
  return [
    {
      code: mustExist ? "unknown-scope" : "undeclared-scope",
      severity,
      span: blame(site, mention),
      isUnfinished: declaredScopes(state).some((each) => each.startsWith(scope)),
      explain: () => ({
        message: `Scope ${scope} is not declared.${advice}${elsewhere ?? didYouMean(nearest)}`,
        related: elsewhere ? cureLinks(cures) : scopeLinks(state, nearest),
      }),
      fixes: () =>
        elsewhere
          ? importFixes(document, site, cures)
          : [
              ...corrections(site, mention, nearest),
              quickFix(`Add ${quoted(declare)}`, insertBefore(site.sentence, declare)),
            ],
    },
  ];
}

/** Coq blames the delimited term, which may start on an earlier line than its key. */
function blameKey({ sentence: { text }, state }: Site, mention: ScopeMention): Span {
  const tokens = tokenize(text.slice(0, mention.start), state.grammar);
  let depth = 0;
  const first = tokens.findLast((token) => (depth += token.text === ")" ? 1 : token.text === "(" ? -1 : 0) <= 0);
  return first && text.slice(first.start, mention.start).includes("\n") ? { ...mention, start: first.start } : mention;
}

/** A name after the `%` of a notation `x % y`. */
function operandAsKeyFindings({ site, state }: Analysis, mention: ScopeMention, key: string): Finding[] {
  const [meaning] = notationCandidates(state, "_ % _", CONSTR);
  const name = { start: mention.end - key.length, end: mention.end };
  // With no blank after the `%`, a key is more likely meant.
  if (!meaning || site.sentence.text.charAt(mention.start + 1).trim() !== "") return [];
  return [
    {
      code: "unknown-key",
      severity: "error",
      span: blameKey(site, mention),
      explain: () => ({
        message: `Coq reads \`%\` and a name as a scope's key before it tries "_ % _", and no scope has the key ${key}.`,
        related: trail(meaning.declaration.place, meaning.hit, 'This declares "_ % _".'),
      }),
      fixes: () => [quickFix(`Write ${quoted(`(${key})`)}`, replace(site, name, `(${key})`))],
    },
  ];
}

function* keyFindings(
  document: Document,
  analysis: Analysis,
  mention: ScopeMention,
  key: string,
  search: LibrarySearch,
): Work<Finding[]> {
  const { site, state } = analysis;
  const namesScope = scopeExists(state, key);
  if ((namesScope && site.command.kind === "arguments") || missingDoubt(state)) return [];
  const operand = operandAsKeyFindings(analysis, mention, key);
  const remainder = operand.length > 0 ? operand : foreignSpellingFindings(document, analysis, mention, search);
  if (remainder.length > 0) return remainder;
  const table = ScopeTable.of(state);
  const nearest = namesScope ? table.keysOf(key) : nearestNames(key, table.keys().keys());
  const cures = namesScope
    ? []
    : (yield* findCures(search, site, { ...keyNeed(key), circles: reach(nearest) })).slice(0, 1);
  const keyless = [`${key}_scope`, key].find((scope) => table.keysOf(scope).length === 0 && scopeExists(state, scope));
  const delimit = `Delimit Scope ${keyless} with ${key}.`;
  const elsewhere = cures[0]
    ? ` It comes with ${cures[0].provider.name}, which is not imported.`
    : didYouMean(nearest.map((name) => `%${name}`));
  const links = nearest.flatMap((name) => {
    const effect = table.keys().get(name)?.effect;
    return effect ? [{ place: effect.place, message: `%${name} stands for ${effect.scope}.` }] : [];
  });
  return [
    {
      code: "unknown-key",
      severity: "error",
      span: blameKey(site, mention),
      isUnfinished: [...table.keys().keys()].some((each) => each.startsWith(key)),
      explain: () => ({
        message: `No scope has the delimiting key ${key}.${elsewhere}`,
        related: cures.length > 0 ? cureLinks(cures) : links,
      }),
      fixes: () =>
        cures.length > 0
          ? importFixes(document, site, cures)
          : [
              ...(keyless ? [quickFix(`Add ${quoted(delimit)}`, insertBefore(site.sentence, delimit))] : []),
              ...corrections(site, { start: mention.end - key.length, end: mention.end }, nearest),
            ],
    },
  ];
}

/** Scopes that are not declared, and keys that stand for none. */
export function* scopeMentionFindings(document: Document, analysis: Analysis, search: LibrarySearch): Work<Finding[]> {
  const seen = new Set<string>();
  const findings: Finding[] = [];
  for (const mention of analysis.scopeMentions) {
    const { scope, key } = mention;
    if (findings.some(({ severity }) => severity === "error")) break;
    if (scope === undefined && key !== undefined)
      findings.push(...(yield* keyFindings(document, analysis, mention, key, search)));
    if (scope === undefined || key !== undefined || seen.has(scope)) continue;
    seen.add(scope);
    findings.push(...(yield* scopeFindings(document, analysis.site, mention, scope, search)));
  }
  return findings;
}
