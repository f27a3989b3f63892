import type { Variable } from "../../resolve/glob";
import { meaningsOf, sharesSlot, type Meaning } from "../../resolve/meanings";
import { bodyShape } from "../../resolve/printing/rules";
import type { Shape } from "../../resolve/printing/shape";
import { loadedAs } from "../../resolve/toggles/abbreviations";
import { loadedAbbreviations, type LoadedAbbreviation } from "../../resolve/toggles/loaded";
import { toggleOutcome, type ToggleOutcome } from "../../resolve/toggles/outcome";
import { toggleText, type ToggleClauses } from "../../resolve/toggles/spelling";
import { execute } from "../../state/execute";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { hasSuffix, isIdentifier } from "../../syntax/characters";
import type { Side } from "../../syntax/commands/command";
import { patternWords, unquoteTerminal, type NotationPattern } from "../../syntax/notation-pattern";
import { quoteString } from "../../syntax/trivia";
import { nameOfConstant, suffixesOf } from "../printing/names";

export interface WholeScope {
  readonly kind: "scope";
  readonly scope: string;
}

/** What one toggle can name. */
export type Switchable = Meaning | Abbreviation | WholeScope;

/** A command, without `Local`, that Coq accepts without a warning, and what it does. */
export interface AcceptedToggle {
  readonly text: string;
  readonly clauses: ToggleClauses;
  readonly outcome: ToggleOutcome;
  readonly after: State;
}

/** Runs a toggle in a state; undefined if Coq would warn of it or refuse it. */
export function tryToggle(state: State, clauses: ToggleClauses): AcceptedToggle | undefined {
  const text = toggleText(clauses);
  const site = execute(state, { source: state.file.source, offset: 0, text });
  const outcome = toggleOutcome(site);
  return outcome && !outcome.problem ? { text, clauses, outcome, after: site.after } : undefined;
}

/** A key with variables for its `_`, and so with its words quoted: `x1 'mod' x2`. */
function namedPattern(key: string): string {
  let count = 0;
  const named = (word: string): string => (word === "_" ? `x${++count}` : isIdentifier(word) ? `'${word}'` : word);
  return quoteString(patternWords(key).map(named).join(" "));
}

/** A key as a toggle's string. With no `_` in it, Coq would take its words for variables. */
function patternString({ key }: NotationPattern): string {
  const words = patternWords(key);
  return words.includes("_") || words.every(isIdentifier) ? quoteString(key) : namedPattern(key);
}

/** A body down to some depth, with holes for the rest. With `named`, its variables are those of `namedPattern`. */
function termText(state: State, body: Shape, maxDepth: number, named: boolean): string {
  const write = (shape: Shape, depth: number, binders: readonly Variable[]): string => {
    if (depth === 0) return "_";
    const inner = (part: Shape): string => write(part, depth - 1, binders);
    switch (shape.kind) {
      case "operand":
        return named ? `x${shape.index + 1}` : "_";
      case "variable":
        return binders.includes(shape.variable) ? shape.variable.name : "_";
      case "fun": {
        const { variable, operand, value, pattern } = shape.binder;
        const name = operand !== undefined && named ? `x${operand + 1}` : variable.name;
        return (value ?? pattern) ? "_" : `(fun ${name} => ${write(shape.body, depth - 1, [...binders, variable])})`;
      }
      case "cast":
        return `(${inner(shape.inner)} : ${inner(shape.type)})`;
      case "constant":
      case "application": {
        const { head, args } = shape.kind === "application" ? shape : { head: shape, args: [] };
        if (head.kind !== "constant") return `(${[head, ...args].map(inner).join(" ")})`;
        const name = nameOfConstant(state, head.constant);
        return name === undefined ? "_" : `(@${[name, ...args.map(inner)].join(" ")})`;
      }
      default:
        return "_";
    }
  };
  return write(body, maxDepth, []);
}

/** The clauses that select a meaning, along with any other of its notation in its scope. */
export function clausesFor({ command, scope }: Meaning, enables: boolean, only?: Side): ToggleClauses {
  const subject = patternString(command.pattern);
  return { enables, subject, only, entries: [command.syntax.entry], scope: scope ?? "no scope" };
}

const TERM_DEPTHS = [1, 2, 3, 4, 6];

function toggleOfMeaning(state: State, meaning: Meaning, enables: boolean, only?: Side): AcceptedToggle | undefined {
  const clauses = clausesFor(meaning, enables, only);
  const { key } = meaning.command.pattern;
  // A recursive string would need a recursive term, so the term then stands alone.
  const subject = key.includes("..") ? undefined : namedPattern(key);
  const singlesOut = (term?: string): AcceptedToggle | undefined => {
    const accepted = tryToggle(state, term ? { ...clauses, subject, term } : clauses);
    const [switched] = accepted?.outcome.meanings ?? [];
    if (term !== undefined && accepted?.outcome.doubt !== undefined) return undefined;
    return switched?.declaration === meaning.declaration ? accepted : undefined;
  };
  let found = singlesOut();
  const rivals = meaningsOf(state, key).filter((each) => sharesSlot(each, meaning));
  for (const depth of rivals.length > 1 ? TERM_DEPTHS : [])
    found ??= singlesOut(termText(state, bodyShape(meaning), depth, subject !== undefined));
  return found;
}

function toggleOfAbbreviation(state: State, abbreviation: Abbreviation, enables: boolean): AcceptedToggle | undefined {
  const loaded = loadedAs(state, abbreviation);
  if (!loaded) return undefined;
  const namesakes = loadedAbbreviations(state, loaded.declaration.name);
  const subject = suffixesOf(loaded.fullName).find(
    (name) => namesakes.filter(({ fullName }) => hasSuffix(fullName, name)).length === 1,
  );
  return subject === undefined ? undefined : tryToggle(state, { enables, subject });
}

/**
 * The toggle that switches just this here; undefined if it would change nothing, or Coq's syntax cannot single it out.
 */
function acceptedToggle(state: State, target: Switchable, enables: boolean, only?: Side): AcceptedToggle | undefined {
  if (target.kind === "notation") return toggleOfMeaning(state, target, enables, only);
  if (target.kind === "scope") return tryToggle(state, { enables, only, all: true, scope: target.scope });
  // Coq has one switch for an abbreviation.
  return only ? undefined : toggleOfAbbreviation(state, target, enables);
}

/** The exact toggle or, for meanings that Coq cannot tell apart, the one that switches them together. */
export function closestToggle(
  state: State,
  target: Switchable,
  enables: boolean,
  only?: Side,
): AcceptedToggle | undefined {
  const exact = acceptedToggle(state, target, enables, only);
  if (exact || target.kind !== "notation") return exact;
  const together = tryToggle(state, { ...clausesFor(target, enables, only), all: true });
  return together?.outcome.meanings.some(({ declaration }) => declaration === target.declaration)
    ? together
    : undefined;
}

export function switchedBy({ meanings, abbreviations }: ToggleOutcome): (Meaning | LoadedAbbreviation)[] {
  return [...meanings, ...abbreviations];
}

/** The text of `acceptedToggle`, without `Local`. */
export function exactToggle(state: State, target: Switchable, enable: boolean): string | undefined {
  return acceptedToggle(state, target, enable)?.text;
}

/** Disables every notation that holds a token. */
export function tokenToggle(state: State, token: string): AcceptedToggle | undefined {
  const needsQuotes = token === "_" || unquoteTerminal(token) !== token;
  return tryToggle(state, { enables: false, subject: quoteString(needsQuotes ? `'${token}'` : token), all: true });
}
