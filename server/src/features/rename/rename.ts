import type { Analysis } from "../../resolve/analysis";
import { changesScopes, notationsDeclaredBy } from "../../resolve/declarations";
import { ownOutcome } from "../../resolve/toggles/outcome";
import { tokensOf, type Site } from "../../state/site";
import type { Place } from "../../syntax/source";
import type { Cursor } from "../../toolkit/cursor";
import { identityOf } from "../../toolkit/declared";
import { identityOfEdits, type Edit } from "../../toolkit/edits";
import type { ReadSentence } from "../../toolkit/reading";
import { toPlainText } from "../../toolkit/render";
import { propose, type Outcome } from "../../toolkit/trial/proposal";
import { dependentsOf } from "../../toolkit/trial/reach";
import type { Trials } from "../../toolkit/trial/trial";
import { quoted, textAt } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { renamableAbbreviation } from "./abbreviation";
import { renamableNotation } from "./notation";
import { Refusal, refuseInstalled, type Renamable } from "./renamable";
import { renamableScope } from "./scope";
import { unreadOccurrences } from "./unread";

function found(cursor: Cursor): Renamable | undefined {
  const { target } = cursor;
  const { site } = cursor.analysis;
  const at = cursor.offset - site.sentence.offset;
  if (!target) {
    const { command, meanings: [meaning, rival] = [] } = ownOutcome(site) ?? {};
    return command?.string && meaning && !rival
      ? renamableNotation(meaning.declaration, site, command.string, at)
      : undefined;
  }
  if (target.kind === "scope") return renamableScope(cursor, target.mention);
  if (target.kind === "notation-declaration") return renamableNotation(target.declaration, site, target.span, at);
  if (target.kind === "abbreviation-declaration")
    return renamableAbbreviation(target.declaration, site.place(target.span));
  const { use } = target;
  if (use.kind === "abbreviation") return renamableAbbreviation(use.abbreviation.declaration, site.place(target.span));
  const meaning = use.kind === "notation" ? use.choice.meaning : undefined;
  return meaning && renamableNotation(meaning.declaration, site, target.span, at);
}

/** Undefined if the cursor is on nothing that has a name here. Throws a `Refusal` if that is not the project's. */
export function renamableAt(cursor: Cursor): Renamable | undefined {
  const target = found(cursor);
  if (target) refuseInstalled(cursor.document, target.name, target.declaration);
  return target;
}

/** The files that hold one of some names, and those that load such a file, which is read in their state. */
function* documentsWith(trials: Trials, names: readonly string[]): Work<Document[]> {
  const { home, workspace } = trials;
  const files = trials.files();
  const holders: string[] = [];
  for (const [done, path] of files.entries()) {
    yield { done, total: files.length };
    const read = workspace.texts.read(path);
    if ("text" in read && names.some((name) => read.text.includes(name))) holders.push(path);
  }
  const paths = new Set([home.path, ...holders, ...(yield* dependentsOf(workspace, files, holders, true))]);
  const documents = [...paths].flatMap((path) => trials.documentAt(path) ?? []);
  for (const document of documents) yield* document.runTo(Infinity);
  return documents;
}

/** The sentences that hold a name, in a document and in the files that it loads. */
function* sentencesWith(trials: Trials, document: Document, name: string): Generator<ReadSentence> {
  for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
    const loaded = document.loadedAt(site);
    const read = site.sentence.text.includes(name) ? trials.read(document, index) : undefined;
    if (read) yield read;
    if (loaded) yield* sentencesWith(trials, loaded, name);
  }
}

function levelsIn(site: Site): string {
  return notationsDeclaredBy(site)
    .map(({ rule }) => [rule?.level, ...(rule?.operands ?? []).map(({ level }) => level)])
    .join(";");
}

/** What the trial would only show later, or in a file that is not here: other tokens, and other levels. */
function refuseOtherSyntax(before: Analysis, after: Analysis, newName: string): void {
  const { site } = before;
  if (before.failure || before.refusal !== undefined) return;
  const [old, now] = [tokensOf(site), tokensOf(after.site)];
  if (old.length !== now.length) {
    const token = old.find(({ text }, at) => text !== now[at]?.text);
    throw new Refusal(
      site.place(token),
      `${newName} would be read as other tokens here: it would merge with its neighbour, or fall apart.`,
    );
  }
  const stolen = old.find(
    ({ text, kind }, at) => text === newName && kind === "identifier" && now[at]?.kind === "keyword",
  );
  if (stolen) throw new Refusal(site.place(stolen), `${newName} would become a keyword, and is a name here.`);
  if (levelsIn(site) !== levelsIn(after.site) && !after.failure)
    throw new Refusal(site.place(), "This notation would get other levels. State them in its declaration first.");
}

function refusalFor({
  differences: [difference],
  errors,
  warnings,
}: Pick<Outcome, "differences" | "errors" | "warnings">): Refusal | undefined {
  if (difference) {
    const { place, change } = difference;
    return new Refusal(
      place,
      `${quoted(textAt(place))} would ${change.kind === "grouping" ? "be grouped otherwise" : "mean something else"}.`,
    );
  }
  const [consequence] = [...errors, ...warnings];
  const cause = consequence?.report && ` ${toPlainText([consequence.report.cause()])}`;
  return (
    consequence &&
    new Refusal(consequence.place, `Coq would then ${errors.length > 0 ? "refuse" : "warn of"} this.${cause ?? ""}`)
  );
}

/** The edits that rename something in the whole project. Throws a `Refusal` unless they change the name and no more. */
export function* rename(trials: Trials, target: Renamable, newName: string): Work<Edit[]> {
  const { name, declaration } = target;
  const documents = yield* documentsWith(trials, [name, newName]);
  if (!documents.some(({ path }) => path === declaration.sentence.source.path))
    throw new Refusal(
      declaration,
      `${name} is declared in ${declaration.sentence.source.library}, outside this project.`,
    );
  const plan = target.plan(newName, documents);
  // A file that is loaded is read once for each loader.
  const edits = new Map<string, Edit>();
  const unread: Place[] = [];
  for (const document of documents) {
    for (const sentence of sentencesWith(trials, document, name)) {
      for (const edit of plan.editsIn(sentence)) edits.set(identityOfEdits([edit]), edit);
      if (plan.isInForce(sentence.analysis.site)) unread.push(...unreadOccurrences(sentence.analysis, name));
      yield;
    }
  }
  const proposal = propose("Rename", ...edits.values());
  const edited = new Set(proposal.edits.map(identityOf));
  const passedOver = unread.find((place) => !edited.has(identityOf(place)));
  if (passedOver) throw new Refusal(passedOver, "This may be a use, in text that Notascope does not read.");
  const outcome = yield* trials.run(proposal, {
    mayDiffer: (site) =>
      !!target.isScope || [name, newName].some((each) => site.sentence.text.includes(each)) || changesScopes(site),
    onSentence: (before, after) => refuseOtherSyntax(before, after, newName),
    isSettled: (tally) => refusalFor(tally) !== undefined,
  });
  const refusal = refusalFor(outcome);
  if (refusal) throw refusal;
  return [...proposal.edits];
}
