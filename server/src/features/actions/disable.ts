// Disables what the cursor is on: just that, its parsing, every notation with its symbol, or its whole scope.
//
//     Check 1 ‸+ 2.    →    Local Disable Notation "_ + _" (in constr) : Z_scope.
//                           Check 1 + 2.
import { sidesSwitched } from "../../resolve/toggles/outcome";
import { countNote, switchAction, titleOf, type ToggleAction } from "../../toolkit/toggles/switch-action";
import { closestToggle, switchedBy, tokenToggle, type AcceptedToggle } from "../../toolkit/toggles/toggle-command";
import { insertToggles, type Subject } from "./subject";

export function inserting(
  subject: Subject,
  title: string,
  toggle: AcceptedToggle | undefined,
): ToggleAction | undefined {
  if (!toggle) return undefined;
  const edits = insertToggles(subject, toggle.text);
  return { title: title + (subject.where ?? ""), kind: "quickfix", edits, note: countNote(switchedBy(toggle.outcome)) };
}

export function exactDisable({ state, target }: Subject): AcceptedToggle | undefined {
  return target && closestToggle(state, target, false);
}

/** A wider toggle is offered only if it does something else than the exact one. */
function ifWider(subject: Subject, toggle: AcceptedToggle | undefined): AcceptedToggle | undefined {
  const exact = exactDisable(subject);
  return exact && toggle && switchedBy(toggle.outcome).length > switchedBy(exact.outcome).length ? toggle : undefined;
}

export function symbolDisable(subject: Subject): AcceptedToggle | undefined {
  return subject.token === undefined ? undefined : ifWider(subject, tokenToggle(subject.state, subject.token));
}

export function disable({ document, offset, target, inProfile, where = "" }: Subject): ToggleAction | undefined {
  const action = target && switchAction(document, offset, target, false, inProfile);
  return action?.edits.length ? { ...action, title: action.title + where } : undefined;
}

export function disableParsing(subject: Subject): ToggleAction | undefined {
  const { state, target } = subject;
  const outcome = exactDisable(subject)?.outcome;
  if (!target || !outcome?.meanings.some((each) => sidesSwitched(outcome.command, each).length === 2)) return undefined;
  const title = `Disable ${titleOf(target)} for parsing only`;
  return inserting(subject, title, closestToggle(state, target, false, "parsing"));
}

export function disableSymbol(subject: Subject): ToggleAction | undefined {
  return inserting(subject, `Disable every notation with \`${subject.token}\``, symbolDisable(subject));
}

export function disableScope(subject: Subject): ToggleAction | undefined {
  const { state, target } = subject;
  if (target?.kind !== "notation" || target.scope === undefined) return undefined;
  const scope = { kind: "scope", scope: target.scope } as const;
  return inserting(subject, `Disable ${titleOf(scope)}`, ifWider(subject, closestToggle(state, scope, false)));
}
