import type { Analysis } from "../../resolve/analysis";
import type { Place, Sentence } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Change } from "../comparison";
import type { Edit } from "../edits";
import type { Report } from "../report";
import type { Work } from "../work";

/** Edits that a feature would like to make. Whether they are safe is for the trial to say. */
export interface Proposal {
  /** What the edits do. The trial adds what follows from them. */
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The terms that are meant to read otherwise, and the declarations that are meant to come into force. */
  readonly meant?: readonly Place[] | undefined;
  /** Other ways to the same end, which are tried in turn if this one is not safe. */
  readonly fallbacks?: readonly Proposal[];
  /** It leaves the user nothing to choose, so `check --fix` may apply it if it is safe. */
  readonly isObvious?: boolean;
  /** It is offered only if no proposal before it is safe as it stands. */
  readonly isSpare?: boolean;
  /** It takes away what the user asked for, and so comes last. */
  readonly isLastResort?: boolean;
  /** What it may change that no reading of the sources shows. It is then not safe. */
  readonly caveat?: string | undefined;
}

export function propose(title: string, ...edits: Edit[]): Proposal {
  return { title, edits };
}

/** The first of some proposals that serves, as one proposal. */
export function firstOf([first, ...fallbacks]: readonly Proposal[]): Proposal[] {
  return first ? [{ ...first, fallbacks }] : [];
}

/** The reports on a sentence. The rules are a feature, so they are passed in. */
export type Review = (document: Document, analysis: Analysis) => Work<readonly Report[]>;

/** A token that reads otherwise after the edits. */
export interface Difference {
  readonly change: Change;
  /** Its token, before the edits. */
  readonly place: Place;
  /** `harm` if it was right and is not meant to change. */
  readonly role: "meant" | "repair" | "harm";
  readonly before: Analysis;
  readonly after: Analysis;
}

/** Something that follows from the edits at a place of the text before them. */
export interface Consequence {
  readonly place: Place;
  /** It goes on after "Coq then" for an error or a warning, and after "it" for a risk. */
  readonly text: string;
  /** The report's code and cause, where a rule knows them. */
  readonly report?: Report;
  /** It is of a command that the edits write. */
  readonly isOwn?: boolean;
}

export interface Outcome {
  /**
   * `safe`: it does what was meant, and nothing else changes. `changes`: other things change, or may.
   * `fails`: it does not cure, brings an error, or closes a cycle of `Require`s.
   */
  readonly verdict: "safe" | "changes" | "fails";
  readonly differences: readonly Difference[];
  /** The sentences that have fewer errors. */
  readonly repaired: readonly Sentence[];
  /** How many other errors the sentences that it is to cure still have. */
  readonly errorsLeft: number;
  readonly errors: readonly Consequence[];
  readonly warnings: readonly Consequence[];
  /** What may change, where the sources cannot show that it does not. */
  readonly risks: readonly Consequence[];
  /** False if the reading stopped short, so that more may change. */
  readonly isComplete: boolean;
  /** Some command declares or imports something else, so other sentences had to be read. */
  readonly changesEffects: boolean;
}

export function harmsOf({ differences }: Pick<Outcome, "differences">): Difference[] {
  return differences.filter(({ role }) => role === "harm");
}
