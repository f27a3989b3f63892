import { checkWidth } from "../limits";
import { parseForeignTerm } from "../tactics/tactic-parser";
import { BINDING_KEYWORDS, parseBindingForm, parseDefinition, parseMatch } from "./binding-forms";
import type { Argument, Definition, Reference, Term } from "./term";
import type { TermParser } from "./term-parser";

const CASTS: ReadonlySet<string> = new Set([":", "<:", "<<:", ":>"]);

function skipUniverses(parser: TermParser): void {
  if (!parser.accept("@{")) return;
  while (!parser.accept("}")) if (parser.next().kind === "end") parser.fail();
}

/** A name, with its `@` and its universe instance. */
function parseReference(parser: TermParser): Reference {
  const explicit = parser.accept("@");
  const { name, start, end } = parser.qualifiedName();
  if (parser.at("@{")) parser.attempt(() => (skipUniverses(parser), true));
  return { kind: "reference", name, explicit, start, end };
}

function parseKey(parser: TermParser, inner: Term): Term | undefined {
  if (!(parser.at("%") || parser.at("%_")) || parser.peek(1).kind !== "identifier") return undefined;
  const { text, start } = parser.next();
  const key = { ...parser.qualifiedName(), start };
  return { kind: "delimited", inner, key, shallow: text === "%_", start: inner.start, end: key.end };
}

function parseArgument(parser: TermParser): Argument | undefined {
  if (parser.at("(") && parser.at(":=", 2) && (parser.atName(1) || parser.peek(1).kind === "number")) {
    const named = parser.attempt(() => {
      const name = parser.peek(1).text;
      parser.position += 3;
      let value = parser.term();
      parser.expect(")");
      for (let keyed; (keyed = parseKey(parser, value));) value = keyed;
      return { name, value };
    });
    if (named) return named;
  }
  const value = parser.optionalTerm(9);
  return value && { name: undefined, value };
}

function parseArguments(parser: TermParser): Argument[] {
  const args: Argument[] = [];
  for (let next = parseArgument(parser); next; next = parseArgument(parser)) args.push(next);
  checkWidth(args.length, "arguments");
  return args;
}

export function parseApplication(parser: TermParser, head: Term): Term | undefined {
  const args = parseArguments(parser);
  if (args.length === 0) return undefined;
  const start = head.kind === "reference" && head.explicit ? head.start - 1 : head.start;
  return { kind: "application", head, args, start, end: parser.lastEnd };
}

/** The fields of `{| ... |}`, or of an instance's `{ ... }`. */
export function parseFields(parser: TermParser): Definition[] {
  const fields: Definition[] = [];
  while (parser.peek().kind === "identifier") {
    fields.push(parseDefinition(parser, parser.qualifiedName()));
    if (!parser.accept(";")) break;
  }
  return fields;
}

function parseRecord(parser: TermParser, start: number): Term {
  const base = parser.attempt(() => {
    const term = parser.optionalTerm(1);
    return parser.accept("with") ? term : undefined;
  });
  const fields = parseFields(parser);
  if (!parser.accept("|}")) {
    parser.expect("|");
    parser.expect("}");
  }
  return { kind: "record", fields, base, start, end: parser.lastEnd };
}

function parseParenthesized(parser: TermParser, start: number): Term | undefined {
  const inner = parser.optionalTerm();
  if (!inner) return undefined;
  if (parser.accept(")")) return { kind: "parenthesized", inner, start, end: parser.lastEnd };
  if (!parser.inPattern || !parser.accept("|")) {
    parser.noteFailure();
    return undefined;
  }
  const parts = [inner, ...parser.separated("|", () => parser.term())];
  parser.expect(")");
  return { kind: "group", parts, start, end: parser.lastEnd };
}

function parseArray(parser: TermParser, start: number): Term | undefined {
  if (!parser.at("|") || parser.peek().start !== start + 1) return undefined;
  parser.next();
  const parts = parser.at("|") ? [] : parser.separated(";", () => parser.term());
  parser.expect("|");
  parts.push(parser.term());
  parser.expect("|");
  parser.expect("]");
  skipUniverses(parser);
  return { kind: "group", parts, start, end: parser.lastEnd };
}

