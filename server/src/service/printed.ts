import { printedAt, type PrintedAnswer } from "../features/printed/printed";
import type { PrintingCause } from "../resolve/printing/account";
import type { Judge } from "../toolkit/judge";
import { toPlainText } from "../toolkit/render";
import type { UseRecord } from "../toolkit/uses";
import type { Work } from "../toolkit/work";
import { rangeIn } from "../workspace/positions";
import type { Context } from "./context";
import type { At, Location, Range } from "./data";

export type { PrintingCause } from "../resolve/printing/account";

export interface PrintedTerm {
  /** The term that was asked about. */
  readonly range: Range;
  /** What Coq prints, on one line; null if some part of it is not known. */
  readonly text: string | null;
  /** What prints it, named as in a row of `uses`; null if no notation, abbreviation or literal does. */
  readonly by:
    (Pick<UseRecord, "notation" | "scope"> & { readonly kind: "notation" | "abbreviation" | "literal" }) | null;
  readonly cause: PrintingCause;
  readonly message: string;
  /** Whether `by` and `cause` are sure. */
  readonly certain: boolean;
  readonly doubt: string | null;
  /** The answer rests on the term as Coq has built it. */
  readonly confirmed: boolean;
  /** What the judge said, if that did not settle it. */
  readonly problem: string | null;
  readonly related: readonly (Location & { readonly message: string })[];
}

export interface PrintingQuestions {
  /** How Coq prints the term at a place, and why. Undefined if there is no term that Coq checks. */
  printed(at: At, judge?: Judge): Work<PrintedTerm | undefined>;
}

function namedBy({ printer }: PrintedAnswer): PrintedTerm["by"] {
  if (!printer) return null;
  if (printer.kind === "abbreviation") return { kind: printer.kind, notation: printer.declaration.name, scope: null };
  return {
    kind: printer.kind,
    notation:
      printer.kind === "literal" ? printer.hit.effect.literal : printer.command.pattern.key.replace(/^- (?=\d)/, "-"),
    scope: printer.scope ?? null,
  };
}

/** @internal */
export function printingQuestions(context: Context): PrintingQuestions {
  return {
    *printed(at, judge) {
      const cursor = yield* context.cursor(at);
      const answer = cursor && (yield* printedAt(cursor, judge));
      if (!cursor || !answer) return undefined;
      return {
        range: rangeIn(cursor.analysis.site.sentence, answer.span),
        text: answer.text ?? null,
        by: namedBy(answer),
        cause: answer.cause,
        message: toPlainText([answer.message]),
        certain: answer.doubt === undefined,
        doubt: answer.doubt ?? null,
        confirmed: answer.isConfirmed,
        problem: answer.problem ?? null,
        related: answer.notes.map(({ place, message }) => ({
          ...context.locationOf(place),
          message: toPlainText([message]),
        })),
      };
    },
  };
}
