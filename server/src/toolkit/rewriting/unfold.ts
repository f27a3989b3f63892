import { doubtOf, useOfTerm, type Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import type { Use } from "../../resolve/uses";
import { execute } from "../../state/execute";
import type { Site } from "../../state/site";
import { sentenceEnd } from "../../syntax/sentences";
import type { Span } from "../../syntax/source";
import { extentOf, flatPartsOf, levelOf, termsWithin, type Part, type Slot } from "../../syntax/terms/parts";
import { CONSTR, TOP_LEVEL } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import { APPLICATION_LEVEL } from "../../syntax/terms/term-parser";
import type { Replacement } from "../edits";
import { bodyOf, type Body } from "../printing/body";
import { needsParentheses, print, spliced, type Draft } from "../printing/draft";
import { Expansion, Unwritable } from "../printing/expansion";
import { readSentence, type Reading } from "../reading";
import { isSameSense, SAME_TEXT, type Sense } from "../sense";
import { isHazardousBody, isHazardousHead } from "./hazards";

// Each round mends one layer of the term, and real terms need three at most.
const MAX_ROUNDS = 6;
/** The commands without a grammar of their own that are known to take any term. */
const TAKES_ANY_TERM = ["Check", "Compute", "Eval", "Goal"];

/** A tactic may take nothing looser than an atom, and the engine does not know which ones do. */
export function wholeTermLevel({ command, header }: Site): number {
  return command.kind === "script" && !TAKES_ANY_TERM.includes(header.word) ? 0 : TOP_LEVEL;
}

type IsHypothesis = (name: string) => boolean;

/** In the body of another notation, a use also decides the scopes of that one's variables and how it is printed. */
function isInDeclaration({ command }: Site, { start }: Span): boolean {
  if (command.kind === "notation" || command.kind === "abbreviation") return true;
  return "where" in command && command.where.some((clause) => clause.start <= start);
}

/** The term that a use is, or for an abbreviation with parameters, the application that starts with it. */
function isTermOf(use: Use, term: Term): boolean {
  if (use.kind !== "abbreviation") return term.start === use.span.start && term.end === use.span.end;
  const head = use.operands.length === 0 ? term : term.kind === "application" ? term.head : undefined;
  return head?.kind === "reference" && head.start === use.symbols[0]?.start;
}

/** One attempt to replace a use by its body: write it, read the sentence again, and mend what has changed. */
class Rewrite {
  private replacement: Draft | undefined;
  private replaced: Span;

  constructor(
    private readonly analysis: Analysis,
    private readonly isHypothesis: IsHypothesis,
    private readonly sentence: Reading,
    private readonly use: Use,
    private readonly body: Body,
    private readonly reread: (text: string) => Site,
  ) {
    this.replaced = use.span;
  }

  edit(root: Term): Replacement | undefined {
    const { site } = this.analysis;
    const { text } = this.sentence;
    const level = wholeTermLevel(site);
    const draft = this.copy(root, { level });
    const extent = extentOf(root, text);
    const { replacement, replaced } = this;
    if (!replacement) return undefined;
    // Where a tactic or a command has a bare name, it may take nothing else.
    if (root.kind === "reference" && (level === 0 || site.command.kind === "coercion") && !this.isAlias)
      return undefined;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { text: start, spans } = print(draft, text.slice(0, extent.start));
      const rewritten = start + text.slice(extent.end);
      const outcome = this.mend(rewritten, spans, replacement);
      if (outcome === "hopeless") return undefined;
      if (outcome === "mended") continue;
      const written = rewritten.slice(replaced.start, rewritten.length - (text.length - replaced.end));
      const comments = (code: string): number => code.split("(*").length;
      if (comments(rewritten) < comments(text) || rewritten === text) return undefined;
      return { start: replaced.start, end: replaced.end, text: written };
    }
    return undefined;
  }

  private get isAlias(): boolean {
    const { term, parameters } = this.body;
    return term.kind === "reference" && !term.explicit && parameters.size === 0;
  }

  private copy(term: Term, slot: Slot): Draft {
    return isTermOf(this.use, term) && !this.replacement ? this.replace(term, slot) : this.verbatim(term);
  }

  private verbatim(term: Term, span = extentOf(term, this.sentence.text), parts = flatPartsOf(term)): Draft {
    const { sentence } = this;
    const replace = (part: Part): (string | Draft)[] =>
      part.kind === "term" ? [this.copy(part.term, part)] : part.kind === "name" ? [part.name.name] : [];
    const content = spliced(sentence.text, span, parts, replace);
    return { kind: term.kind, sense: () => sentence.senseOf(term), level: levelOf(term), content };
  }

  private replace(term: Term, slot: Slot): Draft {
    const { use, sentence, body } = this;
    const { state } = this.analysis;
    const { text } = sentence;
    const around = sentence.around(term);
    if (!around || around.generalizing || isHazardousBody(body, !!around.env.pattern, state)) throw new Unwritable();
    const isCall = use.kind === "abbreviation" && term.kind === "application";
    const head = isCall ? term.head : term;
    const taken = isCall ? term.args.slice(0, use.operands.length) : [];
    if (taken.some(({ name }) => name !== undefined) || text.startsWith("@{", head.end)) throw new Unwritable();
    this.replaced = { start: extentOf(term, text).start, end: taken.at(-1)?.value.end ?? term.end };

    let draft = this.expanded(use, body);
    if (head.kind === "reference" && head.explicit) draft = this.madeExplicit(draft);

    const hasMore = this.replaced.end < term.end;
    const merges = use.kind === "abbreviation" && (hasMore || slot.isHead) && draft.level <= APPLICATION_LEVEL;
    if (merges && (draft.kind === "application" || draft.kind === "reference"))
      this.replacement = { ...draft, kind: draft.kind === "reference" ? draft.kind : undefined, slot: TOP_LEVEL };
    else this.replacement = { ...draft, slot: hasMore ? 0 : slot.level };
    if (!hasMore) return this.replacement;
    const more = flatPartsOf(term).slice(1 + taken.length);
    const call = this.verbatim(term, { start: this.replaced.end, end: term.end }, more);
    return { ...call, content: [this.replacement, ...call.content] };
  }

  /** A custom entry's syntax means nothing among ordinary terms, so it is unfolded too, even where none of it is written. */
  private operand(term: Term): Draft {
    if (term.kind !== "notation" || term.rule.entry === CONSTR) return this.verbatim(term);
    const { sentence, analysis } = this;
    const use = useOfTerm(analysis, term);
    const body = use && doubtOf(analysis, use) === undefined ? bodyOf(use) : undefined;
    if (!use || !body || isHazardousBody(body, !!sentence.around(term)?.env.pattern, analysis.state))
      throw new Unwritable();
    return this.expanded(use, body);
  }

  private expanded({ span }: Use, body: Body): Draft {
    const { sentence } = this;
    const { state } = this.analysis;
    const expansion = new Expansion(body, {
      text: sentence.text,
      span,
      state,
      copy: (operand) => this.operand(operand),
    });
    const draft = expansion.draft();
    if (expansion.heads.some((operand) => isHazardousHead(operand, sentence, state))) throw new Unwritable();
    return draft;
  }

  /** `@alias` is `@name`. */
  private madeExplicit(draft: Draft): Draft {
    if (!this.isAlias) throw new Unwritable();
    return {
      ...draft,
      content: ["@", ...draft.content],
      qualified: draft.qualified && `@${draft.qualified}`,
      sense: () => ({ ...draft.sense(), marks: "@" }),
    };
  }

  private mend(text: string, spans: ReadonlyMap<Draft, Span>, replacement: Draft): "same" | "mended" | "hopeless" {
    const { site, state } = this.analysis;
    const again = this.reread(text);
    const { reading, analysis } = readSentence(again, this.isHypothesis);
    const found = new Map<Draft, Term>();
    const lost: Draft[] = [];
    for (const [draft, span] of spans) {
      const term = draft.kind && reading.termAt(span, draft.kind);
      if (term) found.set(draft, term);
      else if (draft.kind) lost.push(draft);
    }
    const isWhole =
      !analysis.failure &&
      analysis.refusal === undefined &&
      again.command.kind === site.command.kind &&
      reading.roots.length === this.sentence.roots.length &&
      sentenceEnd(text, 0, site.state.grammar) === text.length;
    if (lost.length > 0 || !isWhole) {
      // Inner terms come first: one that has lost its shape takes those around it along.
      const bare = [...lost, replacement].find((draft) => draft.slot !== undefined && !needsParentheses(draft));
      if (bare) bare.parenthesized = true;
      return bare ? "mended" : "hopeless";
    }
    const agrees = (draft: Draft): boolean => {
      const term = found.get(draft);
      const [was, is] = [draft.sense(), term && reading.senseOf(term)];
      return !is || (isSameSense(was, is, SAME_TEXT) && doubtIn(was) === doubtIn(is));
    };
    // A key also reaches the terms inside, so those are left to the next round.
    const outermostChanged = (draft: Draft): Draft[] =>
      agrees(draft)
        ? draft.content.flatMap((each) => (typeof each === "string" ? [] : outermostChanged(each)))
        : [draft];
    const changed = outermostChanged(replacement);
    if (changed.length === 0) return [...found.keys()].every(agrees) ? "same" : "hopeless";
    return changed.every((draft) => restoreSense(draft, ScopeTable.of(state))) ? "mended" : "hopeless";
  }
}

