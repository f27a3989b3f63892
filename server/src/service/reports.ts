import type { Code } from "../features/diagnostics/codes";
import { diagnose, type Diagnostic } from "../features/diagnostics/diagnose";
import type { Severity } from "../features/diagnostics/finding";
import type { Work } from "../features/work";
import { rangeOf, spanOf } from "../workspace/positions";
import type { Context } from "./context";
import type { FileEdit, Location, Range } from "./data";

export type { Code, Severity };

export interface Report {
  readonly range: Range;
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly related: readonly { readonly location: Location; readonly message: string }[];
}

export interface Fix {
  readonly title: string;
  readonly changes: readonly FileEdit[];
  /** It is the sole sensible one. */
  readonly preferred: boolean;
  /** Why it cannot be used here, in which case it has no changes. */
  readonly unavailable?: string | undefined;
  /** What it cures. */
  readonly reports: readonly Report[];
}

export interface Reporting {
  /** The notation trouble in a file, in the order of the text. */
  reports(file: string): Work<Report[]>;
  /** The fixes of the reports that touch a range. One that cures several of them is given once. */
  fixes(file: string, range: Range): Work<Fix[]>;
}

/** A range may cover any number of reports, and each fix is tried before it is offered. */
const MAX_FIXED_REPORTS = 8;

/** @internal */
export function reporting(context: Context): Reporting {
  const isEnabled = ({ code }: Diagnostic): boolean => !context.options.disabledCodes?.includes(code);
  const toReport = ({ place, severity, code, message, related }: Diagnostic): Report => ({
    range: rangeOf(place),
    severity,
    code,
    message,
    related: related.map((link) => ({ location: context.locationOf(link.place), message: link.message })),
  });
  return {
    *reports(file) {
      return (yield* diagnose(context.document(file))).filter(isEnabled).map(toReport);
    },
    *fixes(file, range) {
      const { document } = yield* context.at({ file, position: range.end });
      const span = spanOf(document.source, range);
      const touched = (yield* diagnose(document, span)).filter(
        ({ place: { sentence, start, end } }) =>
          sentence.offset + start <= span.end && span.start <= sentence.offset + end,
      );
      const fixes = new Map<string, Fix>();
      for (const diagnostic of touched.filter(isEnabled).slice(0, MAX_FIXED_REPORTS)) {
        for (const fix of diagnostic.fixes()) {
          const { title, preferred = false, unavailable } = fix;
          const identity = JSON.stringify([title, fix.edits]);
          const reports = [...(fixes.get(identity)?.reports ?? []), toReport(diagnostic)];
          fixes.set(identity, {
            title,
            preferred,
            unavailable,
            changes: context.changesOf(file, document, fix),
            reports,
          });
        }
      }
      return [...fixes.values()];
    },
  };
}
