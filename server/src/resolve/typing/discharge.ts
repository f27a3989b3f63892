import type { ClosedSection, Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached, lazy } from "../../state/lazy";
import { findName } from "../../state/names";
import type { Site } from "../../state/site";
import { inSection } from "../../state/state";
import { wordsIn } from "../../syntax/characters";
import { proofAfter } from "../../syntax/proofs";
import type { Variable } from "../glob";
import { internBinders } from "../intern/binders";
import { internDefinitions, internInductive } from "../intern/commands";
import { TOP } from "../intern/environment";
import { Interner } from "../intern/interner";
import { abbreviationTemplate } from "../intern/template";
import { signatureOf, type Described, type Signature } from "./signature";
import { abstract, atom, isConstant, partsOf, rewrite, telescope, type Value } from "./value";

/** The constants of open sections that the proof after a statement names. */
function proofMentions(site: Site): Set<Constant> {
  const mentions = new Set<Constant>();
  for (const word of wordsIn(proofAfter(site.sentence))) {
    const named = findName(site.state, word);
    const found =
      named?.kind === "abbreviation" ? abbreviationTemplate(named.declaration).mentions : named ? [named.constant] : [];
    for (const constant of found) if (inSection(constant.declaration.site.state)) mentions.add(constant);
  }
  return mentions;
}

function hasProof({ command, declared }: Site): boolean {
  if (declared[0]?.declaration.role === "morphism") return true;
  return command.kind === "definitions" && command.definitions.some(({ body }) => !body);
}

const statementMentions = new WeakMap<object, ReadonlySet<Constant>>();
const mentionsInProofs = new WeakMap<Site, ReadonlySet<Constant>>();

/** Whether an answer rests on what the proof after a statement named before an edit, and no longer does. */
export function hasOutdatedProof(site: Site): boolean {
  const known = mentionsInProofs.get(site);
  if (!known) return false;
  const paths = (mentions: ReadonlySet<Constant>): string =>
    [...mentions]
      .map(({ path }) => path)
      .sort()
      .join(" ");
  return paths(known) !== paths(proofMentions(site));
}

function mentionsOf(constant: Constant): ReadonlySet<Constant> {
  const { site, role } = constant.declaration;
  const { command } = site;
  return cached(statementMentions, role === "variable" || role === "assumption" ? constant.declaration : site, () => {
    const interner = new Interner(site.termState);
    if (command.kind === "definitions") internDefinitions(interner, site, command);
    else if (command.kind === "inductive") internInductive(interner, site, command);
    else if (command.kind === "script") interner.script(command.items, TOP);
    else if (command.kind === "assumptions") {
      // Interned on its own, so that the names before it in the same command are met as constants.
      const own = new Interner(site.after);
      internBinders(
        own,
        command.binders.filter(({ names }) => names.some(({ name }) => name === constant.label)),
        TOP,
      );
      return own.mentions;
    }
    return interner.mentions;
  });
}

interface SectionVariable {
  readonly constant: Constant;
  readonly variable: Variable;
}

const variablesOfSections = new WeakMap<ClosedSection, readonly SectionVariable[]>();

function variablesOf(section: ClosedSection): readonly SectionVariable[] {
  return cached(variablesOfSections, section, () =>
    section.atEnd.log
      .historyOf(Key.variables, "variables")
      .filter(({ position }) => position > section.before.log.depth)
      .flatMap(({ effect }) =>
        effect.constants().flatMap((constant) => {
          const { site } = effect;
          const binders = site.command.kind === "assumptions" ? site.command.binders : [];
          const binder = binders.find(({ names }) => names.some(({ name }) => name === constant.label));
          if (binder?.value) return [];
          return { constant, variable: { name: constant.label, implicit: binder?.implicit ?? "maximal" } };
        }),
      ),
  );
}

interface Dependencies {
  readonly used: readonly SectionVariable[];
  /** Those that it does not name, and that a proof may have used all the same. */
  readonly unnamed: readonly SectionVariable[];
  readonly proved: boolean;
}

const dependenciesOfConstants = new WeakMap<Constant, Dependencies>();