function doubtIn(sense: Sense): string | undefined {
  return "use" in sense ? sense.use?.choice.doubt : undefined;
}

/** Qualifies a name, or gives a notation the key of its scope. False if there is nothing left to try. */
function restoreSense(draft: Draft, table: ScopeTable): boolean {
  if (draft.qualified !== undefined) {
    draft.content = [draft.qualified];
    draft.qualified = undefined;
    return true;
  }
  const sense = draft.sense();
  const scope = sense.kind === "meaning" && doubtIn(sense) === undefined ? sense.meaning.scope : undefined;
  if (scope === undefined || draft.key !== undefined) return false;
  [draft.key] = table.keysOf(scope);
  return draft.key !== undefined;
}

/** The edit, within the sentence, that replaces a use by what it stands for; undefined unless it means the same. */
export function rewriteUse(
  analysis: Analysis,
  use: Use,
  isHypothesis: IsHypothesis,
  reread = (text: string): Site => execute(analysis.site.state, { ...analysis.site.sentence, text }),
): Replacement | undefined {
  const { site } = analysis;
  if (doubtOf(analysis, use) !== undefined || isInDeclaration(site, use.span)) return undefined;
  const body = "entry" in use && use.entry !== CONSTR ? undefined : bodyOf(use);
  if (!body) return undefined;
  const { reading } = readSentence(site, isHypothesis);
  const root = reading.roots.find((each) => termsWithin(each).some((term) => isTermOf(use, term)));
  return root && new Rewrite(analysis, isHypothesis, reading, use, body, reread).edit(root);
}
