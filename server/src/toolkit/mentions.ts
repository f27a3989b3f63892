// All that a sentence refers to: the symbols, literals and names of its terms, and the names outside them.

import type { Analysis } from "../resolve/analysis";
import { lazy } from "../state/lazy";
import { findModule, findName } from "../state/names";
import type { Site } from "../state/site";
import { findTactic } from "../state/tactic-names";
import { tokenize, type Token } from "../syntax/lexer";
import { covers, type Span } from "../syntax/source";
import { flatPartsOf, termsWithin } from "../syntax/terms/parts";
import type { Term } from "../syntax/terms/term";
import type { ReadSentence } from "./reading";
import { symbolOf } from "./reread";
import { senseOfNamed, senseOfUse, type Sense } from "./sense";

/** A token and what it stands for. */
export interface Mention {
  readonly token: Span;
  readonly sense: Sense;
  /** Undefined for a name outside any term. */
  readonly term?: Term;
}

/** The names that a command refers to by themselves, where its grammar tells them from its other words. */
function listedNames({ command }: Site): readonly Span[] | undefined {
  switch (command.kind) {
    case "arguments":
      return [command.target];
    case "toggle":
      return command.names.slice(0, 1);
    case "scope":
      return command.verb === "Bind" ? command.names : [];
    case "notation":
    case "abbreviation":
    case "section":
    case "end":
    case "option":
    case "custom-entry":
    case "load":
    case "module":
    case "include":
    case "script":
      return [];
    default:
      return undefined;
  }
}

/** The names that a command declares or binds outside its terms. */
function ownNames({ command, declared }: Site): Set<string> {
  const definitions =
    command.kind === "definitions"
      ? command.definitions
      : command.kind === "inductive"
        ? command.types.flatMap((type) => [type, ...type.constructors, ...(type.fields ?? [])])
        : [];
  const binders = "binders" in command ? command.binders : definitions.flatMap((each) => each.binders);
  return new Set([
    ...declared.map(({ label }) => label),
    ...binders.flatMap(({ names }) => names.map(({ name }) => name)),
  ]);
}

function senseOfModule({ state }: Site, name: string): Sense {
  const module = findModule(state, name);
  return module ? { kind: "module", path: module.path } : { kind: "unknown", text: name };
}

/** The modules that a command names, and the names that it selects from them. */
function moduleMentions(site: Site, names: readonly Token[]): Mention[] {
  const { command } = site;
  if (command.kind === "module" || command.kind === "include") {
    const named = (command.kind === "module" ? command.body : command.modules).flatMap(({ head, args }) => [
      head,
      ...args,
    ]);
    return named.map((token) => ({ token, sense: senseOfModule(site, token.name) }));
  }
  if (command.kind !== "import") return [];
  const selected = command.modules.flatMap((module) =>
    (module.selected ?? []).flatMap(({ name }) =>
      names
        .filter(({ text, start }) => text === name && start >= module.end)
        .slice(0, 1)
        .map((token) => ({ token, sense: senseOfNamed(findName(site.after, `${module.name}.${name}`), name) })),
    ),
  );
  const modules = command.requires ? [] : command.modules;
  return [...modules.map((token) => ({ token, sense: senseOfModule(site, token.name) })), ...selected];
}

/** `taken` has the starts of the tokens that terms account for. */
function namesOutsideTerms({ site, state }: Analysis, terms: readonly Term[], taken: ReadonlySet<number>): Mention[] {
  const { command, sentence, header } = site;
  const names = tokenize(sentence.text, state.grammar, header.start).filter(
    ({ kind, start }) => kind === "identifier" && !taken.has(start),
  );
  const isInTactic = (token: Span): boolean =>
    command.kind === "script" || terms.some((term) => term.kind === "tactic" && covers(term, token));
  const fields = terms.flatMap((term) => (term.kind === "record" ? term.fields.map(({ name }) => name) : []));
  const listed = command.kind === "import" ? [] : listedNames(site);
  const own = lazy(() => ownNames(site));
  const refers = (token: Token): boolean =>
    [...fields, ...(listed ?? [])].some(({ start }) => start === token.start) ||
    (!listed && token.start > header.start && !own().has(token.text) && !isInTactic(token));
  const mentions = names.flatMap((token): Mention[] => {
    if (refers(token)) return [{ token, sense: senseOfNamed(findName(state, token.text), token.text) }];
    const tactic = isInTactic(token) ? findTactic(state, token.text) : undefined;
    return tactic ? [{ token, sense: { kind: "tactic", place: tactic.site.place(), path: tactic.path } }] : [];
  });
  return [...mentions, ...moduleMentions(site, names)];
}

/** The token by which a term is known; undefined for one that has none of its own, such as an application. */
export function ownToken(term: Term, { reading }: ReadSentence): Span | undefined {
  if (term.kind !== "notation") return term.kind === "reference" || "text" in term ? term : undefined;
  const sense = reading.senseOf(term);
  return ("use" in sense ? sense.use?.symbols[0] : undefined) ?? term.symbols[0];
}

export function mentionsIn(sentence: ReadSentence): Mention[] {
  const { reading, analysis } = sentence;
  const terms = reading.roots.flatMap(termsWithin).filter(({ start, end }) => start < end);
  const mentions: Mention[] = terms.flatMap((term) => {
    const token = ownToken(term, sentence);
    const sense = token && reading.senseOf(term);
    // The digits of `-1` and the braces of `{ A } + { B }` belong to the use around them.
    return sense && (sense.kind !== "plain" || term.kind === "reference") ? { token, sense, term } : [];
  });
  for (const use of analysis.uses) {
    if (use.kind === "tactic")
      mentions.push({ token: symbolOf(use), sense: { kind: "tactic", place: use.notation.place } });
    else if (use.kind === "notation" && !use.operands) mentions.push({ token: use.span, sense: senseOfUse(use) });
  }
  const bound = terms.flatMap(flatPartsOf).flatMap((part) => (part.kind === "name" ? part.name : []));
  const symbols = analysis.uses.flatMap((use) => use.symbols);
  const taken = new Set([...mentions.map(({ token }) => token), ...bound, ...symbols].map(({ start }) => start));
  return [...mentions, ...namesOutsideTerms(analysis, terms, taken)];
}
