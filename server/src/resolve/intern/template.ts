import type { AbbreviationDeclaration } from "../../state/effects";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { isSurelyUnbound } from "../../state/unbound";
import type { AbbreviationCommand, NotationCommand } from "../../syntax/commands/command";
import { parseBody } from "../../syntax/commands/parse-command";
import { MAX_UNFOLDED_NOTATIONS } from "../../syntax/limits";
import { INFIX_OPERANDS, type NotationPattern } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import type { Argument, Term } from "../../syntax/terms/term";
import { derived } from "../derived";
import { OPAQUE, templateVariable, type Glob, type Template, type TemplateVariable, type Variable } from "../glob";
import { deriveInOrder } from "../typing/signature";
import { memberVariable } from "./commands";
import { TOP, withVariables } from "./environment";
import { Interner } from "./interner";

/** The variables of a body. The `y` of each `x .. y` of a pattern has a name, and is no operand of its own. */
export function templateVariables(
  names: readonly string[],
  pattern: NotationPattern | undefined,
): Pick<Template, "variables" | "lastOf"> & { byName: Map<string, TemplateVariable> } {
  const variables = names.map(templateVariable);
  const byName = new Map(variables.map((each) => [each.variable.name, each]));
  const lastOf = new Map<Variable, Variable>();
  for (const symbol of pattern?.symbols ?? []) {
    const first = symbol.kind === "list" ? byName.get(symbol.name) : undefined;
    if (symbol.kind !== "list" || !first) continue;
    const last = templateVariable(symbol.last);
    byName.set(symbol.last, last);
    lastOf.set(last.variable, first.variable);
  }
  return { variables, lastOf, byName };
}

/** `Infix "+" := f` stands for `f x y`. */
function appliedTo(head: Term, variables: readonly string[]): Term {
  const span = { start: head.end, end: head.end };
  const args = variables.map((name): Argument => ({
    name: undefined,
    value: { kind: "reference", name, explicit: false, ...span },
  }));
  return { kind: "application", head, args, start: head.start, end: head.end };
}

/** Interprets the body of a notation or an abbreviation. `failure` is where it does not parse. */
export function internTemplate(
  interner: Interner,
  site: Site,
  command: NotationCommand | AbbreviationCommand,
): { template: Template; failure: Span | undefined } {
  const names = command.kind === "notation" ? command.pattern.variables : command.parameters.map(({ name }) => name);
  const { variables, lastOf, byName } = templateVariables(
    names,
    command.kind === "notation" ? command.pattern : undefined,
  );
  if (command.kind === "abbreviation") {
    for (const [name, { name: scope }] of command.parameterScopes) {
      const parameter = byName.get(name);
      if (parameter)
        parameter.context = {
          temporary: () => ({ scopes: [scope], reason: { kind: "declared" } }),
          delimiters: undefined,
        };
    }
  }
  const { terms, failure } = command.body
    ? parseBody(site.sentence.text, command.body, site.state.grammar)
    : { terms: [], failure: undefined };
  interner.notationVariables = byName;
  const fields = command.kind === "notation" && command.ofField ? site.declared : [];
  const env = withVariables(
    TOP,
    fields
      .filter(({ declaration }) => declaration.role === "field")
      .map(({ label }) => memberVariable(site, label, { isField: true })),
  );
  const [body = OPAQUE]: Glob[] = terms.map((term) =>
    interner.term(command.kind === "notation" && command.infix ? appliedTo(term, INFIX_OPERANDS) : term, env),
  );
  interner.notationVariables = undefined;
  const { mentions, hasTactic, unfoldings, ellipses, state } = interner;
  const lacksName =
    site.mayBeRefused && !hasTactic && interner.unboundNames.some(({ name }) => isSurelyUnbound(name, site.state));
  const template = {
    variables,
    lastOf,
    body: failure ? OPAQUE : body,
    broken: !!failure,
    lacksName,
    ellipses,
    state,
    isAbbreviation: command.kind === "abbreviation",
  };
  return { template: { ...template, mentions, hasTactic, unfoldings: unfoldings + 1 }, failure };
}

const UNREADABLE: Template = {
  variables: [],
  lastOf: new Map(),
  body: { kind: "unbound", name: "this notation" },
  mentions: new Set(),
  unfoldings: 0,
};

function boundedTemplate(state: State, site: Site, command: NotationCommand | AbbreviationCommand): Template {
  const { template } = internTemplate(new Interner(state), site, command);
  return template.unfoldings > MAX_UNFOLDED_NOTATIONS ? UNREADABLE : template;
}

const notationTemplates = derived(
  ({ site, where, command }: NotationDeclaration) =>
    command ? boundedTemplate(where ? site.termState : site.state, site, command) : UNREADABLE,
  UNREADABLE,
);

export function notationTemplate(declaration: NotationDeclaration): Template {
  if (declaration.where) deriveInOrder(declaration.site);
  return notationTemplates(declaration);
}

export const abbreviationTemplate = derived(({ site, generated, name }: AbbreviationDeclaration): Template => {
  const target = generated?.target;
  if (target)
    return {
      ...UNREADABLE,
      isAbbreviation: true,
      body: { kind: "constant", constant: target, explicit: false, state: site.after },
    };
  if (generated) return { ...UNREADABLE, body: { kind: "unbound", name } };
  return site.command.kind === "abbreviation" ? boundedTemplate(site.state, site, site.command) : UNREADABLE;
}, UNREADABLE);
