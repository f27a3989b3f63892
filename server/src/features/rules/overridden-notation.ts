import type { Clash } from "../../resolve/clashes";
import type { NotationHit } from "../../resolve/declarations";
import { findConstant } from "../../state/names";
import type { Site } from "../../state/site";
import { tokenize } from "../../syntax/lexer";
import { BUILTIN_GRAMMAR } from "../../syntax/terms/grammar";
import { bodyText } from "../../toolkit/notation-facts";
import { code, say, type Line } from "../../toolkit/rich-text";
import { shownPattern } from "../../toolkit/wording/notations";
import { counted, inScope, snippet } from "../../toolkit/wording/words";
import type { CodeRule, RuleReport } from "./rule";
import { clashesOf, droppingEither, notesOnClash, OVERRIDE_WARNING, sideOf } from "./shared/clashing";
import { silencing } from "./shared/warnings";
import { patternOfDeclaration } from "./shared/wording";

/** The words of a body, with its variables by their positions. */
function wordsOfBody({ effect: { declaration } }: NotationHit): string[] {
  const variables = declaration.command?.infix ? ["x", "y"] : (declaration.pattern?.variables ?? []);
  return tokenize(bodyText(declaration), BUILTIN_GRAMMAR).map(({ text }) =>
    variables.includes(text) ? `${variables.indexOf(text)} ` : text,
  );
}

/** What tells the two sides apart: their text, or else a name that has come to stand for another constant. */
function differenceOf(site: Site, { earlier, later }: Clash): (() => Line) | undefined {
  const words = wordsOfBody(later);
  const [old, now] = [earlier, later].map(({ effect }) => snippet(bodyText(effect.declaration)));
  if (words.join(" ") !== wordsOfBody(earlier).join(" "))
    return () => say`it meant ${old} (${sideOf(site, earlier)}), and now means ${now} (${sideOf(site, later)})`;
  for (const word of words) {
    const [was, is] = [earlier, later].map(({ effect: { declaration }, substitution }) => {
      const constant = findConstant(declaration.where ? declaration.site.after : declaration.site.state, word);
      return constant && substitution.constant(constant).path;
    });
    if (was && is && was !== is)
      return () => say`its ${code(word)} was ${was} (${sideOf(site, earlier)}), and is now ${is}`;
  }
  return undefined;
}

export const overriddenNotation: CodeRule = {
  code: "overridden-notation",
  severity: "warning",
  explanation:
    "A notation gets another meaning in a scope where it had one. Where both read the same, the message names the " +
    "constant that differs. All that one import overrides is a single report, as information, with each as a " +
    "related place; the keys and the incompatible prefixes that an installed library brings are part of it, as " +
    "are the prefixes that have their warning in the imported file.",
  example: ['Notation "a + b" := (Nat.mul a b) : nat_scope.'],
  cure: '`Import -(notations)` if an import brings it, or `#[warning="-notation-overridden"]` if it is meant.',
  warnings: [OVERRIDE_WARNING],
  on: {
    *effects(context) {
      const { site } = context;
      return (yield* clashesOf(context, "override")).flatMap(({ clash, severity, span }): RuleReport[] => {
        const difference = differenceOf(site, clash);
        if (!difference && severity !== "error") return [];
        const { declaration } = clash.later.effect;
        const deed = (count: number): string => `overrides ${counted(count, "notation")}`;
        return [
          {
            span,
            severity,
            intended: clash.later.replay && { name: shownPattern(declaration), declaration: declaration.place, deed },
            cause: () =>
              say`${patternOfDeclaration(declaration)} is overridden ${inScope(declaration.command?.scope?.name)}${difference && say`: ${difference()}`}.`,
            help: () =>
              clash.later.replay
                ? undefined
                : say`put it in a scope of its own, or if this is meant, write ${code(`#[warning="-${OVERRIDE_WARNING[0]}"]`)}`,
            notes: () => notesOnClash(clash, (each) => say`means ${snippet(bodyText(each))}`),
            proposals: () => [...silencing(site, OVERRIDE_WARNING), ...droppingEither(context, clash)],
          },
        ];
      });
    },
  },
};
