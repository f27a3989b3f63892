import type { Code } from "../features/rules/codes";
import { diagnose, fixesIn, preferredFixes, type Diagnostic, type Remedy } from "../features/rules/diagnose";
import type { Severity } from "../features/rules/finding";
import type { Span } from "../syntax/source";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";
import { offsetAt, rangeOf, spanOf } from "../workspace/positions";
import { dirname, join } from "../workspace/project/paths";
import type { Context } from "./context";
import type { FileEdit, Location, Position, Range } from "./data";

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
  /**
   * Those that an editor shows: none in a file of an installed library, and none on a word that ends at `typedAt` if
   * more letters could cure it.
   */
  reportsInEditor(file: string, typedAt?: Position): Work<Report[]>;
  /** The fixes of the reports that touch a range, best first. One that cures several of them is given once. */
  fixes(file: string, range: Range): Work<Fix[]>;
  /** Those of all its reports that are the sole sensible one, and change nothing else. */
  preferredFixes(file: string): Work<Fix[]>;
  /** The path of the page that explains the codes. Each has a heading of its own name there. */
  manualOfCodes(): string;
}

function isEnabled({ options }: Context, code: Code): boolean {
  return !options.disabledCodes?.includes(code);
}

/** @internal */
export function toReport(context: Context, { place, severity, code, message, related }: Diagnostic): Report {
  return {
    range: rangeOf(place),
    severity,
    code,
    message,
    related: related.map((link) => ({ location: context.locationOf(link.place), message: link.message })),
  };
}

/** @internal The fixes of the reports in a span. An installed library is not to be edited. */
export function* remediesIn(context: Context, document: Document, span: Span): Work<Remedy[]> {
  return document.isInstalled ? [] : yield* fixesIn(document, span, (code) => isEnabled(context, code));
}

/** @internal */
export function reporting(context: Context): Reporting {
  const reportsOf = (found: readonly Diagnostic[]): Report[] =>
    found.filter(({ code }) => isEnabled(context, code)).map((each) => toReport(context, each));
  const fixesOf = (file: string, document: Document, remedies: readonly Remedy[]): Fix[] =>
    remedies.map(({ action, diagnostics }) => ({
      title: action.title,
      preferred: action.preferred ?? false,
      unavailable: action.unavailable,
      changes: context.changesOf(file, document, action),
      reports: diagnostics.map((each) => toReport(context, each)),
    }));
  return {
    *reports(file) {
      return reportsOf(yield* diagnose(context.document(file)));
    },
    *reportsInEditor(file, typedAt) {
      const document = context.document(file);
      if (document.isInstalled) return [];
      const cursor = typedAt && offsetAt(document.source, typedAt);
      // The last key may be a dot that goes on to a qualified name.
      const isBeingTyped = ({ isUnfinished, place: { sentence, end } }: Diagnostic): boolean =>
        isUnfinished && [end, sentence.text.length].includes((cursor ?? -1) - sentence.offset);
      return reportsOf((yield* diagnose(document)).filter((each) => !isBeingTyped(each)));
    },
    *fixes(file, range) {
      const { document } = yield* context.at({ file, position: range.end });
      return fixesOf(file, document, yield* remediesIn(context, document, spanOf(document.source, range)));
    },
    *preferredFixes(file) {
      const document = context.document(file);
      return document.isInstalled
        ? []
        : fixesOf(file, document, yield* preferredFixes(document, (code) => isEnabled(context, code)));
    },
    manualOfCodes: () => join(dirname(context.host.builtinFolder), "diagnostics.md"),
  };
}
