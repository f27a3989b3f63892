import type { Analysis } from "../../resolve/analysis";
import { notationTemplate } from "../../resolve/intern/template";
import { Key } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import { mayExplain } from "./imports/missing-import";

function isRefused(declaration: NotationDeclaration): boolean {
  return (
    !!declaration.refusal || declaration.clashes || (!declaration.where && !!notationTemplate(declaration).lacksName)
  );
}

/** Whether a sentence is in trouble because it uses a notation that Coq refused further up, where that is reported. */
export function usesRefusedNotation({ site, state, failure, uses, unbound }: Analysis): boolean {
  const meaningless = uses.flatMap((use) => (use.kind === "notation" && !use.choice.meaning ? use : []));
  const places = failure ? [failure] : [...meaningless.flatMap(({ symbols }) => symbols), ...unbound];
  if (places.length === 0) return false;
  return state.log.historyOf(Key.notations, "notation").some(({ effect: { declaration } }) => {
    const { pattern, site: declared } = declaration;
    if (!pattern || declared === site || declared.sentence.source !== site.sentence.source) return false;
    return places.some((place) => mayExplain(pattern, site.sentence.text, place)) && isRefused(declaration);
  });
}
