import { analyse, type Analysis } from "../../resolve/analysis";
import { choose, type Delimiters, type Reason } from "../../resolve/choice";
import { typesBoundTo } from "../../resolve/declarations";
import { findLocal } from "../../resolve/intern/environment";
import { candidatesFor } from "../../resolve/intern/literals";
import { classLabel } from "../../resolve/scope-table";
import type { AbbreviationUse, NotationUse, ScopedUse } from "../../resolve/uses";
import type { State } from "../../state/state";
import { covers } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import { isScopeOpen, type Rival } from "../notation-facts";
import { printedName, printedReference } from "../printing/names";
import { code, excerpt, type Line } from "../rich-text";
import { origin, where } from "./origin";
import { Brevity, roomFor, type View } from "./view";

/** The place of a use as the reader sees it: "argument 1 of" `Z.abs`, "the right operand of" `+`. */
interface Position {
  readonly role: string;
  readonly of: string;
}

const EXPECTED = { cast: "the cast gives it", result: "the declared result has", field: "the field has" } as const;

/** Arguments are counted as they are written, without the implicit ones. */
function argumentPosition(use: ScopedUse, { site, state }: Analysis): Position | undefined {
  let position: Position | undefined;
  analyse(site, undefined, (term, env, interner) => {
    if (term.kind !== "application") return;
    const argument = term.args.find(({ value }) => covers(value, use.span));
    if (!argument) return;
    const { head } = term;
    const named = head.kind === "reference" && !findLocal(env, head.name) ? interner.global(head.name) : undefined;
    const printed = head.kind === "reference" && named ? printedReference(head, named, state) : undefined;
    const count = term.args.filter(({ name }) => name === undefined).indexOf(argument) + 1;
    position = {
      role: `argument ${argument.name ?? count} of`,
      of: printed ?? site.sentence.text.slice(head.start, head.end),
    };
  });
  return position;
}

function isUnder(delimiters: Delimiters | undefined, reason: Reason): boolean {
  for (let each = delimiters; each; each = each.outer) if (each.reason === reason) return true;
  return false;
}

function operandPosition(use: ScopedUse, reason: Reason & { kind: "operand" }, { uses }: Analysis): Position {
  const [outer] = uses
    .filter((each): each is NotationUse | AbbreviationUse => "operands" in each && each.key === reason.notation)
    .filter((each) => each !== use && covers(each.span, use.span))
    .filter((each) => each.kind === "abbreviation" || !isUnder(each.context.delimiters, reason))
    .sort((a, b) => b.span.start - a.span.start || a.span.end - b.span.end);
  const operands = outer?.operands ?? [];
  const index = operands.findIndex((each) =>
    (each.kind === "terms" ? each.terms : each.binders).some((part) => covers(part, use.span)),
  );
  const of = reason.notation;
  const [first, symbol = "", ...rest] = of.split(" ");
  if (index < 0 || of.includes(" .. ")) return { role: "this operand of", of };
  if (outer?.kind === "abbreviation") return { role: `argument ${index + 1} of`, of };
  if (operands.length === 1) return { role: "the operand of", of };
  const isInfix = first === "_" && rest.join() === "_" && operands.length === 2;
  return isInfix
    ? { role: `the ${index === 0 ? "left" : "right"} operand of`, of: symbol }
    : { role: `operand ${index + 1} of`, of };
}

function boundType(label: string, scope: string, state: State): Line {
  if (label === "Sortclass") return [` a sort as its type, and sorts are bound to ${scope}`];
  if (label === "Funclass") return [` a function type, and those are bound to ${scope}`];
  const type = typesBoundTo(state, scope).findLast((each) => classLabel(each) === label);
  return [" type ", code(type ? printedName(type, state) : label), `, which is bound to ${scope}`];
}

/** Why a position has a scope: `reason` is what the function, or the body of the notation, says of it. */
function positionClause({ role, of }: Position, reason: Reason, scope: string, view: View): Line {
  const subject = [`${role} `, excerpt(of, roomFor(50, view))];
  switch (reason.kind) {
    case "operand":
      return positionClause({ role, of }, reason.inner, scope, view);
    case "argument-type":
    case "expected-type":
      if (reason.type === "Sortclass")
        return [...subject, ` is a type or a proposition, and those are read in ${scope}`];
      return [...subject, " has", ...boundType(reason.type, scope, view.state)];
    case "arguments-command":
      return [
        "an ",
        code("Arguments"),
        " command ",
        ...where(reason.place, view),
        " puts ",
        ...subject,
        ` in ${scope}`,
      ];
    case "type-position":
      return [...subject, ` is a type, and Coq reads types in ${scope}`];
    case "key":
      return [
        ...subject,
        " is read under ",
        code(`%${reason.shallow ? "_" : ""}${reason.key}`),
        `, the key of ${scope}`,
      ];
    default:
      return [...subject, ` is declared to be in ${scope}`];
  }
}

