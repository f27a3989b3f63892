// Parses a sentence again to see what the parser did, or what it would do without some rule.

import type { Analysis } from "../../../resolve/analysis";
import { cached } from "../../../state/lazy";
import type { Site } from "../../../state/site";
import type { Span } from "../../../syntax/source";
import type { Probe } from "../../../syntax/terms/grammar";
import { CONSTR } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { rulesIn } from "../../../syntax/terms/rule-tree";
import type { NotationTerm } from "../../../syntax/terms/term";
import { readIn } from "../../../toolkit/reread";

export function probed(site: Site, probe: Probe): Analysis {
  return readIn({ ...site.state, grammar: site.state.grammar.withProbe(probe) }, { site });
}

interface Trace {
  readonly finished: NotationTerm[];
  readonly deadEnds: DeadEnd[];
}

// Several rules ask about one syntax error.
const traces = new WeakMap<Site, Trace>();

/** The notations that the parser finished in a sentence, and those that it began and gave up, in that order. */
export function trace(site: Site): Trace {
  return cached(traces, site, () => {
    const found: Trace = { finished: [], deadEnds: [] };
    probed(site, { onNotation: (term) => found.finished.push(term), onDeadEnd: (each) => found.deadEnds.push(each) });
    return found;
  });
}

/** The rule in which Coq stops at a failure, innermost first. One that starts as Coq's own syntax does may be that. */
export function deadEndsAt(site: Site, failure: Span): DeadEnd[] {
  const isOwn = ({ first, expected }: DeadEnd): boolean =>
    ["(", "if", "match", "let", "fun", "forall", "{|"].includes(first.text) && rulesIn(expected)[0]?.entry === CONSTR;
  return trace(site).deadEnds.filter((each) => each.failure.start === failure.start && !isOwn(each));
}

/** The entry whose terms a rule reads where it stops, if that is a custom one. */
export function entryAt({ after, expected }: DeadEnd): string | undefined {
  return [after, ...expected.operands.map(({ syntax }) => syntax)].find((each) => each && each.entry !== CONSTR)?.entry;
}
