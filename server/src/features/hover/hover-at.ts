import type { Cursor, Target } from "../cursor";
import { importHover } from "../diagnostics/import-hover";
import type { Block } from "../rich-text";
import { toggleHover } from "../toggles/toggle-hover";
import { disabledAbbreviationHover } from "./abbreviation-hover";
import { abbreviationDeclarationBlocks, notationDeclarationBlocks } from "./declaration-hover";
import type { Hover } from "./hover";
import { queryBlocks } from "./query-hover";
import { mentionBlocks } from "./scope-hover";
import { useBlocks } from "./use-hover";

function targetBlocks(cursor: Cursor, target: Target): Block[] {
  switch (target.kind) {
    case "use":
      return useBlocks(cursor, target.use);
    case "scope":
      return mentionBlocks(target.mention, cursor.analysis.site.after);
    case "notation-declaration":
      return notationDeclarationBlocks(target.declaration);
    case "abbreviation-declaration":
      return abbreviationDeclarationBlocks(target.declaration);
  }
}

export function hoverAt(cursor: Cursor): Hover | undefined {
  const { target, analysis } = cursor;
  const { site, refusal } = analysis;
  if (refusal !== undefined) {
    const at = cursor.offset - site.sentence.offset;
    return { span: { start: at, end: at }, blocks: [[refusal]] };
  }
  const result = queryBlocks(site);
  if (result) return { span: site.place(), blocks: result };
  const blocks = target ? targetBlocks(cursor, target) : [];
  return target && blocks.length > 0
    ? { span: target.span, blocks }
    : (toggleHover(cursor) ?? importHover(cursor) ?? disabledAbbreviationHover(cursor));
}
