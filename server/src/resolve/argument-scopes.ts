import type { Constant } from "../state/constants";
import type { ScopeClass } from "../state/effects";
import { findName } from "../state/names";
import type { State } from "../state/state";
import { ArgumentTable } from "./argument-table";
import type { Reason, TemporaryScopes } from "./choice";
import type { Glob, GlobArgument } from "./glob";
import { classLabel, ScopeTable } from "./scope-table";
import { librariesOf } from "./toggles/loaded";
import { RECORD_VARIABLE } from "./typing/declared-type";

/** A term seen as a constant applied to some arguments. */
interface Head {
  readonly constant: Constant;
  /** The position of the next argument. */
  readonly next: () => number;
  readonly explicit: boolean;
}

/** The operand that a variable of a notation's body stands for. */
function operandOf(expansion: Extract<Glob, { kind: "expansion" }>, inner: Glob): Glob | undefined {
  if (inner.kind !== "variable") return undefined;
  const index = expansion.template.variables.findIndex(({ variable }) => variable === inner.variable);
  const operand = expansion.operands[index];
  return operand?.kind === "terms" ? operand.terms[0] : undefined;
}

type Found = Head | Exclude<Glob, { kind: "constant" | "application" | "expansion" }>;

type Around = Extract<Glob, { kind: "application" | "expansion" }>;

function innermostHead(glob: Exclude<Glob, Around>, state: State): Found {
  if (glob.kind === "constant") return { constant: glob.constant, next: () => 0, explicit: glob.explicit };
  if (glob.kind !== "variable" || !glob.variable.member) return glob;
  const { constant, isField, uniform = 0 } = glob.variable.member;
  return { constant, next: () => (isField ? recordPosition(constant, state) + 1 : uniform), explicit: glob.explicit };
}

/** The head of an application or of a notation's use, given that of its function or of its body. */
function headThrough(glob: Around, head: Found, state: State): Found {
  if (glob.kind === "expansion") {
    if ("constant" in head)
      return {
        ...head,
        constant: glob.substitution.inlined(head.constant),
        explicit: head.explicit || !!glob.explicit,
      };
    const operand = glob.template.body.kind === "application" ? undefined : operandOf(glob, head);
    return operand ? headOf(operand, state) : head;
  }
  if (!("constant" in head)) return head;
  const writtenIn = glob.head.kind === "constant" ? glob.head.state : state;
  const next = (): number => {
    const first = head.next();
    return (
      Math.max(first - 1, ...ArgumentTable.of(head.constant, writtenIn).positions(glob.args, first, head.explicit)) + 1
    );
  };
  return { constant: head.constant, next, explicit: false };
}

/** The heads of the bodies that only rename a constant. Each link of a chain of them is asked about. */
const renamedHeads = new WeakMap<Glob, Found>();

/** A loop, since a chain of abbreviations may be longer than the call stack is deep. */
function headOf(glob: Glob, state: State): Found {
  const around: Around[] = [];
  let inner = glob;
  let head = renamedHeads.get(inner);
  while (!head && (inner.kind === "application" || inner.kind === "expansion")) {
    around.push(inner);
    inner = inner.kind === "application" ? inner.head : inner.template.body;
    head = renamedHeads.get(inner);
  }
  let onlyRenames = !!head || inner.kind === "constant";
  head ??= innermostHead(inner as Exclude<Glob, Around>, state);
  for (const each of around.reverse()) {
    head = headThrough(each, head, state);
    onlyRenames &&= each.kind === "expansion";
    if (onlyRenames && each !== glob) renamedHeads.set(each, head);
  }
  return head;
}

/** The constant at the head of a term, through its notations. */
export function headConstant(glob: Glob, state: State): Constant | undefined {
  const head = headOf(glob, state);
  return "constant" in head ? head.constant : undefined;
}

