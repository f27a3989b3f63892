import { analyse, type Analysis } from "../resolve/analysis";
import { findLocal, type Environment } from "../resolve/intern/environment";
import type { Interner, TermObserver } from "../resolve/intern/interner";
import { isConstructor } from "../resolve/intern/notations";
import { ScopeTable } from "../resolve/scope-table";
import { isScoped, type ScopedUse, type Use } from "../resolve/uses";
import { cached } from "../state/lazy";
import type { Named } from "../state/names";
import type { Site } from "../state/site";
import { Substitution } from "../state/substitution";
import type { Span } from "../syntax/source";
import { extentOf, subtermsOf } from "../syntax/terms/parts";
import type { Reference, Term } from "../syntax/terms/term";
import { LOCAL_NAME, plainSense, senseOfNamed, senseOfUse, type Sense } from "./sense";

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

/** The terms of a sentence or of a notation's body, with what each stands for. */
export class Reading {
  /** The terms that are inside no other, in the order in which they were resolved. */
  readonly roots: Term[] = [];
  private readonly surroundings = new Map<Term, Surroundings>();
  private readonly terms = new Map<string, Term[]>();
  private readonly uses = new Map<string, ScopedUse>();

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
    for (const use of uses) if (isScoped(use)) this.uses.set(spanKey(use.span), use);
    for (const root of observed) {
      if (this.surroundings.has(root[0])) continue;
      // An operand of which nothing is written is no part of its term, and no term of its own either.
      if (root[0].start < root[0].end) this.roots.push(root[0]);
      const queue = [root];
      for (const [term, outer] of queue) {
        const own = observed.get(term) ?? outer;
        this.surroundings.set(term, own);
        cached(this.terms, spanKey(extentOf(term, text)), () => []).push(term);
        for (const inner of subtermsOf(term)) {
          const applied = term.kind === "application" ? inner === term.head : term.kind === "projection";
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
    if (binds || interner.notationVariables?.has(name)) return "local";
    if (!env.pattern) return findLocal(env, name) ? "local" : interner.global(name);
    const named = interner.global(name);
    return applied || isConstructor(named, interner.state) ? named : "local";
  }

  senseOf(term: Term): Sense {
    if (term.kind === "reference") return this.senseOfName(term);
    const surroundings = this.surroundings.get(term);
    if (term.kind === "delimited" && surroundings)
      return plainSense(ScopeTable.of(surroundings.interner.state).scopeOfKey(term.key.name) ?? term.key.name);
    const use = term.kind === "notation" || "text" in term ? this.uses.get(spanKey(term)) : undefined;
    return use ? senseOfUse(use, this.substitution) : plainSense(term.kind);
  }

  private senseOfName(reference: Reference): Sense {
    const resolved = this.resolve(reference);
    const around = this.surroundings.get(reference);
    const env = around && !around.binds && !around.env.pattern ? around.env : undefined;
    // Within its own definition, a fixpoint is a local name that stands for the constant.
    const member = resolved === "local" && env ? findLocal(env, reference.name)?.member : undefined;
    const marks = (reference.explicit ? "@" : "") + (this.text.startsWith("@{", reference.end) ? "{}" : "");
    if (member) return { kind: "constant", constant: member.constant, marks };
    if (resolved === "local") return { ...LOCAL_NAME, marks };
    return { ...senseOfNamed(resolved, reference.name, this.substitution), marks };
  }
}

/** A sentence's analysis, with its terms. */
export interface ReadSentence {
  readonly reading: Reading;
  readonly analysis: Analysis;
}

export function readSentence(site: Site, isHypothesis?: (name: string) => boolean): ReadSentence {
  let analysis!: Analysis;
  const reading = new Reading(
    site.sentence.text,
    (observer) => (analysis = analyse(site, isHypothesis, observer)).uses,
  );
  return { reading, analysis };
}
