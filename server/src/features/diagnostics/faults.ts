import type { Analysis } from "../../resolve/analysis";
import type { Glob } from "../../resolve/glob";
import { internArity, internDefinition, whereEnvironment, type Interned } from "../../resolve/intern/commands";
import { TOP, withVariables } from "../../resolve/intern/environment";
import { Interner } from "../../resolve/intern/interner";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import { Elaborator } from "../../resolve/typing/elaborator";
import { unfolded } from "../../resolve/typing/unify";
import { classOf, meta, solved, SORT_VALUE, type Typed, type Value } from "../../resolve/typing/value";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenize } from "../../syntax/lexer";
import { withinLimits } from "../../syntax/limits";
import { isScoped, type ScopedUse } from "./delimiters";
import { lackFor } from "./numerals";

/** How the declared types agree where a notation or a literal is an argument, or takes one. */
export interface Fit {
  /** Places where they surely do not. */
  misfits: number;
  /** Places where only a coercion, an instance or a conversion could make them. */
  doubts: number;
}

type Frame = Parameters<Elaborator["infer"]>[1];

class FitChecker extends Elaborator {
  readonly fit: Fit = { misfits: 0, doubts: 0 };
  private readonly types = new Map<Glob, Value>();

  constructor(private readonly here: State) {
    super(here);
  }

  override infer(...args: Parameters<Elaborator["infer"]>): Typed {
    const typed = super.infer(...args);
    const [glob] = args;
    this.types.set(glob, typed.type);
    const [condition] = glob.kind === "match" ? glob.scrutinees : [];
    if (condition?.kind === "expansion" && classOf(this.types.get(condition) ?? meta()) === "Sortclass")
      this.fit.misfits++;
    return typed;
  }

  override type(glob: Glob, frame?: Frame): Value {
    const value = super.type(glob, frame);
    this.compare(glob.kind === "forall" ? glob.body : glob, frame, SORT_VALUE);
    return value;
  }

  override check(glob: Glob, expected: Value, frame?: Frame): Typed {
    const typed = super.check(glob, expected, frame);
    this.compare(glob, frame, expected);
    return typed;
  }

  private compare(glob: Glob, frame: Frame, expected: Value): void {
    const actual = this.types.get(glob);
    if (!actual || !(frame ?? (glob.kind === "expansion" || glob.kind === "literal"))) return;
    const [wanted, given] = [expected, actual].map((type) => classOf(unfolded(type)));
    const [wantedName, givenName] = [wanted, given].map((each) => (typeof each === "object" ? each.path : each));
    if (solved(expected) === solved(actual) || (wantedName === givenName && wantedName !== "unknown")) return;
    const isRigid = (each: typeof wanted): boolean =>
      typeof each === "object"
        ? ["inductive", "assumption"].includes(each.declaration.role)
        : each === "Sortclass" || each === "Funclass";
    const mayCoerce = [classOf(actual), given].some(
      (each) =>
        each !== undefined &&
        this.here.log.history(Key.coercionFrom(typeof each === "object" ? each.label : each)).length > 0,
    );
    // A function may lack arguments that are implicit.
    if (isRigid(wanted) && isRigid(given) && given !== "Funclass" && !mayCoerce) this.fit.misfits++;
    else this.fit.doubts++;
  }
}

export function expectsFailure({ header, sentence, state }: Site): boolean {
  return (
    header.undone && tokenize(sentence.text.slice(0, header.start), state.grammar).some(({ text }) => text === "Fail")
  );
}

function definitionsIn({ site, state }: Analysis): Omit<Interned, "env">[] {
  const { command } = site;
  const interner = new Interner(state);
  if (command.kind === "script")
    return command.items.flatMap((item) =>
      item.kind === "term"
        ? {
            bindings: [],
            type: item.isType ? interner.type(item.term, TOP) : undefined,
            body: () => (item.isType ? undefined : interner.term(item.term, TOP)),
          }
        : [],
    );
  if (command.kind === "inductive")
    return command.types.flatMap((type) => {
      const { env } = internArity(interner, site, command, type);
      return type.constructors.map((each) => internDefinition(interner, each, env));
    });
  if (command.kind !== "definitions") return [];
  const own = command.recursive
    ? command.definitions.map(({ name }) => ({ name: name.name, implicit: "explicit" as const }))
    : [];
  return command.definitions.map((each) =>
    internDefinition(interner, each, withVariables(whereEnvironment(command.where), own)),
  );
}

export function fitOf(analysis: Analysis): Fit {
  const checker = new FitChecker(analysis.state);
  withinLimits(() => {
    for (const { bindings, type, body } of expectsFailure(analysis.site) ? [] : definitionsIn(analysis)) {
      checker.bind(bindings);
      const [expected, term] = [type ? checker.type(type) : meta(), body()];
      if (term) checker.check(term, expected);
    }
  }, undefined);
  return checker.fit;
}

/** Whether a use has a meaning that takes it. */
export function isMeaningful({ key, choice: { meaning } }: ScopedUse): boolean {
  return meaning !== undefined && lackFor(key, meaning) === undefined;
}

/** Below an `Open Scope` that Coq refuses, what that scope would have given is no mistake of its own. */
export function opensUnknownScope(state: State): boolean {
  const table = ScopeTable.of(state);
  return [...table.open()].some(
    ([scope, { replay }]) => !replay && !scopeExists(state, scope) && !table.scopeOfKey(scope),
  );
}

/** How many things Coq would refuse in a sentence; infinite if it does not parse, or a notation's types do not fit. */
export function faultsIn(analysis: Analysis | undefined): number {
  if (!analysis || analysis.failure || analysis.refusal !== undefined || fitOf(analysis).misfits > 0) return Infinity;
  const { uses, scopeMentions, unbound, site } = analysis;
  const unknownKeys = scopeMentions.filter(({ scope }) => scope === undefined);
  return (
    uses.filter((use) => isScoped(use) && !isMeaningful(use)).length +
    unknownKeys.length +
    unbound.length +
    site.problems.length
  );
}
