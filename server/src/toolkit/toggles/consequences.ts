import { doubtOf, type Analysis } from "../../resolve/analysis";
import type { LiteralMeaning } from "../../resolve/choice";
import { candidatesFor } from "../../resolve/intern/literals";
import type { Meaning } from "../../resolve/meanings";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import type { Use } from "../../resolve/uses";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { declarationOf } from "../uses";
import type { Work } from "../work";
import { ChangedDocument, sitesFrom, type Conflict } from "./changed-document";
import type { ToggleAction } from "./switch-action";

/** A use that would mean something else. `before` and `after` are a scope or a name, and undefined for no meaning. */
export interface ChangedUse {
  /** Its first symbol. */
  readonly place: Place;
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** It is a use of a switched notation, and does not merely follow one, as the numerals of `1 + 2` do. */
  readonly direct: boolean;
  readonly certain: boolean;
}

function labelOf(meaning: Meaning | LiteralMeaning | undefined): string | undefined {
  return meaning && (meaning.scope ?? "no scope");
}

/** What a name stands for in a state. */
function labelOfName(state: State, name: string): string | undefined {
  const named = findEnabledName(state, name);
  return named && (named.kind === "constant" ? named.constant.path : named.substitution.path(named.declaration.path));
}

/** The uses may be of two versions of a document, which share no declaration of their own. */
function isSameMeaning(one: Use | undefined, other: Use | undefined): boolean {
  const scopeOf = (use: Use | undefined): string | undefined =>
    use && "choice" in use ? use.choice.meaning?.scope : "";
  const [first, second] = [one && declarationOf(one), other && declarationOf(other)];
  if (!first || !second) return first === second;
  const sameFile = first.sentence.source.library === second.sentence.source.library;
  return sameFile && first.sentence.text === second.sentence.text && scopeOf(one) === scopeOf(other);
}

export function isLoss({ after }: ChangedUse): boolean {
  return after === undefined;
}

function candidateCount(state: State, use: Use): number {
  return "choice" in use ? candidatesFor(state, use).length : 0;
}

function differences(old: Analysis, next: Analysis): ChangedUse[] {
  const byStart = ({ uses }: Analysis): Map<number | undefined, Use> =>
    new Map(uses.map((use) => [use.symbols[0]?.start, use]));
  const [olds, nexts] = [byStart(old), byStart(next)];
  const changes = [...new Map([...nexts, ...olds])].flatMap(([start, use]): ChangedUse[] => {
    const [was, is] = [olds.get(start), nexts.get(start)];
    if (isSameMeaning(was, is)) return [];
    const place = old.site.place(use.symbols[0]);
    const label = (each: Use | undefined, { state }: Analysis): string | undefined => {
      if (use.kind === "abbreviation")
        return labelOfName(state, place.sentence.text.slice(place.start, place.end).replace(/^@/, ""));
      return each && "choice" in each ? labelOf(each.choice.meaning) : undefined;
    };
    const direct = use.kind === "abbreviation" || candidateCount(old.state, use) !== candidateCount(next.state, use);
    const certain = (!was || doubtOf(old, was) === undefined) && (!is || doubtOf(next, is) === undefined);
    return [{ place, before: label(was, old), after: label(is, next), direct, certain }];
  });
  // Coq stops at a use with no meaning, so nothing else follows in that command.
  const kept = changes.some(isLoss) ? changes.filter((each) => each.direct || isLoss(each)) : changes;
  return kept.sort((a, b) => a.place.start - b.place.start);
}

export interface Consequences {
  /** In the order of the text. Undefined for an action that leaves parsing alone. */
  readonly uses: readonly ChangedUse[] | undefined;
  /** False if the comparison stopped at its limit, so that more uses may change. */
  readonly complete: boolean;
  readonly conflicts: readonly Conflict[];
}

/** What an action does besides switching, found by reading its result again: all of it, or `limit` characters. */
export function* consequencesOf(document: Document, action: ToggleAction, limit = Infinity): Work<Consequences> {
  if (action.edits.length === 0) return { uses: undefined, complete: true, conflicts: [] };
  const changed = new ChangedDocument(document, action.edits);
  const conflicts = changed.conflicts();
  if (action.printingOnly) return { uses: undefined, complete: true, conflicts };
  const uses: ChangedUse[] = [];
  let { until = Infinity } = action;
  let compared = 0;
  for (const [site, index] of sitesFrom(document, changed.start)) {
    if (site.sentence.offset > until) break;
    if (compared > limit) return { uses, complete: false, conflicts };
    const [old, moved] = [document.analysis(index), changed.indexOf(site)];
    const next = moved === undefined ? undefined : changed.fork.analysis(moved);
    const changes = old && next ? differences(old, next) : [];
    // What a changed sentence declares may give other scopes to any later one.
    if (changes.length > 0 && site.after !== site.state) until = Infinity;
    uses.push(...changes);
    compared += site.sentence.text.length;
    yield { done: site.sentence.offset, total: document.text.length };
  }
  return { uses, complete: true, conflicts };
}
