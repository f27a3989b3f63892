import type { Command, NotationCommand } from "../syntax/commands/command";
import { parseCommand, type Syntax } from "../syntax/commands/parse-command";
import { tokenize, type Token } from "../syntax/lexer";
import { readHeader, type Header } from "../syntax/outline";
import { placeOf, type Place, type Sentence, type Span } from "../syntax/source";
import type { LabelledPart } from "../syntax/tactics/tactic";
import type { Constant } from "./constants";
import { findEntry, withFullEntries } from "./custom-entries";
import { optionValue, PROOF_MODE, type State } from "./state";

const NONE: readonly never[] = [];

export function tokensOf({ sentence, state }: Site): Token[] {
  return tokenize(sentence.text, state.grammar);
}

export function syntaxIn(state: State): Syntax {
  const language = (): string => String(optionValue(state, PROOF_MODE));
  return { grammar: state.grammar, readers: state.file.plugins.readers, language };
}

/** A sentence in the state before it. It is parsed when something needs more than its first words. */
export class Site {
  /** The state after it, once it has been executed. */
  after: State;
  /** The state with all the notations of its `where` clauses, if it has any. */
  inside: State | undefined;
  /** Works out `declared`, when that is first asked for. */
  findDeclared: ((site: Site) => readonly Constant[]) | undefined;
  /** Why a part of it had no effect: a library that was not found, or a limit. */
  problems: readonly SiteProblem[] = NONE;
  /** False in a library that is required: Coq has compiled it, or cannot load it at all. */
  mayBeRefused = true;
  private knownHeader: Header | undefined;
  private knownDeclared: readonly Constant[] | undefined;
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

  get command(): Command {
    return (this.parsed ??= this.parse());
  }

  private parse(): Command {
    const { sentence, header, state } = this;
    const command = parseCommand(sentence.text, header, syntaxIn(state));
    const inFull = (notation: NotationCommand): NotationCommand => ({
      ...notation,
      syntax: withFullEntries(notation.syntax, state),
    });
    if (command.kind === "notation") return inFull(command);
    if (command.kind === "toggle")
      return {
        ...command,
        entries: command.entries.map((each) => ({ ...each, name: findEntry(state, each.name) ?? each.name })),
      };
    return "where" in command && command.where.length > 0 ? { ...command, where: command.where.map(inFull) } : command;
  }

  /** The constants that it declares, as they are before their section ends. */
  get declared(): readonly Constant[] {
    return (this.knownDeclared ??= this.findDeclared?.(this) ?? NONE);
  }

  /** The state that its terms are read in: the notations of a `where` clause already hold in them. */
  get termState(): State {
    return this.inside ?? this.state;
  }

  /** The parts of a minor command that its production gives this label. */
  parts(label: string): LabelledPart[] {
    const { command } = this;
    return (command.kind === "script" && command.parts?.filter((part) => part.label === label)) || [];
  }

  place(span?: Span): Place {
    return placeOf(this.sentence, span);
  }

  report(problem: SiteProblem): void {
    this.problems = [...this.problems, problem];
  }
}

export interface SiteProblem {
  readonly kind: "library" | "module" | "limit";
  readonly span: Span;
  readonly message: string;
}
