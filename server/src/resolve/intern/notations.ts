import type { Abbreviation, Named } from "../../state/names";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import { shortName } from "../../syntax/characters";
import { queryKey } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import type { NotationReference } from "../../syntax/tactics/tactic";
import { CONSTR } from "../../syntax/terms/rule";
import {
  withoutParentheses,
  type Argument,
  type NotationTerm,
  type Operand,
  type Reference,
  type Term,
} from "../../syntax/terms/term";
import { headConstant } from "../argument-scopes";
import { choose, notationCandidates, type Delimiters } from "../choice";
import type { Binding, Glob, GlobOperand, Template, Variable } from "../glob";
import { notationKeys, type Meaning } from "../meanings";
import { ScopeTable } from "../scope-table";
import type { NotationUse } from "../uses";
import { writtenArguments } from "./arguments";
import { bindName, internBinders, internPattern } from "./binders";
import { withVariables, type Bound, type Environment } from "./environment";
import type { Interner } from "./interner";
import { internLiteral } from "./literals";
import { operandEnvironment, type Folded } from "./operand-scopes";
import { abbreviationTemplate, notationTemplate } from "./template";

/** An operand that was parsed as a term and that the notation uses as a binder. */
function internTermsAsBinders(interner: Interner, terms: readonly Term[], outer: Environment): Bound {
  const bindings: Binding[] = [];
  let env = outer;
  for (const written of terms) {
    const whole = withoutParentheses(written);
    const term = whole.kind === "cast" ? withoutParentheses(whole.inner) : whole;
    const name =
      term.kind === "hole" ? "_" : term.kind === "reference" && !term.name.includes(".") ? term.name : undefined;
    if (name === undefined) {
      const { glob, variables } = internPattern(interner, whole, env);
      bindings.push({ variable: { name: "_", implicit: "explicit" }, pattern: glob });
      env = withVariables(env, variables);
    } else {
      const variable = bindName(interner, name);
      bindings.push({
        variable,
        type: whole.kind === "cast" ? interner.type(whole.type, env) : undefined,
      });
      env = withVariables(env, [variable]);
    }
  }
  return { bindings, env };
}

function boundBetween(outer: Environment, inner: Environment): Variable[] {
  const variables: Variable[] = [];
  for (let local = inner.locals; local && local !== outer.locals; local = local.outer) variables.push(local.variable);
  return variables.reverse();
}

/** Interns operands, binders first. With no template, each binder is taken to bind in every other operand. */
function internOperands(
  interner: Interner,
  folded: Folded,
  operands: readonly Operand[],
  template: Template | undefined,
  env: Environment,
): GlobOperand[] {
  const results: (GlobOperand | undefined)[] = [];
  const binders: { own: Variable | undefined; variables: Variable[] }[] = [];
  operands.forEach((operand, index) => {
    const variable = template?.variables[index];
    if (operand.kind === "terms" && (!variable?.binds || env.pattern)) return;
    const outer = withVariables(
      operandEnvironment(env, folded, template, index),
      binders.flatMap(({ variables }) => variables),
    );
    const bound =
      operand.kind === "terms"
        ? internTermsAsBinders(interner, operand.terms, outer)
        : internBinders(interner, operand.binders, outer);
    binders.push({ own: variable?.variable, variables: boundBetween(outer, bound.env) });
    results[index] = { kind: "bindings", bindings: bound.bindings };
  });
  return operands.map((operand, index) => {
    const done = results[index];
    if (done || operand.kind !== "terms") return done ?? { kind: "terms", terms: [] };
    const variable = template?.variables[index];
    let inner = operandEnvironment(env, folded, template, index);
    for (const { own, variables } of binders) {
      if (!own || !variable?.under || variable.under.includes(own)) inner = withVariables(inner, variables);
    }
    return { kind: "terms", terms: operand.terms.map((term) => interner.term(term, inner)) };
  });
}

export function expand(
  interner: Interner,
  folded: Folded,
  template: Template,
  substitution: Substitution,
  operands: readonly Operand[],
  env: Environment,
): Glob & { kind: "expansion" } {
  for (const constant of template.mentions) interner.mentions.add(constant);
  interner.unfoldings += template.unfoldings;
  interner.hasTactic ||= !!template.hasTactic;
  return {
    kind: "expansion",
    template,
    substitution,
    operands: internOperands(interner, folded, operands, template, env),
  };
}

function onlyTerm(operand: Operand | undefined): Term | undefined {
  return operand?.kind === "terms" && operand.terms.length === 1 ? operand.terms[0] : undefined;
}

/** Takes the braces of `{ A } + { B }`, which were parsed as operands, back into the notation. */
function contractCurlyBrackets(term: NotationTerm): {
  key: string;
  operands: readonly Operand[];
  symbols: readonly Span[];
} {
  const braced = (operand: Operand | undefined): NotationTerm | undefined => {
    const only = onlyTerm(operand);
    const inner = only && withoutParentheses(only);
    return inner?.kind === "notation" && inner.rule.key === "{ _ }" && inner.rule.entry === CONSTR ? inner : undefined;
  };
  const { rule } = term;
  if (rule.entry !== CONSTR || !term.operands.some(braced))
    return { key: rule.key, operands: term.operands, symbols: term.symbols };
  const symbols = [...term.symbols];
  const operands: Operand[] = [];
  // A recursive pattern is one operand, and its elements keep their braces.
  const words = (rule.key.match(/_(?: (?!_ )\S+)*? \.\.(?: (?!_(?: |$))\S+)* _|\S+/g) ?? []).map((word) => {
    let operand = word === "_" || word.includes(" ") ? term.operands[operands.length] : undefined;
    let text = word;
    for (let inner = word === "_" ? braced(operand) : undefined; inner; inner = braced(operand)) {
      symbols.push(...inner.symbols);
      [operand] = inner.operands;
      text = `{ ${text} }`;
    }
    if (operand) operands.push(operand);
    return text;
  });
  return { key: words.join(" "), operands, symbols: symbols.sort((a, b) => a.start - b.start) };
}

