// Cures by a notation that leads from the type found to the type expected: `P` becomes `⌜P⌝`, and `n` becomes `n%:R`.

import { notationCandidates } from "../../resolve/choice";
import { notationKeys, type Meaning } from "../../resolve/meanings";
import { isCarrier, mayCoerce, sameClass, slotClasses, type RigidClass } from "../../resolve/typing/clashes";
import { classesOf, type Mismatch } from "../../resolve/typing/strain";
import { lazy } from "../../state/lazy";
import type { State } from "../../state/state";
import { levelOf, subtermsOf } from "../../syntax/terms/parts";
import { CONSTR } from "../../syntax/terms/rule";
import { withoutParentheses, type Term } from "../../syntax/terms/term";
import { hull, type Lead, type Trouble } from "../../toolkit/cures/cure";
import { withMeaning } from "../../toolkit/cures/look-alike";
import { identityOf } from "../../toolkit/declared";
import { replace, Shift, surround } from "../../toolkit/edits";
import type { Report } from "../../toolkit/report";
import { say, type Line, type Piece } from "../../toolkit/rich-text";
import { propose } from "../../toolkit/trial/proposal";
import { shownPattern } from "../../toolkit/wording/notations";
import { quoted, snippet, textAt } from "../../toolkit/wording/words";
import { typesNamedIn } from "./message";

/** A notation with one operand, and the classes that its meaning gives. */
interface Wrapper {
  readonly meaning: Meaning;
  readonly before: string;
  readonly after: string;
  readonly from: RigidClass | undefined;
  readonly to: RigidClass;
}

function wrappersIn(state: State): Wrapper[] {
  const keys = [...notationKeys(state)].filter(
    (key) => /^(?:\S+ ){0,2}_(?: \S+){0,2}$/.test(key) && key.split(" ").filter((word) => word === "_").length === 1,
  );
  return keys.flatMap((key) =>
    notationCandidates(state, key, CONSTR).flatMap((meaning) => {
      const [operand] = meaning.declaration.rule?.operands ?? [];
      if (operand?.kind !== "term" || operand.entry !== CONSTR) return [];
      const classAt = slotClasses(state, meaning);
      const [from, to] = [classAt(0), classAt("result")];
      const [before = "", after = ""] = meaning.command.pattern.symbols
        .map((symbol) => (symbol.kind === "terminal" ? symbol.text : "\n"))
        .join("")
        .split("\n");
      return to && !sameClass(from, to) ? { meaning, before, after, from, to } : [];
    }),
  );
}

/** 0 if a type has a class, 1 if it may be given that one, and infinite if not. */
function gap(state: State, from: readonly RigidClass[], to: readonly RigidClass[]): number {
  const pairs = from.flatMap((one) => to.map((other) => [one, other] as const));
  if (pairs.some(([one, other]) => sameClass(one, other) || (isCarrier(one) && isCarrier(other)))) return 0;
  return pairs.some(([one, other]) => mayCoerce(state, one, other)) ? 1 : Infinity;
}

