// From proposals to fixes: each is tried, and its verdict gives its place in the list and the end of its title.

import type { Place, Sentence } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { rangeOf } from "../../workspace/positions";
import { basename } from "../../workspace/project/paths";
import type { Edit } from "../edits";
import { clipped } from "../rich-text";
import { counted, listed, quoted, textAt } from "../wording/words";
import type { Work } from "../work";
import { MAX_MENDED, mended } from "./mending";
import { harmsOf, type Outcome, type Proposal } from "./proposal";
import type { Tally } from "./sentence-trial";
import type { TrialOptions, Trials } from "./trial";

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly isSafe: boolean;
  /** It is safe, and leaves the user nothing to choose. */
  readonly isAutomatic: boolean;
  readonly outcome: Outcome;
}

interface Tried {
  readonly proposal: Proposal;
  readonly outcome: Outcome;
  readonly isMended?: boolean;
}

/** What a menu shows of a title. */
const MAX_TITLE = 100;
const MIN_DEED = 40;

function fileName({ source }: Sentence): string {
  return basename(source.path ?? "");
}

/** `line 3`, or `B.v:3` for a place in another file. */
export function lineName(place: Place, home: Document): string {
  const line = rangeOf(place).start.line + 1;
  return place.sentence.source.path === home.path ? `line ${line}` : `${fileName(place.sentence)}:${line}`;
}

function consequenceOf(outcome: Outcome, home: Document): string | undefined {
  const harms = harmsOf(outcome);
  const [[harm], [warning], [risk]] = [harms, outcome.warnings, outcome.risks];
  if (harm) {
    const first = `${quoted(textAt(harm.place), 20)} on ${lineName(harm.place, home)}`;
    const verb = harm.change.kind === "grouping" ? "regroups" : "changes";
    return `${verb} ${first}${harms.length > 1 ? ` and ${harms.length - 1} more` : ""}`;
  }
  if (warning) return `Coq then warns of ${lineName(warning.place, home)}`;
  if (risk) return `may change ${lineName(risk.place, home)}: it ${risk.text}`;
  return outcome.isComplete ? undefined : "not all that it reaches was read";
}

/** What a proposal does, in which other files, what it repairs and what it changes. */
export function titleOfProposal({ title, edits }: Proposal, outcome: Outcome, home: Document): string {
  const files = new Set(
    edits.filter(({ sentence }) => sentence.source.path !== home.path).map(({ sentence }) => fileName(sentence)),
  );
  const elsewhere = files.size > 0 ? `edits ${listed([...files], "and", 2)}` : undefined;
  const consequence = consequenceOf(outcome, home);
  const { length } = outcome.repaired;
  const repairs =
    length > 1 || (length > 0 && harmsOf(outcome).length > 0) ? `repairs ${counted(length, "use")}` : undefined;
  const details = [elsewhere, repairs, consequence].filter((each) => each !== undefined).join("; ");
  const ending = details === "" ? "" : ` (${details})`;
  const deed = clipped(title, Math.max(MIN_DEED, MAX_TITLE - ending.length));
  return deed + (deed.split("`").length % 2 === 0 ? "`" : "") + ending;
}

/** Less is better. */
function costOf({ outcome }: Tried): number[] {
  return [
    Number(outcome.verdict === "fails"),
    outcome.errorsLeft,
    harmsOf(outcome).length,
    Number(outcome.verdict !== "safe"),
  ];
}

function inOrder(one: readonly number[], other: readonly number[]): number {
  return one.map((each, at) => each - (other[at] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** A way with what it would change kept as it was, if that makes it safe. */
function* mendedWay(trials: Trials, way: Proposal, options: TrialOptions): Work<Tried | undefined> {
  const proposal = mended(
    way,
    yield* trials.run(way, { ...options, isSettled: (found) => harmsOf(found).length > MAX_MENDED }),
  );
  const outcome = proposal && (yield* trials.run(proposal, options));
  return proposal && outcome?.verdict === "safe" ? { proposal, outcome, isMended: true } : undefined;
}

/** The first of a proposal's ways that is safe; or else the least harmful, mended if that makes it safe. */
export function* bestWay(trials: Trials, proposal: Proposal, options: TrialOptions): Work<Tried | undefined> {
  let best: Tried | undefined;
  for (const way of [proposal, ...(proposal.fallbacks ?? [])]) {
    const most = best && best.outcome.verdict !== "fails" ? harmsOf(best.outcome).length : Infinity;
    const isSettled = (found: Tally): boolean => found.errors.length > 0 || harmsOf(found).length > most;
    const tried = { proposal: { ...proposal, ...way }, outcome: yield* trials.run(way, { ...options, isSettled }) };
    if (harmsOf(tried.outcome).length <= most && (!best || inOrder(costOf(tried), costOf(best)) < 0)) best = tried;
    if (best?.outcome.verdict === "safe") return best;
  }
  // What is changed may also be broken, and then the way fails as it stands.
  const mending =
    best && harmsOf(best.outcome).length > 0 ? yield* mendedWay(trials, best.proposal, options) : undefined;
  return mending ?? (best?.outcome.verdict === "fails" ? undefined : best);
}

/** The proposals that do not fail, best first: safe ones, then those that leave fewer errors and repair more. */
export function* fixesOf(trials: Trials, proposals: readonly Proposal[], options: TrialOptions): Work<Fix[]> {
  const tried: Tried[] = [];
  for (const proposal of proposals) {
    if (proposal.isSpare && tried.some(({ outcome, isMended }) => outcome.verdict === "safe" && !isMended)) continue;
    const best = yield* bestWay(trials, proposal, options);
    if (!best) continue;
    const isNoBetter = ({ outcome }: Tried): boolean =>
      best.outcome.verdict !== "safe" || best.outcome.errorsLeft > outcome.errorsLeft;
    if (!proposal.isSpare || !tried.some(isNoBetter)) tried.push(best);
  }
  const fewestLeft = Math.min(...tried.map(({ outcome }) => outcome.errorsLeft));
  const rank = ({ proposal, outcome, isMended }: Tried): number[] => [
    Number(!!proposal.isLastResort),
    Number(outcome.verdict !== "safe"),
    outcome.errorsLeft,
    Number(!!isMended),
    outcome.verdict === "safe" ? -outcome.repaired.length : 0,
  ];
  return tried
    .sort((a, b) => inOrder(rank(a), rank(b)))
    .map(({ proposal, outcome }, index) => ({
      title: titleOfProposal(proposal, outcome, trials.home),
      edits: proposal.edits,
      isSafe: outcome.verdict === "safe",
      isAutomatic:
        outcome.verdict === "safe" &&
        !!proposal.isObvious &&
        index === 0 &&
        outcome.errorsLeft === fewestLeft &&
        proposal.edits.every(({ sentence }) => sentence.source.path === trials.home.path),
      outcome,
    }));
}
