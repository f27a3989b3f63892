import { shortName } from "../../syntax/characters";
import { readAttributes } from "../../syntax/commands/attributes";
import type { ScopeCommand } from "../../syntax/commands/command";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { patternWords, queryKey } from "../../syntax/notation-pattern";
import { holds, isName, subjectOf } from "../../syntax/outline";
import type { Place } from "../../syntax/source";
import { Key, type AbbreviationDeclaration } from "../effects";
import type { Reach } from "../log";
import { NotationDeclaration } from "../notation-declaration";
import { Reference } from "../references";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, inSection, LOCAL, withEffect, withLoadedEffect, type State } from "../state";

/** Syntax ends with its section, and travels with `Import` unless it is `Local`. */
export function syntaxReach(site: Site): Reach {
  return site.header.locality === "local" ? LOCAL : EXPORTED;
}

/** Libraries have hundreds that nothing asks about, so each holds as little as it can. */
class WrittenAbbreviation implements AbbreviationDeclaration {
  constructor(
    readonly name: string,
    readonly site: Site,
    private readonly start: number,
  ) {}

  get path(): string {
    return `${this.site.state.path}.${this.name}`;
  }

  get place(): Place {
    return this.site.place({ start: this.start, end: this.start + this.name.length });
  }
}

class AbbreviationEffect {
  readonly kind = "abbreviation";
  private knownKeys: readonly string[] | undefined;

  constructor(readonly declaration: AbbreviationDeclaration) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= [this.declaration.name, Key.abbreviations]);
  }
}

export function withAbbreviation(state: State, declaration: AbbreviationDeclaration, reach: Reach): State {
  return withEffect(state, new AbbreviationEffect(declaration), reach);
}

/** `Notation`, `Infix`, `Reserved` and `Abbreviation`: filed under their string or name, and parsed when found there. */
export function executeNotation(site: Site): State {
  const { state, header, sentence } = site;
  const subject = subjectOf(sentence.text, header);
  if (isName(subject.text))
    return withAbbreviation(state, new WrittenAbbreviation(subject.text, site, subject.start), syntaxReach(site));
  if (!subject.text.startsWith('"')) return state;
  const infix = holds(sentence.text.slice(0, subject.start), "Infix");
  return withEffect(state, new NotationDeclaration(site, subject, infix).effect, syntaxReach(site));
}

/** `Open Scope` and `Close Scope` also take a scope's key. */
function scopeNamed(state: State, name: string): string {
  if (name.endsWith("_scope") || state.loaded.history(Key.scope(name)).length > 0) return name;
  const keyed = state.log.latest(Key.delimiters, ({ effect }) =>
    effect.kind === "delimit" && effect.key === name ? effect.scope : undefined,
  );
  return keyed ?? name;
}

export function executeScopeCommand(site: Site, { verb, scope: name, names }: ScopeCommand): State {
  const { state, header } = site;
  const scope = name.name;
  const place = site.place(name);
  const reach = syntaxReach(site);
  switch (verb) {
    case "Declare":
      return withLoadedEffect(
        state,
        { kind: "declare-scope", scope, place, keys: [Key.scope(scope), Key.scopes] },
        reach,
      );
    case "Open":
    case "Close": {
      const kind = verb === "Open" ? "open-scope" : "close-scope";
      const named = scopeNamed(state, scope);
      return withEffect(
        state,
        { kind, scope: named, place, keys: [Key.stack, Key.opening(named)] },
        header.locality === "global" ? GLOBAL : reach,
      );
    }
    case "Delimit":
    case "Undelimit":
      return withEffect(state, { kind: "delimit", scope, key: names[0]?.name, place, keys: [Key.delimiters] }, reach);
    case "Bind": {
      const classes = names.map(({ name: each }) =>
        each === "Sortclass" || each === "Funclass" ? each : new Reference(state, each),
      );
      const attributes = readAttributes(header);
      const end = attributes.has("add_top") ? "top" : attributes.has("add_bottom") ? "bottom" : undefined;
      return withEffect(state, { kind: "bind-scope", scope, classes, end, place, keys: [Key.bindings] }, reach);
    }
  }
}

export function executeToggle(site: Site, { names, string }: ToggleCommand): State {
  if (site.header.locality === "global" && inSection(site.state)) return site.state;
  const words = patternWords(queryKey(string?.text ?? "") ?? "").filter((word) => word !== "_" && word !== "..");
  const word = names[0]
    ? shortName(names[0].name)
    : words.reduce((one, other) => (other.length > one.length ? other : one), "");
  return withEffect(site.state, { kind: "toggle", site, keys: [Key.toggles, Key.togglesOf(word)] }, syntaxReach(site));
}

/** `Declare ML Module`. One plugin of Coq's own declares literals. */
export function executePlugin(site: Site, modules: readonly string[]): State {
  const state = modules.reduce(
    (loading, name) => withLoadedEffect(loading, { kind: "plugin", name, keys: [Key.plugins] }, GLOBAL),
    site.state,
  );
  if (!modules.some((module) => module.includes("float_syntax"))) return state;
  const effect = { kind: "literal", literal: "number", scope: "float_scope", type: undefined, site } as const;
  return withEffect(state, { ...effect, keys: [Key.literals] }, EXPORTED);
}
