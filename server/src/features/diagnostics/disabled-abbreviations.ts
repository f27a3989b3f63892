import { analyse, missingDoubt, type Analysis } from "../../resolve/analysis";
import { findLocal } from "../../resolve/intern/environment";
import { findEnabledName, hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { Key } from "../../state/effects";
import { wordsIn } from "../../syntax/characters";
import type { Reference } from "../../syntax/terms/term";
import type { Document } from "../../workspace/document";
import { switchAction } from "../toggles/switch-action";
import { isScript } from "./scripts";
import type { Finding } from "./finding";
import { originOf, quoted, trail } from "./wording";

/** The names in a sentence that Coq must find among the global ones. */
function globalReferences({ site }: Analysis): Set<Reference> {
  const references = new Set<Reference>();
  analyse(site, undefined, (term, env, { notationVariables, generalized }) => {
    const head = term.kind === "application" ? term.head : term;
    if (head.kind !== "reference" || env.pattern || generalized) return;
    if (!findLocal(env, head.name) && !notationVariables?.has(head.name)) references.add(head);
  });
  return references;
}

/** A name that stands for nothing because its abbreviation is disabled. In a tactic it may be a hypothesis. */
export function disabledAbbreviationFindings(document: Document, analysis: Analysis): Finding[] {
  const { site, state } = analysis;
  if (isScript(site) || site.command.kind === "toggle") return [];
  if (state.scopeLog.history(Key.toggles).length === 0 || missingDoubt(state)) return [];
  if (![...wordsIn(site.sentence.text)].some((word) => hiddenAbbreviation(state, word))) return [];
  return [...globalReferences(analysis)].flatMap((reference): Finding[] => {
    const hidden = findEnabledName(state, reference.name) ? undefined : hiddenAbbreviation(state, reference.name);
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
