import { holds, subjectOf } from "../../syntax/outline";
import { withoutParentheses, type Definition, type Term } from "../../syntax/terms/term";
import type { Constant } from "../constants";
import { Key, referentOf, type Referent } from "../effects";
import { findConstant, headName } from "../names";
import { Reference } from "../references";
import type { Site } from "../site";
import { GLOBAL, LOCAL, withEffect, type State } from "../state";
import { declare } from "./definitions";

export function withCoercion(
  state: State,
  site: Site,
  coercion: Referent | undefined,
  source: Referent | undefined,
): State {
  if (!coercion || !source) return state;
  const reach = site.header.locality === "local" ? LOCAL : GLOBAL;
  return withEffect(state, { kind: "coercion", coercion, source, site, keys: [Key.coercionFrom(source.label)] }, reach);
}

/** The type of the last argument that a function type spells out. */
function lastDomain(type: Term | undefined): Term | undefined {
  const term = type && withoutParentheses(type);
  if (term?.kind === "forall") return lastDomain(term.body) ?? term.binders.at(-1)?.type;
  if (term?.kind !== "notation" || !["_ -> _", "_ → _"].includes(term.rule.key)) return undefined;
  const [domain, result] = term.operands.map((operand) => (operand.kind === "terms" ? operand.terms[0] : undefined));
  return lastDomain(result) ?? domain;
}

/** For a coercion whose source is known only from its type. */
const UNNAMED: Referent = { label: "", constant: undefined };

function classNamed(state: State, type: Term | undefined): Referent {
  const name = type?.kind === "sort" ? "Sortclass" : headName(type);
  return name === "Sortclass" ? { label: name, constant: undefined } : name ? new Reference(state, name) : UNNAMED;
}

/** The classes that a constant may coerce from when no command names one: its record, or its last argument's type. */
function sourcesOf({ label, declaration: { site } }: Constant): Referent[] {
  const { command, state } = site;
  const isOwn = ({ name }: Pick<Definition, "name">): boolean => name.name === label;
  if (command.kind === "assumptions") {
    const own = command.binders.find(({ names }) => names.some((name) => isOwn({ name })));
    return [classNamed(state, lastDomain(own?.type))];
  }
  const record = command.kind === "inductive" && command.types.find(({ fields }) => fields?.some(isOwn))?.name.name;
  if (record) return [referentOf(site.declared.find((each) => each.label === record)) ?? UNNAMED];
  const own = command.kind === "definitions" ? command.definitions.find(isOwn) : undefined;
  const [binder, domain] = [own?.binders.at(-1)?.type, lastDomain(own?.type)];
  return binder && domain ? [classNamed(state, binder), UNNAMED] : [classNamed(state, binder ?? domain)];
}

function asCoercion(start: State, site: Site, constant: Constant | undefined): State {
  const sources = constant ? sourcesOf(constant) : [];
  return sources.reduce((state, source) => withCoercion(state, site, referentOf(constant), source), start);
}

/** `Coercion f : A >-> B` or `Coercion f (a : A) := ...`. */
export function executeCoercion(site: Site): State {
  const { state, command } = site;
  if (command.kind === "coercion")
    return withCoercion(state, site, new Reference(state, command.name.name), classNamed(state, command.source));
  const defined = declare(site);
  return asCoercion(defined, site, site.declared[0]);
}

/** Adds the coercions that the members or the assumptions of a command declare with `:>`. */
export function withMarkedCoercions(site: Site, start: State): State {
  const command =
    holds(site.sentence.text, ":>") || subjectOf(site.sentence.text, site.header).text === ">"
      ? site.command
      : undefined;
  const fields =
    command?.kind === "inductive"
      ? command.types.flatMap((type) => [...type.constructors, ...(type.fields ?? [])])
      : [];
  const names =
    command?.kind === "assumptions"
      ? (command.coercions ?? [])
      : fields.flatMap((field) => (field.coercion ? field.name : []));
  return names.reduce((state, { name }) => asCoercion(state, site, findConstant(start, name)), start);
}
