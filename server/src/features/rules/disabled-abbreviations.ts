import type { Analysis } from "../../resolve/analysis";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { switchAction } from "../../toolkit/toggles/switch-action";
import { originOf, quoted, trail } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import type { Finding } from "./finding";
import { unknownNames } from "./scripts";

/** A name that stands for nothing because its abbreviation is disabled. */
export function disabledAbbreviationFindings(document: Document, analysis: Analysis): Finding[] {
  const { site, state } = analysis;
  return unknownNames(analysis).flatMap((reference): Finding[] => {
    const hidden = hiddenAbbreviation(state, reference.name);
    if (!hidden) return [];
    const { abbreviation, toggle } = hidden;
    const place = toggle.effect.site.place();
    return [
      {
        code: "unknown-interpretation",
        severity: "error",
        span: reference,
        explain: () => ({
          message: `The abbreviation ${reference.name} is disabled by ${quoted(place.sentence.text)} ${originOf(place, toggle, site)}.`,
          related: [
            ...trail(place, toggle, "This command disables it."),
            ...trail(abbreviation.declaration.place, abbreviation.hit, "It is declared here."),
          ],
        }),
        fixes: () =>
          [switchAction(document, site.sentence.offset, abbreviation, true)].filter(({ edits }) => edits.length > 0),
      },
    ];
  });
}
