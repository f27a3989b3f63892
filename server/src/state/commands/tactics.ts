import { keywordHead } from "../../syntax/keywords";
import { subjectOf } from "../../syntax/outline";
import type { TacticNotation } from "../../syntax/tactics/tactic";
import { DeclaredTacticNotation } from "../../syntax/tactics/tactic-notation";
import { skipTrivia } from "../../syntax/trivia";
import { Key } from "../effects";
import type { Site } from "../site";
import { withEffect, type State } from "../state";
import { syntaxReach } from "./notations";

class TacticNotationEffect {
  readonly kind = "tactic-notation";
  private knownKeys: readonly string[] | undefined;

  constructor(readonly notation: TacticNotation) {}

  get keys(): readonly string[] {
    if (this.knownKeys) return this.knownKeys;
    const { head, keywords } = this.notation;
    const keys = head === "" ? [] : [Key.tactic(head), ...keywords.map((token) => Key.keyword(keywordHead(token)))];
    return (this.knownKeys = [...new Set(keys)]);
  }
}

/** `Tactic Notation` and `Ltac2 Notation`. The other commands that start with these words change no syntax. */
export function executeTacticNotation(site: Site): State {
  const { state, header, sentence } = site;
  const { text } = sentence;
  const { text: word, end } = subjectOf(text, header);
  if (word !== "Notation" && word !== "Abbreviation") return state;
  const command = header.word === "Ltac2" ? "Ltac2 Notation" : "Tactic Notation";
  const notation = new DeclaredTacticNotation(sentence, command, skipTrivia(text, end));
  return withEffect(state, new TacticNotationEffect(notation), syntaxReach(site));
}
