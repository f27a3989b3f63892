// Whether a change is what an edit is for, or harm.

import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import type { ScopedUse } from "../../resolve/uses";
import { lazy } from "../../state/lazy";
import { covers, type Place } from "../../syntax/source";
import type { Change } from "../comparison";
import { surround } from "../edits";
import { errorCountIn, expectsFailure, opensUnknownScope, usesInError } from "../errors";
import { reread, symbolOf } from "../reread";
import { placeOfSense, type Correspondence } from "../sense";
import type { EditedDocument } from "./edited-document";
import type { Difference } from "./proposal";

/** One sentence that an edit changes. */
export interface Setting {
  readonly documents: EditedDocument;
  readonly before: Analysis;
  readonly after: Analysis;
  /** It had an error, and has fewer now. */
  readonly isRepaired: boolean;
  readonly meant: readonly Place[];
  readonly correspondence: Correspondence;
}

function isMeant({ before: { token }, after }: Change, { before, meant, correspondence }: Setting): boolean {
  const { source, offset } = before.site.sentence;
  const declared = placeOfSense(after?.sense);
  return meant.some(({ sentence, start, end }) => {
    if (sentence.offset === offset && sentence.source.path === source.path) return covers({ start, end }, token);
    return !!declared && correspondence.isSameCommand(sentence, declared.sentence);
  });
}

/** Whether a sentence was read without something that Coq would have refused to go on without. */
function restedOnError({ before, after }: Setting): boolean {
  return (
    before.scopeMentions.some(({ scope }) => scope === undefined) ||
    (opensUnknownScope(before.state) && !opensUnknownScope(after.state)) ||
    (missingDoubt(before.state) ?? missingDoubt(after.state)) !== missingDoubt(after.state)
  );
}

/** Whether a use has to change scope along with the one in error: with its old key on it, the error is back. */
function followsTheRepair(was: ScopedUse, is: ScopedUse, { documents, after }: Setting): boolean {
  if (!["open", "key", "lonely"].includes(is.choice.reason?.kind ?? "")) return true;
  const [key] = ScopeTable.of(after.state).keysOf(was.choice.meaning?.scope ?? "");
  if (key === undefined) return false;
  const undone = reread(after, ...surround(after.site, is.span, "(", `)%${key}`));
  return errorCountIn(documents.after, undone) > errorCountIn(documents.after, after);
}

export function rolesIn(setting: Setting): (change: Change) => Difference["role"] {
  const { documents, before, isRepaired } = setting;
  const inError = lazy(() => usesInError(documents.before, before));
  const hadNoGround = lazy(() => restedOnError(setting));
  return (change) => {
    if (isMeant(change, setting)) return "meant";
    // A command under `Fail` is right as long as it fails.
    if (expectsFailure(before.site)) return "harm";
    const [was, is] = [change.before.sense, change.after?.sense];
    if ((change.kind === "sense" && was.kind === "unknown") || hadNoGround()) return "repair";
    if (!isRepaired) return "harm";
    if (change.kind === "grouping" || !is || is.kind === "plain") return "repair";
    if (was.kind !== "meaning" || is.kind !== "meaning") return was.kind === "plain" ? "repair" : "harm";
    const isNeeded =
      was.use.key !== is.use.key ||
      inError().has(symbolOf(was.use).start) ||
      followsTheRepair(was.use, is.use, setting);
    return isNeeded ? "repair" : "harm";
  };
}
