import { basename } from "node:path";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { sidesSwitched, toggleOutcome } from "../../resolve/toggles/outcome";
import { execute } from "../../state/execute";
import { findName, type Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Side } from "../../syntax/commands/command";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Action, Edit } from "../action";
import type { Cursor } from "../cursor";
import { insertAfter, insertBefore } from "../insertion";
import type { Change } from "./changed-document";
import { addToProfile, type Profile } from "./profile";
import { counted } from "./summary";
import {
  closestToggle,
  lineOf,
  ownDisable,
  removalEdits,
  switchedCount,
  titleOf,
  tooOld,
  withLocality,
} from "./switch-action";
import { tokenToggle, tryToggle, type AcceptedToggle, type Switchable } from "./toggle-command";

/** An action whose title still lacks its consequences. */
export interface ToggleAction extends Action {
  /** Unique in its menu. */
  readonly id: string;
  /** What the title says in parentheses, before the consequences. */
  readonly note?: string | undefined;
  /** Undefined if no use in this document can change. */
  readonly change?: Change | undefined;
}

/** The profile, or why the setting names none that can be written. */
export type ProfileSetting = Profile | { readonly problem: string } | undefined;

/** What the cursor is on, and where the commands about it go. */
interface Subject {
  readonly site: Site;
  /** Commands go before a use, and after a declaration. */
  readonly side: "before" | "after";
  readonly target: Switchable | undefined;
  readonly token?: string | undefined;
  /** What could be enabled again. */
  readonly disabled: readonly Switchable[];
  readonly where?: string;
}

const MAX_ENABLE_ACTIONS = 3;

function textOf({ sentence }: Site, { start, end }: Span): string {
  return sentence.text.slice(start, end);
}

function disabledMeanings(state: State, key: string, entry: string): Meaning[] {
  const lastToggle = ({ parsing, printing }: Meaning): number => (parsing?.toggle ?? printing?.toggle)?.position ?? 0;
  return meaningsOf(state, key)
    .filter(({ command }) => command.syntax.entry === entry)
    .filter(({ parsing, printing }) => parsing?.enabled === false || printing?.enabled === false)
    .sort((a, b) => lastToggle(b) - lastToggle(a));
}

function abbreviationUnder({ analysis: { site }, offset }: Cursor): Abbreviation[] {
  const at = offset - site.sentence.offset;
  const token = tokenize(site.sentence.text, site.state.grammar).find(({ start, end }) => start <= at && at <= end);
  const hidden = token && hiddenAbbreviation(site.state, token.text);
  return hidden ? [hidden.abbreviation] : [];
}

/** A scope that is declared before its notations is disabled after the last of them. */
function lastDeclarationIn(document: Document, declaration: Site, scope: string): Site | undefined {
  let last: Site | undefined;
  for (
    let index = document.indexAt(declaration.sentence.offset), site = document.site(index);
    site;
    site = document.site(++index)
  ) {
    if (site.state.frame !== declaration.state.frame || !site.sentence.text.includes(scope)) continue;
    if (site.command.kind === "notation" && site.command.scope?.name === scope) last = site;
  }
  return last;
}

function scopeSubject({ document, analysis: { site } }: Cursor, scope: string): Subject {
  const target = { kind: "scope", scope } as const;
  const { command } = site;
  const declares = command.kind === "scope" || site.after.scopeLog !== site.state.scopeLog;
  const subject: Subject = { site, side: declares ? "after" : "before", target, disabled: [target] };
  const isEmpty =
    command.kind === "scope" && ![true, false].some((enables) => closestToggle(site.after, target, enables));
  const last = isEmpty ? lastDeclarationIn(document, site, scope) : undefined;
  return last ? { ...subject, site: last, where: ` after line ${lineOf(last)}` } : subject;
}