function wrapped(
  trouble: Trouble,
  term: Term,
  { meaning, before, after }: Wrapper,
  isTyped: boolean,
  cause: (pattern: Piece) => Line,
): Lead[] {
  const { site } = trouble;
  const outer = trouble.parents.get(term);
  const [inner, whole] = [trouble.extentOf(term), outer?.kind === "parenthesized" ? outer : trouble.extentOf(term)];
  const { rule } = meaning.declaration;
  const fits = levelOf(term) <= (rule?.operands[0]?.level ?? 0);
  const padding = (token: string): string => (/[\p{L}\p{N}_']$/u.test(token) ? " " : "");
  const [opening, closing] = [before + padding(before), padding(after.charAt(0)) + after];
  const [left, right] = fits ? [opening, closing] : [`${opening}(`, `)${closing}`];
  // Parentheses that were there for the operand's sake give way to a notation that is closed, or serve its operand.
  const ways =
    whole !== inner && before !== "" && after !== ""
      ? [
          [
            replace(site, { start: whole.start, end: inner.start }, left),
            replace(site, { start: inner.end, end: whole.end }, right),
          ],
        ]
      : whole !== inner
        ? [surround(site, whole, opening, closing), surround(site, whole, `(${opening}`, `${closing})`)]
        : [surround(site, whole, left, right), surround(site, whole, `(${left}`, `${right})`)];
  const pattern = snippet(shownPattern(meaning.declaration));
  return ways.map((way, extra) => ({
    oddness: 0.3 * extra,
    follow() {
      const at = before === "" ? new Shift(way).offset(whole.end) - 1 - extra : whole.start + extra;
      const results = withMeaning(trouble, way, at).filter(
        ({ use }) => use.choice.meaning?.hit.effect === meaning.hit.effect,
      );
      const [{ edits, analysis, key } = { edits: undefined }] = results;
      if (!edits) return undefined;
      const cure = trouble.rewritten(hull(whole, ...edits), edits);
      const report: Report = {
        code: "missing-wrapper",
        severity: "error",
        span: inner,
        cause: () => cause(pattern),
        help: () => say`write ${snippet(cure)}`,
        notes: () => [{ place: meaning.declaration.place, message: say`${pattern} is declared here.` }],
      };
      const identity = `${inner.start} ${identityOf(meaning.declaration.place)} ${key}`;
      return {
        proposal: propose(`Write ${quoted(cure, 50)}`, ...edits),
        analysis,
        meaning: identity,
        isTyped,
        report,
      };
    },
  }));
}

/** The blamed term may lack a wrapper. So may an earlier operand, from which Coq took the type that it expects. */
export function wrapperLeads(trouble: Trouble, message: string, mismatch: Mismatch | undefined): Lead[] {
  const { blamed, parents, site } = trouble;
  const printed = typesNamedIn(message);
  if (!blamed || !mismatch || !printed) return [];
  const { state } = trouble.analysis;
  const [found, expected] = [classesOf(mismatch.found), classesOf(mismatch.expected)];
  const wrappers = lazy(() => wrappersIn(state));
  const leadsFor = (term: Term, isBlamed: boolean): Lead[] => {
    const [has, needs] = isBlamed ? [found, expected] : [expected, found];
    const written = snippet(textAt(site.place(trouble.extentOf(term))));
    const wanted = snippet(isBlamed ? printed.expected : printed.found);
    const cause = (pattern: Piece): Line =>
      isBlamed
        ? say`${written} has type ${snippet(printed.found)}, and it takes ${pattern} to make a ${wanted} of it.`
        : say`${written} does not have the type ${wanted} of what stands beside it, and it takes ${pattern} to give it that.`;
    // A literal is read anew in the wrapper's scope, and a structure that Coq has inferred may be any type's.
    const isOpen = term.kind === "number" || (!isBlamed && has.some(isCarrier));
    return wrappers().flatMap((wrapper) => {
      const { from, to } = wrapper;
      const entry = !from || isOpen ? 1 : gap(state, has, [from]);
      const exit = gap(state, [to], needs);
      const isVague = !from && (isCarrier(to) || exit > 0);
      if (isVague || entry + exit === Infinity) return [];
      return {
        oddness: (from ? 0.3 * (entry + exit) : 1.2) + 0.05 * (wrapper.before + wrapper.after).length,
        follow: () => wrapped(trouble, term, wrapper, isBlamed && entry === 0 && !isCarrier(from), cause),
      };
    });
  };
  const whole = parents.get(blamed)?.kind === "parenthesized" ? (parents.get(blamed) ?? blamed) : blamed;
  const outer = parents.get(whole);
  const earlier = outer?.kind === "notation" ? subtermsOf(outer).filter(({ end }) => end <= whole.start) : [];
  return [
    { oddness: 2, follow: () => leadsFor(withoutParentheses(blamed), true) },
    ...earlier.slice(-1).map((term) => ({ oddness: 2.2, follow: () => leadsFor(withoutParentheses(term), false) })),
  ];
}
