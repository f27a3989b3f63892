import type { Analysis } from "../../../resolve/analysis";
import type { Site } from "../../../state/site";
import { isSurelyUnbound } from "../../../state/unbound";
import type { AbbreviationCommand, NotationCommand } from "../../../syntax/commands/command";
import { isAtomicBody, parseBody } from "../../../syntax/commands/parse-command";
import { isName, namesIn, plainTokens } from "../../../syntax/outline";
import type { Span } from "../../../syntax/source";
import type { Term } from "../../../syntax/terms/term";
import { listed } from "../../../toolkit/wording";
import { insert, quickFix, replace } from "../finding";
import { unknownNames } from "../scripts";
import { likelyKeywords, namesInBody, wordsOf } from "./edits";
import type { Fault } from "./refused";

const SHAPE = "The body must repeat one step around one variable, as in `(cons x .. (cons y nil) ..)`.";

function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** A term and all the terms in it. */
function subterms(term: Term | undefined): Term[] {
  const found: Term[] = [];
  const pending: unknown[] = [term];
  for (const next of pending) {
    if (typeof next !== "object" || next === null) continue;
    if ("kind" in next && "start" in next) found.push(next as Term);
    for (const [key, value] of Object.entries(next)) if (key !== "rule" && key !== "notation") pending.push(value);
  }
  return found;
}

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

/** A body whose `..` does not go with the `..` of its pattern. */
export function recursionFault(site: Site, { pattern, body, start, end }: NotationCommand): Fault | undefined {
  const lists = pattern.symbols.filter((symbol) => symbol.kind === "list");
  if (!body || (lists.length === 0 && !site.sentence.text.includes(".."))) return undefined;
  const terms = subterms(parseBody(site.sentence.text, body, site.state.grammar).terms[0]);
  const ellipses = terms.filter(({ kind }) => kind === "ellipsis");
  const [dots] = ellipses;
  const [list] = lists;
  if (!list)
    return (
      dots && { span: dots, message: 'The body has `..` and the notation has no recursive part, such as "x ; .. ; y".' }
    );
  const used = namesInBody(site, body);
  const absent = lists.flatMap(({ name, last }) => [name, last]).filter((name) => !used.includes(name));
  if (absent.length > 0)
    return { span: { start, end }, message: `The body leaves out ${listed(absent)} of the recursive part. ${SHAPE}` };
  if (!site.sentence.text.slice(body.start, body.end).includes(".."))
    return { span: body, message: `The notation has a recursive part and its body has no \`..\`. ${SHAPE}` };
  const stray =
    dots &&
    ellipses.length === 1 &&
    lists.length === 1 &&
    strayInStep(terms, dots, [list.name, list.last], pattern.variables);
  if (!stray) return undefined;
  const message = `Only ${list.name} repeats in this notation, up to ${list.last}, and the step has ${stray} too, which is not in the next one. ${SHAPE} For pairs, give a pair a notation of its own.`;
  return { span: dots, message };
}

/** `:= x + y` for `:= (x + y)`. */
export function bareBodyFault(site: Site, { body }: NotationCommand | AbbreviationCommand): Fault | undefined {
  const { sentence, state, header } = site;
  if (!body || header.kind !== "notation" || isAtomicBody(sentence.text, body, state.grammar)) return undefined;
  return {
    span: body,
    message: "The body needs parentheses: after `:=`, Coq reads only a name or a closed term.",
    fixes: [quickFix("Put the body in parentheses", insert(site, body.start, "("), insert(site, body.end, ")"))],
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
export function unboundFault(analysis: Analysis, command: NotationCommand | AbbreviationCommand): Fault | undefined {
  const { site, state } = analysis;
  const { body } = command;
  const unbound = unknownNames(analysis).filter(
    (each) => body && covers(body, each) && isSurelyUnbound(each.name, state),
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
  const why = glued[0]
    ? ` In the notation, \`${glued[0].name}\` is one token: only blanks part a variable from a symbol.`
    : "";
  const parted = glued.map((word) => replace(site, word, withBlanks(word.name)));
  const same = unbound.filter(({ name }) => name === first.name);
  return {
    span: first,
    message: `${first.name} is no variable of this ${command.kind}, and nothing declares it.${why}`,
    fixes: [
      ...(parted.length > 0 ? [quickFix("Put blanks around the variables", ...parted)] : []),
      ...idle.map((name) =>
        quickFix(`Write ${name} for ${first.name}`, ...same.map((each) => replace(site, each, name))),
      ),
    ],
  };
}
