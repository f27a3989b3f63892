import type { Reason } from "../../resolve/choice";
import type { State } from "../../state/state";
import { code, type Line } from "../rich-text";
import { origin, where } from "./origin";

const EXPECTED = { cast: "the cast gives it", result: "the declared result has", field: "the field has" } as const;

function boundType(subject: Line, hasType: string, type: string, scope: string): Line {
  if (type === "Sortclass") return [...subject, `${hasType} a sort as its type, and sorts are bound to ${scope}`];
  if (type === "Funclass") return [...subject, `${hasType} a function type, and those are bound to ${scope}`];
  return [...subject, `${hasType} type `, code(type), `, which is bound to ${scope}`];
}

/** Why a scope was tried, to follow "Because". `contested`: another meaning is on the stack too. */
export function reasonClause(reason: Reason, scope: string, state: State, contested: boolean): Line {
  switch (reason.kind) {
    case "argument-type":
      return boundType([`argument ${reason.position} of `, code(reason.head)], " has", reason.type, scope);
    case "arguments-command":
      return [
        ...["the ", code("Arguments"), " command ", ...where(reason.place, state)],
        ...[` puts argument ${reason.position} of `, code(reason.head), ` in ${scope}`],
      ];
    case "expected-type":
      return boundType([], EXPECTED[reason.from], reason.type, scope);
    case "type-position":
      return [`Coq expects a type here, and reads types in ${scope}`];
    case "key":
      return reason.shallow
        ? [code(`%_${reason.key}`), ` puts the head of this term in ${scope}`]
        : ["it is inside ", code(`%${reason.key}`), `, the key of ${scope}`];
    case "operand": {
      let { inner } = reason;
      while (inner.kind === "operand") ({ inner } = inner);
      const operand = ["it stands for ", code(reason.variable.trim()), " in ", code(reason.notation)];
      return [...operand, ", and in that notation's body ", ...reasonClause(inner, scope, state, false)];
    }
    case "declared":
      return [`the declaration that it belongs to asks for ${scope}`];
    case "open": {
      const { hit } = reason;
      const rank = contested ? "the last opened of the scopes that have it" : "open";
      return [`${scope} is ${rank}: it was opened `, ...origin(hit.effect.place, hit, state)];
    }
    case "lonely":
      return contested
        ? ["a notation with no scope counts as opened where it is declared or imported, and this one came last"]
        : ["a notation with no scope is always open"];
  }
}
