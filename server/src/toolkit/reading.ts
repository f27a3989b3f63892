import { analyse, type Analysis } from "../resolve/analysis";
import type { Glob } from "../resolve/glob";
import { findLocal, type Environment } from "../resolve/intern/environment";
import type { Interner, TermObserver } from "../resolve/intern/interner";
import { isConstructor } from "../resolve/intern/notations";
import { abbreviationTemplate, notationTemplate } from "../resolve/intern/template";
import { ScopeTable } from "../resolve/scope-table";
import type { LiteralUse, NotationUse, Use } from "../resolve/uses";
import type { Constant } from "../state/constants";
import { cached } from "../state/lazy";
import type { Named } from "../state/names";
import type { Site } from "../state/site";
import { Substitution } from "../state/substitution";
import type { Span } from "../syntax/source";
import { extentOf, subtermsOf } from "../syntax/terms/parts";
import type { Reference, Term } from "../syntax/terms/term";

/** What a term's own name or symbols stand for. Two terms agree if their `identity` does. */
export interface Sense {
  readonly identity: string;
  /** The scope of a notation or a literal, if it is certain. */
  readonly scope?: string | undefined;
}

export const LOCAL_NAME: Sense = { identity: "a local name" };

interface Surroundings {
  readonly env: Environment;
  readonly interner: Interner;
  readonly generalizing: boolean;
  readonly applied: boolean;
  /** It is an operand that its notation uses as a binder, which is never resolved as a term. */
  readonly binds: boolean;
}

function spanKey({ start, end }: Span): string {
  return `${start} ${end}`;
}

/** It survives running the sentence again, which makes new objects for what it declares. */
function siteIdentity({ sentence }: Site): string {
  return `${sentence.source.library} ${sentence.offset}`;
}

function constantIdentity({ path, declaration }: Constant): string {
  return `${path} ${siteIdentity(declaration.site)}`;
}

/** The constants of a notation's body, which tell one functor's copy of it from another's. */
function constantsIn(glob: Glob | undefined, substitution: Substitution): string[] {
  const within = (globs: readonly (Glob | undefined)[]): string[] =>
    globs.flatMap((each) => constantsIn(each, substitution));
  switch (glob?.kind) {
    case "constant":
      return [substitution.inlined(glob.constant).path];
    case "application":
      return within([glob.head, ...glob.args.map(({ value }) => value)]);
    case "forall":
    case "fun":
      return within([...glob.bindings.flatMap(({ type, value }) => [type, value]), glob.body]);
    case "cast":
      return within([glob.inner, glob.type]);
    case "match":
      return within([...glob.scrutinees, ...glob.branches.flatMap(({ patterns, body }) => [...patterns, body])]);
    case "opaque":
      return within(glob.parts);
    case "expansion":
      return [
        ...new Set([
          ...constantsIn(glob.template.body, glob.substitution.then(substitution)),
          ...within(glob.operands.flatMap((operand) => (operand.kind === "terms" ? operand.terms : []))),
        ]),
      ];
    default:
      return [];
  }
}

export function namedIdentity(named: Named, substitution = Substitution.NONE): string {
  if (named.kind === "constant") return constantIdentity(substitution.inlined(named.constant));
  const { declaration } = named;
  const constants = constantsIn(abbreviationTemplate(declaration).body, named.substitution.then(substitution));
  return [declaration.name, siteIdentity(declaration.site), ...constants].join(" ");
}

/** The terms of a sentence or of a notation's body, with what each stands for. */
export class Reading {
  /** The terms that are inside no other, in the order in which they were resolved. */
  readonly roots: Term[] = [];
  private readonly surroundings = new Map<Term, Surroundings>();
  private readonly terms = new Map<string, Term[]>();
  private readonly uses = new Map<string, NotationUse | LiteralUse>();

