// A rule that takes a token which was meant for `let`, `match`, a record or another notation.
import type { Analysis } from "../../../resolve/analysis";
import type { Site } from "../../../state/site";
import { tokenize } from "../../../syntax/lexer";
import type { Span } from "../../../syntax/source";
import { BUILTIN_GRAMMAR } from "../../../syntax/terms/grammar";
import { CONSTR, type Rule } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { rulesIn } from "../../../syntax/terms/rule-tree";
import type { NotationTerm } from "../../../syntax/terms/term";
import { ARGUMENT_LEVEL } from "../../../syntax/terms/term-parser";
import type { Action } from "../../../toolkit/action";
import { quoted } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import { faultsIn } from "../faults";
import type { Finding } from "../finding";
import { isScript } from "../scripts";
import { capitalised, declarationsOf, describe, expectedAt, isIn, linksTo } from "./declared-rules";
import {
  declarationFix,
  editsOf,
  insertion,
  isSound,
  marked,
  meaningless,
  probed,
  termOf,
  tokensOf,
  trace,
  type Rewrite,
} from "./rereading";

/** How many of the notations before a syntax error are tried as its cause. */
const MAX_SUSPECTS = 8;
const CAST_LEVEL = 100;

/** A token, the rule that takes it, and the notation that it was meant for, unless that is Coq's own syntax. */
interface Conflict {
  readonly token: Span;
  readonly taker: Rule;
  readonly meant: NotationTerm | undefined;
}

/** For each of Coq's own tokens, the first tokens of the constructs that it can be part of. */
const CONSTRUCTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    in: ["let", "match"],
    "|": ["match", "Inductive", "Variant"],
    ";": ["{|", "Record", "Class", "Instance"],
    "=>": ["fun", "match"],
    ",": ["forall", "match"],
    ":=": ["let", "{|", "Definition", "Fixpoint"],
    with: ["match"],
    as: ["match"],
    end: ["match"],
    then: ["if"],
    else: ["if"],
  }),
);

function ownSyntax(site: Site, text: string, { start }: Span): string {
  const opener = tokensOf(site).findLast((token) => token.start < start && CONSTRUCTS.get(text)?.includes(token.text));
  return !opener ? "Coq's own syntax" : opener.text === "{|" ? "this record" : `this ${quoted(opener.text)}`;
}

/** Gives an operand of a rule another level, in the declaration that states the rule, if that is in this file. */
function operandLevelFix(document: Document, site: Site, rule: Rule, index: number, level: number): Action[] {
  const [first, ...others] = declarationsOf(site.state, rule);
  const command = first?.declaration.command;
  const name = command?.pattern.variables[index];
  if (!command || name === undefined || command.infix || level < 0 || !isIn(site, first)) return [];
  if (others.some(({ declaration }) => declaration.statesSyntax) || first.declaration.where) return [];
  const { site: declaring } = first.declaration;
  const from = command.body?.end ?? command.end;
  const tokens = tokenize(declaring.sentence.text, BUILTIN_GRAMMAR, from);
  const stated = tokens.findIndex(({ text }, at) => text === name && ["(", ","].includes(tokens[at - 1]?.text ?? ""));
  const end = tokens.findIndex(({ text }, at) => at > stated && [",", ")"].includes(text));
  const [last, modifier] = [tokens[end - 1], `${name} at level ${level}`];
  let rewrite: Rewrite;
  if (stated < 0)
    rewrite =
      tokens[0]?.text === "(" && last ? insertion(last.end, `, ${modifier}`) : insertion(from, ` (${modifier})`);
  else if (last?.kind === "number") rewrite = { ...last, text: String(level) };
  else return [];
  return declarationFix(document, `Declare "${rule.key}" with ${quoted(modifier)}`, editsOf(declaring, [rewrite]));
}

/** The index of the operand of a term that ends before a token. */
function operandBefore({ operands }: NotationTerm, { start }: Span): number {
  return operands.findLastIndex((operand) => operand.kind === "terms" && (operand.terms[0]?.start ?? start) < start);
}

