import { customEntries, customNotations, notationsWithTokenLike, type NotationHit } from "../../resolve/declarations";
import { tokensOf, type Site } from "../../state/site";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import { builtinKeywordsAt, isKeyword } from "../../syntax/keywords";
import type { Token } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { bracketChange } from "../../syntax/tactics/primitives";
import { CONSTR, type Rule } from "../../syntax/terms/rule";
import type { DeadEnd } from "../../syntax/terms/rule-matcher";
import { rulesIn } from "../../syntax/terms/rule-tree";
import { surround } from "../../toolkit/edits";
import { errorCount, isSound } from "../../toolkit/errors";
import { reread } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { unknownNames } from "../../toolkit/scripts";
import { propose } from "../../toolkit/trial/proposal";
import type { Note } from "../../toolkit/wording/origin";
import { listing, quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleReport } from "./rule";
import { marked } from "./shared/blame";
import { notesOnRule, ruleFrom, withRules } from "./shared/grammar-rules";
import { deadEndsAt, entryAt } from "./shared/probing";
import { operatorAt } from "./shared/symbols";
import { written } from "./shared/wording";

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

function parsingRules(hits: readonly NotationHit[]): Rule[] {
  return withRules(hits).flatMap(({ declaration, rule }) => (declaration.parses ? rule : []));
}

function notesOnEntry({ state }: Site, entry: string): Note[] {
  const declared = customEntries(state).findLast(({ name }) => name === entry);
  return declared ? [{ place: declared.place, message: say`The entry ${entry} is declared here.` }] : [];
}

/** A token that the entry has, in a place where its rule cannot take it. `level` is that of the term before it. */
function outOfPlace(
  site: Site,
  span: Span,
  rule: Rule,
  level: number | undefined,
  reading: Rule | undefined,
): RuleReport {
  const [first] = rule.items;
  const why =
    typeof first === "string"
      ? say`starts a term, and none can start here`
      : !rule.leftRecursive
        ? say`takes only ${first?.kind === "term" ? say`a term of the entry ${first.entry}` : `an operand of the kind ${first?.kind}`} on its left`
        : level === undefined
          ? say`needs an operand on its left`
          : say`is at level ${rule.level}, and only level ${level} is read here`;
  return {
    span,
    cause: () => say`In the entry ${rule.entry}, ${ruleFrom(site, rule)} ${why}.`,
    notes: () => [...notesOnRule(site, rule), ...(reading ? notesOnRule(site, reading) : [])],
  };
}

/** A token that no rule of the entry takes at its place. */
function lackingRule(site: Site, { failure, expected, after }: DeadEnd, entry: string): RuleReport {
  const span = { start: failure.start, end: Math.max(failure.end, operatorAt(site, failure).end) };
  const isOperator = after?.entry === entry;
  const rules = (): Rule[] => parsingRules(customNotations(site.state));
  const [reading] = rulesIn(expected);
  const own = rules().find((rule) => rule.entry === entry && rule.items.slice(0, 2).includes(failure.text));
  if (own) return outOfPlace(site, span, own, after?.entry === entry ? after.level : undefined, reading);
  return {
    span,
    cause: () => {
      const other = rules().find(
        (rule) => rule.entry !== entry && rule.entry !== CONSTR && rule.items.includes(failure.text),
      );
      const lack = isOperator
        ? say`The entry ${entry} has no operator ${written(site, span)}`
        : say`No term of the entry ${entry} starts with ${code(failure.text)}`;
      return say`${lack}${other && `, which is of the entry ${other.entry}`}, and only its own notations apply here.`;
    },
    help: () => {
      const heads = rules().flatMap((rule) => {
        const head = rule.items[isOperator ? 1 : 0];
        return rule.entry === entry && rule.leftRecursive === isOperator && typeof head === "string" ? [head] : [];
      });
      const has =
        heads.length > 0 ? say`write ${listing([...new Set(heads)].map(code), "or", MAX_LISTED)}; or ` : undefined;
      return say`${has}declare a notation ${code(`in custom ${shortName(entry)}`)}`;
    },
    notes: () => [...notesOnEntry(site, entry), ...(reading ? notesOnRule(site, reading) : [])],
  };
}

