import type { Span } from "../source";
import { TOP_LEVEL } from "./rule";
import type { Argument, Binder, Definition, Name, Term } from "./term";
import { APPLICATION_LEVEL, ARGUMENT_LEVEL } from "./term-parser";

/** A place for a term. `level` is the highest that it takes without parentheses. */
export interface Slot {
  readonly level: number;
  readonly isHead?: boolean;
}

export type Part =
  | ({ readonly kind: "term"; readonly term: Term } & Slot)
  | { readonly kind: "binder"; readonly binder: Binder }
  /** A binding occurrence. */
  | { readonly kind: "name"; readonly name: Name };

const CAST_LEVEL = 100;
const KEY_LEVEL = 1;

function at(level: number, ...terms: readonly (Term | undefined)[]): Part[] {
  return terms.flatMap((term): Part[] => (term ? [{ kind: "term", term, level }] : []));
}

function named(name: Name | undefined): Part[] {
  return name ? [{ kind: "name", name }] : [];
}

function bound(binders: readonly Binder[]): Part[] {
  return binders.map((binder) => ({ kind: "binder", binder }));
}

function applied(head: Term, args: readonly Argument[]): Part[] {
  return [
    { kind: "term", term: head, level: ARGUMENT_LEVEL, isHead: true },
    ...args.flatMap(({ name, value }) => at(name === undefined ? ARGUMENT_LEVEL : TOP_LEVEL, value)),
  ];
}

function defined({ binders, type, body }: Definition): Part[] {
  return [...bound(binders), ...at(TOP_LEVEL, type, body)];
}

function unordered(term: Term): Part[] {
  switch (term.kind) {
    case "application":
      return applied(term.head, term.args);
    case "projection":
      return [...at(0, term.record), ...applied(term.field, term.args)];
    case "notation":
      return term.operands.flatMap((operand, index) =>
        operand.kind === "binders"
          ? bound(operand.binders)
          : operand.terms.flatMap((each) => at(term.rule.operands[index]?.level ?? 0, each)),
      );
    case "forall":
    case "fun":
      return [...bound(term.binders), ...at(TOP_LEVEL, term.body)];
    case "let":
      return [...named(term.definition.name), ...defined(term.definition), ...at(TOP_LEVEL, term.body)];
    case "fix":
      return term.definitions.flatMap((each) => [...named(each.name), ...defined(each)]);
    case "record":
      return term.fields.flatMap(defined);
    case "match":
      return [
        ...term.scrutinees.flatMap(({ value, alias, typePattern }) => [
          ...at(CAST_LEVEL, value, typePattern),
          ...named(alias),
        ]),
        ...at(CAST_LEVEL, term.returns),
        ...term.branches.flatMap(({ patterns, body }) => [...at(CAST_LEVEL, ...patterns), ...at(TOP_LEVEL, body)]),
      ];
    case "cast":
      return [...at(CAST_LEVEL - 1, term.inner), ...at(TOP_LEVEL, term.type)];
    case "delimited":
    case "ellipsis":
      return at(0, term.inner);
    case "parenthesized":
    case "generalized":
      return at(TOP_LEVEL, term.inner);
    case "alias":
      return [...at(APPLICATION_LEVEL, term.inner), ...named(term.name)];
    case "group":
      return term.parts.flatMap((part) => at(CAST_LEVEL, part));
    default:
      return [];
  }
}

function writtenSpan(part: Part): Span {
  return part.kind === "term" ? part.term : part.kind === "binder" ? part.binder : part.name;
}

function inOrder(parts: readonly Part[]): Part[] {
  return parts
    .filter((part) => writtenSpan(part).start < writtenSpan(part).end)
    .sort((a, b) => writtenSpan(a).start - writtenSpan(b).start);
}

/** What is written directly inside a term, in the order of the text. */
export function partsOf(term: Term): Part[] {
  return inOrder(unordered(term));
}

export function partsOfBinder({ names, type, value, pattern, measure = [] }: Binder): Part[] {
  return inOrder([...names.flatMap(named), ...at(TOP_LEVEL, type, value), ...at(0, pattern, ...measure)]);
}

/** The parts of a term, with each binder taken apart. */
export function flatPartsOf(term: Term): Part[] {
  return partsOf(term).flatMap((part) => (part.kind === "binder" ? partsOfBinder(part.binder) : [part]));
}

export function subtermsOf(term: Term): Term[] {
  return flatPartsOf(term).flatMap((part) => (part.kind === "term" ? [part.term] : []));
}

/** A term and all those inside it, outer ones first. */
export function termsWithin(root: Term): Term[] {
  const terms = [root];
  for (const term of terms) for (const inner of subtermsOf(term)) terms.push(inner);
  return terms;
}

/** A term's span, with the `@` that the span of a name leaves out. */
export function extentOf(term: Term, text: string): Span {
  if (text[term.start - 1] !== "@") return term;
  let first: Term | undefined = term;
  while (first?.start === term.start && first.kind !== "reference") [first] = subtermsOf(first);
  const explicit = first?.kind === "reference" && first.start === term.start && first.explicit;
  return explicit ? { start: term.start - 1, end: term.end } : term;
}

export function extentOfPart(part: Part, text: string): Span {
  return part.kind === "term" ? extentOf(part.term, text) : writtenSpan(part);
}

/** The level of a term's head, whatever its operands are. */
export function levelOf(term: Term): number {
  switch (term.kind) {
    case "reference":
      return term.explicit ? APPLICATION_LEVEL : 0;
    case "application":
      return APPLICATION_LEVEL;
    case "notation":
      return term.rule.level;
    case "delimited":
    case "projection":
      return KEY_LEVEL;
    case "cast":
    case "alias":
      return CAST_LEVEL;
    case "forall":
    case "fun":
    case "let":
    case "fix":
      return TOP_LEVEL;
    case "match":
      return term.branches.at(-1)?.body.end === term.end ? TOP_LEVEL : 0;
    default:
      return 0;
  }
}