function conflictFinding(document: Document, site: Site, { token, taker, meant }: Conflict, span: Span): Finding {
  const text = site.sentence.text.slice(token.start, token.end);
  const isInner = meant !== undefined && meant.symbols[0]?.start !== token.start;
  return {
    code: "notation-conflict",
    severity: "error",
    span,
    explain: () => {
      const intended = meant ? describe(site, meant.rule) : ownSyntax(site, text, token);
      const reason = taker.leftRecursive
        ? `The term before it reads on through any infix of level ${taker.level}.`
        : "Coq tries that rule first, and does not go back.";
      const cure =
        isInner && taker.leftRecursive ? `Put that operand of "${meant.rule.key}" below that level, or give` : "Give";
      return {
        message:
          `Coq reads this ${quoted(text)} as part of ${describe(site, taker)}, and not of ${intended}. ${reason} ` +
          `${cure} one of the two another symbol: scopes and Disable Notation do not change how a term is parsed.`,
        related: [...linksTo(site, taker), ...(meant ? linksTo(site, meant.rule) : [])],
      };
    },
    fixes: () =>
      isInner ? operandLevelFix(document, site, meant.rule, operandBefore(meant, token), taker.level - 1) : [],
  };
}

/** The conflict, if the sentence is sound once a term's rule is left out: everywhere, or else just there. */
function conflictAt(
  site: Site,
  { rule: taker, symbols: [token] }: NotationTerm,
  isCured = isSound,
): Conflict | undefined {
  if (!token) return undefined;
  // Infixes with the same symbol go together: `_ < _` would leave the token to `_ < _ < _`.
  const isTaker = (rule: Rule): boolean =>
    rule.entry === taker.entry &&
    (taker.leftRecursive ? rule.leftRecursive && rule.items[1] === taker.items[1] : rule.key === taker.key);
  for (const everywhere of [true, false]) {
    const other = probed(site, {
      forbids: (rule, { start }) => isTaker(rule) && (everywhere || start === token.start),
    });
    const owner = other.uses.find(({ symbols }) => symbols.some(({ start }) => start === token.start));
    if (isCured(other)) return { token, taker, meant: owner && termOf(owner) };
  }
  return undefined;
}

/** A syntax error that goes away without one of the rules that were read before it. */
export function conflictBefore(document: Document, site: Site, failure: Span): Finding | undefined {
  const read = trace(site).finished.filter(
    ({ symbols: [first] }) => first && first.start <= failure.start && first.start < first.end,
  );
  const suspects = new Map(read.map((term) => [term.symbols[0]?.start ?? 0, term]));
  // The rules of this file and its project come later in the log than the libraries' do.
  const age = ({ rule }: NotationTerm): number => declarationsOf(site.state, rule)[0]?.hit.position ?? 0;
  for (const term of [...suspects.values()].sort((a, b) => age(b) - age(a) || a.end - b.end).slice(0, MAX_SUSPECTS)) {
    const conflict = conflictAt(site, term);
    if (conflict) return conflictFinding(document, site, conflict, marked(site, conflict.token, failure));
  }
  return undefined;
}

/** A notation with no meaning here, whose rule has taken text that another one would give a meaning. */
export function takeover(document: Document, analysis: Analysis): Finding | undefined {
  const [term] = meaningless(analysis);
  const conflict = term && conflictAt(analysis.site, term);
  // `a = b = c` is no better as `(a = b) = c`, nor `f - x` as a function of `- x`.
  const isRival = conflict && (!conflict.meant?.rule.leftRecursive || !term.rule.leftRecursive);
  return isRival ? conflictFinding(document, analysis.site, conflict, term) : undefined;
}

/** An infix that takes one of Coq's separators, so that a name is unknown or the types do not fit. */
export function takenSeparator(document: Document, analysis: Analysis): Finding | undefined {
  const { site, uses, unbound } = analysis;
  const term = uses.map(termOf).find((each) => {
    const symbol = each?.rule.leftRecursive && each.rule.entry === CONSTR ? each.rule.items[1] : undefined;
    return typeof symbol === "string" && CONSTRUCTS.has(symbol);
  });
  const conflict =
    term && faultsIn(analysis) > 0 ? conflictAt(site, term, (other) => faultsIn(other) === 0) : undefined;
  return (
    conflict && conflictFinding(document, site, conflict, marked(site, conflict.token, unbound[0] ?? conflict.token))
  );
}

