// A notation that parses because it is reserved, and that nothing gives a meaning.
import type { Analysis } from "../../../resolve/analysis";
import type { Site } from "../../../state/site";
import type { NotationTerm, Term } from "../../../syntax/terms/term";
import { quoted } from "../../../toolkit/wording";
import { quickFix, type Finding } from "../finding";
import { capitalised, declarationsOf, describe, isIn, linksTo } from "./declared-rules";
import { editsOf, insertion, isSound, meaningless, rewritten, type Rewrite } from "./rereading";

interface Cure {
  readonly advice: string;
  readonly title: string;
  readonly rewrites: readonly Rewrite[];
}

function operandsOf({ operands }: NotationTerm): Term[] {
  return operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []));
}

/** `a = b = c`, where each half has a meaning as a relation. */
function chainCure(site: Site, term: NotationTerm): Cure | undefined {
  const [first, middle, last] = operandsOf(term);
  if (!first || !middle || !last || term.rule.items.length !== 5 || term.rule.level !== 70) return undefined;
  const { text } = site.sentence;
  const conjunction = insertion(middle.end, ` /\\ ${text.slice(middle.start, middle.end)}`);
  const halves = rewritten(site, conjunction);
  if (meaningless(halves).some(({ start }) => start >= term.start && start < term.end + conjunction.text.length))
    return undefined;
  const whole = text.slice(term.start, middle.end) + conjunction.text + text.slice(middle.end, term.end);
  // Under a looser notation such as `~`, the conjunction would not hold together.
  const isOperand = halves.uses.some(({ span }) => span.start < term.start || span.end > term.start + whole.length);
  const rewrites = [{ start: term.start, end: term.end, text: isOperand ? `(${whole})` : whole }];
  return { advice: `Relations do not chain: write ${quoted(whole)}.`, title: `Write ${quoted(whole)}`, rewrites };
}

/** The types before the arrows of an arity. */
function argumentTypes(arity: Term | undefined): Term[] {
  const [argument, rest] = arity?.kind === "notation" && arity.rule.key === "_ -> _" ? operandsOf(arity) : [];
  return argument ? [argument, ...argumentTypes(rest)] : [];
}

/** A notation that is used within the definition that was to give it its meaning. */
function whereCure(site: Site, term: NotationTerm): Cure | undefined {
  const { command, sentence } = site;
  const [reserved] = declarationsOf(site.state, term.rule);
  const pattern = reserved?.declaration.command;
  const isRecursive = command.kind === "inductive" || (command.kind === "definitions" && command.recursive);
  if (!isRecursive || !pattern || !isIn(site, reserved)) return undefined;
  const [defined, ...others] = command.kind === "inductive" ? command.types : command.definitions;
  if (!defined) return undefined;
  const { variables } = pattern.pattern;
  const written = reserved.declaration.site.sentence.text.slice(pattern.start, pattern.end);
  const clause = `where ${written} := (${[defined.name.name, ...variables].join(" ")})`;
  const explicit = defined.binders.filter(({ implicit }) => implicit === "explicit");
  const types = [...explicit.flatMap(({ names, type }) => names.map(() => type)), ...argumentTypes(defined.type)];
  // With several types, the order of the operands is a guess.
  const isSure = new Set(types.map((type) => type && sentence.text.slice(type.start, type.end))).size === 1;
  const fits =
    isSure && types.length === variables.length && others.length + command.where.length === 0 && !pattern.infix;
  return {
    advice: `Within a definition, it gets one from a clause at the end, such as ${quoted(clause)}.`,
    title: `Add ${quoted(clause)}`,
    rewrites: fits ? [insertion(sentence.text.length - 1, ` ${clause}`)] : [],
  };
}

export function onlyReserved(analysis: Analysis): Finding | undefined {
  const { site, state } = analysis;
  const [term] = meaningless(analysis);
  if (!term || declarationsOf(state, term.rule).some(({ declaration }) => declaration.command?.body)) return undefined;
  const cure = whereCure(site, term) ?? chainCure(site, term);
  if (!cure) return undefined;
  const { advice, title, rewrites } = cure;
  return {
    code: "unknown-interpretation",
    severity: "error",
    span: term,
    explain: () => ({
      message: `${capitalised(describe(site, term.rule))} is only reserved, and has no meaning. ${advice}`,
      related: linksTo(site, term.rule),
    }),
    fixes: () =>
      rewrites.length > 0 && isSound(rewritten(site, ...rewrites)) ? [quickFix(title, ...editsOf(site, rewrites))] : [],
  };
}