function subjectAt(cursor: Cursor): Subject {
  const { site } = cursor.analysis;
  const { target } = cursor;
  const nothing: Subject = { site, side: "before", target: undefined, disabled: [] };
  if (target?.kind === "scope") return target.mention.scope ? scopeSubject(cursor, target.mention.scope) : nothing;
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
    return { ...nothing, target: named, disabled: abbreviationUnder(cursor) };
  }
  const meaning = use.choice.meaning?.kind === "notation" ? use.choice.meaning : undefined;
  return {
    site,
    // A `where` clause declares the notation that its own command uses.
    side: meaning?.declaration.site === site ? "after" : "before",
    target: meaning,
    token: textOf(site, target.span),
    disabled: disabledMeanings(site.state, use.key, use.entry),
  };
}

/** Builds the actions for one subject. */
class Menu {
  private readonly state: State;
  private readonly isProfile: boolean;

  constructor(
    private readonly document: Document,
    private readonly subject: Subject,
    private readonly profile: ProfileSetting,
  ) {
    this.state = subject.side === "before" ? subject.site.state : subject.site.after;
    this.isProfile = !!profile && "document" in profile && profile.document.path === document.path;
  }

  private insert(command: string, inProfile = this.isProfile): Edit {
    const insert = this.subject.side === "before" ? insertBefore : insertAfter;
    return insert(this.subject.site.sentence, withLocality(command, inProfile));
  }

  private inserting(id: string, title: string, toggle: AcceptedToggle | undefined): ToggleAction[] {
    if (!toggle) return [];
    const { outcome, clauses } = toggle;
    const edits = [this.insert(toggle.text)];
    const count = switchedCount(outcome);
    const note = count > 1 ? counted(count, "notation") : undefined;
    const action = { id, title: title + (this.subject.where ?? ""), kind: "quickfix", edits, note } as const;
    if (clauses.only === "printing") return [{ ...action, note: "goals show what it stands for" }];
    const disablesIn = clauses.enables || this.isProfile ? undefined : this.state;
    return [{ ...action, change: { edits, outcome, disablesIn } }];
  }

  private forThisCommand(title: string, toggle: AcceptedToggle): ToggleAction[] {
    const { site, side } = this.subject;
    if (side === "after" || site.after.frame !== site.state.frame || !site.sentence.text.endsWith(".")) return [];
    // The command may itself declare the notation again, and a side that was off before must stay off.
    const after = execute(toggle.after, site.sentence).after;
    const undo = tryToggle(after, { ...toggle.clauses, enables: true });
    const wasOn = toggle.outcome.meanings.every(
      ({ parsing, printing }) => parsing?.enabled && printing?.enabled !== false,
    );
    if (!undo || !wasOn || switchedCount(undo.outcome) !== switchedCount(toggle.outcome)) return [];
    const edits = [this.insert(toggle.text, false), insertAfter(site.sentence, `Local ${undo.text}`)];
    const change = { edits, outcome: toggle.outcome, disablesIn: this.state, until: site };
    return [{ id: "command", title: `${title} for this command only`, kind: "quickfix", edits, change }];
  }

  private toProfile(id: string, what: string, toggle: AcceptedToggle | undefined): ToggleAction[] {
    const { profile } = this;
    if (!toggle || !profile || this.isProfile) return [];
    const added = "problem" in profile ? profile : addToProfile(profile, this.state, toggle);
    if (!added) return [];
    const name = "path" in profile ? `profile ${basename(profile.path)}` : "the profile";
    const action = { id, title: `Add to ${name}: disable ${what}`, kind: "quickfix", edits: [] } as const;
    if ("problem" in added) return [{ ...action, unavailable: added.problem }];
    return [{ ...action, otherFile: added, note: added.text === undefined ? "creates the file" : undefined }];
  }

