import type { ScopeContext } from "../../resolve/choice";
import type { Meaning } from "../../resolve/meanings";
import { abbreviationState, findEnabledName } from "../../resolve/toggles/abbreviations";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import { rangeOf } from "../../workspace/positions";
import { abbreviationPatternText, patternText, standingOf, type Standing } from "../notation-facts";
import { printedBody } from "../printing/names";
import { code, excerpt, link, strong, type Line } from "../rich-text";
import type { Provider } from "../search/library-search";
import { exactToggle } from "../toggles/toggle-command";

/** What `Locate` says of a notation or an abbreviation, as plain data. */
export interface Description {
  readonly kind: "notation" | "abbreviation";
  /** Coq's key, or an abbreviation's short name. */
  readonly notation: string;
  /** With its variables: `x + y`. */
  readonly pattern: string;
  readonly meaning: string;
  readonly scope: string | null;
  readonly entry: string;
  readonly level: number | null;
  readonly state: Standing | "not imported";
  /** The sides that a toggle has switched off. */
  readonly disabledFor: readonly ("parsing" | "printing")[];
  readonly library: string;
}

export interface LocateResult {
  readonly target: Meaning | Abbreviation;
  readonly description: Description;
  readonly place: Place;
  /** Set if it is not imported. */
  readonly provider?: Provider;
  /** Set in a list of what a file disables. */
  readonly stretch?: DisabledStretch;
}

export interface DisabledStretch {
  /** The sentence that disables it. */
  readonly from: Place;
  /** The one after which it no longer is, if there is one. */
  readonly until: Place | undefined;
  /** An offset at which it is disabled. */
  readonly at: number;
  /** It has an end, and the question was asked outside it: there is nothing to enable. */
  readonly isOver?: boolean;
}

/** "from line 3 to line 7" */
export function stretchText({ from, until }: DisabledStretch): string {
  const lineOf = (place: Place): number => rangeOf(place).start.line + 1;
  return `from line ${lineOf(from)} ${until ? `to line ${lineOf(until)}` : "on"}`;
}

function describeMeaning(meaning: Meaning, state: State, context: ScopeContext): Omit<Description, "library"> {
  const { declaration, command, scope } = meaning;
  return {
    kind: "notation",
    notation: command.pattern.key,
    pattern: patternText(command.pattern),
    meaning: printedBody(meaning, state) ?? "",
    scope: scope ?? null,
    entry: command.syntax.entry,
    level: declaration.rule?.level ?? null,
    state: standingOf(meaning, state, context),
    disabledFor: (["parsing", "printing"] as const).filter((side) => meaning[side]?.enabled === false),
  };
}

function describeAbbreviation(abbreviation: Abbreviation, state: State): Omit<Description, "library"> {
  const { declaration } = abbreviation;
  const { enabled } = abbreviationState(state, abbreviation);
  const meant = findEnabledName(state, declaration.name);
  const isMeant = meant?.kind === "abbreviation" && meant.declaration === declaration;
  return {
    kind: "abbreviation",
    notation: declaration.name,
    pattern: abbreviationPatternText(declaration),
    meaning: printedBody(abbreviation, state) ?? "",
    scope: null,
    entry: CONSTR,
    level: null,
    state: !enabled ? "disabled" : isMeant ? "chosen" : "hidden",
    disabledFor: enabled ? [] : ["parsing", "printing"],
  };
}

export function resultOf(target: Meaning | Abbreviation, state: State, context: ScopeContext): LocateResult {
  const { place } = target.declaration;
  const facts =
    target.kind === "notation" ? describeMeaning(target, state, context) : describeAbbreviation(target, state);
  return { target, place, description: { ...facts, library: place.sentence.source.library } };
}

/** The `Enable` for what is disabled, else the `Disable`; undefined if it is not imported or cannot be singled out. */
export function toggleFor({ target, description, provider, stretch }: LocateResult, state: State): string | undefined {
  return provider || stretch?.isOver ? undefined : exactToggle(state, target, description.disabledFor.length > 0);
}

export function resultLine({ description, place, stretch }: LocateResult): Line {
  const { kind, pattern, meaning, scope, entry, level, state, disabledFor, library } = description;
  const facts = [
    ...(entry === CONSTR || scope === null ? [] : [`in the entry ${entry}`]),
    ...(level === null ? [] : [`level ${level}`]),
    state === "chosen" ? "chosen here" : state,
    ...(state !== "disabled" && disabledFor.length > 0 ? ["disabled for printing"] : []),
  ];
  if (stretch) facts.push(`${facts.pop()} ${stretchText(stretch)}`);
  return [
    ...[code(pattern), " := ", excerpt(meaning || "?", 80)],
    ...(kind === "abbreviation"
      ? [", an abbreviation"]
      : [" in ", strong(scope ?? (entry === CONSTR ? "no scope" : `the entry ${entry}`))]),
    ...[` (${facts.join(", ")}), from `, link(library, place)],
  ];
}
