import type { Command } from "../syntax/commands/command";
import { readHeader, wordAt, type Header } from "../syntax/commands/header";
import { parseCommand, sketchCommand } from "../syntax/commands/parse-command";
import { placeOf, type Place, type Sentence, type Span } from "../syntax/source";
import { skipTrivia } from "../syntax/trivia";
import type { Constant } from "./constants";
import { optionValue, PROOF_MODE, type State } from "./state";

const NONE: readonly never[] = [];
/** Half of all sentences are short tactics that come again and again, such as `Qed.` and `auto.` */
const MAX_SHARED_SCRIPT = 20;

/** A sentence in the state before it. It is parsed when something needs more than its first words. */
export class Site {
  /** The state after it, once it has been executed. */
  after: State;
  /** The constants that it declares, as they are before their section ends. */
  declared: readonly Constant[] = NONE;
  /** Why a part of it had no effect: a library that was not found, or a limit. */
  problems: readonly Problem[] = NONE;
  private knownHeader: Header | undefined;
  private parsed: Command | undefined;

  constructor(
    readonly sentence: Sentence,
    readonly state: State,
  ) {
    this.after = state;
  }

  get header(): Header {
    return (this.knownHeader ??= readHeader(this.sentence.text));
  }

  get secondWord(): string {
    const { sentence, header } = this;
    return wordAt(sentence.text, skipTrivia(sentence.text, header.start + header.word.length));
  }

  get command(): Command {
    return (this.parsed ??= this.parse());
  }

  private parse(): Command {
    const { state } = this;
    const { text } = this.sentence;
    const isShort = text.length <= MAX_SHARED_SCRIPT;
    const shared = isShort ? state.grammar.scripts.get(text) : undefined;
    if (shared) return shared;
    const command = parseCommand(text, this.header, state.grammar, () =>
      optionValue(state, PROOF_MODE) === "Ltac2" ? "Ltac2" : "Ltac",
    );
    if (isShort && command.kind === "script") state.grammar.shareScript(text, command);
    return command;
  }

  /** The state that its terms are read in: the notations of a `where` clause already hold in them. */
  get termState(): State {
    const { command } = this;
    return "where" in command && command.where.length > 0 ? this.after : this.state;
  }

  /** The command, as far as the names that it declares go. */
  sketch(): Command {
    return sketchCommand(this.sentence.text, this.header) ?? this.command;
  }

  /** Frees the tree of a tactic or a definition, which is parsed again if it is asked for. */
  forgetCommand(): void {
    const { parsed } = this;
    if (parsed?.kind === "script" || (parsed?.kind === "definitions" && parsed.where.length === 0))
      this.parsed = undefined;
  }

  place(span?: Span): Place {
    return placeOf(this.sentence, span);
  }

  report(problem: Problem): void {
    this.problems = [...this.problems, problem];
  }
}

export interface Problem {
  readonly kind: "library" | "module" | "limit";
  readonly span: Span;
  readonly message: string;
}
