// The constant under which Coq files a printing rule.

import type { Constant } from "../../state/constants";
import { Key, type AbbreviationDeclaration } from "../../state/effects";
import { cached } from "../../state/lazy";
import { mayBeAbbreviation } from "../../state/names";
import { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { Substitution } from "../../state/substitution";
import { appliedWords } from "../../syntax/body-outline";
import { shortName, wordsIn } from "../../syntax/characters";
import { headConstant } from "../argument-scopes";
import { isInfixToken } from "../declarations";
import { abbreviationTemplate, notationTemplate } from "../intern/template";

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

/** A command cannot name what comes after it, which spares reading most of the notations in force. */
export function mayName({ state, sentence }: Pick<Site, "state" | "sentence">, { declaration }: Constant): boolean {
  const { source, offset } = declaration.site.sentence;
  if (source.loadedBy ?? sentence.source.loadedBy) return true;
  if (source.library === sentence.source.library) return offset <= sentence.offset;
  return state.loaded.lastBefore(Key.library(shortName(source.library))) !== undefined;
}

/** The label of a body's head, if it applies a constant by its own name. Most do, and are then not parsed. */
function plainHead(declaration: AnyDeclaration): string | undefined {
  const { site, place } = declaration;
  const { state, sentence } = site;
  const words = "generated" in declaration ? undefined : appliedWords(sentence.text, place.end);
  const [head] = words ?? [];
  if (!words || head === undefined || isInfixToken(state, "(")) return undefined;
  const declared = wordsIn(sentence.text.slice(place.start, sentence.text.indexOf(":=", place.end)));
  const mayBeSyntax = (word: string): boolean => !declared.has(word) && state.grammar.keywordsAt(word).length > 0;
  return declared.has(head) || words.some(mayBeSyntax) || mayBeAbbreviation(state, head) ? undefined : shortName(head);
}

const plainHeads = new WeakMap<AnyDeclaration, string | undefined>();
const heads = new WeakMap<AnyDeclaration, Constant | "other" | undefined>();

/** Whether a body has a constant at its head or, with none, any other head. */
export function hasHead(
  declaration: AnyDeclaration,
  substitution: Substitution,
  constant: Constant | undefined,
): boolean {
  if (declaration.site.header.word === "Reserved") return false;
  const label = substitution === Substitution.NONE && cached(plainHeads, declaration, () => plainHead(declaration));
  if (label && label !== constant?.label) return false;
  const head = cached(heads, declaration, () => readHead(declaration));
  return typeof head === "object" ? substitution.inlined(head).path === constant?.path : !!head && !constant;
}
