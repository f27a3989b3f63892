// The declarations that Coq refuses for their body.

import type { Analysis } from "../../../resolve/analysis";
import type { Site } from "../../../state/site";
import { isSurelyUnbound } from "../../../state/unbound";
import type { AbbreviationCommand, NotationCommand } from "../../../syntax/commands/command";
import { isAtomicBody, parseBody } from "../../../syntax/commands/parse-command";
import { isName, namesIn, plainTokenAt, plainTokens } from "../../../syntax/outline";
import { covers } from "../../../syntax/source";
import { extentOf, flatPartsOf, termsWithin } from "../../../syntax/terms/parts";
import type { Term } from "../../../syntax/terms/term";
import { replace, surround } from "../../../toolkit/edits";
import { meaningless } from "../../../toolkit/errors";
import { code, say, type Line } from "../../../toolkit/rich-text";
import { unknownNames } from "../../../toolkit/scripts";
import { propose } from "../../../toolkit/trial/proposal";
import { listed, listing, quoted, textAt } from "../../../toolkit/wording/words";
import type { RuleReport } from "../rule";
import { likelyKeywords, namesInBody, wordsOf } from "../shared/declarations";
import { curedBy, respellings, writeOneOf, written } from "../shared/wording";

const oneStep = (): Line => say`repeat one step around one variable, as in ${code("(cons x .. (cons y nil) ..)")}`;

/** A variable that is in the step before `..` and not in the one after it. */
function strayInStep(
  terms: readonly Term[],
  dots: Term,
  ends: readonly string[],
  variables: readonly string[],
): string | undefined {
  const references = terms.filter((term) => term.kind === "reference");
  const outer = references.filter((each) => ends.includes(each.name) && !covers(dots, each));
  const [end] = outer;
  const step =
    end &&
    terms
      .filter((term) => covers(term, dots) && covers(term, end))
      .sort((a, b) => a.end - a.start - (b.end - b.start))[0];
  if (!step || outer.length > 1 || (step.kind === "application" && covers(step.head, dots))) return undefined;
  const inside = references.filter((each) => covers(dots, each)).map(({ name }) => name);
  // The step may be applied to more arguments than the next one is.
  const stepEnd = step.kind === "application" ? Math.max(dots.end, end.end) : step.end;
  return references.find(
    (each) =>
      covers({ start: step.start, end: stepEnd }, each) &&
      each !== end &&
      variables.includes(each.name) &&
      !inside.includes(each.name),
  )?.name;
}

/** `fun a .. b => t`, which only another recursive notation can take in that form. */
function flatBinders(site: Site, terms: readonly Term[]): RuleReport | undefined {
  for (const term of terms) {
    if (term.kind !== "fun" && term.kind !== "forall") continue;
    const [binder] = term.binders;
    const [first, last] = binder?.names ?? [];
    if (!binder || !first || !last || plainTokenAt(site.sentence.text, first.end).text !== ".") continue;
    const arrow = term.kind === "fun" ? " =>" : ",";
    const nested = `${term.kind} ${first.name}${arrow} .. (${term.kind} ${last.name}${arrow} ${textAt(site.place(term.body))}) ..`;
    return {
      span: binder,
      cause: () => say`Coq's own ${code(term.kind)} takes recursive binders only one inside the other.`,
      ...curedBy(() => (binder.type ? [] : respellings(site, term, [nested]))),
    };
  }
  return undefined;
}

/** `@f`, where `f` is a variable of the notation. */
export function explicitVariable(site: Site, command: NotationCommand | AbbreviationCommand): RuleReport | undefined {
  const { body } = command;
  if (!body || !textAt(site.place(body)).includes("@")) return undefined;
  const variables =
    command.kind === "notation" ? command.pattern.variables : command.parameters.map(({ name }) => name);
  const terms = parseBody(site.sentence.text, body, site.state.grammar).terms.slice(0, 1).flatMap(termsWithin);
  const bound = terms.flatMap(flatPartsOf).flatMap((part) => (part.kind === "name" ? part.name.name : []));
  const reference = terms.find(
    (term) => term.kind === "reference" && term.explicit && variables.includes(term.name) && !bound.includes(term.name),
  );
  if (!reference) return undefined;
  const span = extentOf(reference, site.sentence.text);
  return {
    span,
    cause: () =>
      say`${written(site, reference)} is a variable of this ${command.kind}, and ${code("@")} goes only before a name.`,
    help: () => say`leave out the ${code("@")} here, and write it where the ${command.kind} is used`,
    proposals: () => respellings(site, span, [textAt(site.place(reference))]),
  };
}

