import type { Site } from "../../state/site";
import type { Substitution } from "../../state/substitution";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { tokenize } from "../../syntax/lexer";
import { parsePattern } from "../../syntax/notation-pattern";
import type { Template } from "../glob";
import { TOP } from "../intern/environment";
import { Interner } from "../intern/interner";
import { notationTemplate, templateVariables } from "../intern/template";
import type { Meaning } from "../meanings";
import { areEqualBodies, type Verdict } from "../printing/comparison";
import { bodyShape, unprintable } from "../printing/rules";
import type { Shape } from "../printing/shape";
import { shapeOfBody, substitutedShape } from "../printing/shaping";

/** Interprets a toggle's `:= term`, in which the variables of its string or its name are bound. */
export function internToggleTerm(
  interner: Interner,
  { string, names, term }: ToggleCommand,
): Pick<Template, "variables" | "lastOf" | "body" | "ellipses" | "state"> | undefined {
  if (!term) return undefined;
  const pattern = string && parsePattern(string.text);
  const { variables, lastOf, byName } = templateVariables(
    string ? (pattern?.variables ?? []) : names.slice(1).map(({ name }) => name),
    pattern,
  );
  interner.notationVariables = byName;
  const body = interner.term(term, TOP);
  interner.notationVariables = undefined;
  return { variables, lastOf, body, ellipses: interner.ellipses, state: interner.state };
}

/** Undefined if the toggle has no `:= term`. */
export function termShape(site: Site, command: ToggleCommand, substitution: Substitution): Shape | undefined {
  const template = command.term && internToggleTerm(new Interner(site.state), command);
  return template && substitutedShape(shapeOfBody(template), substitution);
}

function bodyWords({ command: { body }, declaration: { site } }: Meaning): string {
  const tokens = tokenize(site.sentence.text.slice(body?.start, body?.end), site.termState.grammar);
  return tokens.map(({ text }) => text).join(" ");
}

function operandScopes({ declaration }: Meaning): string {
  const scopes = notationTemplate(declaration).variables.map(({ context }) => {
    const keys: string[] = [];
    for (let key = context?.delimiters; key; key = key.outer) keys.push(key.scope);
    return [context?.temporary?.()?.scopes ?? [], keys];
  });
  return JSON.stringify(scopes);
}

/** Whether two meanings of one pattern stand for the same term, with the same scopes for its operands. */
export function sameInterpretation(one: Meaning, other: Meaning): Verdict {
  if (one.declaration === other.declaration && one.hit.substitution === other.hit.substitution) return true;
  if (operandScopes(one) !== operandScopes(other)) return false;
  const verdict = areEqualBodies(bodyShape(one), bodyShape(other));
  // Where only a part of a body is known, its text decides.
  return verdict ?? (bodyWords(one) === bodyWords(other) || undefined);
}

/** Whether Coq prints with a meaning at all: never if its body has a tactic, drops a variable or is just a variable. */
export function prints(meaning: Meaning): boolean {
  return !!meaning.printing && (!meaning.parsing || !unprintable(meaning));
}
