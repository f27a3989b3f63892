import { keywordHead } from "../../syntax/keywords";
import { possibleTacticNames, subjectOf } from "../../syntax/outline";
import type { Language } from "../../syntax/tactics/expressions";
import type { TacticNotation } from "../../syntax/tactics/tactic";
import { parseTacticNotation } from "../../syntax/tactics/tactic-parser";
import { skipTrivia } from "../../syntax/trivia";
import { Key } from "../effects";
import type { Site } from "../site";
import { withEffect, type State } from "../state";
import { syntaxReach } from "./notations";

class TacticNotationEffect {
  readonly kind = "tactic-notation";
  private knownKeys: readonly string[] | undefined;

  constructor(
    readonly notation: TacticNotation,
    readonly language: Language,
    readonly site: Site,
  ) {}

  get keys(): readonly string[] {
    if (this.knownKeys) return this.knownKeys;
    const { head, keywords } = this.notation;
    const keys = head === "" ? [] : [Key.tactic(head), ...keywords.map((token) => Key.keyword(keywordHead(token)))];
    return (this.knownKeys = [...new Set(keys)]);
  }
}

/** `Tactic Notation`, or its like in a plugin's language. */
export function executeTacticNotation(site: Site, language: Language): State {
  const { state, header, sentence } = site;
  const { text } = sentence;
  const start = skipTrivia(text, subjectOf(text, header).end);
  const notation = parseTacticNotation(sentence, start, language, state.grammar.tactics);
  return withEffect(state, new TacticNotationEffect(notation, language, site), syntaxReach(site));
}

class TacticsEffect {
  readonly kind = "tactics";
  private knownKeys: readonly string[] | undefined;

  constructor(
    readonly language: Language,
    readonly site: Site,
  ) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= possibleTacticNames(this.site.sentence.text, this.site.header).map(Key.tacticName));
  }
}

/** Tactics end with their section, and a `Local` one has no name outside its module. */
export function declareTactics(site: Site, language: Language): State {
  return withEffect(site.state, new TacticsEffect(language, site), syntaxReach(site));
}