export function internNotation(interner: Interner, term: NotationTerm, env: Environment): Glob {
  const { entry } = term.rule;
  const negated = term.rule.key === "- _" && entry === CONSTR ? onlyTerm(term.operands[0]) : undefined;
  if (negated?.kind === "number" && /[1-9a-fA-F]/.test(negated.text.replace(/^([\d_.]+)[eE].*/, "$1"))) {
    return internLiteral(interner, { ...negated, text: `-${negated.text}` }, term, env);
  }
  const { key, operands, symbols } = contractCurlyBrackets(term);
  const candidates = notationCandidates(interner.state, key, entry);
  const choice = choose(interner.state, candidates, env);
  const use: NotationUse = {
    kind: "notation",
    key,
    entry,
    symbols,
    span: term,
    operands,
    choice,
    context: env,
    inPattern: !!env.pattern,
  };
  interner.uses.push(use);
  const { meaning } = choice;
  const folded = { key, doubt: choice.doubt, rivals: candidates };
  if (meaning) {
    const glob = expand(
      interner,
      folded,
      notationTemplate(meaning.declaration),
      meaning.hit.substitution,
      operands,
      env,
    );
    interner.usesOfTerms.set(glob, use);
    return glob;
  }
  const parts = internOperands(interner, folded, operands, undefined, env).flatMap((operand) =>
    operand.kind === "terms" ? operand.terms : [],
  );
  return { kind: "opaque", parts };
}

export function internAbbreviation(
  interner: Interner,
  abbreviation: Abbreviation,
  head: Reference,
  args: readonly Argument[],
  env: Environment,
  whole: Span,
): Glob {
  const key = shortName(head.name);
  let template = abbreviationTemplate(abbreviation.declaration);
  const taken = args.slice(0, template.variables.length);
  const operands = taken.map(({ value }): Operand => ({ kind: "terms", terms: [value] }));
  const span = { start: whole.start, end: taken.at(-1)?.value.end ?? head.end };
  interner.uses.push({ kind: "abbreviation", key, abbreviation, operands, symbols: [head], span });
  // A plain alias stands for the name itself, implicit arguments and all.
  const { body } = template;
  const aliased = body.kind === "constant" && !body.explicit && taken.length === 0 ? body : undefined;
  const rest = writtenArguments(interner.state, aliased?.constant, head, args.slice(taken.length), env);
  if (aliased && rest.explicit) template = { ...template, body: { ...aliased, explicit: true } };
  const expansion = expand(interner, { key }, template, abbreviation.substitution, operands, env);
  return interner.apply({ ...expansion, explicit: rest.explicit }, rest.args, env);
}

/** Whether a name in a pattern is a constructor, rather than a new variable. */
export function isConstructor(named: Named | undefined, state: State): boolean {
  if (named?.kind !== "abbreviation") return named?.constant.declaration.role === "constructor";
  const { body, variables } = abbreviationTemplate(named.declaration);
  const isLiteral = body.kind === "literal" || (body.kind === "expansion" && body.template.body.kind === "literal");
  return variables.length === 0 && (isLiteral || headConstant(body, state)?.declaration.role === "constructor");
}

/** The meanings that `"+"%nat` or `"_ + _"` may name. A lone token means the notations that have no other. */
export function meaningsReferredTo(state: State, { text, key }: NotationReference): Meaning[] {
  const query = queryKey(text) ?? "";
  const tokensOf = (each: string): string => each.replace(/(?:^| )_(?= |$)/g, "").trim();
  const keys = query.includes(" ") ? [query] : [...notationKeys(state)].filter((each) => tokensOf(each) === query);
  const scope = key && ScopeTable.of(state).scopeOfKey(key.name);
  return keys
    .flatMap((each) => notationCandidates(state, each, CONSTR))
    .filter((meaning) => !key || meaning.scope === scope);
}

/** A notation in quotes, where a command expects a name. */
export function internNotationReference(interner: Interner, reference: NotationReference): void {
  const { state } = interner;
  const scope = reference.key && interner.scopeOfKey(reference.key);
  const named = meaningsReferredTo(state, reference).filter(({ declaration }) =>
    headConstant(notationTemplate(declaration).body, state),
  );
  const key = reference.key?.name ?? "";
  const delimiters: Delimiters | undefined =
    scope === undefined ? undefined : { scope, reason: { kind: "key", key, shallow: false }, outer: undefined };
  const context = { temporary: undefined, delimiters };
  const chosen = choose(state, named, context);
  const choice =
    !chosen.meaning && named.length === 1 ? { meaning: named[0], reason: undefined, doubt: chosen.doubt } : chosen;
  if (!choice.meaning) return;
  const found = { key: choice.meaning.command.pattern.key, entry: CONSTR, symbols: [reference], span: reference };
  interner.uses.push({ kind: "notation", ...found, operands: undefined, choice, context, inPattern: false });
}
