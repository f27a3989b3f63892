import { isClass } from "../../state/classes";
import type { ClosedSection, Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import { findConstant, findName, headName } from "../../state/names";
import type { Site } from "../../state/site";
import { isIdentifier } from "../../syntax/characters";
import { readAttributes } from "../../syntax/commands/attributes";
import { holds } from "../../syntax/outline";
import { withoutParentheses, type Binder } from "../../syntax/terms/term";
import type { Variable } from "../glob";
import { internBinders } from "../intern/binders";
import { internDefinitions, internInductive } from "../intern/commands";
import { TOP } from "../intern/environment";
import { Interner } from "../intern/interner";
import { abbreviationTemplate } from "../intern/template";
import { mayTakeInstance } from "./instances";
import { proofOf, type Proof } from "./proof";

export interface SectionVariable {
  readonly constant: Constant;
  readonly variable: Variable;
  /** Its type is a class, so that Coq finds it by itself. */
  readonly isInstance: boolean;
}

/** The variables of a section that a constant takes once the section has ended. */
export interface Dependencies {
  readonly used: readonly SectionVariable[];
  readonly unused: readonly SectionVariable[];
  /** The instances among these that are not named but may be needed, so that only a guess has sorted them. */
  readonly guessed: readonly SectionVariable[];
  /** It rests on a proof, which may use variables that it does not name. */
  readonly proved: boolean;
  /** It rests on obligations, or on a `Proof using` that says more than is followed here. */
  readonly unclear: boolean;
  /** A tactic of such a proof may find a variable by itself. */
  readonly searches: boolean;
}

const proofs = new WeakMap<Site, Proof>();

/** Whether an answer rests on what the proof after a statement said before an edit, and no longer does. */
export function hasOutdatedProof(site: Site): boolean {
  const gist = ({ using, admitted, names, isWrittenOut }: Proof): string =>
    JSON.stringify([using, admitted, isWrittenOut, [...new Set(named(site, names).map(({ path }) => path))].sort()]);
  const known = proofs.get(site);
  return !!known && gist(known) !== gist(proofOf(site));
}

function named(site: Site, names: readonly string[]): Constant[] {
  const interner = new Interner(site.state);
  for (const name of names) {
    const found = findName(site.state, name);
    if (found?.kind === "constant") interner.constant(found.constant, false);
    else if (found) for (const each of abbreviationTemplate(found.declaration).mentions) interner.mentions.add(each);
  }
  return [...interner.mentions];
}

function proofAt({ declaration: { site, role } }: Constant): Proof | undefined {
  const { command } = site;
  const isStatement = command.kind === "definitions" && command.definitions.some(({ body }) => !body);
  return role === "morphism" || isStatement || readAttributes(site.header).has("using")
    ? cached(proofs, site, () => proofOf(site))
    : undefined;
}

function hasObligations({ sentence, header }: Site): boolean {
  return holds(sentence.text.slice(0, header.start), "Program") || readAttributes(header).has("program");
}

/** A plugin states it as an assumption, and a proof gives it a body along with the others of its command. */
function isDerived({ declaration: { role, site } }: Constant): boolean {
  return role === "assumption" && site.header.kind !== "assumptions";
}

function bindersOf({ command }: Site): readonly Binder[] {
  return command.kind === "assumptions" ? command.binders : [];
}

function binderOf({ label, declaration }: Constant): Binder | undefined {
  return bindersOf(declaration.site).find(({ names }) => names.some(({ name }) => name === label));
}

/** Interned after its command, so that the names before it there are met as constants. */
function binderMentions(site: Site, binder: Binder | undefined): ReadonlySet<Constant> {
  const interner = new Interner(site.after);
  if (binder) internBinders(interner, [binder], TOP);
  return interner.mentions;
}

const mentions = new WeakMap<Constant | Site, ReadonlySet<Constant>>();

/** The constants of open sections that a constant's declaration names. */
export function mentionsOf(constant: Constant): ReadonlySet<Constant> {
  const { site } = constant.declaration;
  const { command } = site;
  if (command.kind === "assumptions") return cached(mentions, constant, () => binderMentions(site, binderOf(constant)));
  return cached(mentions, site, () => {
    const interner = new Interner(site.termState);
    if (command.kind === "definitions") internDefinitions(interner, site, command);
    else if (command.kind === "inductive") internInductive(interner, site, command);
    else if (command.kind === "script") interner.script(command.items, TOP);
    return interner.mentions;
  });
}

function isOfClass({ generalized, type }: Binder, { state }: Site): boolean {
  let result = type && withoutParentheses(type);
  while (result?.kind === "forall") result = withoutParentheses(result.body);
  const head = generalized ? undefined : findConstant(state, headName(result));
  return !!generalized || (!!head && isClass(head, state));
}

/** The variables of one command, with the instances that have no name. */
function variablesAt(site: Site, constants: readonly Constant[]): SectionVariable[] {
  const variables = constants.flatMap((constant) => {
    const binder = binderOf(constant);
    const variable = { name: constant.label, implicit: binder?.implicit ?? "maximal" };
    return binder?.value
      ? []
      : { constant, variable, isInstance: !!binder && isOfClass(binder, site), at: binder?.start };
  });
  for (const binder of bindersOf(site)) {
    if (!binder.generalized || binder.names.some(({ name }) => name !== "_")) continue;
    const constant: Constant = { path: "_", label: "_", declaration: { role: "generated", site }, origin: undefined };
    mentions.set(constant, binderMentions(site, binder));
    const next = variables.findIndex(({ at }) => at !== undefined && at > binder.start);
    const instance = { constant, variable: { name: "_", implicit: binder.implicit }, isInstance: true, at: undefined };
    variables.splice(next < 0 ? variables.length : next, 0, instance);
  }
  return variables;
}

const variablesOfSections = new WeakMap<ClosedSection, readonly SectionVariable[]>();

export function variablesOf(section: ClosedSection): readonly SectionVariable[] {
  return cached(variablesOfSections, section, () =>
    section.atEnd.log
      .historyOf(Key.variables, "variables")
      .filter(({ position }) => position > section.before.log.depth)
      .flatMap(({ effect }) => variablesAt(effect.site, effect.constants())),
  );
}

const coercionsOfSections = new WeakMap<ClosedSection, readonly Constant[]>();

export function coercionsOf(section: ClosedSection): readonly Constant[] {
  return cached(coercionsOfSections, section, () =>
    section.atEnd.log
      .since(section.before.log)
      .flatMap(
        ({ effect }) => (effect?.kind === "coercion" && effect.source.constant && effect.coercion.constant) || [],
      ),
  );
}

export function depthOf({ declaration }: Constant): number {
  return declaration.site.state.log.depth;
}

const known = new WeakMap<Constant, Dependencies>();

/** Follows a constant's statement, its proof, and what those mention. */
export function dependencies(root: Constant, section: ClosedSection): Dependencies {
  return cached(known, root, () => {
    const before = (constant: Constant): SectionVariable[] =>
      variablesOf(section).filter((each) => depthOf(each.constant) < depthOf(constant));
    const candidates = before(root);
    const missing = new Set(candidates.map(({ constant }) => constant));
    const { source } = root.declaration.site.sentence;
    const reached = new Set<Constant>();
    let [proved, searches, unclear] = [false, false, false];
    const reach = (start: Iterable<Constant>): void => {
      const pending = [...start];
      for (let next = pending.pop(); next && missing.size > 0; next = pending.pop()) {
        const { site } = next.declaration;
        if (reached.has(next) || site.sentence.source !== source || depthOf(next) < section.before.log.depth) continue;
        reached.add(next);
        missing.delete(next);
        pending.push(...mentionsOf(next));
        if (isDerived(next)) pending.push(...site.declared);
        unclear ||= hasObligations(site) || isDerived(next);
        const proof = proofAt(next);
        if (!proof) continue;
        const { using, admitted, names } = proof;
        pending.push(...named(site, names));
        if (using ? using.includes("All") : admitted) pending.push(...before(next).map(({ constant }) => constant));
        proved ||= !using;
        searches ||= !using && !proof.isWrittenOut;
        const isPlain = (word: string): boolean =>
          isIdentifier(word) ? word === "Type" || word === "All" || !!findName(site.state, word) : word !== "-";
        unclear ||= !!using && !using.every(isPlain);
        if (!using?.includes("*")) continue;
        // The star adds the variables that speak of those taken so far.
        reach(pending.splice(0));
        for (const { constant } of before(next))
          if ([...mentionsOf(constant)].some((each) => reached.has(each))) reach([constant]);
      }
    };
    reach([root]);
    const unnamed = candidates.filter(({ constant, isInstance }) => isInstance && missing.has(constant));
    const mayNeedOne = (): boolean =>
      proved ||
      unclear ||
      coercionsOf(section).some((coercion) => depthOf(coercion) < depthOf(root)) ||
      [...reached].some(({ declaration }) => mayTakeInstance(declaration.site));
    const guessed = unnamed.length > 0 && mayNeedOne() ? unnamed : [];
    // An instance is seldom named. It is most likely used if all that it speaks of is.
    const isUsed = (each: SectionVariable): boolean =>
      !missing.has(each.constant) ||
      (guessed.includes(each) && ![...mentionsOf(each.constant)].some((other) => missing.has(other)));
    const unused = candidates.filter((each) => !isUsed(each));
    return { used: candidates.filter(isUsed), unused, guessed, proved, searches, unclear };
  });
}