  disabling(): { here: ToggleAction[]; profile: ToggleAction[] } {
    const { state } = this;
    const { target, token } = this.subject;
    const exact = target && closestToggle(state, target, false);
    if (!target || !exact) return { here: [], profile: [] };
    const what = titleOf(target);
    const title = `Disable ${what}`;
    // A wider or a one-sided toggle is offered only if it does something else than the exact one.
    const wider = (toggle: AcceptedToggle | undefined): AcceptedToggle | undefined =>
      toggle && switchedCount(toggle.outcome) > switchedCount(exact.outcome) ? toggle : undefined;
    const twoSided = exact.outcome.meanings.some((each) => sidesSwitched(exact.outcome.command, each).length === 2);
    const oneSided = (only: Side): AcceptedToggle | undefined =>
      twoSided ? closestToggle(state, target, false, only) : undefined;
    const bySymbol = token === undefined ? undefined : wider(tokenToggle(state, token));
    const everyOne = `every notation with \`${token}\``;
    const scope = target.kind === "notation" && target.scope && ({ kind: "scope", scope: target.scope } as const);
    const from = this.inserting("disable", title, exact);
    return {
      here: [
        ...from,
        ...this.forThisCommand(title, exact),
        ...this.inserting("printing", `${title} for printing only`, oneSided("printing")),
        // Uses change just as they do when both sides are disabled.
        ...this.inserting("parsing", `${title} for parsing only`, oneSided("parsing")).map((each) => ({
          ...each,
          change: from[0]?.change,
        })),
        ...this.inserting("symbol", `Disable ${everyOne}`, bySymbol),
        ...(scope
          ? this.inserting("scope", `Disable ${titleOf(scope)}`, wider(closestToggle(state, scope, false)))
          : []),
      ],
      profile: [...this.toProfile("profile", what, exact), ...this.toProfile("profile-symbol", everyOne, bySymbol)],
    };
  }

  enabling(): ToggleAction[] {
    const removed = new Set<Site>();
    return this.subject.disabled.slice(0, MAX_ENABLE_ACTIONS).flatMap((target, at) => {
      const title = `Enable ${titleOf(target)} again`;
      const inserted = this.inserting(`enable-${at}`, title, closestToggle(this.state, target, true));
      const disable = ownDisable(this.state, target);
      const outcome = disable && toggleOutcome(disable);
      if (!disable || !outcome) return inserted;
      if (target.kind === "scope" || switchedCount(outcome) === 1)
        return removal(
          this.document,
          disable,
          `enable-${at}`,
          `${title}: remove the Disable on line ${lineOf(disable)}`,
        );
      if (removed.has(disable)) return inserted;
      removed.add(disable);
      const all = `Enable again by removing the Disable on line ${lineOf(disable)}`;
      return [...removal(this.document, disable, `remove-${at}`, all), ...inserted];
    });
  }
}

function removal(document: Document, disable: Site, id: string, title: string): ToggleAction[] {
  const outcome = toggleOutcome(disable);
  if (!outcome || outcome.command.enables || outcome.problem) return [];
  const edits = removalEdits(document, disable);
  const count = switchedCount(outcome);
  const note = count > 1 ? counted(count, "notation") : undefined;
  return [{ id, title, kind: "quickfix", edits, note, change: { edits, outcome } }];
}

/** The toggles that apply at a cursor, the commonest first. */
export function toggleActions(cursor: Cursor, profile: () => ProfileSetting = () => undefined): ToggleAction[] {
  const { document, analysis } = cursor;
  if (analysis.site.command.kind === "toggle")
    return removal(document, analysis.site, "remove", "Enable again by removing this Disable");
  const subject = subjectAt(cursor);
  const { target, disabled } = subject;
  if (!target && disabled.length === 0) return [];
  const unavailable = tooOld(document);
  if (target && unavailable !== undefined)
    return [{ id: "disable", title: `Disable ${titleOf(target)}`, kind: "quickfix", edits: [], unavailable }];
  const menu = new Menu(document, subject, profile());
  const disabling = menu.disabling();
  return [...disabling.here.slice(0, 1), ...menu.enabling(), ...disabling.here.slice(1), ...disabling.profile];
}
