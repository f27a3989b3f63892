import { parseBinders, parseOpenBinders } from "./binders";
import type { Branch, Definition, Match, Name, Scrutinee, Term } from "./term";
import type { TermParser } from "./term-parser";

/** `binders : type := body`, after the name. */
export function parseDefinition(parser: TermParser, name: Name): Definition {
  const binders = parseBinders(parser);
  const type = parser.accept(":") ? parser.term() : undefined;
  parser.expect(":=");
  return { name, binders, type, body: parser.term() };
}

function parseReturn(parser: TermParser): Term | undefined {
  return parser.accept("return") ? parser.term(100) : undefined;
}

function parseAlias(parser: TermParser): Name | undefined {
  return parser.accept("as") ? parser.name() : undefined;
}

function parseTypePattern(parser: TermParser): Term | undefined {
  return parser.accept("in") ? parser.pattern() : undefined;
}

function after(parser: TermParser, token: string): Term {
  parser.expect(token);
  return parser.term();
}

function matchTerm(parser: TermParser, start: number, parts: Omit<Match, "kind" | "start" | "end">): Match {
  return { kind: "match", ...parts, start, end: parser.lastEnd };
}

export function parseMatch(parser: TermParser): Term {
  const { start } = parser.next();
  const scrutinees = parser.separated(",", (): Scrutinee => ({
    value: parser.term(100),
    alias: parseAlias(parser),
    typePattern: parseTypePattern(parser),
  }));
  const returns = parseReturn(parser);
  parser.expect("with");
  parser.accept("|");
  const branch = (): Branch => {
    const patterns = parser.separated("|", () => parser.separated(",", () => parser.pattern())).flat();
    return { patterns, body: after(parser, "=>") };
  };
  const branches = parser.at("end") ? [] : parser.separated("|", branch);
  parser.expect("end");
  return matchTerm(parser, start, { style: "match", scrutinees, returns, branches });
}

function parseIf(parser: TermParser, start: number): Term {
  const value = parser.term();
  const negated = parser.at("isn't");
  const pattern = parser.accept("is") || parser.accept("isn't") ? parser.pattern() : undefined;
  const scrutinees = [{ value, alias: parseAlias(parser), typePattern: parseTypePattern(parser) }];
  const returns = parseReturn(parser);
  const patterns = pattern ? [pattern] : [];
  const branches = [
    { patterns: negated ? [] : patterns, body: after(parser, "then") },
    { patterns: negated ? patterns : [], body: after(parser, "else") },
  ];
  return matchTerm(parser, start, { style: pattern ? "match" : "if", scrutinees, returns, branches });
}

function parseFix(parser: TermParser, start: number): Term {
  const first = parseDefinition(parser, parser.name());
  // A `with` may as well belong to an enclosing `match` or command: only a closing `for` tells.
  const others = parser.attempt(() => {
    if (!parser.accept("with")) return undefined;
    const definitions = parser.separated("with", () => parseDefinition(parser, parser.name()));
    parser.expect("for");
    parser.name();
    return definitions;
  });
  return { kind: "fix", definitions: [first, ...(others ?? [])], start, end: parser.lastEnd };
}

function parseLetTuple(parser: TermParser, start: number): Term {
  const patterns: Term[] = [];
  if (!parser.accept("()")) {
    parser.expect("(");
    for (const name of parser.at(")") ? [] : parser.separated(",", () => parser.name())) {
      patterns.push({
        kind: "alias",
        inner: { kind: "hole", start, end: start },
        name,
        start: name.start,
        end: name.end,
      });
    }
    parser.expect(")");
  }
  const alias = parseAlias(parser);
  const returns = parseReturn(parser);
  const scrutinees = [{ value: after(parser, ":="), alias }];
  const branches = [{ patterns, body: after(parser, "in") }];
  return matchTerm(parser, start, { style: "tuple", scrutinees, returns, branches });
}

function parseLet(parser: TermParser, start: number): Term {
  if (parser.at("(") || parser.at("()")) return parseLetTuple(parser, start);
  if (parser.accept("'") || parser.accept(":")) {
    const patterns = [parser.pattern()];
    const typePattern = parseTypePattern(parser);
    const scrutinees = [{ value: after(parser, ":="), typePattern }];
    const returns = parseReturn(parser);
    const branches = [{ patterns, body: after(parser, "in") }];
    return matchTerm(parser, start, { style: "match", scrutinees, returns, branches });
  }
  const recursive = parser.accept("fix") || parser.accept("cofix");
  let definition = parseDefinition(parser, parser.name());
  if (recursive) {
    const body: Term = { kind: "fix", definitions: [definition], start, end: parser.lastEnd };
    definition = { name: definition.name, binders: [], type: undefined, body };
  }
  return { kind: "let", definition, body: after(parser, "in"), start, end: parser.lastEnd };
}

export const BINDING_KEYWORDS: ReadonlySet<string> = new Set(["forall", "fun", "let", "if", "fix", "cofix"]);

/** The term that starts with one of `BINDING_KEYWORDS`. */
export function parseBindingForm(parser: TermParser): Term {
  const { text, start } = parser.next();
  if (text === "let") return parseLet(parser, start);
  if (text === "if") return parseIf(parser, start);
  if (text !== "forall" && text !== "fun") return parseFix(parser, start);
  const binders = parseOpenBinders(parser);
  const body = after(parser, text === "fun" ? "=>" : ",");
  return { kind: text, binders, body, start, end: parser.lastEnd };
}