/** The tokens of the notations such as `<{ e }>`, which lead from ordinary terms into an entry. */
function bracketsOf(state: State, entry: string): { open: string; close: string }[] {
  return parsingRules(customNotations(state)).flatMap(({ entry: own, items }) => {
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
function outsideAt(site: Site, token: Pick<Token, "text" | "start" | "end">, failure: Span): RuleReport | undefined {
  const { state } = site;
  const holders = parsingRules(notationsWithTokenLike(state, token.text)).filter(({ items }) =>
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
    .flatMap((stretch) => brackets.map(({ open, close }) => surround(site, stretch, `${open} `, ` ${close}`)));
  const sound = wrappings.filter((each) => isSound(reread({ site }, ...each)));
  const wrapping = sound.find((each) => errorCount(reread({ site }, ...each)) === 0) ?? sound[0];
  const isGallina =
    isKeyword({ keywordsAt: builtinKeywordsAt }, token.text) || holders.some(({ entry }) => entry === CONSTR);
  if (isGallina && !wrapping) return undefined;
  const shown =
    wrapping?.map(({ text }) => text).join("…") ?? brackets.map(({ open, close }) => `${open} … ${close}`)[0];
  return {
    span: marked(site, token, failure),
    cause: () => say`${code(token.text)} belongs to the entry ${rule.entry}, and an ordinary term is being read here.`,
    help: () =>
      shown === undefined
        ? say`declare a way into the entry, such as ${code(`Notation "<{ e }>" := e (e custom ${shortName(rule.entry)}).`)}`
        : say`put the term in ${code(shown)}`,
    notes: () => [...notesOnRule(site, rule), ...notesOnEntry(site, rule.entry)],
    proposals: () => (wrapping ? [propose(`Put the term in ${quoted(shown ?? "")}`, ...wrapping)] : []),
  };
}

export const customEntry: CodeRule = {
  code: "custom-entry",
  severity: "error",
  explanation:
    "Within a custom entry only its own notations apply, and outside it none of them do. The report lists the " +
    "operators that the entry has.",
  example: [
    "Declare Custom Entry exp.",
    'Notation "<{ e }>" := e (e custom exp at level 99).',
    'Notation "x" := x (in custom exp at level 0, x constr at level 0).',
    'Notation "a + b" := (a + b) (in custom exp at level 50).',
    "Check <{ 1 * 2 }>.",
  ],
  cure: "one of those operators, or a new notation `in custom`. Outside the entry, put the term in its brackets.",
  on: {
    syntaxError({ site }, failure) {
      if (deadEndsAt(site, failure).some(entryAt)) return undefined;
      const tokens = tokensOf(site);
      const at = tokens.findIndex(({ start }) => start === failure.start);
      // In `X := 1`, the error may come one token late.
      const suspects = [tokens[at], tokens[at - 1]].filter((token): token is Token => token?.kind === "keyword");
      return suspects.reduce<RuleReport | undefined>(
        (found, token) => found ?? outsideAt(site, token, failure),
        undefined,
      );
    },
    unexplained({ site }, failure) {
      const [innermost] = deadEndsAt(site, failure);
      const entry = innermost && entryAt(innermost);
      return innermost && entry !== undefined ? lackingRule(site, innermost, entry) : undefined;
    },
    // A word such as `skip` is a notation in an entry, and names nothing outside it.
    parsed({ site, analysis }) {
      const [word] = unknownNames(analysis).toSorted((a, b) => a.start - b.start);
      return word && isIdentifier(word.name) ? outsideAt(site, { ...word, text: word.name }, word) : undefined;
    },
  },
};