/** A rule such as `| x |`, which Coq begins at one of its own separators and cannot finish. */
export function begunAtSeparator(document: Document, { site, uses }: Analysis): Finding | undefined {
  const { grammar } = site.state;
  const mayBegin = (token: string): boolean =>
    grammar.prefixRules(CONSTR, token, "").some(({ level }) => level <= ARGUMENT_LEVEL) ||
    grammar.infixRules(CONSTR, token).some(({ tree }) => tree.terminals?.has(token));
  if (isScript(site) || ![...CONSTRUCTS.keys()].some(mayBegin)) return undefined;
  const isSymbol = ({ start }: Span): boolean =>
    uses.some(({ symbols }) => symbols.some((each) => each.start === start));
  const deadEnd = trace(site).deadEnds.find(({ first }) => CONSTRUCTS.has(first.text) && !isSymbol(first));
  const [taker] = deadEnd ? rulesIn(deadEnd.expected) : [];
  if (!deadEnd || !taker) return undefined;
  const { first: token, failure } = deadEnd;
  return conflictFinding(document, site, { token, taker, meant: undefined }, marked(site, token, failure));
}

/** An operand that reads its rule's `:` as a cast, as in `G |- t : T`. */
export function takenColon(
  document: Document,
  site: Site,
  { first, failure, expected, after }: DeadEnd,
): Finding | undefined {
  const rest = after?.entry === CONSTR && after.level >= CAST_LEVEL ? expected.terminals?.get(":") : undefined;
  const colon = tokensOf(site).findLast(
    ({ text, start }) => text === ":" && first.start < start && start < failure.start,
  );
  const [rule] = rest ? rulesIn(rest) : [];
  if (!rule || !colon) return undefined;
  const index = rule.items.slice(0, rule.items.indexOf(":")).filter((item) => typeof item !== "string").length - 1;
  return {
    code: "notation-conflict",
    severity: "error",
    span: marked(site, colon, failure),
    explain: () => ({
      message:
        `Coq reads this \`:\` as a cast, and not as part of ${describe(site, rule)}: the operand before it has ` +
        `level ${after?.level}, and a cast has ${CAST_LEVEL}. Put that operand below it.`,
      related: linksTo(site, rule),
    }),
    fixes: () => operandLevelFix(document, site, rule, index, CAST_LEVEL - 1),
  };
}

/** A sentence that parses only by leaving a rule that Coq commits to. */
export function commitment(document: Document, { site, uses }: Analysis): Finding | undefined {
  const meant = uses.map(termOf).find((term) => term?.deadEnd);
  const deadEnd = meant?.deadEnd;
  if (!deadEnd) return undefined;
  const { first, failure, expected } = deadEnd;
  const [taker] = rulesIn(expected);
  if (!taker) return undefined;
  if (first.start !== meant.symbols[0]?.start)
    return conflictFinding(document, site, { token: first, taker, meant }, marked(site, first, failure));
  const differs = taker.operands.findIndex(({ level }, at) => level !== (meant.rule.operands[at]?.level ?? level));
  const level = meant.rule.operands[differs]?.level;
  const why =
    taker.level !== meant.rule.level
      ? `The two have the levels ${taker.level} and ${meant.rule.level}`
      : level === undefined
        ? "The two go on differently from a common operand"
        : `The two read an operand at the levels ${taker.operands[differs]?.level} and ${level}`;
  return {
    code: "notation-conflict",
    severity: "error",
    span: failure.kind === "end" ? first : failure,
    explain: () => ({
      message:
        `${capitalised(describe(site, taker))} starts like ${describe(site, meant.rule)}, and Coq tries it first: ` +
        `it expects ${expectedAt(deadEnd)} here, and does not go back. ${why}; rules that start alike must agree on their levels.`,
      related: [...linksTo(site, taker), ...linksTo(site, meant.rule)],
    }),
    fixes: () => (level === undefined ? [] : operandLevelFix(document, site, taker, differs, level)),
  };
}
