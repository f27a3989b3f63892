import type { Analysis } from "../../../resolve/analysis";
import type { LiteralMeaning, Reason } from "../../../resolve/choice";
import type { Meaning } from "../../../resolve/meanings";
import { classLabel, ScopeTable } from "../../../resolve/scope-table";
import type { RigidClass } from "../../../resolve/typing/clashes";
import { signatureOf } from "../../../resolve/typing/signature";
import { telescope } from "../../../resolve/typing/value";
import { isScoped, type ScopedUse } from "../../../resolve/uses";
import type { Place } from "../../../syntax/source";
import { inScope, originOf, quoted, shownUse, trail, type Related } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import type { Explanation, Finding } from "../finding";
import { wrongScopeFixes } from "./fixes";
import { firstMistake, type Mistake } from "./mistake";

/** A type by its short name, unless that is one that many modules have, as `t` is, or the other type's too. */
function typeName(type: RigidClass, other: RigidClass): string {
  if (typeof type === "string") return type === "Sortclass" ? "a type" : "a function";
  const isClear = type.label !== "t" && (typeof other === "string" || other.label !== type.label);
  const holes = " _".repeat(telescope(signatureOf(type).type).parameters.length);
  return `of type ${quoted((isClear ? type.label : classLabel(type)) + holes)}`;
}

function placeOf(meaning: Meaning | LiteralMeaning): Place {
  return meaning.kind === "literal" ? meaning.hit.effect.site.place() : meaning.declaration.place;
}

/** What the chosen meaning asks for, and what is there. */
function misfit({ site }: Analysis, { slot: { use, index }, own, other }: Mistake): string {
  const [wanted, given] = [typeName(own, other), typeName(other, own)];
  if (index === "result") return `it is ${wanted}, but here it must be ${given}`;
  const operand = use.kind === "notation" ? use.operands?.[index] : undefined;
  const [term] = operand?.kind === "terms" && operand.terms.length === 1 ? operand.terms : [];
  const subject = term ? quoted(site.sentence.text.slice(term.start, term.end)) : "an operand";
  return `${subject} must be ${wanted}, but it is ${given}`;
}

/** The use that has another as an operand. */
function userOf({ uses }: Analysis, { span }: ScopedUse, key: string): ScopedUse | undefined {
  const around = uses.filter(isScoped).filter((each) => each.key === key && each.span !== span);
  return around
    .filter((each) => each.span.start <= span.start && span.end <= each.span.end)
    .sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start))[0];
}

/** Why a use got its scope, traced to the outermost use that handed it down. */
function cause(analysis: Analysis, use: ScopedUse, rival: string): { text: string; related: Related[] } {
  let root = use;
  for (let outer: ScopedUse | undefined = use; outer?.choice.meaning?.scope === use.choice.meaning?.scope && outer;) {
    root = outer;
    const reason: Reason | undefined = outer.choice.reason;
    outer = reason?.kind === "operand" ? userOf(analysis, outer, reason.notation) : undefined;
  }
  const { reason, meaning } = root.choice;
  const lead = root === use ? "It" : `It takes that scope from the ${shownUse(root)} around it, which`;
  const plain = (text: string): { text: string; related: Related[] } => ({ text: `${lead} ${text}.`, related: [] });
  const table = ScopeTable.of(analysis.state);
  switch (reason?.kind) {
    case "open":
    case "lonely": {
      const { hit } = reason;
      const place = "place" in hit.effect ? hit.effect.place : hit.effect.declaration.place;
      const origin = originOf(place, hit, analysis.site);
      const rank = table.opened(rival) ? `after ${rival} was opened` : `and ${rival} is not open`;
      const text = reason.kind === "open" ? `${meaning?.scope} was opened` : "it was declared";
      // The key may have been written for the rival, and taken by another scope since.
      const key = root.context.delimiters;
      const taken = key?.reason.kind === "key" ? ` The key %${key.reason.key} stands for ${key.scope} here.` : "";
      return {
        text: `${lead} is read so because ${text} ${origin}, ${rank}.${taken}`,
        related: trail(place, hit, reason.kind === "open" ? `This opens ${meaning?.scope}.` : "It is declared here."),
      };
    }
    case "key":
      return plain(`is under the key %${reason.shallow ? "_" : ""}${reason.key}`);
    case "argument-type":
    case "arguments-command":
      return plain(`is an argument of ${quoted(reason.head)}, which reads it so`);
    case "operand":
      return plain(`is an operand of ${quoted(reason.notation)}, which reads it so`);
    case "type-position":
      return plain("stands where Coq expects a type");
    default:
      return plain("has that scope from the declaration around it");
  }
}

function explain(analysis: Analysis, mistake: Mistake): Explanation {
  const { slot, rival } = mistake;
  const { use } = slot;
  const { meaning } = use.choice;
  const { text, related } = cause(analysis, use, rival.scope);
  const links = [meaning ?? [], rival].flat().map((each) => ({
    place: placeOf(each),
    message: `Its meaning ${inScope(each.scope)}.`,
  }));
  const read = `This ${shownUse(use)} is read ${inScope(meaning?.scope)}, where ${misfit(analysis, mistake)}.`;
  return { message: `${read} Its meaning in ${rival.scope} fits. ${text}`, related: [...related, ...links] };
}

/** A type error whose cause is a scope: `z + 1` with `z : Z`, while `nat_scope` wins. */
export function wrongScopeFindings(document: Document, analysis: Analysis): Finding[] {
  const mistake = firstMistake(document, analysis);
  const [span] = mistake?.slot.use.symbols ?? [];
  if (!mistake || !span) return [];
  return [
    {
      code: "wrong-scope",
      severity: "warning",
      span,
      explain: () => explain(analysis, mistake),
      fixes: () => wrongScopeFixes(document, analysis, mistake),
    },
  ];
}
