import { complete } from "../../server/src/features/completion/completion";
import { cursorAt, targetsIn } from "../../server/src/features/cursor";
import { definitionsAt } from "../../server/src/features/definition";
import { chooseScopeActions } from "../../server/src/features/diagnostics/choose-scope";
import { diagnose } from "../../server/src/features/diagnostics/diagnose";
import { hoverAt } from "../../server/src/features/hover/hover-at";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { toMarkdown } from "../../server/src/features/render";
import { semanticTokens } from "../../server/src/features/semantic-tokens";
import { toggleActions } from "../../server/src/features/toggles/menu";
import { unfoldActions } from "../../server/src/features/unfold/unfold-action";
import { listUses } from "../../server/src/features/uses";
import { finish } from "../../server/src/features/work";
import type { Place, Span } from "../../server/src/syntax/source";
import type { Document } from "../../server/src/workspace/document";

function placeText({ sentence: { source, offset }, start, end }: Place): string {
  return `${source.library}:${offset + start}-${offset + end}`;
}

function answersAt(document: Document, offset: number) {
  const cursor = cursorAt(document, offset);
  const hover = cursor && hoverAt(cursor);
  return {
    hover: hover && toMarkdown(hover.blocks, placeText),
    definitions: cursor && definitionsAt(cursor).map(placeText),
  };
}

/** What a document answers, as plain data. */
export function allAnswers(document: Document) {
  return {
    sentences: [...document.allAnalyses()].map((analysis) => {
      const { offset, text } = analysis.site.sentence;
      return { offset, text, targets: targetsIn(analysis).map(({ span }) => answersAt(document, offset + span.start)) };
    }),
    uses: [...listUses(document)],
    diagnostics: finish(diagnose(document)).map(({ code, place, message, related }) => ({
      code,
      place: placeText(place),
      message,
      related: related.map((link) => placeText(link.place)),
    })),
  };
}

function checkBounds(what: string, spans: Iterable<Span>, length: number): void {
  for (const { start, end } of spans)
    if (!(0 <= start && start <= end && end <= length)) throw new Error(`${what} ${start}-${end} is out of bounds.`);
}

/** Runs every feature on a stretch of a document, and throws if a range is out of bounds. `pick` chooses an index. */
export function exercise(document: Document, range: Span, pick: (count: number) => number): void {
  const offsets = [range.start + pick(range.end - range.start + 1)];
  for (const analysis of document.allAnalyses(document.indexAt(range.start))) {
    const { offset, text } = analysis.site.sentence;
    if (offset > range.end) break;
    const spans = targetsIn(analysis).map(({ span }) => span);
    checkBounds("A target", spans, text.length);
    checkBounds(
      "A use",
      analysis.uses.map(({ span }) => span),
      text.length,
    );
    if (analysis.failure) checkBounds("A failure", [analysis.failure], text.length);
    for (const use of analysis.uses) if ("choice" in use) void use.choice.reason;
    if (spans.length > 0) offsets.push(offset + spans[pick(spans.length)]!.start);
  }
  const diagnostics = finish(diagnose(document, range));
  for (const { place } of diagnostics) checkBounds("A diagnostic", [place], place.sentence.text.length);
  const actions = diagnostics.slice(0, 2).flatMap((diagnostic) => diagnostic.fixes());
  for (const offset of offsets) {
    answersAt(document, offset);
    const cursor = cursorAt(document, offset);
    if (cursor) actions.push(...toggleActions(cursor), ...chooseScopeActions(cursor), ...unfoldActions(cursor));
  }
  for (const { edits } of actions) checkBounds("An edit", edits, document.text.length);
  finish(complete(document, range.end));
  finish(inlayHints(document, range, "always"));
  finish(semanticTokens(document, range));
}
