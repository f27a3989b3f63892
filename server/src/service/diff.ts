import { affectedFiles, documentIn } from "../features/diff/affected";
import { align, readSentences } from "../features/diff/alignment";
import { causeOf, regroupingCommands, type Cause } from "../features/diff/causes";
import { bodyOf, changedUses, targetOf, type TermUse } from "../features/diff/changes";
import { Version, type Versions } from "../features/diff/versions";
import { doubtOf, missingDoubt, type Analysis } from "../resolve/analysis";
import { cached, lazy } from "../state/lazy";
import { placeOf } from "../syntax/source";
import { recordOf } from "../toolkit/uses";
import { counted } from "../toolkit/wording/words";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";
import type { Host } from "../workspace/host";
import { rangeOf } from "../workspace/positions";
import { basename } from "../workspace/project/paths";
import type { Project } from "../workspace/project/projects";
import { Workspace } from "../workspace/workspace";
import type { Context } from "./context";
import type { Location } from "./data";

export interface DiffQuestion {
  /** The files as they were. */
  readonly before: Host;
  /** Coq's library as it was, if that is in another folder. */
  readonly oldCoqlib?: string | undefined;
  /** The folder below which sources may differ. */
  readonly root: string;
  /** The files whose uses are compared. */
  readonly files: readonly string[];
}

/** All is null where the symbol is no use on that side. */
export interface UseReading {
  readonly notation: string | null;
  readonly scope: string | null;
  readonly library: string | null;
  /** What it stands for, as its declaration writes it. */
  readonly meaning: string | null;
  /** The term that it makes, with its operands. */
  readonly term: string | null;
}

export interface Difference {
  readonly location: Location;
  readonly symbol: string;
  readonly kind: TermUse["kind"];
  readonly change: "meaning" | "grouping";
  readonly before: UseReading;
  readonly after: UseReading;
  readonly certain: boolean;
  /** What changes, in words. */
  readonly summary: string;
}

export interface CausedDifferences {
  /** The cause, and how many uses it changes. */
  readonly title: string;
  /** The command, unless it was removed or is not known. */
  readonly cause: Location | null;
  readonly differences: readonly Difference[];
}

export interface Comparing {
  /** The uses whose meaning or grouping is not what it was, by cause, the largest first. */
  diff(question: DiffQuestion): Work<CausedDifferences[]>;
}

const MAX_QUOTED = 80;

function oneLine(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED)}…` : line;
}

function readingOf(analysis: Analysis, use: TermUse | undefined): UseReading {
  if (!use) return { notation: null, scope: null, library: null, meaning: null, term: null };
  const { notation, scope, library } = recordOf(analysis, use);
  const target = targetOf(use);
  const term = oneLine(analysis.site.sentence.text.slice(use.span.start, use.span.end));
  return { notation, scope, library, meaning: target ? bodyOf(target) : null, term };
}

function summaryOf(change: Difference["change"], before: UseReading, after: UseReading): string {
  if (change === "grouping") return `made \`${before.term}\`, and makes \`${after.term}\``;
  const words = ({ notation, scope, library, meaning }: UseReading): string => {
    if (library === null) return notation === null ? "no notation" : "no meaning";
    if (before.scope !== after.scope) return scope ?? "no scope";
    return before.meaning !== after.meaning && meaning !== null ? `\`${oneLine(meaning)}\`` : `that of ${library}`;
  };
  const [was, is] = [words(before), words(after)];
  return was === is ? `\`${oneLine(after.meaning ?? "")}\` names something else` : `${was} → ${is}`;
}

function causeText(cause: Cause | undefined): string {
  if (!cause) return "A change of types, arguments or options";
  const { sentence } = cause.place;
  const where = `${basename(sentence.source.path ?? "")}:${rangeOf(placeOf(sentence)).start.line + 1}`;
  if (cause.kind === "edited") return `The edit of ${where}`;
  const verb = { new: "new in", removed: "removed from", moved: "moved to" }[cause.kind];
  return `\`${oneLine(sentence.text.replace(/\.$/, ""))}\`, ${verb} ${where},`;
}

type Found = { cause: Cause | undefined; difference: Difference };

function* compare(file: string, old: Document, current: Document, versions: Versions): Work<Found[]> {
  const found: Found[] = [];
  for (const pair of align(yield* readSentences(old), yield* readSentences(current))) {
    const [was, is] = [pair.before.analysis, pair.after.analysis];
    const regroups = lazy(() => regroupingCommands(is, was).length > 0);
    for (const changed of changedUses(pair, regroups, versions)) {
      const { change, symbol } = changed;
      const [before, after] = [readingOf(was, changed.before), readingOf(is, changed.after)];
      const isSure = (analysis: Analysis, use: TermUse | undefined): boolean =>
        use ? doubtOf(analysis, use) === undefined : missingDoubt(analysis.state) === undefined;
      const certain = isSure(was, changed.before) && isSure(is, changed.after);
      const difference: Difference = {
        location: { file, range: rangeOf(is.site.place(symbol)) },
        symbol: is.site.sentence.text.slice(symbol.start, symbol.end),
        kind: (changed.after ?? changed.before)?.kind ?? "notation",
        ...{ change, before, after, certain },
        summary: summaryOf(change, before, after) + (certain ? "" : " (uncertain)"),
      };
      found.push({ cause: causeOf(changed, pair, versions), difference });
    }
    yield;
  }
  return found;
}

/** @internal */
export function comparing(context: Context): Comparing {
  return {
    *diff({ before: host, oldCoqlib, root, files }) {
      const { workspace: after, options } = context;
      const before = new Workspace(
        oldCoqlib ? { ...options, coqlib: oldCoqlib, coqVersion: undefined } : options,
        host,
      );
      const paths = [...before.sourceFiles([root]), ...after.sourceFiles([root]), ...files].map((path) =>
        after.disk.canonical(path),
      );
      const affected = yield* affectedFiles(before, after, [...new Set(paths)]);
      const compared = files.filter((file) => affected.has(after.disk.canonical(file)));
      const versions = new Map<Project, Versions>();
      const groups = new Map<string, { cause: Cause | undefined; differences: Difference[] }>();
      for (const [done, file] of compared.entries()) {
        yield { done, total: compared.length, message: file };
        const [old, current] = [documentIn(before, file), documentIn(after, file)];
        if (!old || !current) continue;
        const both = cached(versions, current.project, () => ({
          before: new Version(before, old.project),
          after: new Version(after, current.project),
        }));
        for (const { cause, difference } of yield* compare(file, old, current, both)) {
          const key = `${cause?.place.sentence.source.path} ${causeText(cause)}`;
          cached(groups, key, () => ({ cause, differences: [] })).differences.push(difference);
        }
      }
      return [...groups.values()]
        .sort((a, b) => b.differences.length - a.differences.length)
        .map(({ cause, differences }) => {
          const fileCount = new Set(differences.map(({ location }) => location.file)).size;
          return {
            title: `${causeText(cause)} changes ${counted(differences.length, "use")} in ${counted(fileCount, "file")}`,
            cause: cause && cause.kind !== "removed" ? context.locationOf(placeOf(cause.place.sentence)) : null,
            differences,
          };
        });
    },
  };
}
