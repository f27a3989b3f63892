import type { Constant } from "../../state/constants";
import { findName, type Named } from "../../state/names";
import { inSection, type State } from "../../state/state";
import type { TacticItem } from "../../syntax/tactics/tactic";
import type { Argument, Delimited, Name, Reference, Term } from "../../syntax/terms/term";
import { supports } from "../../syntax/versions";
import { argumentScopes, definitionsMatched, expectedTypeScopes, writtenClass } from "../argument-scopes";
import type { Temporary } from "../choice";
import { abstracted, HOLE, OPAQUE, SORT, type Glob, type TemplateVariable, type Variable } from "../glob";
import { ScopeTable } from "../scope-table";
import { findEnabledName } from "../toggles/abbreviations";
import type { LiteralUse, NotationUse, ScopeMention, Use } from "../uses";
import { parsesExplicit, writtenArguments } from "./arguments";
import { bindPatternName, internBinders, internFix, internLet, internMatch, internRecord } from "./binders";
import { findLocal, withTemporary, withVariables, type Environment } from "./environment";
import { internLiteral } from "./literals";
import { internAbbreviation, internNotation, internNotationReference, isConstructor } from "./notations";

/** The names that tactics make up, or take from the goal. Any other unknown name may be one that a plugin declared. */
const AUTOMATIC_NAME = /^(?:H|IH|\D{1,2}[\d']*$)/;

/** A subterm at this depth waits until the call stack is empty again, so that a term may nest to any depth. */
const MAX_DEPTH = 100;

export type TermObserver = (term: Term, env: Environment, interner: Interner) => void;

/** Resolves the names and notations of terms, as Coq's internalisation does, and keeps the uses that it meets. */
export class Interner {
  readonly uses: Use[] = [];
  /** The notations and literals among them, by the term that each stands for. */
  readonly usesOfTerms = new Map<Glob, NotationUse | LiteralUse>();
  readonly scopeMentions: ScopeMention[] = [];
  /** The names that are neither bound nor found among the global ones. */
  readonly unboundNames: Reference[] = [];
  /** The constants of open sections that the terms mention. */
  readonly mentions = new Set<Constant>();
  /** When the term is a notation's body: its variables, by name. */
  notationVariables: ReadonlyMap<string, TemplateVariable> | undefined;
  /** In a proof: whether a name may be a hypothesis, which hides a global name, or `surely` is one. */
  isHypothesis: ((name: string, surely?: boolean) => boolean) | undefined;
  /** In a proof: the lemma that it proves. */
  unproved: Constant | undefined;
  /** While a backquoted binder is read: the unbound names met so far. */
  generalized: Variable[] | undefined;

  private inTactic = false;
  /** Hears of each term before it is interned. */
  observer: TermObserver | undefined;
  /** If it is set, it gets the text that each term is resolved from. */
  sources: Map<Glob, Term> | undefined;
  /** In a notation's body: the terms that stand between `..` and `..`. */
  ellipses: Set<Glob> | undefined;
  private depth = 0;

  private readonly waiting: (() => void)[] = [];
  /** It ran into a tactic. */
  hasTactic = false;
  /** How many notations those that it met unfold to. */
  unfoldings = 0;

  constructor(readonly state: State) {}

  readonly typeScopes: Temporary = () => ({
    scopes: ScopeTable.of(this.state).scopesOfClass("Sortclass"),
    reason: { kind: "type-position" },
  });

  /** A term that Coq reads as a type. */
  type(term: Term, env: Environment): Glob {
    return this.term(term, {
      temporary: this.typeScopes,
      delimiters: env.delimiters,
      locals: env.locals,
      pattern: undefined,
    });
  }

  term(term: Term, env: Environment): Glob {
    // A pattern and a backquoted binder bind names, which what follows them must know.
    if (this.depth >= MAX_DEPTH && !env.pattern && !this.generalized) return this.later(term, env);
    this.depth++;
    this.observer?.(term, env, this);
    const glob = this.visit(term, env);
    if (this.sources?.has(glob) === false && glob !== OPAQUE) this.sources.set(glob, term);
    if (this.depth === 1) for (let next = this.waiting.shift(); next; next = this.waiting.shift()) next();
    this.depth--;
    return glob;
  }

  private later(term: Term, env: Environment): Glob {
    const glob: Glob = { kind: "hole" };
    const { inTactic } = this;
    this.waiting.push(() => {
      const outer = this.inTactic;
      this.inTactic = inTactic;
      Object.assign(glob, this.term(term, env));
      this.inTactic = outer;
    });
    return glob;
  }

  private visit(term: Term, env: Environment): Glob {
    switch (term.kind) {
      case "reference":
        return this.application(term, [], env, term);
      case "application":
        return this.application(term.head, term.args, env, term);
      case "projection":
        return this.application(term, [], env, term);
      case "notation":
        return internNotation(this, term, env);
      case "number":
      case "string":
        return internLiteral(this, term, term, env);
      case "parenthesized":
        return this.term(term.inner, env);
      case "ellipsis": {
        const glob = this.term(term.inner, env);
        (this.ellipses ??= new Set()).add(glob);
        return glob;
      }
      case "generalized": {
        const binder = {
          names: [],
          implicit: "maximal",
          type: term.inner,
          generalized: "plain",
          start: 0,
          end: 0,
        } as const;
        const { bindings } = internBinders(this, [{ ...binder, names: [{ name: "_", start: 0, end: 0 }] }], env);
        return abstracted("forall", bindings.slice(0, -1), bindings.at(-1)?.type ?? HOLE);
      }
      case "delimited":
        return this.term(term.inner, this.delimit(term, env));
      case "forall":
      case "fun": {
        const { bindings, env: inner } = internBinders(this, term.binders, withTemporary(env, undefined));
        return abstracted(
          term.kind,
          bindings,
          term.kind === "fun" ? this.term(term.body, inner) : this.type(term.body, inner),
        );
      }
      case "let":
        return internLet(this, term.definition, term.body, env);
      case "fix":
        return internFix(this, term.definitions, env);
      case "match":
        return internMatch(this, term, env);
      case "record":
        if (term.base) this.term(term.base, withTemporary(env, undefined));
        return internRecord(this, term.fields, env);
      case "cast":
        return this.cast(term.inner, term.type, env);
      case "alias": {
        const inner = this.term(term.inner, env);
        const name = bindPatternName(this, term.name.name, env);
        return inner.kind === "hole" ? name : inner;
      }
      case "group":
        return { kind: "opaque", parts: term.parts.map((part) => this.term(part, env)) };
      case "tactic":
        this.hasTactic = true;
        this.script(term.items, withTemporary({ ...env, delimiters: undefined, pattern: undefined }, undefined));
        return OPAQUE;
      case "sort":
        return { kind: "sort", name: term.name };
      case "hole":
        return { kind: "hole", isWritten: true };
    }
  }

  script(items: readonly TacticItem[], start: Environment): Glob[] {
    const outer = this.inTactic;
    this.inTactic = true;
    const terms: Glob[] = [];
    let env = start;
    for (const item of items) {
      if (item.kind === "term")
        terms.push(
          item.isType ? { kind: "cast", inner: this.type(item.term, env), type: SORT } : this.term(item.term, env),
        );
      else if (item.kind === "names")
        env = withVariables(
          env,
          item.names.map((name) => ({ name, implicit: "explicit" })),
        );
      else if (item.kind === "notation-reference") internNotationReference(this, item);
      else {
        const { notation, symbols } = item;
        const span = { start: symbols[0]?.start ?? 0, end: symbols.at(-1)?.end ?? 0 };
        this.uses.push({ kind: "tactic", key: notation.head, notation, symbols, span });
      }
    }
    this.inTactic = outer;
    return terms;
  }

  /** The scope of a `%key`, noted as a mention. */
  scopeOfKey(key: Name): string | undefined {
    const scope = ScopeTable.of(this.state).scopeOfKey(key.name);
    // A tactic may imply a key that is not written.
    if (key.start < key.end) this.scopeMentions.push({ scope, key: key.name, start: key.start, end: key.end });
    return scope;
  }

  private delimit({ key, shallow }: Delimited, env: Environment): Environment {
    const scope = this.scopeOfKey(key);
    const reason = { kind: "key", key: key.name, shallow } as const;
    if (scope === undefined)
      return withTemporary(env, () => ({ scopes: [], reason, doubt: `which scope %${key.name} stands for` }));
    if (shallow) return withTemporary(env, () => ({ scopes: [scope], reason }));
    return { ...env, temporary: undefined, delimiters: { scope, reason, outer: env.delimiters } };
  }

  private cast(inner: Term, written: Term, env: Environment): Glob {
    const type = this.type(written, env);
    const temporary: Temporary = () => {
      const own = !supports(this.state.file, "castGivesScope")
        ? undefined
        : expectedTypeScopes(writtenClass(type, this.state), "cast", this.state, type);
      const outer = env.temporary?.();
      if (!own || !outer) return own ?? outer;
      return {
        scopes: [...own.scopes, ...outer.scopes],
        reason: (own.scopes.length > 0 ? own : outer).reason,
        former: outer.former && { ...outer.former, behind: [...own.scopes, ...outer.former.behind] },
        doubt: own.doubt ?? outer.doubt,
      };
    };
    return { kind: "cast", inner: this.term(inner, withTemporary(env, temporary)), type };
  }

  private application(written: Term, args: readonly Argument[], env: Environment, whole: Term): Glob {
    let head = written;
    while (head.kind === "parenthesized" && head.inner.kind === "reference" && args.length > 0 && !head.inner.explicit)
      head = head.inner;
    if (head.kind === "projection") {
      return this.application(head.field, [...head.args, { name: undefined, value: head.record }, ...args], env, whole);
    }
    if (head.kind !== "reference") return this.apply(this.term(head, env), args, env);
    const local = this.local(head, env, args.length > 0);
    if (local) return this.apply(local, args, env);
    const named = this.global(head.name);
    if (named?.kind === "abbreviation") return internAbbreviation(this, named, head, args, env, whole);
    if (!named) return this.apply(this.unbound(head), args, env);
    const given = writtenArguments(this.state, named.constant, head, args, env);
    return this.apply(this.constant(named.constant, given.explicit), given.args, env);
  }

  apply(head: Glob, written: readonly Argument[], env: Environment): Glob {
    if (written.length === 0) return head;
    const args = env.pattern ? this.withoutDefinitions(head, written, env) : written;
    const interned = args.map(({ name, value }, index) => ({
      name,
      value: this.term(
        value,
        withTemporary(env, () => argumentScopes(head, args, index, this.state)),
      ),
    }));
    return { kind: "application", head, args: interned };
  }

  /** What matches a constructor's local definition has no scope, and is no argument of it. */
  private withoutDefinitions(head: Glob, written: readonly Argument[], env: Environment): Argument[] {
    const isDefinition = definitionsMatched(head, written.length, this.state);
    for (const { value } of written.filter((_, at) => isDefinition[at]))
      this.term(value, withTemporary(env, undefined));
    return written.filter((_, at) => !isDefinition[at]);
  }

  constant(constant: Constant, explicit: boolean): Glob {
    if (inSection(constant.declaration.site.state)) this.mentions.add(constant);
    return { kind: "constant", constant, explicit, state: this.state };
  }

  global(name: string): Named | undefined {
    let named = findEnabledName(this.state, name);
    if (named?.kind === "constant" && named.constant === this.unproved)
      named = findEnabledName(named.constant.declaration.site.state, name);
    return named && this.isHypothesis?.(name) ? undefined : named;
  }

  private local({ name, explicit }: Reference, env: Environment, applied: boolean): Glob | undefined {
    if (name.includes(".")) return undefined;
    const ofNotation = this.notationVariables?.get(name);
    if (env.pattern && !applied) {
      const binds = ofNotation !== undefined || !isConstructor(this.global(name), this.state);
      return binds ? bindPatternName(this, name, env) : undefined;
    }
    // Only a recursive function's own name, as on the left of an equation, is applied in a pattern.
    if (env.pattern && !findLocal(env, name)?.member) return undefined;
    const variable = findLocal(env, name) ?? this.generalized?.find((each) => each.name === name);
    if (ofNotation && !variable) {
      ofNotation.context ??= env;
      const around = [...(this.notationVariables?.values() ?? [])]
        .map((each) => each.variable)
        .filter((each) => findLocal(env, each.name) === each);
      ofNotation.under = ofNotation.under?.filter((each) => around.includes(each)) ?? around;
      return { kind: "variable", variable: ofNotation.variable, explicit };
    }
    return (
      variable && {
        kind: "variable",
        variable,
        explicit: explicit || (!!variable.member && parsesExplicit(this.state)),
      }
    );
  }

  private unbound(reference: Reference): Glob {
    const { name, explicit } = reference;
    const isHypothesis = this.inTactic && (AUTOMATIC_NAME.test(name) || this.isHypothesis?.(name) === true);
    if (!this.generalized && !isHypothesis) this.unboundNames.push(reference);
    // A hypothesis may belong to another goal, or have been cleared, and then the name is the global one.
    const mayBeGlobal =
      isHypothesis && !this.generalized && findName(this.state, name) && !this.isHypothesis?.(name, true);
    if (mayBeGlobal || name.includes(".") || !(this.generalized ?? isHypothesis)) return { kind: "unbound", name };
    const variable: Variable = { name, implicit: "maximal" };
    this.generalized?.push(variable);
    return { kind: "variable", variable, explicit };
  }
}
