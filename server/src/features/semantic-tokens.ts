import type { Analysis } from "../resolve/analysis";
import { toggleCount } from "../resolve/declarations";
import { meaningsOf } from "../resolve/meanings";
import { abbreviationState } from "../resolve/toggles/abbreviations";
import type { Use } from "../resolve/uses";
import type { Frame, State } from "../state/state";
import { Substitution } from "../state/substitution";
import { isIdentifier } from "../syntax/characters";
import type { Span } from "../syntax/source";
import { declaredBy, hasToggle, isDeprecated, type Declared } from "../toolkit/declared";
import { EVERYWHERE, visitSentences } from "../toolkit/visit";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";

export const TOKEN_TYPES = ["operator", "keyword", "macro", "string", "namespace", "decorator"] as const;
export const TOKEN_MODIFIERS = ["declaration", "deprecated", "disabled"] as const;

type Modifier = (typeof TOKEN_MODIFIERS)[number];

export interface SemanticToken extends Span {
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers: readonly Modifier[];
}

function token({ start, end }: Span, type: SemanticToken["type"], on: { [_ in Modifier]?: boolean }): SemanticToken {
  return { start, end, type, modifiers: TOKEN_MODIFIERS.filter((modifier) => on[modifier]) };
}

/** Names, literals and tactics keep the colours that the editor gives them, unless there is something to warn of. */
function tokensOfUse(use: Use, text: string): SemanticToken[] {
  if (use.kind === "abbreviation") {
    const deprecated = isDeprecated(use.abbreviation.declaration.site);
    return deprecated ? use.symbols.map((symbol) => token(symbol, "macro", { deprecated })) : [];
  }
  if (use.kind !== "notation" || !use.operands) return [];
  const { meaning } = use.choice;
  const deprecated = meaning && isDeprecated(meaning.declaration.site);
  return use.symbols.map((symbol) =>
    token(symbol, isIdentifier(text.slice(symbol.start, symbol.end)) ? "keyword" : "operator", { deprecated }),
  );
}

function isDisabled(declared: Declared, state: State): boolean {
  if (toggleCount(state) === 0) return false;
  if (declared.kind === "abbreviation")
    return !abbreviationState(state, { ...declared, substitution: Substitution.NONE, hit: undefined }).enabled;
  if (declared.kind !== "notation") return false;
  const meanings = meaningsOf(state, declared.declaration.pattern?.key ?? "");
  const meaning = meanings.find(({ declaration }) => declaration === declared.declaration);
  return (meaning?.parsing ?? meaning?.printing)?.enabled === false;
}

/** The last state of the file and of each of its sections and modules. */
type LastStates = ReadonlyMap<Frame | undefined, State>;

function tokensIn({ site, uses, scopeMentions }: Analysis, lastStates: LastStates): SemanticToken[] {
  const declared = declaredBy(site);
  const declaration = declared.some(({ kind }) => kind === "scope");
  const last = lastStates.get(site.after.frame) ?? site.after;
  return [
    ...uses.flatMap((use) => tokensOfUse(use, site.sentence.text)),
    ...scopeMentions.flatMap((mention) =>
      mention.scope === undefined
        ? []
        : token(mention, mention.key === undefined ? "namespace" : "decorator", { declaration }),
    ),
    ...declared.flatMap((each) => {
      if (each.kind !== "notation" && each.kind !== "abbreviation") return [];
      const on = { declaration: true, deprecated: isDeprecated(site), disabled: isDisabled(each, last) };
      return token(each.place, each.kind === "notation" ? "string" : "macro", on);
    }),
  ].sort((a, b) => a.start - b.start);
}

/** The tokens of a range, in order, each within one line. Their offsets are from the start of the document. */
export function* semanticTokens(document: Document, range = EVERYWHERE): Work<SemanticToken[]> {
  // Only a toggle makes a declaration depend on what follows it, so without one the rest is not run.
  const lastStates: LastStates = new Map(
    hasToggle(document.text)
      ? yield* visitSentences(document, EVERYWHERE, ({ after }) => [[after.frame, after] as const])
      : [],
  );
  return yield* visitSentences(document, range, ({ sentence: { offset, text } }, index) => {
    const analysis = document.analysis(index);
    let done = 0;
    return (analysis ? tokensIn(analysis, lastStates) : []).flatMap((each) => {
      const [start, end] = [offset + each.start, offset + each.end];
      if (each.start < done || /[\r\n]/.test(text.slice(each.start, each.end))) return [];
      done = each.end;
      return end > range.start && start < range.end ? { ...each, start, end } : [];
    });
  });
}
