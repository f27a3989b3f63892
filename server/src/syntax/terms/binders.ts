import { isKeyword } from "../keywords";
import { checkWidth } from "../limits";
import { impliedReference, type Binder, type Implicitness, type Name, type Term } from "./term";
import type { TermParser } from "./term-parser";

const BRACKETS: Readonly<Record<string, { close: string; implicit: Implicitness } | undefined>> = {
  "(": { close: ")", implicit: "explicit" },
  "{": { close: "}", implicit: "maximal" },
  "[": { close: "]", implicit: "non-maximal" },
};

const MEASURES: ReadonlySet<string> = new Set(["struct", "wf", "measure"]);

function parseNames(parser: TermParser): Name[] {
  const names = [parser.name()];
  while (parser.atName()) names.push(parser.name());
  checkWidth(names.length, "binders");
  return names;
}

function termAfter(parser: TermParser, token: string): Term | undefined {
  return parser.accept(token) ? parser.inMode(false, () => parser.term()) : undefined;
}

function anonymous(at: number): Name {
  return { name: "_", start: at, end: at };
}

/** One constraint of `` `{...} ``: `!C a`, `H : C a` or `{H} : C a`. */
function parseConstraint(parser: TermParser, implicit: Implicitness): Binder {
  const { start } = parser.peek();
  const named = parser.attempt(() => {
    const braced = parser.accept("{");
    if (!parser.atName()) return undefined;
    const name = parser.name();
    return (!braced || parser.accept("}")) && parser.accept(":") ? name : undefined;
  });
  const generalized = parser.accept("!") ? "plain" : "class";
  const type = parser.term();
  return { names: [named ?? anonymous(start)], implicit, type, generalized, start, end: parser.lastEnd };
}

function parseMeasure(parser: TermParser): Binder {
  const { start } = parser.next();
  parser.next();
  const measure: Term[] = [];
  while (!parser.accept("}")) measure.push(parser.term(8));
  return { names: [], implicit: "explicit", measure, start, end: parser.lastEnd };
}

/** The type of `(x : T | P)`. */
function subset(binder: Binder, body: Term): Term {
  const span = { start: binder.start, end: body.end };
  const values: Term[] = [
    { kind: "hole", start: span.start, end: span.start },
    { kind: "fun", binders: [binder], body, ...span },
  ];
  const args = values.map((value) => ({ name: undefined, value }));
  return { kind: "application", head: impliedReference("Init.Specif.sig", span.start), args, ...span };
}

function parseClosedBinder(parser: TermParser): Binder[] | undefined {
  const { text, start, kind } = parser.peek();
  if (kind !== "keyword") return undefined;
  const isMeasure = MEASURES.has(parser.peek(1).text) && !parser.at(":", 2) && !parser.at("}", 2);
  if (text === "{" && isMeasure) return [parseMeasure(parser)];
  if (parser.accept("'")) {
    return [{ names: [], implicit: "explicit", pattern: parser.pattern(0), start, end: parser.lastEnd }];
  }
  // ssreflect and Rocq 9.3 have `of T & U` for `(_ : T) (_ : U)`, and both reserve the word.
  if ((text === "of" || text === "&") && isKeyword(parser.grammar, "of")) {
    parser.next();
    return [{ names: [anonymous(start)], implicit: "explicit", type: parser.term(99), start, end: parser.lastEnd }];
  }
  const generalized = text.startsWith("`");
  const bracket = BRACKETS[generalized ? text.slice(1) : text];
  if (!bracket) return undefined;
  parser.next();
  if (generalized) {
    const constraints = parser.separated(",", () => parseConstraint(parser, bracket.implicit));
    parser.expect(bracket.close);
    return constraints;
  }
  const names = parseNames(parser);
  let type = termAfter(parser, ":");
  const property = text === "(" && type ? termAfter(parser, "|") : undefined;
  if (property) type = subset({ names, implicit: "explicit", type, start, end: property.start }, property);
  const value = text === "(" ? termAfter(parser, ":=") : undefined;
  if ((text === "(" && !type && !value) || !parser.accept(bracket.close)) {
    parser.noteFailure();
    return undefined;
  }
  return [{ names, implicit: bracket.implicit, type, value, start, end: parser.lastEnd }];
}

/** A name or a bracketed binder, if one is there. A backquoted group gives one binder for each constraint. */
export function parseBinder(parser: TermParser): Binder[] | undefined {
  if (!parser.atName()) return parser.attempt(() => parseClosedBinder(parser));
  const name = parser.name();
  return [{ names: [name], implicit: "explicit", start: name.start, end: name.end }];
}

export function parseBinders(parser: TermParser): Binder[] {
  const binders: Binder[] = [];
  for (let next = parseBinder(parser); next; next = parseBinder(parser)) binders.push(...next);
  checkWidth(binders.length, "binders");
  return binders;
}

/** The binders after `forall` or `fun`, where `x y : T` needs no parentheses. */
export function parseOpenBinders(parser: TermParser): Binder[] {
  const { start } = parser.peek();
  const typed = parser.attempt((): Binder | undefined => {
    if (!parser.atName()) return undefined;
    const names = parseNames(parser);
    if (names.length === 1 && parser.accept("..")) names.push(parser.name());
    else if (!parser.at(":")) return undefined;
    return { names, implicit: "explicit", type: termAfter(parser, ":"), start, end: parser.lastEnd };
  });
  const binders = typed ? [typed] : parseBinders(parser);
  return binders.length > 0 ? binders : parser.fail();
}

/** What a notation's single `x binder` or `x closed binder` takes. */
export function parseOneBinder(parser: TermParser, open: boolean): Binder {
  const binder = parseBinder(parser)?.[0] ?? parser.fail();
  if (!open || binder.type || binder.pattern || !parser.at(":")) return binder;
  return { ...binder, type: termAfter(parser, ":"), end: parser.lastEnd };
}