/** Which of a pattern's arguments match local definitions of its constructor. It has one for each of them, or none. */
export function definitionsMatched(applied: Glob, count: number, state: State): readonly boolean[] {
  const head = headOf(applied, state);
  if (!("constant" in head)) return [];
  const table = ArgumentTable.of(head.constant, state);
  const { localDefinitions = [] } = table.signature;
  if (localDefinitions.length === 0) return [];
  const total = table.telescope.parameters.length;
  const implicits = head.explicit ? [] : table.implicitsFor(count);
  const matched: boolean[] = [];
  for (let at = head.next(); at <= total; at++) {
    matched.push(...localDefinitions.filter((following) => following === total - at).map(() => true));
    if (at < total && (implicits[at] ?? "explicit") === "explicit") matched.push(false);
  }
  return matched.length === count ? matched : [];
}

/** The class of a type as it is written, which is all that a cast looks at. */
export function writtenClass(type: Glob, state: State): ScopeClass | "unknown" | undefined {
  const head = headOf(type, state);
  if ("constant" in head) return head.constant;
  if (head.kind === "forall") return "Funclass";
  return head.kind === "sort" ? "Sortclass" : head.kind === "unbound" ? "unknown" : undefined;
}

/** Where a field takes its record. */
export function recordPosition(field: Constant, state: State): number {
  return ArgumentTable.of(field, state).telescope.parameters.findIndex(
    ({ variable }) => variable.name === RECORD_VARIABLE,
  );
}

export function expectedTypeScopes(
  scopeClass: ScopeClass | "unknown" | undefined,
  from: (Reason & { kind: "expected-type" })["from"],
  state: State,
  written?: Glob,
): TemporaryScopes | undefined {
  if (scopeClass === undefined) return undefined;
  if (scopeClass === "unknown") {
    const head = written && headOf(written, state);
    const doubt =
      head && "name" in head && head.kind === "unbound"
        ? unboundDoubt(head.name, state)
        : "the type that is expected here";
    return { scopes: [], reason: { kind: "expected-type", from, type: "_" }, doubt };
  }
  const reason = { kind: "expected-type", from, type: classLabel(scopeClass) } as const;
  return { scopes: ScopeTable.of(state).scopesOfClass(scopeClass), reason };
}

function unboundDoubt(name: string, state: State): string {
  if (findName(state, name)) return `whether ${name} is a hypothesis here, or the global name`;
  return librariesOf(state)[0]?.source.builtin
    ? `what ${name} is: no Coq was found, and the built-in files that stand in for its library lack that name`
    : `what ${name} is: it is not declared in any source that was read`;
}

/** The scopes of one argument of an application. */
export function argumentScopes(
  applied: Glob,
  args: readonly Pick<GlobArgument, "name">[],
  index: number,
  state: State,
): TemporaryScopes | undefined {
  const head = headOf(applied, state);
  if (!("constant" in head)) {
    if (head.kind !== "unbound") return undefined;
    const reason = { kind: "argument-type", head: head.name, position: index + 1, type: "_" } as const;
    return { scopes: [], reason, doubt: unboundDoubt(head.name, state) };
  }
  const table = ArgumentTable.of(head.constant, state);
  const position = table.positions(args, head.next(), head.explicit)[index] ?? -1;
  const untyped = applied.kind === "variable" ? applied.variable.member?.untyped : undefined;
  if (untyped?.includes(table.telescope.parameters[position]?.variable.name ?? "")) return undefined;
  const scopes = table.scopesAt(position, state);
  if (args[index]?.name !== undefined || !table.isUnsure(head.explicit)) return scopes;
  const reason = scopes?.reason ?? {
    kind: "argument-type",
    head: head.constant.label,
    position: position + 1,
    type: "_",
  };
  return {
    ...scopes,
    scopes: scopes?.scopes ?? [],
    reason,
    alternatives: scopes?.doubt === undefined ? table.otherScopes(position, head.explicit, state) : undefined,
    doubt: `which arguments ${head.constant.label} takes, which its checked proof or its inferred type decides`,
  };
}
