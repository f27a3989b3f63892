// Compares two versions of a project, and says what it could not compare.

import { cached } from "../../state/lazy";
import type { Site } from "../../state/site";
import type { Place } from "../../syntax/source";
import { missingLibraries } from "../../toolkit/doubt";
import { counted, listed } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { Libraries } from "../../workspace/libraries";
import { rangeOf } from "../../workspace/positions";
import { isAbsolute, stepsBelow } from "../../workspace/project/paths";
import type { Workspace } from "../../workspace/workspace";
import { Alignment, commandsOf, type AlignedSentence, type CommandWithProof } from "./alignment";
import { causeOf, causeText, type Cause } from "./causes";
import { isBroken, listedChanges, readAligned } from "./changes";
import { describeChange, placeOfChange, type DescribedChange } from "./difference";
import { pairFiles, type FilePair, type PairedFiles } from "./files";
import { Renames } from "./renames";
import { Version, type Versions } from "./versions";

/** A file or a folder that was not compared, or not in full. */
export interface Omission {
  readonly file: string;
  readonly reason: string;
  /** False if it is known to be as it was, so that the review is still complete. */
  readonly mayHaveChanged: boolean;
}

export interface ReviewedChange {
  /** As the question spells it. */
  readonly file: string;
  readonly place: Place;
  readonly described: DescribedChange;
}

export interface ChangeGroup {
  readonly title: string;
  readonly cause: Cause | undefined;
  readonly changes: readonly ReviewedChange[];
}

/** The sentences of the files whose text differs, by the new version of their file. */
function* alignEdited({ affected, removed, added }: PairedFiles): Work<Map<Document, AlignedSentence[]>> {
  const edited = affected.filter(({ before, after }) => before.text !== after.text);
  const [old, current] = [
    [...edited.map(({ before }) => before), ...removed],
    [...edited.map(({ after }) => after), ...added],
  ];
  const commands = new Map<Document, CommandWithProof[]>();
  for (const document of [...old, ...current]) commands.set(document, yield* commandsOf(document));
  const within = (...documents: Document[]): CommandWithProof[] =>
    documents.flatMap((each) => commands.get(each) ?? []);
  const alignment = new Alignment(within(...old), within(...current));
  const aligned = new Map(edited.map(({ before, after }) => [after, alignment.ofFile(within(before), within(after))]));
  alignment.leave(within(...removed), within(...added));
  for (const each of alignment.acrossFiles()) cached(aligned, each.after.document, () => []).push(each);
  return aligned;
}

function grouped(found: readonly (ReviewedChange & { readonly cause: Cause | undefined })[]): ChangeGroup[] {
  const groups = new Map<string, { cause: Cause | undefined; changes: ReviewedChange[] }>();
  for (const { cause, ...change } of found)
    cached(groups, `${cause?.place.sentence.source.path} ${causeText(cause)}`, () => ({
      cause,
      changes: [],
    })).changes.push(change);
  return [...groups.values()]
    .sort((a, b) => b.changes.length - a.changes.length)
    .map(({ cause, changes }) => {
      const files = new Set(changes.map(({ file }) => file));
      const title = `${causeText(cause)} changes ${counted(changes.length, "use")} in ${counted(files.size, "file")}`;
      return { title, cause, changes };
    });
}

function unparsedIn(file: string, [first, ...others]: readonly Site[]): Omission[] {
  if (!first) return [];
  const more = others.length > 0 ? ` and ${counted(others.length, "other")}` : "";
  const reason = `the sentence at line ${rangeOf(first.place()).start.line + 1}${more} cannot be read in either version`;
  return [{ file, reason, mayHaveChanged: false }];
}

/** A library that neither version finds may declare anything. */
function unfoundIn(file: string, last: AlignedSentence | undefined): Omission[] {
  const earlier = last ? missingLibraries(last.before.site.after) : [];
  const names = last ? missingLibraries(last.after.site.after).filter((name) => earlier.includes(name)) : [];
  const reason = `what comes from ${listed(names)}, which neither version finds`;
  return names.length > 0 ? [{ file, reason, mayHaveChanged: false }] : [];
}

class Comparison {
  readonly found: (ReviewedChange & { readonly cause: Cause | undefined })[] = [];
  readonly omissions: Omission[] = [];
  private readonly byLibraries = new Map<Libraries, { versions: Versions; renames: Renames }>();

