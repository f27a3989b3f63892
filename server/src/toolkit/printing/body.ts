import type { Template } from "../../resolve/glob";
import { TOP, withVariables } from "../../resolve/intern/environment";
import { Interner } from "../../resolve/intern/interner";
import { abbreviationTemplate, notationTemplate } from "../../resolve/intern/template";
import type { Use } from "../../resolve/uses";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import { parseBody } from "../../syntax/commands/parse-command";
import { tokenize } from "../../syntax/lexer";
import { namesIn } from "../../syntax/outline";
import type { Span } from "../../syntax/source";
import { extentOf, subtermsOf, termsWithin } from "../../syntax/terms/parts";
import { withoutParentheses, type Operand, type Term } from "../../syntax/terms/term";
import { Reading } from "../reading";

/** A variable of the notation, with what the use gives for it. */
export interface Parameter {
  readonly operand: Operand;
  readonly binds: boolean;
  /** For the `x` and the `y` of `x .. y`: the other one. */
  readonly partner?: { readonly name: string; readonly isLater: boolean };
}

/** The `f x .. (f y end) ..` of a recursive notation: one step, in which `rest` is the next step or else `end`. */
export interface Iteration {
  readonly variable: string;
  readonly rest: Term;
  readonly end: Term;
}

/** What a use stands for, read where it was declared. */
export interface Body {
  readonly term: Term;
  readonly reading: Reading;
  readonly state: State;
  readonly parameters: ReadonlyMap<string, Parameter>;
  /** By the term that is one step. */
  readonly iterations: ReadonlyMap<Term, Iteration>;
}

interface WrittenBody {
  readonly text: string;
  readonly names: readonly { readonly name: string; readonly last?: string }[];
  readonly operands: readonly Operand[];
  readonly template: Template;
  readonly substitution: Substitution;
  readonly parsedIn: State;
  readonly state: State;
}

/** The first of `x`, `x0`, `x1`... that is free. */
export function freshName(name: string, isTaken: (name: string) => boolean): string {
  let fresh = name;
  for (let suffix = 0; isTaken(fresh); suffix++) fresh = `${name}${suffix}`;
  return fresh;
}

function parseWhole(text: string, { grammar }: State): Term | undefined {
  const { terms, failure } = parseBody(text, { start: 0, end: text.length }, grammar);
  return failure || !terms[0] ? undefined : withoutParentheses(terms[0]);
}

function sliceOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/** `Infix "+" := f` stands for `f x y`. */
function infixBody(written: string, state: State): Pick<WrittenBody, "text" | "names"> {
  const words = new Set(namesIn(written));
  const names = ["x", "y"].map((name) => freshName(name, (each) => words.has(each)));
  const head = parseWhole(written, state);
  const takesMore = head?.kind === "reference" || head?.kind === "application";
  const inner = head ? sliceOf(written, extentOf(head, written)) : written;
  return { text: [takesMore ? inner : `(${inner})`, ...names].join(" "), names: names.map((name) => ({ name })) };
}

function writtenBodyOf(use: Use): WrittenBody | undefined {
  if (use.kind === "tactic") return undefined;
  if (use.kind === "abbreviation") {
    const { declaration, substitution } = use.abbreviation;
    const { command, sentence, state } = declaration.site;
    if (declaration.generated || command.kind !== "abbreviation") return undefined;
    const text = sliceOf(sentence.text, command.body);
    const template = abbreviationTemplate(declaration);
    return { text, names: command.parameters, operands: use.operands, template, substitution, parsedIn: state, state };
  }
  const { meaning } = use.choice;
  const operands = use.kind === "notation" ? use.operands : [];
  if (meaning?.kind !== "notation" || !meaning.command.body || !operands) return undefined;
  const { declaration, command, hit } = meaning;
  const { site, where } = declaration;
  const text = sliceOf(site.sentence.text, meaning.command.body);
  const names = command.pattern.symbols.flatMap((symbol) => (symbol.kind === "terminal" ? [] : [symbol]));
  return {
    ...(command.infix ? infixBody(text, site.state) : { text, names }),
    operands,
    template: notationTemplate(declaration),
    substitution: hit.substitution,
    parsedIn: site.state,
    state: where ? site.after : site.state,
  };
}

/** The iteration whose first step is `step`, if the term between the dots repeats it token for token. */
function iterationAt(step: Term, rest: Term, repeated: Term, body: Omit<Body, "iterations">): Iteration | undefined {
  const { text } = body.reading;
  const tokensOf = (start: number, end: number): ReturnType<typeof tokenize> =>
    tokenize(text.slice(0, end), body.state.grammar, start);
  const before = tokensOf(extentOf(step, text).start, rest.start);
  const after = tokensOf(rest.end, step.end);
  const inner = tokensOf(extentOf(repeated, text).start, repeated.end);
  const middle = inner.splice(before.length, inner.length - before.length - after.length);
  const variables = new Set<string>();
  const agree = [...before, ...after].every(({ text: word }, index) => {
    const partner = body.parameters.get(word)?.partner;
    if (partner && inner[index]?.text === partner.name) return variables.add(word);
    return inner[index]?.text === word;
  });
  const end = termsWithin(repeated).find(
    (term) => extentOf(term, text).start === middle[0]?.start && term.end === middle.at(-1)?.end,
  );
  const [variable, another] = variables;
  return agree && end && variable !== undefined && another === undefined ? { variable, rest, end } : undefined;
}

function iterationsOf(body: Omit<Body, "iterations">): Map<Term, Iteration> {
  const terms = termsWithin(body.term);
  const parents = new Map(terms.flatMap((term) => subtermsOf(term).map((inner) => [inner, term] as const)));
  const iterations = new Map<Term, Iteration>();
  for (const dots of terms) {
    if (dots.kind !== "ellipsis") continue;
    let rest: Term = dots;
    for (let step = parents.get(rest); step; step = parents.get(step)) {
      if (step.kind === "parenthesized" && step.inner === rest) rest = step;
      const iteration = rest === step ? undefined : iterationAt(step, rest, withoutParentheses(dots.inner), body);
      if (!iteration) continue;
      iterations.set(step, iteration);
      break;
    }
  }
  return iterations;
}

/** Undefined if the use has no meaning, no operands to fill in, or a body that does not parse. */
export function bodyOf(use: Use): Body | undefined {
  const written = writtenBodyOf(use);
  const term = written && parseWhole(written.text, written.parsedIn);
  if (!written || !term) return undefined;
  const { text, names, operands, template, substitution, state } = written;
  const parameters = new Map<string, Parameter>();
  for (const [index, { name, last }] of names.entries()) {
    const operand = operands[index];
    if (!operand) return undefined;
    const binds = operand.kind === "binders" || !!template.variables[index]?.binds;
    parameters.set(name, { operand, binds, partner: last === undefined ? undefined : { name: last, isLater: true } });
    if (last !== undefined) parameters.set(last, { operand, binds, partner: { name, isLater: false } });
  }
  const variables = [...parameters.keys()].map((name) => ({ name, implicit: "explicit" }) as const);
  const reading = new Reading(
    text,
    (observer) => {
      const interner = new Interner(state);
      interner.observer = observer;
      interner.term(term, withVariables(TOP, variables));
      return interner.uses;
    },
    substitution,
  );
  const body = { term, reading, state, parameters };
  return { ...body, iterations: iterationsOf(body) };
}
