// The syntax of a custom entry outside its brackets, and other syntax inside them.
import type { Analysis } from "../../../resolve/analysis";
import { Key } from "../../../state/effects";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { isIdentifier } from "../../../syntax/characters";
import { builtinKeywordsAt, isKeyword, keywordHead } from "../../../syntax/keywords";
import type { Token } from "../../../syntax/lexer";
import type { Span } from "../../../syntax/source";
import { bracketChange } from "../../../syntax/tactics/primitives";
import { CONSTR, type Rule } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { rulesIn } from "../../../syntax/terms/rule-tree";
import { listed, quoted, trail, type Related } from "../../../toolkit/wording";
import { faultsIn } from "../faults";
import { quickFix, type Finding } from "../finding";
import { unknownNames } from "../scripts";
import { declaredUnder, describe, expectedAt, linksTo } from "./declared-rules";
import { editsOf, insertion, isSound, marked, rewritten, tokensOf, type Rewrite } from "./rereading";
import { operatorAt } from "./symbols";

const MAX_LISTED = 16;
const MAX_STRETCHES_TRIED = 24;
/** What a term can follow, and what can follow it. */
const BEFORE_TERM = new Set([
  "(",
  ":=",
  ":",
  ",",
  "=>",
  "=",
  "->",
  "Check",
  "Compute",
  "in",
  "|",
  "with",
  "then",
  "else",
]);
const AFTER_TERM = new Set([".", "->", "/\\", "=", "=>", "|", "end"]);

function rulesUnder(state: State, key: string): Rule[] {
  return declaredUnder(state, key).flatMap(({ declaration, rule }) => (declaration.parses ? rule : []));
}

function entryLinks({ state }: Site, entry: string): Related[] {
  const hit = state.loaded.historyOf(Key.customEntries, "custom-entry").findLast(({ effect }) => effect.name === entry);
  return hit ? trail(hit.effect.place, undefined, `The entry ${entry} is declared here.`) : [];
}

/** The entry whose terms a rule reads where it stops, if that is a custom one. */
export function entryAt({ after, expected }: DeadEnd): string | undefined {
  return [after, ...expected.operands.map(({ syntax }) => syntax)].find((each) => each && each.entry !== CONSTR)?.entry;
}

/** A token that no rule of the entry takes at its place. */
export function lackingRule(site: Site, deadEnd: DeadEnd, entry: string): Finding {
  const { failure, expected, after } = deadEnd;
  const span = { start: failure.start, end: Math.max(failure.end, operatorAt(site, failure).end) };
  const text = site.sentence.text.slice(span.start, span.end);
  const explain = (): ReturnType<Finding["explain"]> => {
    const isOperator = after?.entry === entry;
    const rules = rulesUnder(site.state, Key.customNotations).filter((rule) => rule.entry === entry);
    const heads = rules.flatMap(({ leftRecursive, items }) => {
      const head = items[isOperator ? 1 : 0];
      return leftRecursive === isOperator && typeof head === "string" ? [quoted(head)] : [];
    });
    const has = heads.length > 0 ? listed([...new Set(heads)], "and", MAX_LISTED) : "none";
    const [reading] = rulesIn(expected);
    const lack = isOperator
      ? `The entry ${entry} has no operator ${quoted(text)}; it has ${has}.`
      : `No term of the entry ${entry} starts with ${quoted(failure.text)}; of tokens that start one, it has ${has}.`;
    const where = reading ? ` Coq is reading ${describe(site, reading)}, and expects ${expectedAt(deadEnd)}.` : "";
    const other = rulesUnder(site.state, Key.customNotations).find(
      (rule) => rule.entry !== entry && rule.entry !== CONSTR && rule.items.includes(failure.text),
    );
    const elsewhere = other ? `, and ${quoted(failure.text)} is of the entry ${other.entry}` : "";
    return {
      message: `${lack}${where} Only the entry's own notations apply here${elsewhere}.`,
      related: [...entryLinks(site, entry), ...(reading ? linksTo(site, reading) : [])],
    };
  };
  return { code: "custom-entry", severity: "error", span, explain };
}