function parseEvar(parser: TermParser, start: number): Term {
  if (parser.accept("[")) {
    parser.accept("?");
    parser.name();
    parser.expect("]");
  } else parser.name();
  if (!parser.accept("@{")) return { kind: "hole", start, end: parser.lastEnd };
  const parts = parseFields(parser).flatMap(({ body }) => (body ? [body] : []));
  parser.expect("}");
  return { kind: "group", parts, start, end: parser.lastEnd };
}

function parseKeywordAtom(parser: TermParser): Term | undefined {
  const { text, start, kind } = parser.next();
  switch (text) {
    case "(":
      return parseParenthesized(parser, start);
    case "_":
      return { kind: "hole", start, end: parser.lastEnd };
    case "Set":
    case "Prop":
    case "SProp":
    case "Type":
      skipUniverses(parser);
      return { kind: "sort", name: text, start, end: parser.lastEnd };
    case "{|":
      return parseRecord(parser, start);
    case "[":
      return parseArray(parser, start);
    case "?":
      return kind === "evar" || parser.at("[") ? parseEvar(parser, start) : undefined;
    case "`{":
    case "`(": {
      const inner = parser.term();
      parser.expect(text === "`{" ? "}" : ")");
      return { kind: "generalized", inner, start, end: parser.lastEnd };
    }
    default:
      return undefined;
  }
}

const ATOM_KEYWORDS: ReadonlySet<string> = new Set([
  "(",
  "_",
  "Set",
  "Prop",
  "SProp",
  "Type",
  "{|",
  "[",
  "?",
  "`{",
  "`(",
]);

/** Gallina's own terms of level 0. */
export function parseAtom(parser: TermParser): Term | undefined {
  const { kind, text, start, end } = parser.peek();
  const foreign = parseForeignTerm(parser);
  if (foreign) return foreign;
  if (kind === "identifier") return parseReference(parser);
  if (kind === "number" || kind === "string" || kind === "quotation") {
    parser.next();
    return kind === "quotation" ? { kind: "hole", start, end } : { kind, text, start, end };
  }
  if (parser.grammar.isPrinted && parser.accept("...")) return { kind: "hole", start, end };
  if (text === "match" && !parser.inPattern) return parser.attempt(() => parseMatch(parser));
  return ATOM_KEYWORDS.has(text) ? parser.attempt(() => parseKeywordAtom(parser)) : undefined;
}

/** Gallina's own terms that start with a keyword and are above level 0. */
export function parseBuiltinPrefix(parser: TermParser, maximum: number): Term | undefined {
  const { kind, text, start } = parser.peek();
  if (kind !== "keyword" || maximum < 9) return undefined;
  if (text === "..") {
    return parser.attempt((): Term | undefined => {
      parser.next();
      const inner = parser.optionalTerm(0);
      return inner && parser.accept("..") ? { kind: "ellipsis", inner, start, end: parser.lastEnd } : undefined;
    });
  }
  if (maximum < 10) return undefined;
  if (text === "@") {
    return parser.attempt(() => {
      if (parser.peek(1).kind !== "evar") return parseReference(parser);
      parser.position += 2;
      return parseEvar(parser, start);
    });
  }
  return BINDING_KEYWORDS.has(text) && !parser.inPattern ? parser.attempt(() => parseBindingForm(parser)) : undefined;
}

/** Gallina's own suffixes, application apart: `%key`, `.(field)`, casts, and `as` in a pattern. */
export function continueBuiltin(parser: TermParser, left: Term, maximum: number): Term | undefined {
  const token = parser.peek();
  if (token.kind !== "keyword" || maximum < 1) return undefined;
  const { start } = left;
  const keyed = parseKey(parser, left);
  if (keyed) return keyed;
  if (token.text === "as" && parser.inPattern && maximum >= 10 && parser.atName(1)) {
    parser.next();
    return { kind: "alias", inner: left, name: parser.name(), start, end: parser.lastEnd };
  }
  if (token.text === ".(") {
    return parser.attempt((): Term => {
      parser.next();
      const field = parseReference(parser);
      const args = parseArguments(parser);
      parser.expect(")");
      return { kind: "projection", record: left, field, args, start, end: parser.lastEnd };
    });
  }
  if (maximum < 100 || !CASTS.has(token.text)) return undefined;
  return parser.attempt((): Term | undefined => {
    parser.next();
    const type = parser.inMode(false, () => parser.optionalTerm());
    return type && { kind: "cast", inner: left, type, start, end: parser.lastEnd };
  });
}
