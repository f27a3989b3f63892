// Finds the term that a question about printing is asked of, and gives its account.

import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import type { LiteralMeaning } from "../../resolve/choice";
import {
  accountOf,
  keepsItsNotation,
  locatePrinting,
  termsOf,
  writtenTerms,
  type Account,
} from "../../resolve/printing/account";
import { builtTerm } from "../../resolve/printing/built";
import { Chooser } from "../../resolve/printing/printing";
import type { Printer } from "../../resolve/printing/rules";
import type { Shape } from "../../resolve/printing/shape";
import { isScoped, type Use } from "../../resolve/uses";
import { withinLimits } from "../../syntax/limits";
import type { Span } from "../../syntax/source";
import { withoutParentheses, type Reference, type Term } from "../../syntax/terms/term";
import type { Cursor } from "../cursor";
import { symbolOf } from "../reread";

export interface TermAccount extends Account {
  readonly analysis: Analysis;
  readonly term: Term;
  /** Undefined for a term that is written with no notation. */
  readonly use: Use | undefined;
}

/** The name that a term applies, or is. */
export function headReference(term: Term): Reference | undefined {
  const head = term.kind === "application" ? withoutParentheses(term.head) : term;
  return head.kind === "reference" ? head : head.kind === "projection" ? head.field : undefined;
}

function isTermOf(use: Use, term: Term): boolean {
  if (use.kind === "abbreviation") return headReference(term)?.start === symbolOf(use).start;
  return term.kind !== "parenthesized" && term.start === use.span.start && term.end === use.span.end;
}

export function meaningOfUse(use: Use | undefined): Printer | LiteralMeaning | undefined {
  return use?.kind === "abbreviation" ? use.abbreviation : use && isScoped(use) ? use.choice.meaning : undefined;
}

/** The terms of one sentence, built once for all the questions about them. */
export class SentencePrinting {
  private readonly roots: readonly Shape[];

  /** `roots` are for terms that Coq has built. */
  constructor(
    readonly analysis: Analysis,
    roots?: readonly Shape[],
  ) {
    this.roots = roots ?? withinLimits(() => writtenTerms(analysis).map((term) => builtTerm(term, analysis.state)), []);
  }

  /** Outer ones first. */
  terms(): Term[] {
    return this.roots.flatMap(termsOf);
  }

  /** Undefined for a use that is in no term which Coq checks, such as the body of a notation. */
  termOf(use: Use): Term | undefined {
    return meaningOfUse(use) && this.terms().find((each) => isTermOf(use, each));
  }

  ofUse(use: Use): TermAccount | undefined {
    const term = this.termOf(use);
    return term && this.ofTerm(term, use);
  }

  /** A quicker question than its account, for a term that is written with a notation or an abbreviation. */
  keeps(term: Term, written: Printer): boolean {
    const { state } = this.analysis;
    return withinLimits(() => this.roots.some((root) => keepsItsNotation(root, term, written, state)), false);
  }

  /** Of the application whose name is at an offset, or else of the smallest term around that. */
  at(offset: number): TermAccount | undefined {
    const isAround = (span: Span | undefined): boolean => !!span && span.start <= offset && offset <= span.end;
    const around = this.terms().filter(isAround);
    const term =
      around.find((each) => isAround(headReference(each))) ??
      around.sort((a, b) => a.end - a.start - (b.end - b.start))[0];
    return term && this.ofTerm(term);
  }

  ofTerm(term: Term, use = this.analysis.uses.find((each) => isTermOf(each, term))): TermAccount | undefined {
    const { analysis } = this;
    const accountIn = (root: Shape): TermAccount | undefined => {
      const located = locatePrinting(root, term, new Chooser(analysis.state));
      if (!located) return undefined;
      const inner = analysis.uses.filter(({ span }) => term.start <= span.start && span.end <= term.end);
      const account = accountOf(located, meaningOfUse(use));
      const isMade =
        use?.kind === "abbreviation" && !!use.abbreviation.declaration.generated && account.reason?.cause !== "printed";
      const doubt =
        (isMade ? "whether the plugin that makes this abbreviation has it printed" : undefined) ??
        inner.map((each) => doubtOf(analysis, each)).find(Boolean) ??
        missingDoubt(analysis.state) ??
        located.doubt;
      return { ...account, analysis, term, use, doubt };
    };
    return withinLimits(
      () => this.roots.reduce<TermAccount | undefined>((found, root) => found ?? accountIn(root), undefined),
      undefined,
    );
  }
}

export function accountAt(
  { analysis, target, offset }: Cursor,
  printing = new SentencePrinting(analysis),
): TermAccount | undefined {
  return target?.kind === "use" ? printing.ofUse(target.use) : printing.at(offset - analysis.site.sentence.offset);
}