/** The tokens of the notations such as `<{ e }>`, which lead from ordinary terms into an entry. */
function bracketsOf(state: State, entry: string): { open: string; close: string }[] {
  return rulesUnder(state, Key.customNotations).flatMap(({ entry: own, items }) => {
    const at = items.findIndex((item) => typeof item !== "string");
    const [operand, open, close] = [items[at], items.slice(0, at), items.slice(at + 1)];
    const leadsIn = own === CONSTR && typeof operand === "object" && operand.entry === entry && !operand.separator;
    const tokens = (side: typeof items): string[] => side.filter((item) => typeof item === "string");
    const isClosed = open.length > 0 && close.length > 0 && tokens(close).length === close.length;
    return leadsIn && isClosed ? [{ open: tokens(open).join(" "), close: tokens(close).join(" ") }] : [];
  });
}

/** The stretches around a token that could be one term, shortest first. */
function stretchesAround(tokens: readonly Token[], at: number): Span[] {
  const ends: number[] = [];
  for (let next = at, depth = 0, token; depth >= 0 && (token = tokens[++next]);) {
    depth += bracketChange(token);
    if (depth < 0 || (depth === 0 && AFTER_TERM.has(token.text))) ends.push(tokens[next - 1]?.end ?? 0);
  }
  const starts = tokens.slice(0, at + 1).filter((_, index) => BEFORE_TERM.has(tokens[index - 1]?.text ?? ""));
  const stretches = starts.reverse().flatMap(({ start }) => ends.map((end) => ({ start, end })));
  return [...tokens.slice(at, at + 1), ...stretches];
}

/** A token of a custom entry's notation, where an ordinary term is read. `failure` is where Coq stops. */
function outsideAt(site: Site, token: Token, failure: Span): Finding | undefined {
  const { state } = site;
  const holders = rulesUnder(state, Key.keyword(keywordHead(token.text))).filter(({ items }) =>
    items.includes(token.text),
  );
  const rule = holders.find(({ entry }) => entry !== CONSTR);
  if (!rule) return undefined;
  const tokens = tokensOf(site);
  const brackets = bracketsOf(state, rule.entry);
  const wrappings = stretchesAround(
    tokens,
    tokens.findIndex(({ start }) => start === token.start),
  )
    .slice(0, MAX_STRETCHES_TRIED)
    .flatMap(({ start, end }) =>
      brackets.map(({ open, close }): Rewrite[] => [insertion(start, `${open} `), insertion(end, ` ${close}`)]),
    );
  const sound = wrappings.filter((each) => isSound(rewritten(site, ...each)));
  const wrapping = sound.find((each) => faultsIn(rewritten(site, ...each)) === 0) ?? sound[0];
  const isGallina =
    isKeyword({ keywordsAt: builtinKeywordsAt }, token.text) || holders.some(({ entry }) => entry === CONSTR);
  if (isGallina && !wrapping) return undefined;
  const shown =
    wrapping?.map(({ text }) => text).join("…") ?? brackets.map(({ open, close }) => `${open} … ${close}`)[0];
  const way =
    shown === undefined ? "No notation here leads into that entry." : `It is read only inside ${quoted(shown)}.`;
  return {
    code: "custom-entry",
    severity: "error",
    span: marked(site, token, failure),
    explain: () => ({
      message: `${quoted(token.text)} belongs to ${describe(site, rule)}, and an ordinary term is being read here. ${way}`,
      related: [...linksTo(site, rule), ...entryLinks(site, rule.entry)],
    }),
    fixes: () => (wrapping ? [quickFix(`Put the term in ${quoted(shown ?? "")}`, ...editsOf(site, wrapping))] : []),
  };
}

/** A syntax error outside any custom entry, at a token of one. */
export function outsideEntry(site: Site, failure: Span): Finding | undefined {
  const tokens = tokensOf(site);
  const at = tokens.findIndex(({ start }) => start === failure.start);
  // In `X := 1`, the error may come one token late.
  const suspects = [tokens[at], tokens[at - 1]].filter((token): token is Token => token?.kind === "keyword");
  return suspects.reduce<Finding | undefined>((found, token) => found ?? outsideAt(site, token, failure), undefined);
}

/** A word such as `skip`, which is a notation in an entry and names nothing outside it. */
export function wordOutsideEntry(analysis: Analysis): Finding | undefined {
  const { site } = analysis;
  const [word] = unknownNames(analysis).toSorted((a, b) => a.start - b.start);
  if (!word || !isIdentifier(word.name)) return undefined;
  return outsideAt(site, { ...word, kind: "identifier", text: word.name }, word);
}
