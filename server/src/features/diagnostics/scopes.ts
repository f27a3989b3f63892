import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import type { ScopeMention } from "../../resolve/uses";
import { scopeExists, visitLoaded } from "../../resolve/toggles/loaded";
import { Key } from "../../state/effects";
import { findModule } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Action } from "../action";
import { insertBefore } from "../insertion";
import { shortestModuleName } from "../library-search";
import { blame, quickFix, replace, type Finding, type Related } from "./finding";
import { severityOf, Warning } from "./warnings";
import { didYouMean, nearestNames, quoted } from "./wording";

export function nearestScopes(state: State, written: string): string[] {
  const declared = state.loaded.historyOf(Key.scopes, "declare-scope").map(({ effect }) => effect.scope);
  const table = ScopeTable.of(state);
  return nearestNames(written, [...declared, ...table.open().keys(), ...table.boundScopes()]);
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

function scopeFindings(document: Document, site: Site, mention: ScopeMention, scope: string): Finding[] {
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
  const advice = mustExist ? "" : ` Coq declares it here implicitly, which is deprecated.`;
  return [
    {
      code: mustExist ? "unknown-scope" : "undeclared-scope",
      severity,
      span: blame(site, mention),
      explain: () => ({
        message: `Scope ${scope} is not declared.${advice}${didYouMean(nearest)}`,
        related: scopeLinks(state, nearest),
      }),
      fixes: () => [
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

/** The `Delimit Scope` commands for a key in modules that are loaded but not imported, with a name for each module. */
function unimportedBindings(state: State, key: string): { name: string; link: Related }[] {
  const bindings: { name: string; link: Related }[] = [];
  visitLoaded(state, key, (effect, _, path) => {
    if (effect.kind !== "delimit" || effect.key !== key) return;
    const module = findModule(state, path);
    const name = module && shortestModuleName(state, path, module);
    if (name)
      bindings.push({ name, link: { place: effect.place, message: `${name} binds it to ${effect.scope} here.` } });
  });
  return bindings;
}

function keyFindings({ site, state }: Analysis, mention: ScopeMention, key: string): Finding[] {
  const namesScope = scopeExists(state, key);
  if ((namesScope && site.command.kind === "arguments") || missingDoubt(state)) return [];
  const table = ScopeTable.of(state);
  const nearest = namesScope ? table.keysOf(key) : nearestNames(key, table.keys().keys());
  const unimported = unimportedBindings(state, key);
  const keyless = [`${key}_scope`, key].find((scope) => table.keysOf(scope).length === 0 && scopeExists(state, scope));
  const commands = unimported.map(({ name }) => `Import ${name}.`);
  if (commands.length === 0 && keyless) commands.push(`Delimit Scope ${keyless} with ${key}.`);
  const elsewhere = unimported[0] ? ` ${unimported[0].name} binds it, and is not imported.` : "";
  const links = nearest.flatMap((name) => {
    const effect = table.keys().get(name)?.effect;
    return effect ? [{ place: effect.place, message: `%${name} stands for ${effect.scope}.` }] : [];
  });
  return [
    {
      code: "unknown-key",
      severity: "error",
      span: blameKey(site, mention),
      explain: () => ({
        message: `No scope has the delimiting key ${key}.${elsewhere}${didYouMean(nearest.map((name) => `%${name}`))}`,
        related: [...unimported.map(({ link }) => link), ...links],
      }),
      fixes: () => [
        ...commands.map((command) => quickFix(`Add ${quoted(command)}`, insertBefore(site.sentence, command))),
        ...corrections(site, { start: mention.end - key.length, end: mention.end }, nearest),
      ],
    },
  ];
}

/** Scopes that are not declared, and keys that stand for none. */
export function scopeMentionFindings(document: Document, analysis: Analysis): Finding[] {
  const seen = new Set<string>();
  return analysis.scopeMentions.flatMap((mention) => {
    const { scope, key } = mention;
    if (scope === undefined) return key === undefined ? [] : keyFindings(analysis, mention, key);
    if (key !== undefined || seen.has(scope)) return [];
    seen.add(scope);
    return scopeFindings(document, analysis.site, mention, scope);
  });
}
