import { changesScopes } from "../../resolve/declarations";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { findName, type Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenAt, type Cursor } from "../../toolkit/cursor";
import { declaredBy } from "../../toolkit/declared";
import type { Edit } from "../../toolkit/edits";
import { inseparable, insertAfter, insertBefore } from "../../toolkit/insertion";
import { countNote, lineOf, withLocality, type ToggleAction } from "../../toolkit/toggles/switch-action";
import {
  closestToggle,
  switchedBy,
  tokenToggle,
  type AcceptedToggle,
  type Switchable,
} from "../../toolkit/toggles/toggle-command";
import type { Document } from "../../workspace/document";

interface Named {
  readonly site: Site;
  /** Commands go before a use, and after a declaration. */
  readonly side: "before" | "after";
  readonly target: Switchable | undefined;
  readonly token?: string | undefined;
  /** What could be enabled again. */
  readonly disabled: readonly Switchable[];
  /** Ends a title if the commands go elsewhere than at the cursor. */
  readonly where?: string;
}

/** What the cursor is on, and where the toggles about it go. */
export interface Subject extends Named {
  readonly document: Document;
  readonly offset: number;
  readonly state: State;
  readonly inProfile: boolean;
}

export function insertToggles({ site, side, inProfile }: Subject, ...toggles: readonly string[]): Edit[] {
  const insert = side === "before" ? insertBefore : insertAfter;
  const edits = toggles.map((toggle) => insert(site.sentence, withLocality(toggle, inProfile)));
  return edits.slice(0, 1).map((edit) => ({ ...edit, text: edits.map(({ text }) => text).join("") }));
}

function disabledMeanings(state: State, key: string, entry: string): Meaning[] {
  const lastToggle = ({ parsing, printing }: Meaning): number => (parsing?.toggle ?? printing?.toggle)?.position ?? 0;
  return meaningsOf(state, key)
    .filter(({ command }) => command.syntax.entry === entry)
    .filter(({ parsing, printing }) => parsing?.enabled === false || printing?.enabled === false)
    .sort((a, b) => lastToggle(b) - lastToggle(a));
}

function hiddenUnder(cursor: Cursor): Abbreviation[] {
  const hidden = hiddenAbbreviation(cursor.analysis.site.state, tokenAt(cursor)?.text ?? "");
  return hidden ? [hidden.abbreviation] : [];
}

/** A scope that is declared before its notations is disabled after the last of them. */
function namedScope({ document, analysis: { site } }: Cursor, scope: string): Named {
  const target = { kind: "scope", scope } as const;
  const isOfScope = site.command.kind === "scope";
  const side = isOfScope || changesScopes(site) ? "after" : "before";
  const named: Named = { site, side, target, disabled: [target] };
  if (!isOfScope || [true, false].some((enables) => closestToggle(site.after, target, enables))) return named;
  const last = [...document.sitesFrom(site.sentence.offset)].findLast(
    (later) =>
      later.state.frame === site.state.frame &&
      declaredBy(later).some((each) => each.kind === "notation" && each.declaration.command?.scope?.name === scope),
  );
  return last ? { ...named, site: last, where: ` after line ${lineOf(last)}` } : named;
}

function namedAt(cursor: Cursor): Named {
  const { site } = cursor.analysis;
  const { target } = cursor;
  const nothing: Named = { site, side: "before", target: undefined, disabled: [] };
  if (target?.kind === "scope") return target.mention.scope ? namedScope(cursor, target.mention.scope) : nothing;
  if (target?.kind === "abbreviation-declaration") {
    const named = findName(site.after, target.declaration.name);
    return { ...nothing, side: "after", target: named?.kind === "abbreviation" ? named : undefined };
  }
  if (target?.kind === "notation-declaration") {
    const { declaration } = target;
    const meaning = meaningsOf(site.after, declaration.pattern?.key ?? "").find(
      (each) => each.declaration === declaration,
    );
    return { ...nothing, side: "after", target: meaning, token: declaration.pattern?.terminals[0] };
  }
  const use = target?.use;
  if (!target || !use || use.kind === "tactic" || use.kind === "abbreviation") {
    const named = use?.kind === "abbreviation" ? use.abbreviation : undefined;
    return { ...nothing, target: named, disabled: hiddenUnder(cursor) };
  }
  const meaning = use.choice.meaning?.kind === "notation" ? use.choice.meaning : undefined;
  return {
    site,
    // A `where` clause declares the notation that its own command uses.
    side: meaning?.declaration.site === site ? "after" : "before",
    target: meaning,
    token: site.sentence.text.slice(target.span.start, target.span.end),
    disabled: disabledMeanings(site.state, use.key, use.entry),
  };
}

export function subjectAt(cursor: Cursor, inProfile: boolean): Subject {
  const found = namedAt(cursor);
  const { first, last } = inseparable(cursor.document, found.site);
  const named = { ...found, site: found.side === "before" ? first : last };
  const { sentence, state, after } = named.site;
  const place =
    named.side === "before"
      ? { offset: sentence.offset, state }
      : { offset: sentence.offset + sentence.text.length, state: after };
  return { ...named, ...place, document: cursor.document, inProfile };
}

export function inserting(
  subject: Subject,
  title: string,
  toggle: AcceptedToggle | undefined,
): ToggleAction | undefined {
  if (!toggle) return undefined;
  const edits = insertToggles(subject, toggle.text);
  return { title: title + (subject.where ?? ""), edits, note: countNote(switchedBy(toggle.outcome)) };
}

export function exactDisable({ state, target }: Subject): AcceptedToggle | undefined {
  return target && closestToggle(state, target, false);
}

/** A wider toggle is offered only if it does something else than the exact one. */
export function ifWider(subject: Subject, toggle: AcceptedToggle | undefined): AcceptedToggle | undefined {
  const exact = exactDisable(subject);
  return exact && toggle && switchedBy(toggle.outcome).length > switchedBy(exact.outcome).length ? toggle : undefined;
}

export function symbolDisable(subject: Subject): AcceptedToggle | undefined {
  return subject.token === undefined ? undefined : ifWider(subject, tokenToggle(subject.state, subject.token));
}
