import { errorsIn, fileOfPrinted, spanOfPrinted } from "../features/why/coq-output";
import { firstError } from "../features/why/first-error";
import { errorNear, isMessage, reportOnDifference, verdictOnSymbols } from "../features/why/verdict";
import { blocksOf, placeOfError, why } from "../features/why/why";
import type { Judge } from "../toolkit/judge";
import { toPlainText } from "../toolkit/render";
import { withTargets, type Block } from "../toolkit/rich-text";
import type { Work } from "../toolkit/work";
import { positionAt, rangeOf, spanOf } from "../workspace/positions";
import type { Context } from "./context";
import type { At, Location, Range } from "./data";
import { goals } from "./goals";
import { plainFix, plainReport, type Fix, type Report } from "./reports";

/** An error that Coq has given for a file. */
export interface CheckerError {
  readonly range: Range;
  readonly message: string;
}

export interface ConfirmableFix extends Fix {
  /** Coq has accepted it. */
  readonly confirmed: boolean;
}

export interface Why {
  /** Null if no notation is the cause. */
  readonly report: Report | null;
  /** The cause and the help, to be shown as a hover. Empty where `explainText` tells the cause. */
  readonly blocks: readonly Block<Location>[];
  /** Best first. One is preferred if it is safe, and all that Coq accepts mean the same. */
  readonly fixes: readonly ConfirmableFix[];
  /** Why the judge could not decide, if it could not. */
  readonly problem: string | null;
}

export interface Explaining {
  /** The notation behind an error of Coq's. With no judge, only the cures that the types make likely are given. */
  why(file: string, error: CheckerError, judge?: Judge): Work<Why>;
  /** One sentence on a message of Coq's about the sentence at a place; null for a text that is no message. */
  verdictOn(at: At, text: string): Work<string | null>;
  /** Has the judge run the file. Both are null if Coq accepts it. */
  firstError(
    file: string,
    judge: Judge,
  ): Work<{ readonly error: CheckerError | null; readonly problem: string | null }>;
  /** The first error in what coqc, make or dune has printed in the working folder; undefined if there is none. */
  errorInOutput(output: string): (CheckerError & { readonly file: string }) | undefined;
}

/** @internal */
export function explaining(context: Context): Explaining {
  return {
    *why(file, { range, message }, judge) {
      const { document } = yield* context.at({ file, position: range.end });
      const place = placeOfError(document, spanOf(document.source, range));
      const { explanation, problem = null } = place
        ? yield* why(context.trials(document), { place, message }, judge)
        : {};
      if (!explanation) {
        const [difference] = (yield* goals(context).explainText({ file, position: range.start }, message)).differences;
        const site = place && document.siteOf(place);
        const report =
          site && difference
            ? plainReport(context, { site, report: reportOnDifference(place, difference.message) })
            : null;
        return { report, blocks: [], fixes: [], problem };
      }
      const fixes = (document.isInstalled ? [] : explanation.fixes).map((fix) => ({
        ...plainFix(context, file, { ...fix, cures: [] }),
        confirmed: fix.isConfirmed,
      }));
      const blocks = withTargets(blocksOf(explanation), (each) => context.locationOf(each));
      return { report: plainReport(context, explanation), blocks, fixes, problem };
    },

    *verdictOn(at, text) {
      if (!isMessage(text)) return null;
      const { uses, differences } = yield* goals(context).explainText(at, text);
      if (differences[0]) return differences[0].message;
      const { document, offset } = yield* context.at(at);
      const error = errorNear(document, offset, text);
      const { explanation } = error ? yield* why(context.trials(document), error) : {};
      return explanation ? plainReport(context, explanation).message : toPlainText([verdictOnSymbols(uses)]);
    },

    *firstError(file, judge) {
      const { error, problem = null } = yield* firstError(judge, context.document(file));
      return { error: error ? { range: rangeOf(error.place), message: error.message } : null, problem };
    },

    errorInOutput(output) {
      const [printed] = errorsIn(output);
      if (!printed) return undefined;
      const file = fileOfPrinted(context.workspace.disk, printed);
      const { source } = context.document(file);
      const { start, end } = spanOfPrinted(source, printed);
      return {
        file,
        range: { start: positionAt(source, start), end: positionAt(source, end) },
        message: printed.message,
      };
    },
  };
}