  /** `resolve` interns the text. `substitution` is that of the functor applications that a body has come through. */
  constructor(
    readonly text: string,
    resolve: (observer: TermObserver) => readonly Use[],
    readonly substitution = Substitution.NONE,
  ) {
    const observed = new Map<Term, Surroundings>();
    const uses = resolve((term, env, interner) =>
      observed.set(term, { env, interner, generalizing: !!interner.generalized, applied: false, binds: false }),
    );
    for (const use of uses) if ("choice" in use) this.uses.set(spanKey(use.span), use);
    for (const root of observed) {
      if (this.surroundings.has(root[0])) continue;
      this.roots.push(root[0]);
      const queue = [root];
      for (const [term, outer] of queue) {
        const own = observed.get(term) ?? outer;
        this.surroundings.set(term, own);
        cached(this.terms, spanKey(extentOf(term, text)), () => []).push(term);
        for (const inner of subtermsOf(term)) {
          const applied = term.kind === "application" && inner === term.head;
          queue.push([inner, { ...own, applied, binds: own.binds || term.kind === "notation" }]);
        }
      }
    }
  }

  termAt(span: Span, kind: Term["kind"]): Term | undefined {
    return this.terms.get(spanKey(span))?.find((term) => term.kind === kind);
  }

  around(term: Term): Surroundings | undefined {
    return this.surroundings.get(term);
  }

  /** Undefined for a name that no source declares. */
  resolve(reference: Reference): Named | "local" | undefined {
    const surroundings = this.surroundings.get(reference);
    if (!surroundings) return undefined;
    const { env, interner, applied, binds } = surroundings;
    const { name } = reference;
    if (name.includes(".")) return interner.global(name);
    if (binds) return "local";
    if (!env.pattern) return findLocal(env, name) ? "local" : interner.global(name);
    const named = interner.global(name);
    return applied || isConstructor(named, interner.state) ? named : "local";
  }

  senseOf(term: Term): Sense {
    if (term.kind === "reference") return this.senseOfName(term);
    const surroundings = this.surroundings.get(term);
    if (term.kind === "delimited" && surroundings)
      return { identity: ScopeTable.of(surroundings.interner.state).scopeOfKey(term.key.name) ?? term.key.name };
    const use = this.uses.get(spanKey(term));
    if (!use) return { identity: term.kind === "notation" ? term.rule.key : "" };
    const { meaning, doubt } = use.choice;
    if (!meaning) return { identity: `${use.key} has no meaning` };
    const substitution = meaning.hit.substitution.then(this.substitution);
    const declared =
      meaning.kind === "literal"
        ? [siteIdentity(meaning.hit.effect.site)]
        : [
            siteIdentity(meaning.declaration.site),
            ...constantsIn(notationTemplate(meaning.declaration).body, substitution),
          ];
    return {
      identity: [use.key, meaning.scope, ...declared, doubt].join(" "),
      scope: doubt === undefined ? meaning.scope : undefined,
    };
  }

  private senseOfName(reference: Reference): Sense {
    const resolved = this.resolve(reference);
    const around = this.surroundings.get(reference);
    const env = around && !around.binds && !around.env.pattern ? around.env : undefined;
    // Within its own definition, a fixpoint is a local name that stands for the constant.
    const member = resolved === "local" && env ? findLocal(env, reference.name)?.member : undefined;
    let identity = `unknown ${reference.name}`;
    if (member) identity = constantIdentity(member.constant);
    else if (resolved)
      identity = resolved === "local" ? LOCAL_NAME.identity : namedIdentity(resolved, this.substitution);
    const universes = this.text.startsWith("@{", reference.end) ? "@{" : "";
    return { identity: (reference.explicit ? "@" : "") + identity + universes };
  }
}

/** A sentence's analysis, with its terms. */
export function readSentence(
  site: Site,
  isHypothesis?: (name: string) => boolean,
): { reading: Reading; analysis: Analysis } {
  let analysis!: Analysis;
  const reading = new Reading(
    site.sentence.text,
    (observer) => (analysis = analyse(site, isHypothesis, observer)).uses,
  );
  return { reading, analysis };
}
