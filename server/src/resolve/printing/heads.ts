// The constant under which Coq files a printing rule.

import type { Constant } from "../../state/constants";
import { Key, type AbbreviationDeclaration, type EffectOf } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Hit } from "../../state/log";
import { mayBeAbbreviation, type Abbreviation } from "../../state/names";
import { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { appliedWords } from "../../syntax/body-outline";
import { shortName, wordsIn } from "../../syntax/characters";
import { headConstant } from "../argument-scopes";
import { isInfixToken } from "../declarations";
import { abbreviationTemplate, notationTemplate } from "../intern/template";

/** A declaration that has been run or imported. One that is imported twice counts twice. */
export type FiledPrinter = Hit<EffectOf<"notation">> | Abbreviation;

type AnyDeclaration = NotationDeclaration | AbbreviationDeclaration;

/** Each link of a chain of abbreviations is followed to its start, which is quadratic. */
const MAX_UNFOLDINGS = 1_000;

function readHead(declaration: AnyDeclaration): Constant | "other" | undefined {
  const isNotation = declaration instanceof NotationDeclaration;
  if (isNotation && !declaration.command?.body) return undefined;
  const { body, unfoldings } = isNotation ? notationTemplate(declaration) : abbreviationTemplate(declaration);
  const isFollowed =
    body.kind !== "unbound" && body.kind !== "opaque" && (body.kind !== "variable" || !!body.variable.member);
  return isFollowed && unfoldings <= MAX_UNFOLDINGS
    ? (headConstant(body, declaration.site.state) ?? "other")
    : undefined;
}

const heads = new WeakMap<AnyDeclaration, Constant | "other" | undefined>();

export function declarationOfFiled(rule: FiledPrinter): AnyDeclaration {
  return "effect" in rule ? rule.effect.declaration : rule.declaration;
}

/** Whether a rule is filed under a constant or, with none, among those that have any other head. */
export function isFiledUnder(rule: FiledPrinter, constant: Constant | undefined): boolean {
  const declaration = declarationOfFiled(rule);
  const head = cached(heads, declaration, () => readHead(declaration));
  return typeof head === "object" ? rule.substitution.inlined(head).path === constant?.path : !!head && !constant;
}

/** A command cannot name what comes after it, which spares reading most of the notations in force. */
export function mayName({ state, sentence }: Pick<Site, "state" | "sentence">, { declaration }: Constant): boolean {
  const { source, offset } = declaration.site.sentence;
  if (source.loadedBy ?? sentence.source.loadedBy) return true;
  if (source.library === sentence.source.library) return offset <= sentence.offset;
  return state.loaded.lastBefore(Key.library(shortName(source.library))) !== undefined;
}

/** The label of a body's head, if it applies a constant by its own name. Most do, and are then not parsed. */
export function plainHead(declaration: AnyDeclaration): string | undefined {
  const { site, place } = declaration;
  const { state, sentence } = site;
  const words = "generated" in declaration ? undefined : appliedWords(sentence.text, place.end);
  const [head] = words ?? [];
  if (!words || head === undefined || isInfixToken(state, "(")) return undefined;
  const declared = wordsIn(sentence.text.slice(place.start, sentence.text.indexOf(":=", place.end)));
  const mayBeSyntax = (word: string): boolean => !declared.has(word) && state.grammar.keywordsAt(word).length > 0;
  return declared.has(head) || words.some(mayBeSyntax) || mayBeAbbreviation(state, head) ? undefined : shortName(head);
}
