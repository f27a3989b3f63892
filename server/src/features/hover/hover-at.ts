import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import type { Use } from "../../resolve/uses";
import type { Token } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import { tokenAt, type Cursor, type Target } from "../../toolkit/cursor";
import { missingLibraries } from "../../toolkit/doubt";
import { unfoldedUse } from "../../toolkit/printing/unfolded-use";
import { capped, code, excerpt, joined, strong } from "../../toolkit/rich-text";
import { disabledAbbreviationOutline } from "./abbreviation-hover";
import { abbreviationDeclarationOutline, notationDeclarationOutline } from "./declaration-hover";
import { withDoubt, withLine, fittedHover, type Hover, type Outline } from "./hover";
import { importHover } from "./import-hover";
import { notPrintedLine } from "./printing";
import { queryBlocks } from "./query-hover";
import { mentionOutline } from "./scope-hover";
import { toggleHover } from "./toggle-hover";
import { useOutline } from "./use-hover";

/** Its whole term, symbols and operands, which an editor marks. */
export function extentOfUse({ span, symbols }: Use): Span {
  return {
    start: Math.min(span.start, symbols[0]?.start ?? Infinity),
    end: Math.max(span.end, symbols.at(-1)?.end ?? 0),
  };
}

function useHover(cursor: Cursor, use: Use): Hover {
  const { analysis } = cursor;
  const doubt = doubtOf(analysis, use);
  const outline = withLine(useOutline(use, analysis, unfoldedUse(cursor)), notPrintedLine(analysis, use));
  const blocks = fittedHover(outline, analysis.state, doubt);
  return { span: extentOfUse(use), blocks, doubt };
}

function targetOutline(target: Exclude<Target, { kind: "use" }>, { site }: Analysis): Outline | undefined {
  switch (target.kind) {
    case "scope":
      return mentionOutline(target.mention, site.after);
    case "notation-declaration":
      return notationDeclarationOutline(target.declaration);
    case "abbreviation-declaration":
      return abbreviationDeclarationOutline(target.declaration);
  }
}

/** For a symbol at which a sentence stops parsing, below a library that was not found. */
function unknownSymbolOutline(token: Token, { state, failure }: Analysis): Outline | undefined {
  const isUnknown = token.kind === "invalid" || (failure && failure.start <= token.end && token.start <= failure.end);
  const libraries = isUnknown && token.kind !== "identifier" ? missingLibraries(state).map((name) => [code(name)]) : [];
  if (libraries.length === 0) return undefined;
  return {
    answer: () => [[excerpt(token.text, 20), " is ", strong("not known"), " here"]],
    details: () => [["It may come from a library that was not found: ", ...joined(capped(libraries, 3), ", "), "."]],
  };
}

function tokenOutline(token: Token, analysis: Analysis): Outline | undefined {
  return token.kind === "identifier"
    ? disabledAbbreviationOutline(token.text, analysis.state)
    : unknownSymbolOutline(token, analysis);
}

/** The one way to a hover, so that each is marked if what it rests on is unknown. */
export function hoverAt(cursor: Cursor): Hover | undefined {
  const { target, analysis } = cursor;
  const { site, refusal } = analysis;
  if (refusal !== undefined) {
    const at = cursor.offset - site.sentence.offset;
    return { span: { start: at, end: at }, blocks: [[refusal]] };
  }
  const result = queryBlocks(site);
  if (!result && target?.kind === "use") return useHover(cursor, target.use);
  const doubt = missingDoubt(site.state);
  const marked = (hover: Hover): Hover => {
    const own = hover.doubt ?? doubt;
    return { span: hover.span, blocks: withDoubt(hover.blocks, own), doubt: own };
  };
  if (result) return marked({ span: site.place(), blocks: result });
  const outline = target && target.kind !== "use" ? targetOutline(target, analysis) : undefined;
  if (target && outline) return { span: target.span, blocks: fittedHover(outline, site.after, doubt), doubt };
  const ofCommand = toggleHover(cursor) ?? importHover(cursor);
  if (ofCommand) return marked(ofCommand);
  const token = tokenAt(cursor);
  const ofToken = token && tokenOutline(token, analysis);
  return ofToken && { span: token, blocks: fittedHover(ofToken, analysis.state, doubt), doubt };
}
