// Which terms are numerals. Coq's own whole numbers are followed to their constructors; for any other type, only
// running its printing function would tell.

import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import { findConstant } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { plainTokens } from "../../syntax/outline";
import { ArgumentTable } from "../argument-table";
import type { LiteralMeaning } from "../choice";
import { ScopeTable } from "../scope-table";
import { signatureOf } from "../typing/signature";
import { classOf, telescope } from "../typing/value";
import { applied, argumentsOf, constantAt, type Shape, type ShapeOf } from "./shape";

const WHOLE_NUMBERS = /^(?:Coq|Corelib|Stdlib)\.(?:Init\.Datatypes\.nat|Numbers\.BinNums\.(?:positive|N|Z))$/;

/** The value of each constructor, given that of its argument. */
const VALUES: Readonly<Record<string, (argument: bigint) => bigint>> = {
  O: () => 0n,
  S: (n) => n + 1n,
  xH: () => 1n,
  xO: (p) => 2n * p,
  xI: (p) => 2n * p + 1n,
  N0: () => 0n,
  Npos: (p) => p,
  Z0: () => 0n,
  Zpos: (p) => p,
  Zneg: (p) => -p,
};

export interface WholeNumber {
  readonly type: Constant;
  readonly value: bigint;
}

function inductiveOf(constructor: Constant | undefined): Constant | undefined {
  if (constructor?.declaration.role !== "constructor") return undefined;
  const type = classOf(telescope(signatureOf(constructor).type).result);
  return typeof type === "object" ? type : undefined;
}

export function wholeNumberOf(shape: Shape): WholeNumber | undefined {
  if (shape.kind === "literal") {
    const [, sign, digits] = /^(-?)(\d+|0[xX][\da-fA-F]+)$/.exec(shape.text.replaceAll("_", "")) ?? [];
    const { type } = shape;
    return type && digits && WHOLE_NUMBERS.test(type.path)
      ? { type, value: BigInt(digits) * (sign ? -1n : 1n) }
      : undefined;
  }
  const constructor = constantAt(shape);
  const type = inductiveOf(constructor);
  if (!constructor || !type || !WHOLE_NUMBERS.test(type.path)) return undefined;
  const [argument] = argumentsOf(shape);
  const takesOne = telescope(signatureOf(constructor).type).parameters.length > 0;
  const inner = takesOne ? argument && wholeNumberOf(argument)?.value : 0n;
  const value = inner === undefined ? undefined : VALUES[constructor.label]?.(inner);
  return value === undefined ? undefined : { type, value };
}

function outermostConstructor({ type, value }: WholeNumber): [label: string, argument?: bigint] {
  if (type.label === "nat") return value === 0n ? ["O"] : ["S", value - 1n];
  if (type.label === "positive") return value === 1n ? ["xH"] : [value % 2n === 0n ? "xO" : "xI", value / 2n];
  return value === 0n ? [`${type.label}0`] : value > 0n ? [`${type.label}pos`, value] : ["Zneg", -value];
}

/** A whole number as its outermost constructor, applied to a literal. Undefined for any other literal. */
export function unfoldedLiteral(literal: ShapeOf<"literal">): Shape | undefined {
  const whole = wholeNumberOf(literal);
  if (!whole) return undefined;
  const [label, argument] = outermostConstructor(whole);
  const constant = whole.type.declaration.site.declared.find((each) => each.label === label);
  if (!constant) return undefined;
  const domain = telescope(signatureOf(constant).type).parameters[0]?.domain;
  const type = domain && classOf(domain);
  const inner: Shape[] =
    typeof type === "object" ? [{ kind: "literal", text: String(argument), type, meaning: literal.meaning }] : [];
  return applied({ kind: "constant", constant }, inner);
}

const mappings = new WeakMap<Site, readonly Constant[]>();

/** The constants on the left of a `mapping [f => C, [g] => D]`. */
function mappedBy(site: Site): readonly Constant[] {
  return cached(mappings, site, () => {
    const { text } = site.sentence;
    const mapped = plainTokens(text).filter(({ end }) => /^\s*\]?\s*=>/.test(text.slice(end)));
    return mapped.flatMap((name) => findConstant(site.state, name.text) ?? []);
  });
}

export function hasMapping({ hit }: LiteralMeaning): boolean {
  return mappedBy(hit.effect.site).length > 0;
}

/** Whether the literals of a meaning may start with a constant. */
export function isHeadOfLiterals(constant: Constant, { hit: { effect, substitution } }: LiteralMeaning): boolean {
  const isIt = (other: Constant | undefined, wanted: Constant | undefined): boolean =>
    !!other && substitution.inlined(other).path === wanted?.path;
  const mapped = mappedBy(effect.site);
  if (mapped.length > 0) return mapped.some((each) => isIt(each, constant));
  const type = inductiveOf(constant);
  return !!type && isIt(findConstant(effect.site.state, effect.type?.name), type);
}

/** Whether a term is made of constructors, literals, and what a `mapping` names. */
function isConstructed(shape: Shape, meaning: LiteralMeaning, state: State): boolean {
  const constant = constantAt(shape);
  if (!constant) return shape.kind === "literal" || shape.kind === "hole";
  if (constant.declaration.role !== "constructor" && !isHeadOfLiterals(constant, meaning)) return false;
  const table = ArgumentTable.of(constant, state);
  const args = argumentsOf(shape);
  const isType = (at: number): boolean => table.mayBeImplicit(at) || table.classAt(at) === "Sortclass";
  return (
    args.length >= table.telescope.parameters.length &&
    args.every((arg, at) => isType(at) || isConstructed(arg, meaning, state))
  );
}

/** How a term may be printed as a literal. */
export interface LiteralReading {
  /** Newest first. */
  readonly meanings: readonly LiteralMeaning[];
  /** Undefined if only Coq's printing function can tell whether it is one. */
  readonly text: string | undefined;
}

export function literalReadingOf(shape: Shape, state: State): LiteralReading | undefined {
  const whole = wholeNumberOf(shape);
  if (shape.kind === "literal" && !whole) return { meanings: [shape.meaning], text: shape.text };
  const constant = constantAt((shape.kind === "literal" && unfoldedLiteral(shape)) || shape);
  if (!constant) return undefined;
  const meanings = [...ScopeTable.of(state).literals()]
    .map(([scope, hit]): LiteralMeaning => ({ kind: "literal", scope, hit }))
    .filter(
      (each) => isHeadOfLiterals(constant, each) && (whole ? !hasMapping(each) : isConstructed(shape, each, state)),
    )
    .sort((a, b) => b.hit.position - a.hit.position);
  return meanings.length > 0 ? { meanings, text: whole && String(whole.value) } : undefined;
}
