import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { clashesOf, levelAdvice, sideOf } from "./shared/clashing";
import { levelModifiers } from "./shared/levels";
import { patternOfDeclaration } from "./shared/wording";

export const levelClash: CodeRule = {
  code: "level-clash",
  severity: "error",
  explanation:
    "A notation has one grammar rule for all scopes, and two declarations give it different levels. `Disable " +
    "Notation` does not help.",
  example: [
    'Module A. Notation "a <+> b" := (a + b) (at level 50). End A.',
    'Module B. Notation "a <+> b" := (a * b) (at level 60). End B.',
    "Import A B.",
  ],
  cure:
    "match the level and the associativity, if the later declaration is in your project, or `Import -(notations)` " +
    "for either side.",
  on: {
    *effects(context) {
      const { site } = context;
      return (yield* clashesOf(context, "level")).map(({ clash, span }) => {
        const { earlier, later } = clash;
        const [old, now] = [earlier.effect.declaration, later.effect.declaration];
        const other = old.pattern?.key === now.pattern?.key ? undefined : say`${patternOfDeclaration(old)} is `;
        return {
          span,
          cause: () =>
            say`${patternOfDeclaration(now)} is ${code(levelModifiers(now))} ${sideOf(site, later)}, but ${other}${code(levelModifiers(old))} ${sideOf(site, earlier)}, and one rule must serve every scope.`,
          ...levelAdvice(context, clash),
        };
      });
    },
  },
};
