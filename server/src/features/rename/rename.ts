import { librariesOf } from "../../resolve/toggles/loaded";
import { applyEdits, type Edit } from "../../toolkit/action";
import type { Cursor } from "../../toolkit/cursor";
import { ownOutcome, sitesFrom } from "../../toolkit/toggles/changed-document";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { Workspace } from "../../workspace/workspace";
import { renamableAbbreviation } from "./abbreviation";
import { compareRenamed } from "./compare";
import { renamableNotation } from "./notation";
import { Refusal, type Renamable } from "./renamable";
import { renamableScope } from "./scope";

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
  const { path, library, builtin } = target?.declaration.sentence.source ?? {};
  if (target && (builtin || cursor.document.project.isInstalled(path)))
    throw new Refusal(target.declaration, `${target.name} is declared in ${library}, an installed library.`);
  return target;
}

function loads(document: Document, path: string | undefined): boolean {
  const libraries = librariesOf(document.stateAt(document.text.length));
  return document.path === path || libraries.some(({ source }) => source.path === path);
}

/**
 * The edits that rename something in some documents. The result is read again in `trial`, a workspace with the same
 * files, and a `Refusal` is thrown if anything but the name has changed.
 */
export function* rename(
  target: Renamable,
  newName: string,
  documents: readonly Document[],
  trial: Workspace,
): Work<Map<Document, Edit[]>> {
  const concerned = documents.filter((document) => loads(document, target.declaration.sentence.source.path));
  const editsIn = target.plan(newName, concerned, documents);
  const edited = new Map<Document, Edit[]>();
  for (const document of documents) {
    const edits: Edit[] = [];
    for (const [site, index] of sitesFrom(document, 0)) {
      const mayHold = concerned.includes(document) || site.header.word === "Reserved";
      const analysis = mayHold && site.sentence.text.includes(target.name) && document.analysis(index);
      if (analysis) yield void edits.push(...editsIn(analysis));
    }
    if (edits.length > 0)
      edited.set(
        document,
        edits.sort((a, b) => a.start - b.start),
      );
  }
  const textOf = (document: Document): string => applyEdits(document.text, edited.get(document) ?? []);
  for (const document of edited.keys()) {
    if (document.path === undefined) continue;
    // Of a file that is open under two names, the one that was edited last counts.
    trial.open(document.path, document.path, document.text);
    trial.change(document.path, textOf(document));
  }
  const renaming = { target, newName, edits: new Map([...edited].map(([{ path }, edits]) => [path, edits])) };
  const affected = documents.filter((document) => [...edited.keys()].some(({ path }) => loads(document, path)));
  for (const [done, document] of affected.entries()) {
    yield { done, total: affected.length };
    yield* compareRenamed(renaming, document, trial.documentOf(document.path, textOf(document)));
  }
  return edited;
}
