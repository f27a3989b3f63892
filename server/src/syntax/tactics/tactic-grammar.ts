import type { Grammar } from "../terms/grammar";
import type { Language, LanguageRule } from "./expressions";
import { expression } from "./expressions";
import { LTAC, LTAC_ENTRIES } from "./ltac";
import { COMMAND_ENTRIES, COMMAND_RULES, COMMAND_WRAPPERS } from "./minor-commands";
import { PRIMITIVES, WRAPPERS } from "./primitives";
import { Productions, type Entries, type Rules, type Wrappers } from "./productions";
import type { Reader } from "./readers";

/** What a plugin adds to the syntax of tactics and minor commands. */
export interface SyntaxExtension {
  /** An entry that exists already gets one more alternative, which is tried first. */
  readonly entries?: Entries;
  readonly wrappers?: Wrappers;
  /** Commands that matter only for the terms and names in them. */
  readonly commands?: Rules;
  /** More rules for Ltac, and how to tell that they are in force. */
  readonly ltac?: Pick<Language, "rules" | "suffixes"> & { readonly isActive?: (grammar: Grammar) => boolean };
  /** A tactic language of its own. */
  readonly language?: Language;
}

const COQ: SyntaxExtension = {
  entries: { ...PRIMITIVES, ...LTAC_ENTRIES, ...COMMAND_ENTRIES },
  wrappers: { ...WRAPPERS, ...COMMAND_WRAPPERS },
  commands: COMMAND_RULES,
  language: LTAC,
};

/** `tactic`, and `tactic0` to `tactic5`. */
function levelEntries(language: Language): Entries {
  const { entry, topLevel } = language;
  const entries = { [entry]: expression(language, topLevel) };
  for (let level = 0; level <= topLevel; level++) entries[`${entry}${level}`] = expression(language, level);
  return entries;
}

/** The syntax of tactics and minor commands: Coq's own, and that of some plugins. Notations extend it further. */
export class TacticGrammar {
  readonly languages: readonly Language[];
  private readonly productions: Productions;
  /** By a language's name, or `command`, and then by the rule's first token. */
  private readonly rules = new Map<string, Map<string, LanguageRule[]>>();

  constructor(plugins: readonly SyntaxExtension[]) {
    const all = [COQ, ...plugins];
    this.languages = all.flatMap(({ language }) => language ?? []);
    this.productions = new Productions(
      [...all.map(({ entries = {} }) => entries), ...this.languages.map(levelEntries)],
      Object.fromEntries(all.flatMap(({ wrappers = {} }) => Object.entries(wrappers))),
    );
    for (const { commands = {}, language, ltac } of all) {
      this.add("command", commands);
      if (language) this.addExpressions(language.name, language);
      if (ltac) this.addExpressions(LTAC.name, ltac);
    }
  }

  private addExpressions(name: string, { rules, suffixes, isActive }: NonNullable<SyntaxExtension["ltac"]>): void {
    this.add(name, rules, { isActive });
    for (const [follows, each] of suffixes) this.add(name, each, { isActive, follows });
  }

  private add(table: string, rules: Rules, conditions?: Omit<LanguageRule, "reader">): void {
    const byToken = this.rules.get(table) ?? new Map<string, LanguageRule[]>();
    this.rules.set(table, byToken);
    for (const [heads, production] of Object.entries(rules)) {
      const rest = this.productions.compile(production);
      const rule: LanguageRule = { ...conditions, reader: (script) => (script.parser.next(), rest(script)) };
      for (const head of heads.split(/\s+/)) byToken.set(head, [...this.rulesAt(table, head), rule]);
    }
  }

  /** The rules of a language, or the minor commands, that start with a token. */
  rulesAt(table: string, token: string): readonly LanguageRule[] {
    return this.rules.get(table)?.get(token) ?? [];
  }

  /** Whether a word quotes a tactic in a term, as `ltac` does in `ltac:(auto)`. */
  isQuotation(word: string): boolean {
    return this.languages.some(({ name }) => name.toLowerCase() === word);
  }

  entry(name: string): Reader | undefined {
    return this.productions.entry(name);
  }
}
