// The constant under which Coq files a printing rule.

import type { Constant } from "../../state/constants";
import { Key, type AbbreviationDeclaration, type EffectOf } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Hit } from "../../state/log";
import type { Abbreviation } from "../../state/names";
import { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { Substitution } from "../../state/substitution";
import { shortName } from "../../syntax/characters";
import { headConstant } from "../argument-scopes";
import { abbreviationTemplate, notationTemplate } from "../intern/template";

/** A declaration that has been run or imported. One that is imported twice counts twice. */
export type FiledPrinter = Hit<EffectOf<"notation">> | Abbreviation;

type AnyDeclaration = NotationDeclaration | AbbreviationDeclaration;

/** Each link of a chain of abbreviations is followed to its start, which is quadratic. */
const MAX_UNFOLDINGS = 1_000;

const heads = new WeakMap<AnyDeclaration, Constant | "other" | undefined>();

function headOfBody(declaration: AnyDeclaration): Constant | "other" | undefined {
  const isNotation = declaration instanceof NotationDeclaration;
  if (isNotation && !declaration.command?.body) return undefined;
  const { body, unfoldings } = isNotation ? notationTemplate(declaration) : abbreviationTemplate(declaration);
  const isFollowed =
    body.kind !== "unbound" && body.kind !== "opaque" && (body.kind !== "variable" || !!body.variable.member);
  return isFollowed && unfoldings <= MAX_UNFOLDINGS
    ? (headConstant(body, declaration.site.state) ?? "other")
    : undefined;
}

/** A declaration cannot name what comes after it, which spares reading most of those in force. */
function mayName({ state, sentence }: Site, { declaration: { site } }: Constant): boolean {
  const { source, offset } = site.sentence;
  if (source.loadedBy ?? sentence.source.loadedBy) return true;
  if (source.library === sentence.source.library) return offset <= sentence.offset;
  return state.loaded.lastBefore(Key.library(shortName(source.library))) !== undefined;
}

/** Whether a rule is filed under a constant or, with none, among those that have any other head. */
export function isFiledUnder(rule: FiledPrinter, constant: Constant | undefined): boolean {
  const declaration = "effect" in rule ? rule.effect.declaration : rule.declaration;
  // A functor's application may put a later constant in the place of a parameter.
  if (constant && rule.substitution === Substitution.NONE && !mayName(declaration.site, constant)) return false;
  const head = cached(heads, declaration, () => headOfBody(declaration));
  return typeof head === "object" ? rule.substitution.inlined(head).path === constant?.path : !!head && !constant;
}
