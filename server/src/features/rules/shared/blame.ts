// Where a report stands: on the token that it names, as long as that is on the line where Coq complains.

import type { Use } from "../../../resolve/uses";
import type { Hit } from "../../../state/log";
import type { Site } from "../../../state/site";
import type { Span } from "../../../syntax/source";
import type { Report } from "../../../toolkit/report";

/**
 * Coq blames a command as a whole. This narrows that to a part of it, as long as the line stays the command's first.
 */
export function blame({ sentence }: Site, part: Span): Span {
  const lineEnd = sentence.text.indexOf("\n");
  return lineEnd < 0 || part.start < lineEnd ? part : { start: 0, end: part.end };
}

/** The part of a sentence that put an effect in force: the module that it imports, or else `own`. */
export function blameEffect(site: Site, { replay }: Hit, own: Span): Span {
  if (!replay) return blame(site, own);
  return replay.place.sentence === site.sentence ? blame(site, replay.place) : site.place();
}

/** Coq reports where the parse stops. The cause is marked in its place, if that is on the same line. */
export function marked({ sentence }: Site, cause: Span, failure: Span): Span {
  return sentence.text.slice(cause.start, failure.start).includes("\n") ? failure : cause;
}

/** Coq blames a whole term. This narrows that to its symbol. */
export function blameUse({ sentence }: Site, use: Pick<Use, "span" | "symbols">): Pick<Report, "span" | "extent"> {
  const {
    span,
    symbols: [symbol = span],
  } = use;
  return { span: sentence.text.slice(span.start, symbol.start).includes("\n") ? span : symbol, extent: span };
}

/** The symbol of a use that holds a place, which Coq may have read as several tokens. */
export function symbolAround(use: Use | undefined, place: Span): Span {
  return use?.symbols.find(({ start, end }) => start <= place.start && place.start < end) ?? place;
}
