// A notation that parses because it is reserved, and that nothing gives a meaning.

import type { Site } from "../../../state/site";
import type { NotationTerm, Term } from "../../../syntax/terms/term";
import { insert, replace } from "../../../toolkit/edits";
import { meaningless } from "../../../toolkit/errors";
import type { Report } from "../../../toolkit/report";
import { reread } from "../../../toolkit/reread";
import { say } from "../../../toolkit/rich-text";
import { propose } from "../../../toolkit/trial/proposal";
import { quoted, snippet, textAt } from "../../../toolkit/wording/words";
import type { RuleContext, RuleReport } from "../rule";
import { blameUse } from "../shared/blame";
import { declarationsOfRule, notesOnRule, ruleFrom } from "../shared/grammar-rules";

type Advice = Pick<Report, "help" | "proposals">;

function operandsOf({ operands }: NotationTerm): Term[] {
  return operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []));
}

/** `a = b = c`, where each half has a meaning as a relation. */
function unchained(site: Site, term: NotationTerm): Advice | undefined {
  const [first, middle, last] = operandsOf(term);
  if (!first || !middle || !last || term.rule.items.length !== 5 || term.rule.level !== 70) return undefined;
  const { text } = site.sentence;
  const conjunction = insert(site, middle.end, ` /\\ ${textAt(site.place(middle))}`);
  const halves = reread({ site }, conjunction);
  if (meaningless(halves).some(({ start }) => start >= term.start && start < term.end + conjunction.text.length))
    return undefined;
  const whole = text.slice(term.start, middle.end) + conjunction.text + text.slice(middle.end, term.end);
  // Under a looser notation such as `~`, the conjunction would not hold together.
  const isOperand = halves.uses.some(({ span }) => span.start < term.start || span.end > term.start + whole.length);
  const edit = replace(site, term, isOperand ? `(${whole})` : whole);
  return {
    help: () => say`relations do not chain, so write ${snippet(whole)}`,
    proposals: () => [{ ...propose(`Write ${quoted(whole)}`, edit), meant: [site.place(term)] }],
  };
}

/** The types before the arrows of an arity. */
function argumentTypes(arity: Term | undefined): Term[] {
  const [argument, rest] = arity?.kind === "notation" && arity.rule.key === "_ -> _" ? operandsOf(arity) : [];
  return argument ? [argument, ...argumentTypes(rest)] : [];
}

/** A notation that is used within the definition that was to give it its meaning. */
function whereClause(site: Site, term: NotationTerm): Advice | undefined {
  const { command, sentence } = site;
  const reserved = declarationsOfRule(site.state, term.rule)[0]?.declaration;
  const isRecursive = command.kind === "inductive" || (command.kind === "definitions" && command.recursive);
  if (!isRecursive || !reserved?.command || reserved.site.sentence.source.path !== sentence.source.path)
    return undefined;
  const [defined, ...others] = command.kind === "inductive" ? command.types : command.definitions;
  if (!defined) return undefined;
  const { pattern, infix } = reserved.command;
  const clause = `where ${textAt(reserved.place)} := (${[defined.name.name, ...pattern.variables].join(" ")})`;
  const explicit = defined.binders.filter(({ implicit }) => implicit === "explicit");
  const types = [...explicit.flatMap(({ names, type }) => names.map(() => type)), ...argumentTypes(defined.type)];
  // With several types, the order of the operands is a guess.
  const isSure = new Set(types.map((type) => type && textAt(site.place(type)))).size === 1;
  const fits =
    isSure && types.length === pattern.variables.length && others.length + command.where.length === 0 && !infix;
  return {
    help: () => say`end the definition with a clause such as ${snippet(clause)}`,
    proposals: () =>
      fits ? [propose(`Add ${quoted(clause)}`, insert(site, sentence.text.length - 1, ` ${clause}`))] : [],
  };
}

export function onlyReserved({ site, state, analysis }: RuleContext): RuleReport | undefined {
  const [term] = meaningless(analysis);
  if (!term || declarationsOfRule(state, term.rule).some(({ declaration }) => declaration.command?.body))
    return undefined;
  const advice = whereClause(site, term) ?? unchained(site, term);
  return (
    advice && {
      ...blameUse(site, { span: term, symbols: term.symbols }),
      cause: () => say`${ruleFrom(site, term.rule)} is only reserved, and has no meaning yet.`,
      notes: () => notesOnRule(site, term.rule),
      ...advice,
    }
  );
}
