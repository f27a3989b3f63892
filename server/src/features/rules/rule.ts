// What a rule is. `list.ts` has them all, and `driver.ts` calls them.

import type { Analysis } from "../../resolve/analysis";
import type { Toggle, ToggleOutcome, ToggleProblem } from "../../resolve/toggles/outcome";
import type { ScopedUse, ScopeMention, Use } from "../../resolve/uses";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Place, Span } from "../../syntax/source";
import type { Name } from "../../syntax/terms/term";
import type { Report, Severity } from "../../toolkit/report";
import type { LibrarySearch } from "../../toolkit/search/library-search";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";

/** The sentence that a rule is asked about. */
export interface RuleContext {
  readonly document: Document;
  readonly analysis: Analysis;
  readonly site: Site;
  /** The state in which its terms are read. */
  readonly state: State;
  readonly search: LibrarySearch;
}

/** What a rule may listen to, in the order in which Coq comes to it, and what the listener is given. */
export interface Events {
  /** Any sentence but a tactic with no notation in it. */
  sentence: undefined;
  /** The sentence stops parsing at this token. */
  syntaxError: Span;
  /** The same, when no declaration and no import has explained it. */
  unexplained: Span;
  /** The sentence parses, though its tokens may not be those that were meant. */
  lexed: undefined;
  /** The sentence parses, though maybe not as it was meant, or not for Coq. */
  parsed: undefined;
  /** A command that changes the state, with the notations that it declares, whether or not Coq takes them. */
  declaration: readonly NotationDeclaration[];
  /** A command that declares or imports notations, scopes or keys. */
  effects: undefined;
  scopeMention: ScopeMention;
  /** A toggle that Coq warns of or refuses, at its own sentence or at an import that runs it again. */
  toggle: FailedToggle;
  use: Use;
  /** The first notation or literal that has no meaning, or one that refuses it. */
  meaningless: ScopedUse;
  /** A name that Coq certainly does not find. */
  unknownName: Name;
  /** The sentence has notations, and reaches Coq's type checker. */
  types: undefined;
}

export interface FailedToggle {
  readonly outcome: ToggleOutcome;
  readonly problem: ToggleProblem;
  /** Set if an import runs it. */
  readonly imported: Toggle | undefined;
}

/** A report, less what its rule says for it. */
export interface RuleReport extends Omit<Report, "code" | "severity"> {
  /** If it is not the rule's usual one. */
  readonly severity?: Severity | undefined;
  /** Set if an import does it on purpose. All that one import does so is one report, which lists these. */
  readonly intended?: Intended | undefined;
}

export interface Intended {
  /** The notation or the key. */
  readonly name: string;
  readonly declaration: Place;
  /** What the import does to so many of them: "overrides 2 notations". */
  deed(count: number): string;
}

export type Answer = RuleReport | RuleReport[] | undefined;
export type Listener<Event extends keyof Events> = (
  context: RuleContext,
  subject: Events[Event],
) => Answer | Work<Answer>;

/** What the manual says of a code, in Markdown. */
export interface CodeEntry {
  /** Users name it in their settings, so it never changes. */
  readonly code: string;
  readonly severity: "error" | "warning" | "information";
  readonly explanation: string;
  /** Lines of Coq whose last report has this code. */
  readonly example?: readonly string[];
  /** The version that the example needs, if it is newer than that of the built-in files. */
  readonly exampleVersion?: string;
  /** It follows "Cure:". */
  readonly cure: string;
  /** Those of Coq's warnings that it stands for: each name, then its categories. */
  readonly warnings?: readonly (readonly string[])[];
}

export interface CodeRule extends CodeEntry {
  /** Its first report stands for all in the file. */
  readonly oncePerFile?: boolean;
  /** `check --fix` may apply its proposals, if they are obvious and safe. */
  readonly mayFixItself?: boolean;
  /** Its warnings stand for errors of Coq's, which `Fail` catches. */
  readonly isCaughtByFail?: boolean;
  readonly on: { readonly [Event in keyof Events]?: Listener<Event> };
}
