// What Coq's message tells: whether a notation can be its cause, and the types that it names.

import { isTactic, resolvedTerms, type Analysis } from "../../resolve/analysis";
import { abstracted, HOLE, OPAQUE, type Binding, type Glob, type Variable } from "../../resolve/glob";
import { Elaborator } from "../../resolve/typing/elaborator";
import type { Value } from "../../resolve/typing/value";
import { findConstant } from "../../state/names";
import type { State } from "../../state/state";
import { withinLimits } from "../../syntax/limits";
import { plainTokens } from "../../syntax/outline";
import type { Evidence } from "../../toolkit/cures/ranking";
import { tryCommand } from "../../toolkit/reread";
import { hypothesesAt, type Hypotheses } from "../../toolkit/types/hypotheses";
import type { Document } from "../../workspace/document";

/** The errors of the parser, of the search for meanings and of the type checker. A tactic that fails has none of these. */
const OF_TERMS = new RegExp(
  [
    "Syntax [eE]rror|Unknown interpretation|No interpretation|Cannot interpret|Invalid notation for pattern",
    "has type|should be a type|Illegal application|cannot be applied|Found a constructor|is expected to be applied",
    "Cannot infer|[Uu]nresolved implicit|Could not find an instance|Unable to satisfy|cannot be inferred",
  ].join("|"),
);
const TYPES =
  /has type "(.*?)" (?:while it is expected to have type|which should be (?:coercible to|a subtype of)) "(.*?)"(?:\.?$| \()/;
const CONSTRUCTOR = /constructor of inductive type (\S+) while a constructor of (\S+) is expected/;
const HYPOTHESIS = /^([\p{L}_][\p{L}\p{N}_']*(?:, [\p{L}_][\p{L}\p{N}_']*)*) : (.*(?:\n .*)*)/gmu;
const MAX_HYPOTHESES = 60;

function onOneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export function mayBeOfNotation(message: string): boolean {
  return OF_TERMS.test(onOneLine(message));
}

/** The types that Coq has found and expects, as it prints them. */
export function typesNamedIn(message: string): { found: string; expected: string } | undefined {
  const text = onOneLine(message).replace(
    "which should be Set, Prop or Type",
    'while it is expected to have type "Type"',
  );
  const [, found, expected] = TYPES.exec(text) ?? CONSTRUCTOR.exec(text) ?? [];
  return found === undefined || expected === undefined ? undefined : { found, expected };
}

export function wordsOfTypes(message: string): Set<string> {
  const { found = "", expected = "" } = typesNamedIn(message) ?? {};
  return new Set(plainTokens(`${found} ${expected}`).map(({ text }) => text));
}

/** A type that Coq has printed, as a term among some variables. */
function readType(state: State, text: string, variables: readonly Variable[]): Glob {
  const site = tryCommand(state, `Check fun _ : ${text} => _.`);
  const [term] = withinLimits(() => resolvedTerms(site, undefined, variables).terms, []);
  return (term?.kind === "fun" && term.bindings[0]?.type) || OPAQUE;
}

/** The hypotheses that a message lists. A section's variables are among them, and stay the global names that they are. */
function bindingsIn(state: State, message: string): Binding[] {
  const bindings: Binding[] = [];
  const listed = [...message.replaceAll("\r", "").matchAll(HYPOTHESIS)].slice(-MAX_HYPOTHESES);
  for (const [, names = "", text = ""] of listed) {
    const type = readType(
      state,
      text,
      bindings.map(({ variable }) => variable),
    );
    for (const name of names.split(", "))
      if (findConstant(state, name)?.declaration.role !== "variable")
        bindings.push({ variable: { name, implicit: "explicit" }, type });
  }
  return bindings;
}

/** The types of a message, and those of the hypotheses of a tactic, which the message knows better than the sources. */
export function evidenceIn(document: Document, analysis: Analysis, message: string): Evidence {
  const { state, site } = analysis;
  const bindings = bindingsIn(state, message);
  const variables = bindings.map(({ variable }) => variable);
  const hypotheses: Hypotheses = !isTactic(site)
    ? { variables: [], terms: [] }
    : bindings.length > 0
      ? { variables, terms: [abstracted("fun", bindings, HOLE)] }
      : hypothesesAt(document, analysis);
  const types = typesNamedIn(message);
  const mismatch = withinLimits(() => {
    const elaborator = new Elaborator(state);
    elaborator.bind(bindings);
    const valueOf = (text: string): Value => elaborator.type(readType(state, text, variables));
    return types && { found: valueOf(types.found), expected: valueOf(types.expected) };
  }, undefined);
  return { hypotheses, mismatch };
}
