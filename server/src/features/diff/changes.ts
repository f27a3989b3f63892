import type { Analysis } from "../../resolve/analysis";
import type { Meaning } from "../../resolve/meanings";
import type { TacticUse, Use } from "../../resolve/uses";
import type { Constant } from "../../state/constants";
import { findName, type Abbreviation } from "../../state/names";
import { tokenize } from "../../syntax/lexer";
import type { Place, Span } from "../../syntax/source";
import { abbreviationBodyText, abbreviationPatternText, bodyText, constantBehind } from "../../toolkit/notation-facts";
import { declarationOf } from "../../toolkit/uses";
import type { SentencePair } from "./alignment";
import type { Versions } from "./versions";

export type TermUse = Exclude<Use, TacticUse>;

/** One side has no use where a symbol has become a plain name, or a name a symbol. */
export interface ChangedUse {
  readonly change: "meaning" | "grouping";
  /** Its first symbol, in the new sentence. */
  readonly symbol: Span;
  readonly before: TermUse | undefined;
  readonly after: TermUse | undefined;
}

export function targetOf(use: TermUse): Meaning | Abbreviation | undefined {
  if (use.kind === "abbreviation") return use.abbreviation;
  return use.choice.meaning?.kind === "notation" ? use.choice.meaning : undefined;
}

export function scopeOf(use: TermUse | undefined): string | undefined {
  return use && "choice" in use ? use.choice.meaning?.scope : undefined;
}

export function bodyOf(target: Meaning | Abbreviation): string {
  return target.kind === "notation" ? bodyText(target.declaration) : (abbreviationBodyText(target.declaration) ?? "");
}

/** Its body, whatever the variables are called and however it is spaced. */
function shapeOf(target: Meaning | Abbreviation): string {
  const variables =
    target.kind === "notation"
      ? target.command.pattern.symbols.flatMap((symbol) => (symbol.kind === "terminal" ? [] : symbol.name.trim()))
      : abbreviationPatternText(target.declaration).split(" ").slice(1);
  const tokens = tokenize(bodyOf(target), target.declaration.site.after.grammar);
  return tokens.map(({ text }) => (variables.includes(text) ? `(${variables.indexOf(text)})` : text)).join(" ");
}

/** In another library, a declaration is the same one only if it has left the old. */
function isSameOrMoved(old: Place, current: Place, { after }: Versions): boolean {
  return old.sentence.source.library === current.sentence.source.library || !after.holds(old);
}

function isSameConstant(old: Constant | undefined, current: Constant | undefined, versions: Versions): boolean {
  if (!old || !current || old.path === current.path) return true;
  const [was, is] = [old.declaration.site.place(), current.declaration.site.place()];
  return old.label === current.label && !versions.after.holds(was) && !versions.before.holds(is);
}

function hasSameMeaning(before: TermUse, after: TermUse, versions: Versions): boolean {
  if (before.kind !== after.kind || before.key !== after.key || scopeOf(before) !== scopeOf(after)) return false;
  const [was, is] = [declarationOf(before), declarationOf(after)];
  if (!was || !is) return was === is;
  const [old, current] = [targetOf(before), targetOf(after)];
  if (!old || !current) return old === current && isSameOrMoved(was, is, versions);
  const [oldHead, head] = [constantBehind(old), constantBehind(current)];
  // An abbreviation that is only another name for a constant means that constant, wherever it is declared.
  if (old.kind === "abbreviation" && isAlias(old) && isAlias(current)) return isSameConstant(oldHead, head, versions);
  const hasSameBody = was.sentence.text === is.sentence.text || shapeOf(old) === shapeOf(current);
  return hasSameBody && isSameOrMoved(was, is, versions) && isSameConstant(oldHead, head, versions);
}

function isAlias(target: Meaning | Abbreviation): boolean {
  const constant = constantBehind(target);
  return constant !== undefined && bodyOf(target).split(".").at(-1)?.replace("@", "") === constant.label;
}

/** Whether a name that is an abbreviation on one side only stands for what it is on the other. */
function isSameName(use: TermUse, { site }: Analysis, other: Analysis, versions: Versions): boolean {
  if (use.kind !== "abbreviation" || !isAlias(use.abbreviation)) return false;
  const named = findName(other.state, site.sentence.text.slice(use.symbols[0]?.start, use.symbols[0]?.end));
  const [behind, constant] = [
    constantBehind(use.abbreviation),
    named?.kind === "constant" ? named.constant : undefined,
  ];
  return !!constant && (isSameConstant(behind, constant, versions) || isSameConstant(constant, behind, versions));
}

function hasSameExtent(before: TermUse, after: TermUse, { oldOffsets }: SentencePair): boolean {
  const { start, end } = after.span;
  return oldOffsets.get(start) === before.span.start && oldOffsets.get(end - 1) === before.span.end - 1;
}

function bySymbol({ uses }: Analysis): Map<number, TermUse> {
  return new Map(uses.flatMap((use) => (use.kind === "tactic" ? [] : [[use.symbols[0]?.start ?? 0, use] as const])));
}

/** The uses that a sentence has kept and that read otherwise. `regroups` tells whether a rule of its terms differs. */
export function changedUses(pair: SentencePair, regroups: () => boolean, versions: Versions): ChangedUse[] {
  const [old, current] = [pair.before.analysis, pair.after.analysis];
  const [oldUses, uses] = [bySymbol(old), bySymbol(current)];
  // In an edited sentence, a name may have been bound and a term regrouped by the edit itself.
  const isEdited = pair.before.text !== pair.after.text;
  const changes: ChangedUse[] = [];
  for (const [start, oldStart] of pair.oldOffsets) {
    const [before, after] = [oldUses.get(oldStart), uses.get(start)];
    const first = (after ?? before)?.symbols[0];
    if (!first) continue;
    const symbol = { start, end: start + first.end - first.start };
    if (before && after) {
      if (!hasSameMeaning(before, after, versions)) changes.push({ change: "meaning", symbol, before, after });
      else if (!hasSameExtent(before, after, pair) && (!isEdited || regroups()))
        changes.push({ change: "grouping", symbol, before, after });
    } else if (
      !isEdited &&
      !(before ? isSameName(before, old, current, versions) : after && isSameName(after, current, old, versions))
    )
      changes.push({ change: "meaning", symbol, before, after });
  }
  return changes;
}
