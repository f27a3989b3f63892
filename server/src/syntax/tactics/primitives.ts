import type { TokenKind } from "../lexer";
import { parseBinders } from "../terms/binders";
import type { Name, Term } from "../terms/term";
import type { TermParser } from "../terms/term-parser";
import { unquoteString } from "../trivia";
import type { Entries, Wrappers } from "./productions";
import type { Reader, Script } from "./readers";
import type { TacticItem } from "./tactic";

/** Coq's `constr`: a term that needs no parentheses as an argument. */
export function parseOneTerm(parser: TermParser): Term | undefined {
  if (!parser.at("@") || parser.peek(1).kind !== "identifier") return parser.optionalTerm(8);
  parser.next();
  const term = parser.optionalTerm(0);
  return term?.kind === "reference" ? { ...term, explicit: true } : term;
}

function tokenOfKind(kind: TokenKind): Reader {
  return ({ parser }) => parser.peek().kind === kind && parser.next().kind === kind;
}

function binding(hypotheses: boolean): Reader {
  return (script) => {
    if (script.parser.peek().kind !== "identifier") return false;
    script.addNames([script.parser.next().text], hypotheses);
    return true;
  };
}

function readGlobal(script: Script): boolean {
  if (script.parser.peek().kind !== "identifier") return false;
  return script.addTerm({ kind: "reference", explicit: false, ...script.parser.qualifiedName() });
}

function readNotationReference({ parser, items }: Script): boolean {
  if (parser.peek().kind !== "string") return false;
  const { text, start, end } = parser.next();
  let key: Name | undefined;
  if (parser.at("%") && parser.peek(1).kind === "identifier") {
    const percent = parser.next();
    key = { ...parser.qualifiedName(), start: percent.start };
  }
  items.push({ kind: "notation-reference", text: unquoteString(text), key, start, end });
  return true;
}

/** The entries that productions cannot express. Names are Coq's where it has one, as `Tactic Notation` uses them. */
export const PRIMITIVES: Entries = {
  ident: tokenOfKind("identifier"),
  natural: tokenOfKind("number"),
  string: tokenOfKind("string"),
  /** The `?` of `?x`. */
  evar_mark: tokenOfKind("evar"),
  /** A name that the tactic gives to a hypothesis. */
  introduced: binding(true),
  /** A name that is bound up to the end of the enclosing `local(...)`. */
  bound: binding(false),
  reference: readGlobal,
  by_notation: readNotationReference,
  constr: (script) => script.addTerm(parseOneTerm(script.parser)),
  lconstr: (script) => script.addTerm(script.parser.optionalTerm()),
  term0: (script) => script.addTerm(script.parser.optionalTerm(0)),
  term99: (script) => script.addTerm(script.parser.optionalTerm(99)),
  end_of_sentence: ({ parser }) => parser.atEnd,
};

/** A wrapper that rewrites the items of its production, even those of one that stopped halfway. */
export function rewriting(
  rewrite: (items: TacticItem[], script: Script, from: number) => readonly TacticItem[],
): (inner: Reader) => Reader {
  return (inner) => (script) => {
    const { position } = script.parser;
    const count = script.items.length;
    const fits = inner(script);
    if (script.items.length === count) return fits;
    for (const item of rewrite(script.items.splice(count), script, position)) script.items.push(item);
    return fits;
  };
}

/** A wrapper whose terms Coq reads under a `%key` that is not written. */
export function underKey(name: string): (inner: Reader) => Reader {
  return rewriting((items) =>
    items.map((item) => {
      if (item.kind !== "term") return item;
      const { start, end } = item.term;
      const key = { name, start: end, end };
      return { ...item, term: { kind: "delimited", inner: item.term, key, shallow: false, start, end } };
    }),
  );
}

/** Items as one term, which their names do not outlive. */
function enclose(items: readonly TacticItem[], { parser }: Script, from: number): Term {
  return { kind: "tactic", items, start: parser.tokens[from]?.start ?? 0, end: parser.lastEnd };
}

function asItem(term: Term): TacticItem {
  return { kind: "term", term, isType: false };
}

const introduces = (item: TacticItem): boolean => item.kind === "names" && item.hypotheses;
const binds = (item: TacticItem): boolean => item.kind === "names" && !item.hypotheses;

function scoped(items: TacticItem[], script: Script, from: number): TacticItem[] {
  return items.some(binds) ? [asItem(enclose(items, script, from)), ...items.filter(introduces)] : items;
}

/** By how much a token changes the depth of brackets. */
export function bracketChange({ kind, text }: { kind: TokenKind; text: string }): number {
  const holds = (brackets: string): number => Number([...brackets].some((bracket) => text.includes(bracket)));
  return kind === "keyword" ? holds("([{") - holds(")]}") : 0;
}

export const WRAPPERS: Wrappers = {
  nested: (inner) => (script) => script.parser.inTactic(script.parser.quotedIn, () => inner(script)),
  /** Its terms are read as types. */
  type: rewriting((items) => items.map((item) => (item.kind === "term" ? { ...item, isType: true } : item))),
  /** The scope of the names that are `bound` in it. */
  local: rewriting(scoped),
  /** As `local`, but the hypotheses that it introduces come into scope only after it. */
  defining: rewriting((items, script, from) => [
    ...scoped(
      items.filter((item) => !introduces(item)),
      script,
      from,
    ),
    ...items.filter(introduces),
  ]),
  /** The names that are `bound` in it come into scope only after it. */
  later: rewriting((items) => [...items.filter((item) => !binds(item)), ...items.filter(binds)]),
  /** A tactic that is stored and not run, so that it introduces nothing here. */
  stored: rewriting((items, script, from) => [asItem(enclose(items, script, from))]),
  /** A pattern, whose `?x` bind Ltac variables. */
  pattern: rewriting((items, { parser }, from) => {
    const tokens = parser.tokens.slice(from, parser.position);
    const names = tokens.filter((_, at) => tokens[at - 1]?.kind === "evar").map(({ text }) => text);
    return names.length > 0 ? [...items, { kind: "names", names, hypotheses: false }] : items;
  }),
  /** A type and then a value, which Coq puts together as a cast. */
  cast: rewriting((items) => {
    const [type, value] = items;
    if (items.length !== 2 || type?.kind !== "term" || value?.kind !== "term") return items;
    return [asItem({ kind: "cast", type: type.term, inner: value.term, start: type.term.start, end: value.term.end })];
  }),
  /** Gallina's binders, and then the production in their scope. */
  binders: (inner) => (script) => {
    const { parser } = script;
    const { start } = parser.peek();
    const binders = parseBinders(parser);
    const { position } = parser;
    const count = script.items.length;
    const fits = inner(script);
    const body = enclose(script.items.splice(count), script, position);
    script.addTerm({ kind: "fun", binders, body, start, end: body.end });
    return fits;
  },
  /** Skips what holds no term, up to where the production fits outside brackets. */
  skip_to: (inner) => (script) => {
    const { parser } = script;
    for (let depth = 0; !parser.atEnd && depth >= 0; depth += bracketChange(parser.next())) {
      if (depth === 0 && script.rehearse(inner).fits) return inner(script);
    }
    return false;
  },
};
