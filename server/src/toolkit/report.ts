import type { Site } from "../state/site";
import type { Span } from "../syntax/source";
import type { Line } from "./rich-text";
import type { Proposal } from "./trial/proposal";
import type { Note } from "./wording/origin";
import type { Work } from "./work";

export type Severity = "error" | "warning" | "information";

/** What is wrong in one sentence. It is kept while the sentence is, so all that depends on offsets is worked out on demand. */
export interface Report {
  readonly code: string;
  readonly severity: Severity;
  /** The token that the cause names. */
  readonly span: Span;
  /** Where its fixes are offered too. */
  readonly extent?: Span | undefined;
  /** Whether more letters at the end of the span could cure it. */
  readonly isUnfinished?: boolean;
  /** One plain sentence, in the user's own symbols. */
  cause(): Line;
  /** The cure as code, to follow "help:". It costs no trial. */
  help?(): Line | undefined;
  notes?(): Note[];
  /** The likeliest first. The trial makes fixes of them. */
  proposals?(): readonly Proposal[] | Work<readonly Proposal[]>;
}

/** A report with its sentence. */
export interface Reported {
  readonly site: Site;
  readonly report: Report;
}

export function* proposalsOf(report: Report): Work<readonly Proposal[]> {
  const proposals = report.proposals?.() ?? [];
  return "next" in proposals ? yield* proposals : proposals;
}