  constructor(
    private readonly files: readonly FilePair[],
    private readonly edited: ReadonlyMap<Document, readonly AlignedSentence[]>,
  ) {}

  private surroundingsOf({ before, after }: AlignedSentence): { versions: Versions; renames: Renames } {
    const { files, edited } = this;
    return cached(this.byLibraries, after.document.libraries, () => {
      const versions = {
        before: new Version(
          before.document.libraries,
          new Map(files.map((each) => [each.after.path, each.before.text])),
        ),
        after: new Version(after.document.libraries, new Map(files.map((each) => [each.before.path, each.after.text]))),
      };
      return { versions, renames: new Renames(files, [...edited.values()].flat(), versions) };
    });
  }

  *compare(file: string, sentences: readonly AlignedSentence[]): Work<void> {
    const unparsed: Site[] = [];
    const ordered = sentences.toSorted((a, b) => a.after.index - b.after.index);
    for (const aligned of ordered) {
      const { versions, renames } = this.surroundingsOf(aligned);
      const pair = readAligned(aligned);
      if (isBroken(pair.before) && isBroken(pair.after)) unparsed.push(aligned.after.site);
      for (const change of listedChanges(pair, renames)) {
        const [place, described] = [placeOfChange(change, pair), describeChange(change, pair)];
        this.found.push({ file, place, described, cause: causeOf(change, pair, versions) });
      }
      yield;
    }
    this.omissions.push(...unfoundIn(file, ordered.at(-1)), ...unparsedIn(file, unparsed));
  }
}

/** The sentences of a file whose text is as it was. They are read in copies, which go once they are compared. */
function* alignUnedited(pair: FilePair, before: Workspace, after: Workspace): Work<AlignedSentence[]> {
  const old = yield* commandsOf(before.documentOf(pair.before.path, pair.before.text));
  return new Alignment([], []).ofFile(old, yield* commandsOf(after.documentOf(pair.after.path, pair.after.text)));
}

/** What reads otherwise in some files, by cause, the largest first. Sources may differ anywhere below `root`. */
export function* reviewChanges(
  before: Workspace,
  after: Workspace,
  root: string,
  files: readonly string[],
): Work<{ groups: ChangeGroup[]; omissions: Omission[] }> {
  const canonical = (path: string): string => after.disk.canonical(path);
  const earlier = before.sourceFiles([root]);
  const paired = yield* pairFiles(
    before,
    after,
    new Set([...earlier, ...after.sourceFiles([root]), ...files].map(canonical)),
  );
  const edited = yield* alignEdited(paired);
  const comparison = new Comparison(paired.affected, edited);
  const affected = new Map(paired.affected.map((pair) => [pair.after.path, pair]));
  const sentences = new Map([...edited].map(([{ path }, aligned]) => [path, aligned]));
  const compared = files.filter((file) => affected.has(canonical(file)) || sentences.has(canonical(file)));
  for (const [done, file] of compared.entries()) {
    yield { done, total: compared.length, message: file };
    const pair = affected.get(canonical(file));
    yield* comparison.compare(
      file,
      sentences.get(canonical(file)) ?? (pair ? yield* alignUnedited(pair, before, after) : []),
    );
  }
  const unreadable = files.flatMap((file) => {
    const problem = paired.unreadable.get(canonical(file));
    return problem === undefined
      ? []
      : { file, reason: `one version cannot be read. ${problem.replace(/\.$/, "")}`, mayHaveChanged: true };
  });
  const isAllNew =
    files.length > 0 &&
    unreadable.length === 0 &&
    compared.length === 0 &&
    !files.some((file) => paired.followed.has(canonical(file)));
  const allNew = isAllNew
    ? [{ file: root, reason: "none of the files has an earlier version", mayHaveChanged: earlier.length === 0 }]
    : [];
  return { groups: grouped(comparison.found), omissions: [...unreadable, ...allNew, ...comparison.omissions] };
}

export function omissionText({ file, reason }: Omission, root: string): string {
  const steps = isAbsolute(file) ? stepsBelow(root, file) : undefined;
  return `Not compared in ${steps?.length ? steps.join("/") : file}: ${reason}`;
}
