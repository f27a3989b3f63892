import type { Abbreviation } from "../../state/names";
import type { Site } from "../../state/site";
import type { Substitution } from "../../state/substitution";
import type { ToggleCommand } from "../../syntax/commands/read-toggle";
import { tokenize } from "../../syntax/lexer";
import { parsePattern } from "../../syntax/notation-pattern";
import { CONSTR } from "../../syntax/terms/rule";
import type { Glob, TemplateVariable } from "../glob";
import { TOP } from "../intern/environment";
import { Interner } from "../intern/interner";
import { abbreviationTemplate, notationTemplate, templateVariable } from "../intern/template";
import type { Meaning } from "../meanings";
import { compareShapes, shapeOfTemplate, type Shape, type Verdict } from "./shape";

export function bodyShape(target: Meaning | Abbreviation): Shape {
  return target.kind === "notation"
    ? shapeOfTemplate(notationTemplate(target.declaration), target.hit.substitution)
    : shapeOfTemplate(abbreviationTemplate(target.declaration), target.substitution);
}

/** Interprets a toggle's `:= term`, in which the variables of its string or its name are bound. */
export function internToggleTerm(
  interner: Interner,
  { string, names, term }: ToggleCommand,
): { variables: TemplateVariable[]; body: Glob } | undefined {
  if (!term) return undefined;
  const bound = string ? (parsePattern(string.text)?.variables ?? []) : names.slice(1).map(({ name }) => name);
  const variables = bound.map(templateVariable);
  interner.notationVariables = new Map(variables.map((each) => [each.variable.name, each]));
  const body = interner.term(term, TOP);
  interner.notationVariables = undefined;
  return { variables, body };
}

/** Undefined if the toggle has no `:= term`. */
export function termShape(site: Site, command: ToggleCommand, substitution: Substitution): Shape | undefined {
  const template = command.term && internToggleTerm(new Interner(site.state), command);
  return template && shapeOfTemplate(template, substitution);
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
  const verdict = compareShapes(bodyShape(one), bodyShape(other), false);
  // Where only a part of a body is known, its text decides.
  return verdict ?? (bodyWords(one) === bodyWords(other) || undefined);
}

/** Whether Coq prints with a meaning at all: never if its body has a tactic, drops a variable or is just a variable. */
export function prints({ parsing, printing, declaration, command }: Meaning): boolean {
  if (!printing || !parsing) return printing !== undefined;
  const { body, variables, broken, hasTactic } = notationTemplate(declaration);
  if (hasTactic) return false;
  const entries = [command.syntax, ...command.syntax.variables.values()].map(({ entry }) => entry ?? CONSTR);
  if (body.kind === "variable") return entries.some((entry) => entry !== CONSTR);
  return !!broken || variables.every(({ context, binds }) => !!context || binds);
}