/** A body whose `..` does not go with the `..` of its pattern. */
export function wrongRecursion(site: Site, { pattern, body, start, end }: NotationCommand): RuleReport | undefined {
  const lists = pattern.symbols.filter((symbol) => symbol.kind === "list");
  if (!body || (lists.length === 0 && !site.sentence.text.includes(".."))) return undefined;
  const terms = parseBody(site.sentence.text, body, site.state.grammar).terms.slice(0, 1).flatMap(termsWithin);
  const [dots, ...moreDots] = terms.filter(({ kind }) => kind === "ellipsis");
  const [list] = lists;
  if (!list)
    return (
      dots && {
        span: dots,
        cause: () => say`The body has ${code("..")}, and the notation has no recursive part.`,
        help: () => say`give it one, such as ${code("x ; .. ; y")}`,
      }
    );
  const used = namesInBody(site, body);
  const absent = lists.flatMap(({ name, last }) => [name, last]).filter((name) => !used.includes(name));
  if (absent.length > 0)
    return {
      span: { start, end },
      cause: () => say`The body leaves out ${listing(absent.map(code))} of the recursive part.`,
      help: oneStep,
    };
  const flat = flatBinders(site, terms);
  if (flat) return flat;
  if (!textAt(site.place(body)).includes(".."))
    return {
      span: body,
      cause: () => say`The notation has a recursive part, and its body has no ${code("..")}.`,
      help: oneStep,
    };
  const stray =
    dots &&
    moreDots.length === 0 &&
    lists.length === 1 &&
    strayInStep(terms, dots, [list.name, list.last], pattern.variables);
  if (!stray) return undefined;
  return {
    span: dots,
    cause: () =>
      say`Only ${code(list.name)} repeats in this notation, and the step has ${code(stray)} too, which is not in the next one.`,
    help: () => say`${oneStep()}; for pairs, give a pair a notation of its own`,
  };
}

/** `:= x + y` for `:= (x + y)`. */
export function bareBody(site: Site, { body }: NotationCommand | AbbreviationCommand): RuleReport | undefined {
  const { sentence, state, header } = site;
  if (!body || header.kind !== "notation" || isAtomicBody(sentence.text, body, state.grammar)) return undefined;
  return {
    span: body,
    cause: () => say`After ${code(":=")}, Coq reads only a name or a term in parentheses.`,
    help: () => writeOneOf([`(${textAt(site.place(body))})`]),
    proposals: () => [propose("Put the body in parentheses", ...surround(site, body, "(", ")"))],
  };
}

/** `x + y` for `x+y`. */
function withBlanks(word: string): string {
  return plainTokens(word)
    .map(({ text }) => (isName(text) ? ` ${text} ` : text))
    .join("")
    .trim();
}

/** A name in the body that is neither a variable of the notation nor declared. */
export function unboundInBody(
  analysis: Analysis,
  command: NotationCommand | AbbreviationCommand,
): RuleReport | undefined {
  const { site, state } = analysis;
  const { body } = command;
  const unbound = unknownNames(analysis).filter(
    // A notation that has no meaning here may have bound the name.
    (each) =>
      body &&
      covers(body, each) &&
      isSurelyUnbound(each.name, state) &&
      !meaningless(analysis).some((term) => covers(term, each)),
  );
  const [first] = unbound;
  if (!first || (command.kind === "notation" && command.infix)) return undefined;
  const used = namesInBody(site, body);
  const idle =
    command.kind === "notation"
      ? likelyKeywords(site, command)
      : command.parameters.flatMap(({ name }) => (used.includes(name) ? [] : name));
  const words = command.kind === "notation" ? wordsOf(site, command) : [];
  const glued = words.filter(
    ({ name }) => name[0] !== "'" && namesIn(name).some((part) => unbound.some((each) => each.name === part)),
  );
  const parted = glued.map((word) => replace(site, word, withBlanks(word.name)));
  const same = unbound.filter(({ name }) => name === first.name);
  const why = glued[0] ? say`: without blanks, ${code(glued[0].name)} is one token` : ", and nothing declares it";
  return {
    span: first,
    cause: () => say`${code(first.name)} is no variable of this ${command.kind}${why}.`,
    ...curedBy(() => [
      ...(parted.length > 0
        ? [propose(`Write ${listed(parted.map(({ text }) => quoted(text)))}, with blanks`, ...parted)]
        : []),
      ...idle.map((name) =>
        propose(`Write ${quoted(name)} for ${quoted(first.name)}`, ...same.map((each) => replace(site, each, name))),
      ),
    ]),
  };
}
