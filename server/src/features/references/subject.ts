import type { Analysis } from "../../resolve/analysis";
import { declaredScopes, effectsOf, notationsWithKey } from "../../resolve/declarations";
import { ScopeTable } from "../../resolve/scope-table";
import { toggleOutcome } from "../../resolve/toggles/outcome";
import type { Use } from "../../resolve/uses";
import type { AbbreviationDeclaration } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Place, Span } from "../../syntax/source";
import type { Cursor } from "../../toolkit/cursor";
import { declaredBy, identityOf, type Declared } from "../../toolkit/declared";
import { declarationOf } from "../../toolkit/uses";

/** What references are looked for. */
export interface Subject {
  /** Undefined for a scope that was never declared. */
  readonly declaration: Place | undefined;
  readonly scope?: string;
  /** A quick test on a text. `state` is given for a sentence, and not for a whole file. */
  mayOccurIn(text: string, state?: State): boolean;
  isUsedBy(use: Use, analysis: Analysis): boolean;
}

function declaredAt(place: Place, mayOccurIn: (text: string) => boolean): Subject {
  const identity = identityOf(place);
  const isUsedBy = (use: Use): boolean => {
    const declaration = declarationOf(use);
    return declaration !== undefined && identityOf(declaration) === identity;
  };
  return { declaration: place, mayOccurIn, isUsedBy };
}

function ofNotation({ place, pattern, command }: NotationDeclaration): Subject {
  // A recursive pattern's separator is not among these: a list of one has none.
  const tokens = pattern?.symbols.flatMap((symbol) => (symbol.kind === "terminal" ? [symbol.text] : [])) ?? [];
  const subject = declaredAt(place, (text) => tokens.every((token) => text.includes(token)));
  if (!command || command.body) return subject;
  // A reservation has no meaning of its own: it stands for all those that follow its rule.
  const { key } = command.pattern;
  const identity = identityOf(place);
  const isUsedBy = (use: Use, { state }: Analysis): boolean =>
    use.kind === "notation" &&
    use.key === key &&
    use.entry === command.syntax.entry &&
    notationsWithKey(state, key).some(({ effect }) => identityOf(effect.declaration.place) === identity);
  return { ...subject, isUsedBy };
}

function ofAbbreviation({ place, name }: AbbreviationDeclaration): Subject {
  const subject = declaredAt(place, (text) => text.includes(name));
  // One command of a plugin declares several.
  return { ...subject, isUsedBy: (use, analysis) => use.key === name && subject.isUsedBy(use, analysis) };
}

function ofScope(scope: string, here: State): Subject {
  const hasKey = (text: string, state: State): boolean =>
    ScopeTable.of(state)
      .keysOf(scope)
      .some((key) => text.includes(key));
  return {
    declaration: declaredScopes(here).find((each) => each.scope === scope)?.place,
    scope,
    mayOccurIn: (text, state) => text.includes(scope) || (text.includes("%") && (!state || hasKey(text, state))),
    isUsedBy: () => false,
  };
}

function ofDeclared(declared: Declared, state: State): Subject {
  if (declared.kind === "scope") return ofScope(declared.scope, state);
  if (declared.kind === "notation") return ofNotation(declared.declaration);
  if (declared.kind === "abbreviation") return ofAbbreviation(declared.declaration);
  return declaredAt(declared.place, (text) => text.includes(declared.declaration.head));
}

function ofUse(use: Use): Subject | undefined {
  if (use.kind === "abbreviation") return ofAbbreviation(use.abbreviation.declaration);
  const meaning = "choice" in use ? use.choice.meaning : undefined;
  if (meaning?.kind === "notation") return ofNotation(meaning.declaration);
  const place = declarationOf(use);
  if (use.kind === "tactic") return place && declaredAt(place, (text) => text.includes(use.notation.head));
  return place && declaredAt(place, (text) => (use.kind === "number" ? /\d/.test(text) : text.includes('"')));
}

/** What a toggle switches, and the part of it that names them; undefined for any other sentence. */
export function switchedAt(site: Site): { span: Span; subjects: Subject[] } | undefined {
  const isToggle = effectsOf(site).some(({ effect }) => effect.kind === "toggle");
  const outcome = isToggle ? toggleOutcome(site) : undefined;
  if (!outcome) return undefined;
  const { command, meanings, abbreviations } = outcome;
  const { start, word } = site.header;
  return {
    span: command.string ?? command.names[0] ?? { start, end: start + word.length },
    subjects: [
      ...meanings.map(({ declaration }) => ofNotation(declaration)),
      ...abbreviations.map(({ declaration }) => ofAbbreviation(declaration)),
    ],
  };
}

/** What the cursor is on: one thing, or all those that a toggle switches. */
export function subjectsAt({ analysis: { site }, target, offset }: Cursor): Subject[] {
  const at = offset - site.sentence.offset;
  const touches = ({ start, end }: Span): boolean => start <= at && at <= end;
  if (target?.kind === "use") return [ofUse(target.use) ?? []].flat();
  if (target?.kind === "scope")
    return target.mention.scope === undefined ? [] : [ofScope(target.mention.scope, site.after)];
  const declared = declaredBy(site).find(({ place }) => touches(place));
  if (declared) return [ofDeclared(declared, site.after)];
  const toggled = switchedAt(site);
  return toggled && touches(toggled.span) ? toggled.subjects : [];
}
