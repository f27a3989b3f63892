import { diagnose } from "../features/rules/driver";
import { automaticFixes, fixesFor, fixesIn, type ReportedFix } from "../features/rules/fixing";
import type { CodeEntry } from "../features/rules/rule";
import { toPlainText } from "../toolkit/render";
import type { Reported, Severity } from "../toolkit/report";
import type { Trials } from "../toolkit/trial/trial";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";
import { offsetAt, rangeOf, spanOf } from "../workspace/positions";
import { dirname, join } from "../workspace/project/paths";
import type { Context } from "./context";
import type { FileEdit, Location, Position, Range } from "./data";

export type { CodeEntry, Severity };

/** One of `CODES`. */
export type Code = string;

export interface RelatedPlace {
  readonly location: Location;
  readonly message: string;
  /** Set if the place is in an installed library, which readers know by this name and not by its path. */
  readonly library?: string;
  /** Few readers need it: it is a step in a chain of exports, or one of a long list. */
  readonly isDetail?: boolean;
}

export interface Report {
  readonly range: Range;
  readonly severity: Severity;
  readonly code: Code;
  /** The cause, and then the help. */
  readonly message: string;
  readonly cause: string;
  /** The cure as code. */
  readonly help: string | null;
  readonly related: readonly RelatedPlace[];
}

export interface Fix {
  readonly title: string;
  readonly changes: readonly FileEdit[];
  /** It changes nothing that was right, in any file of the project. */
  readonly safe: boolean;
  /** It is safe, and the sole sensible one. */
  readonly preferred: boolean;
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
  /** The reports of a file, each with all its fixes, best first. */
  reportsWithFixes(file: string): Work<(Report & { readonly fixes: readonly Fix[] })[]>;
  /** The fixes of the reports that touch a range, best first. One that cures several of them is given once. */
  fixes(file: string, range: Range): Work<Fix[]>;
  /** Those of all its reports that are safe and the sole sensible one. Each is for the text as it is now. */
  preferredFixes(file: string): Work<Fix[]>;
  /** The first of those, and the others that can be applied along with it. Ask again after applying them. */
  nextFixes(file: string): Work<Fix[]>;
  /** The path of the page that explains the codes. Each has a heading of its own name there. */
  manualOfCodes(): string;
}

function isEnabledIn({ options }: Context): (code: Code) => boolean {
  return (code) => !options.disabledCodes?.includes(code);
}

/** @internal */
export function plainReport(context: Context, { site, report }: Reported): Report {
  const { severity, code, span } = report;
  const [cause, line] = [toPlainText([report.cause()]), report.help?.()];
  const help = line ? toPlainText([line]) : null;
  const related = (report.notes?.() ?? []).map(({ place, message, isDetail }): RelatedPlace => {
    const { path, library, builtin } = place.sentence.source;
    const isLibrary = builtin || context.workspace.projects.projectOf(site.sentence.source.path).isInstalled(path);
    return {
      location: context.locationOf(place),
      message: toPlainText([message]),
      ...(isLibrary && { library }),
      ...(isDetail && { isDetail }),
    };
  });
  return {
    range: rangeOf(site.place(span)),
    severity,
    code,
    message: help === null ? cause : `${cause} help: ${help}`,
    cause,
    help,
    related,
  };
}

/** @internal */
export function plainFix(
  context: Context,
  file: string,
  { title, edits, isSafe, isAutomatic, cures }: ReportedFix,
): Fix {
  return {
    title,
    changes: context.changesOf(file, edits),
    safe: isSafe,
    preferred: isAutomatic,
    reports: cures.map((each) => plainReport(context, each)),
  };
}

/** @internal An installed library is not to be edited. */
export function* fixesAt(context: Context, trials: Trials, range: Range): Work<ReportedFix[]> {
  const { home } = trials;
  return home.isInstalled ? [] : yield* fixesIn(trials, spanOf(home.source, range), isEnabledIn(context));
}

/** @internal */
export function reporting(context: Context): Reporting {
  function* enabledReports(document: Document): Work<Reported[]> {
    return (yield* diagnose(document)).filter(({ report }) => isEnabledIn(context)(report.code));
  }

  function* automatic(file: string, together: boolean): Work<Fix[]> {
    const document = context.document(file);
    const fixes = document.isInstalled
      ? []
      : yield* automaticFixes(context.trials(document), isEnabledIn(context), together);
    return fixes.map((fix) => plainFix(context, file, fix));
  }

  return {
    *reports(file) {
      return (yield* enabledReports(context.document(file))).map((each) => plainReport(context, each));
    },

    *reportsInEditor(file, typedAt) {
      const document = context.document(file);
      if (document.isInstalled) return [];
      const cursor = typedAt ? offsetAt(document.source, typedAt) : -1;
      // The last key may be a dot that goes on to a qualified name.
      const isBeingTyped = ({ site: { sentence }, report }: Reported): boolean =>
        !!report.isUnfinished && [report.span.end, sentence.text.length].includes(cursor - sentence.offset);
      return (yield* enabledReports(document))
        .filter((each) => !isBeingTyped(each))
        .map((each) => plainReport(context, each));
    },

    *reportsWithFixes(file) {
      const document = context.document(file);
      const trials = context.trials(document);
      const reports = [];
      for (const reported of yield* enabledReports(document)) {
        const fixes = document.isInstalled ? [] : yield* fixesFor(trials, reported);
        reports.push({
          ...plainReport(context, reported),
          fixes: fixes.map((fix) => plainFix(context, file, { ...fix, cures: [reported] })),
        });
      }
      return reports;
    },

    *fixes(file, range) {
      const { document } = yield* context.at({ file, position: range.end });
      return (yield* fixesAt(context, context.trials(document), range)).map((fix) => plainFix(context, file, fix));
    },

    preferredFixes: (file) => automatic(file, false),
    nextFixes: (file) => automatic(file, true),
    manualOfCodes: () => join(dirname(context.host.builtinFolder), "diagnostics.md"),
  };
}
