import type { AbbreviationDeclaration } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { AbbreviationCommand, NotationCommand } from "../../syntax/commands/command";
import { parseBody } from "../../syntax/commands/parse-command";
import { MAX_UNFOLDED_NOTATIONS, withinLimits } from "../../syntax/limits";
import { INFIX_OPERANDS } from "../../syntax/notation-pattern";
import type { Span } from "../../syntax/source";
import type { Argument, Term } from "../../syntax/terms/term";
import { OPAQUE, type Glob, type Template, type TemplateVariable, type Variable } from "../glob";
import { TOP } from "./environment";
import { Interner } from "./interner";

function templateVariable(name: string): TemplateVariable {
  return { variable: { name, implicit: "explicit" }, context: undefined, binds: false, under: undefined };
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
  const variables = names.map(templateVariable);
  const byName = new Map(variables.map((each) => [each.variable.name, each]));
  const lastOf = new Map<Variable, Variable>();
  if (command.kind === "notation") {
    for (const symbol of command.pattern.symbols) {
      const first = symbol.kind === "list" ? byName.get(symbol.name) : undefined;
      if (symbol.kind !== "list" || !first) continue;
      const last = templateVariable(symbol.last);
      byName.set(symbol.last, last);
      lastOf.set(last.variable, first.variable);
    }
  } else {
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
  const [body = OPAQUE]: Glob[] = terms.map((term) =>
    interner.term(command.kind === "notation" && command.infix ? appliedTo(term, INFIX_OPERANDS) : term, TOP),
  );
  interner.notationVariables = undefined;
  return {
    template: { variables, lastOf, body: failure ? OPAQUE : body, broken: !!failure, mentions: interner.mentions },
    failure,
  };
}

const templates = new WeakMap<NotationDeclaration | AbbreviationDeclaration, Template>();
const UNREADABLE: Template = {
  variables: [],
  lastOf: new Map(),
  body: { kind: "unbound", name: "this notation" },
  mentions: new Set(),
};

/** How many notations each body unfolds to. Where each uses the one before twice, that doubles at every step. */
const unfoldings = new WeakMap<Template, number>();

function boundedTemplate(interner: Interner, site: Site, command: NotationCommand | AbbreviationCommand): Template {
  const { template } = internTemplate(interner, site, command);
  let count = 1;
  for (const use of interner.uses) {
    const meaning = use.kind === "abbreviation" ? use.abbreviation : use.kind === "notation" && use.choice.meaning;
    const inner = meaning && templates.get(meaning.declaration);
    if (inner) count += unfoldings.get(inner) ?? 0;
  }
  if (count > MAX_UNFOLDED_NOTATIONS) return UNREADABLE;
  unfoldings.set(template, count);
  return template;
}

function templateOf(
  owner: NotationDeclaration | AbbreviationDeclaration,
  state: State,
  command: NotationCommand | AbbreviationCommand | undefined,
): Template {
  return cached(templates, owner, () => {
    if (!command) return UNREADABLE;
    // A `where` clause sees itself, and so could be its own body.
    templates.set(owner, UNREADABLE);
    try {
      return withinLimits(() => boundedTemplate(new Interner(state), owner.site, command), UNREADABLE);
    } finally {
      templates.delete(owner);
    }
  });
}

export function notationTemplate(declaration: NotationDeclaration): Template {
  const { site, where, command } = declaration;
  return templates.get(declaration) ?? templateOf(declaration, where ? site.after : site.state, command);
}

export function abbreviationTemplate(declaration: AbbreviationDeclaration): Template {
  const { site, generated, name } = declaration;
  if (!generated)
    return templateOf(declaration, site.state, site.command.kind === "abbreviation" ? site.command : undefined);
  const { target } = generated;
  return {
    ...UNREADABLE,
    body: target
      ? { kind: "constant", constant: target, explicit: false, state: site.after }
      : { kind: "unbound", name },
  };
}