/** The variables of a section that a constant depends on, through its statement, its proof and what those mention. */
function dependencies(root: Constant, section: ClosedSection): Dependencies {
  return cached(dependenciesOfConstants, root, () => {
    const rootSite = root.declaration.site;
    const candidates = variablesOf(section).filter(
      ({ constant }) => constant.declaration.site.state.log.depth < rootSite.state.log.depth,
    );
    const missing = new Set(candidates.map(({ constant }) => constant));
    const reached = new Set([root]);
    let proved = false;
    for (const constant of reached) {
      missing.delete(constant);
      if (missing.size === 0) break;
      const { site } = constant.declaration;
      if (site.sentence.source !== rootSite.sentence.source || site.state.log.depth < section.before.log.depth)
        continue;
      const inProof = hasProof(site) ? cached(mentionsInProofs, site, () => proofMentions(site)) : undefined;
      proved ||= inProof !== undefined;
      for (const mentioned of [...mentionsOf(constant), ...(inProof ?? [])]) reached.add(mentioned);
    }
    const unnamed = candidates.filter(({ constant }) => missing.has(constant));
    return { used: candidates.filter((each) => !unnamed.includes(each)), unnamed, proved };
  });
}

const coercionsOfSections = new WeakMap<ClosedSection, readonly Constant[]>();

/**
 * Whether Coq may have inserted a coercion of the section that depends on a variable which a constant does not name.
 */
function mayCoerceWithUnnamed(constant: Constant, section: ClosedSection): boolean {
  const unnamed = dependencies(constant, section).unnamed.filter(({ variable }) => variable.implicit === "explicit");
  if (unnamed.length === 0) return false;
  const coercions = cached(coercionsOfSections, section, () =>
    section.atEnd.log
      .since(section.before.log)
      .flatMap(
        ({ effect }) => (effect?.kind === "coercion" && effect.source.constant && effect.coercion.constant) || [],
      ),
  );
  const depthOf = ({ declaration }: Constant): number => declaration.site.state.log.depth;
  return coercions.some(
    (coercion) =>
      depthOf(coercion) < depthOf(constant) &&
      unnamed.some((each) => each.constant === coercion || dependencies(coercion, section).used.includes(each)),
  );
}

/** A constant's type once its section has ended: it takes the section's variables that it depends on. */
export function discharge(constant: Constant, section: ClosedSection): Described & Pick<Signature, "unsure"> {
  const inner = signatureOf(constant);
  const { used, unnamed, proved } = dependencies(constant, section);
  const replace = (head: Constant | Variable): Value | undefined => {
    if (!isConstant(head)) return undefined;
    const variable = variablesOf(section).find((each) => each.constant === head)?.variable;
    if (variable) return atom(variable);
    const outer = section.discharged(head);
    return (
      outer && {
        kind: "applied",
        head: outer,
        args: dependencies(head, section).used.map((each) => atom(each.variable)),
      }
    );
  };
  const parameters = used.map(({ constant: own, variable }) => ({ variable, domain: signatureOf(own).type }));
  const over = (kind: "forall" | "fun", value: Value): Value =>
    rewrite(abstract(kind, parameters, value), { replace, freeze: true });
  const body = lazy(() => {
    const own = inner.body();
    return own && over("fun", own);
  });
  // Automation finds hypotheses by itself. A variable of a bare type, such as `n : nat`, is none.
  const isHypothesis = ({ constant: own, variable }: SectionVariable): boolean => {
    if (variable.implicit !== "explicit") return false;
    return (
      own.declaration.site.header.word.startsWith("Hypothes") ||
      partsOf(telescope(signatureOf(own).type).result).length > 0
    );
  };
  const unsure = {
    explicit:
      inner.unsure.explicit || (proved && unnamed.some(isHypothesis)) || mayCoerceWithUnnamed(constant, section),
    implicit:
      inner.unsure.implicit ||
      variablesOf(section).some(({ constant: { declaration } }) => declaration.site.sentence.text.includes("`")),
  };
  return { type: over("forall", inner.type), body, unsure };
}
