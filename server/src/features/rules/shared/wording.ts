import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { Place, Span } from "../../../syntax/source";
import { firstWith, type Trait } from "../../../syntax/versions";
import { replace } from "../../../toolkit/edits";
import type { Report } from "../../../toolkit/report";
import { code, say, type Inline, type Line } from "../../../toolkit/rich-text";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import { shownPattern } from "../../../toolkit/wording/notations";
import { where } from "../../../toolkit/wording/origin";
import { Brevity } from "../../../toolkit/wording/view";
import { eitherOf, quoted, snippet, textAt } from "../../../toolkit/wording/words";

/** "on line 3" or "in Coq.Lists.List", as a report on a sentence says it. */
export function whereFrom({ state }: Site, place: Place): Line {
  return where(place, { state, brevity: Brevity.noExports });
}

/** A part of a sentence, as code. */
export function written(site: Site, span: Span): Inline {
  return snippet(textAt(site.place(span)));
}

/** A notation as its declaration writes it: `a <+> b`. */
export function patternOfDeclaration(declaration: NotationDeclaration): Inline {
  return snippet(shownPattern(declaration));
}

/** The same with its place: "`a <+> b` (on line 3)". */
export function notationFrom(site: Site, declaration: NotationDeclaration): Line {
  return say`${patternOfDeclaration(declaration)} (${whereFrom(site, declaration.place)})`;
}

/** "write `a` or `b`" */
export function writeOneOf(texts: readonly string[]): Line | undefined {
  return texts.length > 0 ? say`write ${eitherOf(texts)}` : undefined;
}

/** One proposal for each text that may stand in a span. */
export function respellings(site: Site, span: Span, texts: readonly string[]): Proposal[] {
  return texts.map((text) => propose(`Write ${quoted(text)}`, replace(site, span, text)));
}

/** A proposal's title as the help of a message, where it has been seen to cure the sentence. */
export function helpFrom([first]: readonly Proposal[]): Line | undefined {
  const title = first && first.title.charAt(0).toLowerCase() + first.title.slice(1);
  return title?.split("`").map((piece, at) => (at % 2 === 0 ? piece : code(piece)));
}

/** The help and the proposals of a report whose proposals cost little. */
export function curedBy(proposals: () => readonly Proposal[]): Pick<Report, "help" | "proposals"> {
  return { proposals, help: () => helpFrom(proposals()) };
}

/** Advice as a sentence, to follow "help:". */
export function asHelp(advice: string | undefined): Line | undefined {
  return advice ? [advice.charAt(0).toLowerCase() + advice.slice(1).replace(/\.$/, "")] : undefined;
}

/** The title of a fix that the versions before some trait do not read. */
export function needing(trait: Trait, title: string): string {
  return `${title} (needs ${firstWith(trait)})`;
}
