import type { Analysis } from "../../resolve/analysis";
import { classLabel } from "../../resolve/scope-table";
import {
  mayCoerce,
  sameClass,
  slotClasses,
  type TypeConstraint,
  type RigidClass,
  type TypeCheck,
} from "../../resolve/typing/clashes";
import { signatureOf } from "../../resolve/typing/signature";
import { telescope } from "../../resolve/typing/value";
import { isScoped, type ScopedUse } from "../../resolve/uses";
import type { Site } from "../../state/site";
import { covers } from "../../syntax/source";
import { candidatesOf, likeliestFirst, scopeHelp, scopeProposals } from "../../toolkit/keys";
import { placeOfMeaning, type Rival } from "../../toolkit/notation-facts";
import { symbolOf, useAt } from "../../toolkit/reread";
import { code, say, type Line, type Piece } from "../../toolkit/rich-text";
import { sureTypesIn } from "../../toolkit/types/misfits";
import { shownUse } from "../../toolkit/wording/notations";
import { trail, type Note } from "../../toolkit/wording/origin";
import { reasonLine } from "../../toolkit/wording/reason";
import { Brevity } from "../../toolkit/wording/view";
import { inScope, snippet } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext } from "./rule";
import { written } from "./shared/wording";

/** A use whose meaning does not fit the types around it, where that of another scope does. */
interface Misfit extends TypeConstraint {
  readonly rival: Rival & { readonly scope: string };
}

const MAX_CLASHES = 20;

function withRival(analysis: Analysis, { constraints }: TypeCheck, clash: TypeConstraint): Misfit[] {
  const { state } = analysis;
  const { use } = clash.slot;
  // What another use gives may be as mistaken, and so does not count.
  const others = constraints.filter(({ slot, from }) => slot.use === use && !from);
  const rivals = candidatesOf(state, use).filter((rival): rival is Misfit["rival"] => {
    const classAt = rival.scope === undefined ? undefined : slotClasses(state, rival);
    const fits = ({ slot: { index }, other }: TypeConstraint): boolean => {
      const own = classAt?.(index);
      if (!own || sameClass(own, other)) return !!own;
      return index === "result" ? mayCoerce(state, own, other) : mayCoerce(state, other, own);
    };
    return sameClass(classAt?.(clash.slot.index), clash.other) && others.every(fits);
  });
  const [likeliest] = likeliestFirst(
    analysis,
    rivals.map(({ scope }) => scope),
  );
  const rival = rivals.find(({ scope }) => scope === likeliest);
  return rival ? [{ ...clash, rival }] : [];
}

/** The first of a sentence, and not one that a key asks for if there is another. The rest mostly have the same cause. */
export function firstMisfit({ document, analysis }: RuleContext): Misfit | undefined {
  const check = sureTypesIn(document, analysis);
  for (const clash of check.clashes.slice(0, MAX_CLASHES)) {
    const misfits = clash.flatMap((each) => withRival(analysis, check, each));
    if (misfits.length > 0) return misfits.find(({ slot }) => slot.use.choice.reason?.kind !== "key") ?? misfits[0];
  }
  return undefined;
}

/** A type by its short name, unless that is one that many modules have, as `t` is, or the other type's too. */
function typeName(type: RigidClass, other: RigidClass): Piece {
  if (typeof type === "string") return type === "Sortclass" ? "a type" : "a function";
  const isClear = type.label !== "t" && (typeof other === "string" || other.label !== type.label);
  const holes = " _".repeat(telescope(signatureOf(type).type).parameters.length);
  return say`of type ${code((isClear ? type.label : classLabel(type)) + holes)}`;
}

/** What the chosen meaning asks for, and what is there. */
function mismatch(site: Site, { slot: { use, index }, own, other }: Misfit): Line {
  const [wanted, given] = [typeName(own, other), typeName(other, own)];
  if (index === "result") return say`it is ${wanted}, but here it must be ${given}`;
  const operand = use.kind === "notation" ? use.operands?.[index] : undefined;
  const [term, another] = operand?.kind === "terms" ? operand.terms : [];
  return say`${term && !another ? written(site, term) : "an operand"} must be ${wanted}, but it is ${given}`;
}

/** The outermost use that has handed its scope down to this one. */
function sourceOfScope({ uses }: Pick<Analysis, "uses">, use: ScopedUse): ScopedUse {
  const { reason, meaning } = use.choice;
  const around = uses
    .filter(isScoped)
    .filter(
      (each) =>
        reason?.kind === "operand" &&
        each.key === reason.notation &&
        each.span !== use.span &&
        covers(each.span, use.span),
    )
    .sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start));
  const [outer] = around;
  return outer && outer.choice.meaning?.scope === meaning?.scope ? sourceOfScope({ uses }, outer) : use;
}

/** Why the use got its scope, at the command that is the cause if there is one. */
function notesOnReason(analysis: Analysis, use: ScopedUse): Note[] {
  const { site, state } = analysis;
  const root = sourceOfScope(analysis, use);
  const { reason, meaning } = root.choice;
  const because = reasonLine(root, analysis, candidatesOf(state, root))({ state, brevity: Brevity.noExports });
  const message =
    root === use ? because : say`It has its scope from the ${snippet(shownUse(analysis, root))} around it. ${because}`;
  const own = { place: site.place(symbolOf(root)), message };
  if (reason?.kind === "open")
    return [...trail(reason.hit.effect.place, reason.hit, say`This opens ${meaning?.scope}.`), own];
  return [own];
}

export const wrongScope: CodeRule = {
  code: "wrong-scope",
  severity: "warning",
  explanation:
    "A symbol or a literal is read in a scope whose meaning does not fit the declared types of its operands, or " +
    "the type that is expected of it, while its meaning in another scope does. Coq says only that a term has the " +
    "wrong type. The report names both scopes, and why this one won. There is none where a coercion, an alias, an " +
    "instance or an unknown type could make the types fit.",
  example: ["Require Import ZArith.", "Definition next (z : Z) := z + 1."],
  cure: "`(z + 1)%Z`, or `Local Open Scope Z_scope`.",
  on: {
    types(context) {
      const { document, analysis, site } = context;
      const misfit = firstMisfit(context);
      const use = misfit && useAt(analysis, symbolOf(misfit.slot.use));
      if (!misfit || !use) return undefined;
      const { rival } = misfit;
      const { meaning } = use.choice;
      return {
        span: symbolOf(use),
        extent: use.symbols.length > 1 ? use.span : undefined,
        cause: () =>
          say`This ${snippet(shownUse(analysis, use))} is read ${inScope(meaning?.scope)}, where ${mismatch(site, misfit)}.`,
        help: () => say`to read it in ${rival.scope}, ${scopeHelp(analysis, use, rival.scope)}`,
        notes: () => [
          ...notesOnReason(analysis, use),
          ...[meaning ?? [], rival].flat().map((each) => ({
            place: placeOfMeaning(each),
            message: say`Its meaning ${inScope(each.scope)}.`,
            isDetail: true,
          })),
        ],
        proposals: () => scopeProposals(document, analysis, use, [rival.scope]),
      };
    },
  },
};
