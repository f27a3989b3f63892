// Coq's table of printing rules: the notations and abbreviations for each head, in the order in which it tries them.

import type { Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Log } from "../../state/log";
import { findName, type Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import type { Substitution } from "../../state/substitution";
import type { NotationCommand } from "../../syntax/commands/command";
import { LimitExceeded } from "../../syntax/limits";
import { CONSTR, type OperandSyntax } from "../../syntax/terms/rule";
import { isInForce } from "../declarations";
import type { Template, TemplateVariable, Variable } from "../glob";
import { abbreviationTemplate, notationTemplate } from "../intern/template";
import { meaningOf, meaningsOf, sharesSlot, type Meaning } from "../meanings";
import { loadedNotations } from "../toggles/loaded";
import { areEqualBodies, isStrictlyFiner } from "./comparison";
import { filedUnder, keyOfHeading, type FiledPrinter, type Heading } from "./filing";
import { hasHead } from "./heads";
import type { BodyPattern, OperandKind } from "./matcher";
import { argumentsOf, constantAt, headShape, HOLE_SHAPE, type OperandElement, type Shape } from "./shape";
import { instanceOf, shapeOfTemplate } from "./shaping";

export type Printer = Meaning | Abbreviation;

/** A notation or an abbreviation, as a way to print. */
export interface PrintingRule extends BodyPattern {
  readonly printer: Printer;
  readonly template: Template;
}

export function templateOf(printer: Printer): Template {
  return printer.kind === "notation"
    ? notationTemplate(printer.declaration)
    : abbreviationTemplate(printer.declaration);
}

function substitutionOf(printer: Printer): Substitution {
  return printer.kind === "notation" ? printer.hit.substitution : printer.substitution;
}

export function bodyShape(printer: Printer): Shape {
  return shapeOfTemplate(templateOf(printer), substitutionOf(printer));
}

function operandKind(syntax: OperandSyntax | undefined, { binds }: TemplateVariable): OperandKind {
  if (syntax?.separator && (binds || syntax.kind.endsWith("binder"))) return "binders";
  if (syntax?.isStrict) return "strict pattern";
  if (syntax?.kind === "pattern" || syntax?.kind.endsWith("binder") || syntax?.asBinder || (binds && !syntax))
    return "pattern";
  return binds || syntax?.kind === "ident" || syntax?.kind === "name" ? "name" : "term";
}

const knownRules = new WeakMap<Printer, PrintingRule>();

export function printingRuleOf(printer: Printer): PrintingRule {
  return cached(knownRules, printer, () => {
    const template = templateOf(printer);
    const operands = printer.kind === "notation" ? printer.declaration.rule?.operands : undefined;
    const kinds = template.variables.map((variable, at) => operandKind(operands?.[at], variable));
    return { printer, template, body: bodyShape(printer), kinds };
  });
}

export function isSamePrinter(one: Printer, other: Printer): boolean {
  if (one.kind === "notation" && other.kind === "notation") return sharesSlot(one, other);
  return one.declaration === other.declaration;
}

/** How many arguments a rule takes of a term; undefined if it takes all of them, however many. */
export function arityOf({ body }: BodyPattern): number | undefined {
  const first = headShape(body);
  const step = first.kind === "iteration" ? first.step : undefined;
  const head = headShape(step ?? body);
  if (head.kind === "constant") return argumentsOf(body).length + (step ? argumentsOf(step).length : 0);
  return body.kind === "application" && head.kind !== "operand" && head.kind !== "rest" ? body.args.length : undefined;
}

/** Why Coq makes no printing rule of a declaration. */
export type Unprintable =
  | { readonly cause: "only-parsing" }
  /** Its body drops the variable that is named, runs a tactic, or is no more than a variable. */
  | { readonly cause: "not-reversible"; readonly flaw: "drops" | "tactic" | "variable"; readonly variable?: string };

export function unprintable(printer: Printer): Unprintable | undefined {
  const { site } = printer.declaration;
  const command =
    printer.kind === "notation" ? printer.command : printer.declaration.generated ? undefined : site.command;
  if (command && "only" in command && command.only === "parsing") return { cause: "only-parsing" };
  const { body, variables, broken, hasTactic } = templateOf(printer);
  const cause = "not-reversible";
  if (hasTactic) return { cause, flaw: "tactic" };
  const dropped = broken ? undefined : variables.find(({ context, binds }) => !context && !binds);
  if (dropped) return { cause, flaw: "drops", variable: dropped.variable.name };
  if (body.kind !== "variable" || body.variable.member) return undefined;
  const syntax = printer.kind === "notation" ? printer.command.syntax : undefined;
  const entries = syntax ? [syntax, ...syntax.variables.values()].map(({ entry }) => entry ?? CONSTR) : [];
  return entries.some((entry) => entry !== CONSTR) ? undefined : { cause, flaw: "variable" };
}

/** Importing `Notation x := M.x` does nothing where `x` is `M.x` already. */
function isRedundant(abbreviation: Abbreviation, state: State): boolean {
  const { declaration, hit } = abbreviation;
  const body = bodyShape(abbreviation);
  if (!hit || body.kind !== "constant" || body.constant.label !== declaration.name) return false;
  const named = findName(hit.replay ? state : declaration.site.state, declaration.name);
  return named?.kind === "constant" && named.constant.path === body.constant.path;
}

/** What an entry stands for now; undefined if a later declaration has replaced it. */
function printerOf(entry: FiledPrinter, state: State): Printer | undefined {
  if (!("effect" in entry)) return isRedundant(entry, state) ? undefined : entry;
  const { declaration } = entry.effect;
  const own = meaningsOf(state, declaration.pattern?.key ?? "").filter(
    ({ scope, command }) =>
      scope === declaration.command?.scope?.name && command.syntax.entry === declaration.command?.syntax.entry,
  );
  const body = shapeOfTemplate(notationTemplate(declaration), entry.substitution);
  const isEqual = (meaning: Meaning): boolean =>
    bodyShape(meaning) === body || areEqualBodies(bodyShape(meaning), body) === true;
  if (declaration.command?.only === "parsing")
    return own.find((each) => each.declaration === declaration && isEqual(each));
  return own.find((each) => each.printing && isEqual(each));
}

/** Each rule is compared with all the older ones of its head. */
const MAX_RULES = 500;

const knownTables = new WeakMap<Log, Map<string, readonly PrintingRule[]>>();

/** Oldest first. One that is imported twice comes twice. */
function declaredUnder(state: State, heading: Heading): readonly PrintingRule[] {
  return cached(
    cached(knownTables, state.log, () => new Map<string, readonly PrintingRule[]>()),
    keyOfHeading(heading),
    () => {
      const entries = filedUnder(heading, state);
      if (new Set(entries.map((entry) => ("effect" in entry ? entry.effect : entry).declaration)).size > MAX_RULES)
        throw new LimitExceeded(`More than ${MAX_RULES} notations have the same head.`);
      return entries.flatMap((entry) => printerOf(entry, state) ?? []).map(printingRuleOf);
    },
  );
}

/** Some of the rules of a head, in Coq's order: each new one goes behind those that are finer, and before the rest. */
function inOrder(declared: readonly PrintingRule[], isWanted: (rule: PrintingRule) => boolean): PrintingRule[] {
  const wanted = new Set([...new Set(declared)].filter(isWanted));
  if (wanted.size < 2) return [...wanted];
  let rules: PrintingRule[] = [];
  for (const rule of declared.filter(({ printer }) => !unprintable(printer))) {
    const others = rules.filter((old) => old !== rule);
    const finer = others.filter((old) => isStrictlyFiner(old.body, rule.body));
    rules = [...finer, ...(wanted.has(rule) ? [rule] : []), ...others.filter((old) => !finer.includes(old))];
  }
  return [...rules, ...[...wanted].filter(({ printer }) => unprintable(printer)).reverse()];
}

/** The rules that Coq tries on a term, in order. Those that it has not made, as they are only for parsing, are last. */
export function* rulesFor(
  shape: Shape,
  state: State,
  isWanted: (rule: PrintingRule) => boolean = () => true,
  about?: Constant,
): Generator<PrintingRule> {
  const constant = constantAt(shape);
  if (constant) yield* inOrder(declaredUnder(state, { constant, about }), isWanted);
  if (shape.kind !== "constant") yield* inOrder(declaredUnder(state, { constant: undefined, about }), isWanted);
}

const knownUnimported = new WeakMap<Log, Map<string, readonly UnimportedRule[]>>();

export interface UnimportedRule {
  readonly rule: PrintingRule;
  /** The path of its module. */
  readonly module: string;
}

/** The notations for a constant in the modules that are loaded and not imported, newest first. */
export function unimportedRules(constant: Constant, state: State): readonly UnimportedRule[] {
  return cached(
    cached(knownUnimported, state.log, () => new Map<string, readonly UnimportedRule[]>()),
    constant.path,
    () =>
      loadedNotations(state)
        .filter(
          ({ effect }) => effect.declaration.site.sentence.text.includes(constant.label) && !isInForce(state, effect),
        )
        .flatMap(({ effect, substitution, module }) => {
          const hit = { effect, substitution, position: 0, replay: undefined, exports: undefined };
          const meaning = hasHead(effect.declaration, substitution, constant) ? meaningOf(hit) : undefined;
          return meaning && !unprintable(meaning) ? { rule: printingRuleOf(meaning), module } : [];
        })
        .reverse(),
  );
}

/** Whether any notation or abbreviation that is loaded has a constant at its head. */
export function hasNotation(constant: Constant, state: State): boolean {
  return declaredUnder(state, { constant }).length + unimportedRules(constant, state).length > 0;
}

/** Its own `format`, or else that of the newest declaration of its pattern with one in its scope or with no body. */
export function formatOf({ command, scope }: Meaning, { log }: State): string | undefined {
  const formatIn = ({ modifiers }: NotationCommand): string | undefined =>
    modifiers.find(({ format }) => format)?.format?.name;
  const others = log
    .historyOf(Key.notation(command.pattern.key), "notation")
    .flatMap(({ effect }) => effect.declaration.command ?? [])
    .filter((other) => other.syntax.entry === command.syntax.entry && formatIn(other) !== undefined);
  const chosen =
    others.findLast((other) => other.body && other.scope?.name === scope) ??
    others.findLast((other) => !other.body) ??
    others[0];
  return chosen && formatIn(chosen);
}

/** A body with a variable of its own name for each operand, and two for a recursive pattern. */
export function typicalInstance({ body, kinds, template }: PrintingRule): Shape {
  const operands = template.variables.map(({ variable: first, binds }, at) => {
    const lasts = [...template.lastOf].flatMap(([last, each]) => (each === first ? last : []));
    return [first, ...lasts].map(({ name }): OperandElement => {
      const variable: Variable = { name: name.trim(), implicit: "explicit" };
      return binds && kinds[at] !== "term" ? { variable, type: HOLE_SHAPE } : { kind: "variable", variable };
    });
  });
  return instanceOf(body, operands);
}
