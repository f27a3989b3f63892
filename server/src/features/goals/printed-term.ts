import { analyse, type Analysis } from "../../resolve/analysis";
import { choose, notationCandidates } from "../../resolve/choice";
import { meaningsOf, sharesSlot } from "../../resolve/meanings";
import type { Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Command } from "../../syntax/commands/command";
import { parseBody } from "../../syntax/commands/parse-command";
import { limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG } from "../../syntax/limits";
import { readHeader, type Header } from "../../syntax/outline";
import type { Sentence } from "../../syntax/source";
import type { TacticItem } from "../../syntax/tactics/tactic";
import type { Term } from "../../syntax/terms/term";
import { constantBehind } from "../../toolkit/notation-facts";

export type Role = "term" | "type" | "proposition";

/** The proof mode's own notations put each of its propositions under this key. */
const PROOF_MODE_KEY = "I";

/** A term that Coq has printed, as a sentence of its own, so that all that answers on a sentence answers on it. */
export class PrintedTerm extends Site {
  /** One term, or else those that can be made out. */
  readonly terms: readonly Term[];
  readonly isWhole: boolean;
  private readonly script: Command;

  constructor(
    sentence: Sentence,
    state: State,
    private readonly role: Role,
    /** The listed hypotheses that it may name. */
    readonly names: readonly string[],
    private readonly body = parsed(sentence.text, state),
  ) {
    super(sentence, state);
    const { terms, failure, refusal } = body;
    const key = { name: PROOF_MODE_KEY, start: 0, end: 0 };
    const items = terms.map((inner): TacticItem => {
      const { start, end } = inner;
      const term: Term = role === "proposition" ? { kind: "delimited", inner, key, shallow: false, start, end } : inner;
      return { kind: "term", term, isType: role === "type" };
    });
    items.unshift({ kind: "names", names, hypotheses: true });
    this.terms = terms;
    this.isWhole = !failure && refusal === undefined;
    this.script = refusal === undefined ? { kind: "script", items, failure } : { kind: "refused", message: refusal };
  }

  /** Its first word is no command. */
  override get header(): Header {
    return readHeader("");
  }

  override get command(): Command {
    return this.script;
  }

  /** Another text in its place. */
  withText(text: string): PrintedTerm {
    return new PrintedTerm({ ...this.sentence, text }, this.state, this.role, this.names);
  }

  asType(): PrintedTerm {
    return new PrintedTerm(this.sentence, this.state, "type", this.names, this.body);
  }

  /** For a caller that binds the hypotheses itself. */
  withoutNames(): PrintedTerm {
    return new PrintedTerm(this.sentence, this.state, this.role, [], this.body);
  }
}

function parsed(text: string, { grammar }: State): ReturnType<typeof parseBody> & { refusal?: string } {
  const refused = (refusal: string): ReturnType<typeof parsed> => ({ terms: [], failure: undefined, refusal });
  if (text.length > MAX_SENTENCE_LENGTH) return refused(SENTENCE_TOO_LONG);
  try {
    return parseBody(text, { start: 0, end: text.length }, grammar);
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    return refused(message);
  }
}

const forPrinting = new WeakMap<State, State>();

/** Reads with the notations for printing only, or else without: one of them may reserve a word that is a name here. */
export function readPrinted(sentence: Sentence, state: State, role: Role, names: readonly string[]): PrintedTerm {
  const printed = new PrintedTerm(
    sentence,
    cached(forPrinting, state, () => ({ ...state, grammar: state.grammar.printed })),
    role,
    names,
  );
  const plain = printed.isWhole ? undefined : new PrintedTerm(sentence, state, role, names);
  return plain?.isWhole ? plain : printed;
}

/**
 * Coq writes a key only to get past a meaning that parses. So the text cannot tell a meaning for printing only from
 * the next one that prints.
 */
function withPrintingDoubt(use: Use, state: State): Use {
  const chosen = use.kind === "notation" ? use.choice.meaning : undefined;
  if (use.kind !== "notation" || !chosen) return use;
  const meanings = meaningsOf(state, use.key);
  if (meanings.every(({ parsing }) => parsing?.enabled)) return use;
  const others = notationCandidates(state, use.key, use.entry).filter((each) => each !== chosen);
  const beside = others.filter(({ scope }) => scope === chosen.scope);
  const isLast = meanings.some((each) => each.parsing?.enabled && sharesSlot(each, chosen));
  const next = isLast ? undefined : choose(state, others, use.context).meaning;
  const rival = [...beside, ...(next ? [next] : [])].find(
    (each) =>
      each.printing?.enabled &&
      (each.scope !== chosen.scope || constantBehind(each)?.path !== constantBehind(chosen)?.path),
  );
  if (!rival) return use;
  const doubt = `which term was printed: a notation of ${rival.declaration.place.sentence.source.library} prints the same way`;
  return { ...use, choice: { meaning: chosen, reason: use.choice.reason, doubt: use.choice.doubt ?? doubt } };
}

export function analysePrinted(term: PrintedTerm, isHypothesis: (name: string) => boolean): Analysis {
  const analysis = analyse(term, isHypothesis);
  return { ...analysis, uses: analysis.uses.map((use) => withPrintingDoubt(use, analysis.state)) };
}