interface Setting {
  /** Another meaning is on the stack too. */
  readonly isContested: boolean;
  /** The key that is the reason is in the text, and not implied by a tactic or a proof mode. */
  readonly isWritten: boolean;
}

function ownClause(reason: Reason, use: ScopedUse, { isContested, isWritten }: Setting, view: View): Line {
  const scope = use.choice.meaning?.scope ?? "";
  switch (reason.kind) {
    case "expected-type":
      return [EXPECTED[reason.from], ...boundType(reason.type, scope, view.state)];
    case "type-position":
      return [`Coq expects a type here, and reads types in ${scope}`];
    case "key":
      if (!isWritten) return [`Coq reads this term as if under `, code(`%${reason.key}`), `, the key of ${scope}`];
      return reason.shallow
        ? [code(`%_${reason.key}`), ` puts the head of this term in ${scope}`]
        : ["it is inside ", code(`%${reason.key}`), `, the key of ${scope}`];
    case "open": {
      const opened = origin(reason.hit.effect.place, reason.hit, view);
      return [
        `${scope} is ${isContested ? "the last opened of the scopes that have it" : "open"}: it was opened `,
        ...opened,
      ];
    }
    case "lonely":
      if (use.entry !== CONSTR) return [`this text is read in the entry ${use.entry}, where it needs no open scope`];
      return isContested
        ? ["a notation with no scope counts as opened where it is declared or imported, and this one came last"]
        : ["a notation with no scope is always open"];
    default:
      return [`the declaration that it belongs to asks for ${scope}`];
  }
}

/** A key that the reader sees and that Coq passed over. */
function passedOver({ context, choice }: ScopedUse, rivals: readonly Rival[]): Line {
  const { delimiters } = context;
  const wonLater = ["open", "lonely", "key"].includes(choice.reason?.kind ?? "");
  if (!wonLater || delimiters?.reason.kind !== "key" || choice.reason === delimiters.reason) return [];
  if (delimiters.scope === choice.meaning?.scope || (choice.reason?.kind === "key" && choice.reason.shallow)) return [];
  const why = rivals.some(({ scope }) => scope === delimiters.scope) ? "does not parse it now" : "does not have it";
  return [" ", code(`%${delimiters.reason.key}`), ` is passed over: ${delimiters.scope} ${why}.`];
}

/** A scope that would have won, had the literal not stood in a pattern. */
function notAPattern(use: ScopedUse, state: State): Line {
  if (use.kind === "notation" || !use.inPattern) return [];
  const { scope } = choose(state, candidatesFor(state, { ...use, inPattern: false }), use.context).meaning ?? {};
  if (scope === undefined || scope === use.choice.meaning?.scope) return [];
  return [` ${scope} is passed over: in a pattern, a literal must stand for constructors.`];
}

/** Why a use has its meaning, in the terms of the text around it. */
export function reasonLine(use: ScopedUse, analysis: Analysis, rivals: readonly Rival[]): (view: View) => Line {
  const { reason, meaning } = use.choice;
  if (!reason) return () => ["Because no other notation with this symbol names a constant."];
  const position =
    reason.kind === "operand"
      ? operandPosition(use, reason, analysis)
      : "head" in reason && (argumentPosition(use, analysis) ?? { role: "this argument of", of: reason.head });
  const unfit = notAPattern(use, analysis.state);
  const isContested =
    unfit.length === 0 &&
    rivals.some(
      (rival) => (rival.kind === "literal" || rival.parsing?.enabled) && isScopeOpen(rival.scope, analysis.state),
    );
  const isWritten = reason.kind === "key" && analysis.scopeMentions.some(({ key }) => key === reason.key);
  return (view) => [
    "Because ",
    ...(position
      ? positionClause(position, reason, meaning?.scope ?? "", view)
      : ownClause(reason, use, { isContested, isWritten }, view)),
    ".",
    ...(view.brevity < Brevity.utmost ? (unfit.length > 0 ? unfit : passedOver(use, rivals)) : []),
  ];
}
