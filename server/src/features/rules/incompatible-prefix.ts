import type { Clash } from "../../resolve/clashes";
import { notationsWithKey, type NotationHit } from "../../resolve/declarations";
import type { Site } from "../../state/site";
import { say, type Line } from "../../toolkit/rich-text";
import { shownPattern } from "../../toolkit/wording/notations";
import { counted } from "../../toolkit/wording/words";
import type { CodeRule, Intended, RuleContext } from "./rule";
import { clashesOf, levelAdvice, PREFIX_WARNING, sideOf } from "./shared/clashing";
import { patternOfDeclaration } from "./shared/wording";

/** Whether the later side met the earlier one where it was declared, in another file, which has the warning. */
function isReportedElsewhere(site: Site, { earlier, later }: Clash): boolean {
  const { sentence, state } = later.effect.declaration.site;
  const { declaration } = earlier.effect;
  const met = notationsWithKey(state, declaration.pattern?.key ?? "");
  return (
    sentence.source.path !== site.sentence.source.path && met.some(({ effect }) => effect.declaration === declaration)
  );
}

function intendedBy({ document, site }: RuleContext, clash: Clash): Intended | undefined {
  const { earlier, later } = clash;
  const isInstalled = ({ effect }: NotationHit): boolean =>
    document.project.isInstalled(effect.declaration.site.sentence.source.path);
  if (!later.replay || !((isInstalled(earlier) && isInstalled(later)) || isReportedElsewhere(site, clash)))
    return undefined;
  const { declaration } = later.effect;
  const deed = (count: number): string => `brings ${counted(count, "notation")} with an incompatible prefix`;
  return { name: shownPattern(declaration), declaration: declaration.place, deed };
}

export const incompatiblePrefix: CodeRule = {
  code: "incompatible-prefix",
  severity: "warning",
  explanation:
    "Two notations begin alike at different levels, so the parser commits to one of them too early. Coq warns of " +
    "it from 8.20 on.",
  example: [
    'Notation "a ~> b" := (a <= b) (at level 70).',
    "Notation \"a ~> b 'within' n\" := (a <= b <= a + n) (at level 80).",
  ],
  cure: "match the level, or `Import -(notations)`.",
  warnings: [PREFIX_WARNING],
  on: {
    *effects(context) {
      const side = (hit: NotationHit): Line =>
        say`${patternOfDeclaration(hit.effect.declaration)} (${sideOf(context.site, hit)})`;
      return (yield* clashesOf(context, "prefix")).map(({ clash, severity, span }) => ({
        span,
        severity,
        intended: intendedBy(context, clash),
        cause: () =>
          say`${side(clash.earlier)} and ${side(clash.later)} start alike at different levels, so one of them will likely not parse.`,
        ...levelAdvice(context, clash),
      }));
    },
  },
};
