import { ArgumentTable } from "../../resolve/argument-table";
import { abbreviationsMentioning } from "../../resolve/declarations";
import type { Glob } from "../../resolve/glob";
import { findLocal } from "../../resolve/intern/environment";
import { Interner } from "../../resolve/intern/interner";
import { abbreviationTemplate, internTemplate } from "../../resolve/intern/template";
import type { Meaning } from "../../resolve/meanings";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import { displayName, type Constant } from "../../state/constants";
import { findName, type Abbreviation, type Named } from "../../state/names";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import { withinLimits } from "../../syntax/limits";
import type { Reference } from "../../syntax/terms/term";
import type { Replacement } from "../edits";
import { abbreviationBodyText, bodyText } from "../notation-facts";

/** The constant that a term prints as: itself, or a constant that is given only implicit arguments. */
function aliasedBy(body: Glob, state: State): Constant | undefined {
  if (body.kind === "constant") return body.constant;
  if (body.kind === "expansion") {
    const constant = body.operands.length === 0 ? aliasedBy(body.template.body, state) : undefined;
    return constant && body.substitution.inlined(constant);
  }
  if (body.kind !== "application" || body.head.kind !== "constant" || !body.head.explicit) return undefined;
  const implicits = ArgumentTable.of(body.head.constant, state).implicitsFor(0);
  return body.args.every((_, at) => (implicits[at] ?? "explicit") !== "explicit") ? body.head.constant : undefined;
}

/** The constant that an abbreviation is another name for, if Coq prints it by that name. */
function printsFor({ declaration, substitution }: Abbreviation): Constant | undefined {
  const command = declaration.generated ? undefined : declaration.site.command;
  if (command && (command.kind !== "abbreviation" || command.only === "parsing")) return undefined;
  const { body, variables } = abbreviationTemplate(declaration);
  return body.kind === "constant" && variables.length === 0 ? substitution.inlined(body.constant) : undefined;
}

/** The shortest end of a path that stands for a constant. */
function shortestName(path: string, constant: Constant, state: State): string | undefined {
  return suffixesOf(path).find((name) => {
    const named = findEnabledName(state, name);
    return (named?.kind === "abbreviation" ? printsFor(named) : named?.constant)?.path === constant.path;
  });
}

/** The name by which Coq's `Locate` prints a constant here. */
export function printedName(constant: Constant, state: State): string {
  return shortestName(constant.path, constant, state) ?? displayName(constant);
}

/** The same for a type, which people know by its abbreviation: `seq` for `list`, `eqType` for `Equality.type`. */
export function printedTypeName(type: Constant, state: State): string {
  const alias = abbreviationsMentioning(state, type.label).findLast((each) => printsFor(each)?.path === type.path);
  const name = alias && shortestName(alias.substitution.path(alias.declaration.path), type, state);
  return name ?? printedName(type, state);
}

/** What Coq prints for a name; undefined for an abbreviation that is more than a constant's alias. */
export function printedReference(
  { explicit }: Reference,
  named: Named,
  state: State,
  substitution = Substitution.NONE,
): string | undefined {
  if (named.kind === "constant") return printedName(substitution.inlined(named.constant), state);
  const { body, variables } = abbreviationTemplate(named.declaration);
  const constant = variables.length > 0 || (explicit && body.kind !== "constant") ? undefined : aliasedBy(body, state);
  return constant && printedName(named.substitution.then(substitution).inlined(constant), state);
}

/** What a notation or an abbreviation stands for, with each constant under the name that Coq prints for it here. */
export function printedBody(target: Meaning | Abbreviation, state: State): string | undefined {
  const { site } = target.declaration;
  const isNotation = target.kind === "notation";
  const generated = isNotation ? undefined : target.declaration.generated;
  if (generated) return generated.target && printedName(generated.target, state);
  const substitution = isNotation ? target.hit.substitution : target.substitution;
  const command = isNotation ? target.command : site.command;
  if (command.kind !== "notation" && command.kind !== "abbreviation") return undefined;
  const interner = new Interner(isNotation && target.declaration.where ? site.after : site.state);
  const renamed = new Map<number, Replacement>();
  interner.observer = (term, env): void => {
    const head = term.kind === "application" ? term.head : term;
    if (head.kind !== "reference" || findLocal(env, head.name) || interner.notationVariables?.has(head.name)) return;
    const named = interner.global(head.name);
    const text = named && printedReference(head, named, state, substitution);
    if (text) renamed.set(head.start, { start: head.start, end: head.end, text });
  };
  withinLimits(() => internTemplate(interner, site, command), undefined);
  const edits = [...renamed.values()];
  return isNotation ? bodyText(target.declaration, edits) : abbreviationBodyText(target.declaration, edits);
}

/** The ways to write a full name, shortest first. */
export function suffixesOf(path: string): string[] {
  return path.split(".").map((_, at, labels) => labels.slice(-1 - at).join("."));
}

/** The shortest name that stands for a constant itself here, and not for an abbreviation of it. */
export function nameOfConstant(state: State, { path }: Constant): string | undefined {
  return suffixesOf(path).find((each) => {
    const named = findName(state, each);
    return named?.kind === "constant" && named.constant.path === path;
  });
}
