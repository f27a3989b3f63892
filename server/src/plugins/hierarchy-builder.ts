import { withAutomation } from "../state/automation";
import { withCoercion } from "../state/commands/coercions";
import { constantsOf, declare, declareVariables, makeConstant } from "../state/commands/definitions";
import { openSection } from "../state/commands/modules";
import type { Constant, Declaration, Shape } from "../state/constants";
import { Key, referentOf, type ScopeClass } from "../state/effects";
import { closeFrame, importModule } from "../state/frames";
import { Module } from "../state/modules";
import { findConstant, findModule, findName, headName } from "../state/names";
import type { Plugin } from "../state/plugin";
import type { Site } from "../state/site";
import { GLOBAL, LOCAL, withLoadedEffect, type State } from "../state/state";
import { readAttributes } from "../syntax/commands/attributes";
import type { Command } from "../syntax/commands/command";
import { READERS } from "../syntax/commands/parse-command";
import type { SyntaxNode } from "../syntax/commands/syntax-node";
import { subtermsOf } from "../syntax/terms/parts";
import { withoutParentheses, type Term } from "../syntax/terms/term";
import { declareLocked } from "./elpi";
import { openModule, withAlias, withConstant, withGenerated } from "./generated";

// Hierarchy Builder is a plugin that writes modules. These are the names and notations that its commands leave behind.

const SCHEDULED_EXPORTS = Key.pluginNotes("HB.reexport");
const EXPORT = { exports: true, categories: undefined };

/** Exports a module now, or does nothing for a constant, and has `HB.reexport` do it again. */
function scheduleExport(state: State, site: Site, name: string, exported: Module | Constant | undefined): State {
  if (!exported) return state;
  const scheduled = withLoadedEffect(
    state,
    { kind: "plugin-note", name, subject: exported, site, keys: [SCHEDULED_EXPORTS] },
    GLOBAL,
  );
  return exported instanceof Module ? importModule(scheduled, exported, EXPORT, site.place()) : scheduled;
}

/** `HB.reexport` takes what this file scheduled inside the module around the current one. */
function reexport(site: Site): State {
  let { state } = site;
  const around = state.frame?.before.path ?? state.path;
  for (const { effect, replay } of site.state.loaded.historyOf(SCHEDULED_EXPORTS, "plugin-note")) {
    const { subject: exported, name } = effect;
    if (replay?.kind === "require" || !`${effect.site.state.path}.`.startsWith(`${around}.`)) continue;
    state =
      exported instanceof Module
        ? importModule(state, exported, EXPORT, site.place())
        : withAlias(state, site, name, exported);
  }
  return state;
}

/** Ends a generated module, with an `Exports` module inside it that holds these abbreviations. */
function closeWithExports(inside: State, site: Site, name: string, fill: (state: State) => State): State {
  const state = closeFrame(closeFrame(fill(openModule(inside, site, "Exports"))));
  return scheduleExport(state, site, name, findModule(state, `${name}.Exports`));
}

/** The name that the command inside an `HB.` command gives. */
function nameOf(site: Site): string | undefined {
  return constantsOf(site)[0]?.label;
}

function declareFactory(site: Site): State {
  const name = nameOf(site);
  if (name === undefined) return site.state;
  let state = openModule(site.state, site, name);
  const record = makeConstant(state, "axioms_", { role: "generated", site });
  state = withConstant(state, record);
  state = withAlias(withAlias(state, site, "Build"), site, "axioms", record);
  state = closeWithExports(state, site, name, (exports) => exports);
  return withAlias(state, site, name, record);
}

/** `A` and `B` in `{T of A T & B T}`. */
function headsIn(term: Term | undefined): string[] {
  const inner = term && withoutParentheses(term);
  if (inner?.kind === "fun") return headsIn(inner.body);
  if (inner?.kind === "application")
    return [headName(inner) ?? [], ...inner.args.map(({ value }) => headsIn(value))].flat();
  if (inner?.kind !== "notation") return [headName(inner) ?? []].flat();
  return subtermsOf(inner).flatMap(headsIn);
}

/** The commands that declare the mixins, factories and structures of which a structure or a context is made. */
function partsOf({ command, state }: Site): Site[] {
  const terms =
    command.kind === "definitions"
      ? command.definitions.map(({ body }) => body)
      : command.kind === "assumptions"
        ? command.binders.map(({ type }) => type)
        : [];
  return terms.flatMap(headsIn).flatMap((name) => findModule(state, name)?.constant("axioms_")?.declaration.site ?? []);
}

function fieldsOfParts(site: Site, word: string): { label: string; site: Site }[] {
  return partsOf(site).flatMap((part) => {
    const command = part.header.word === word ? part.command : undefined;
    const fields = command?.kind === "inductive" ? command.types[0]?.fields : undefined;
    return (fields ?? []).map(({ name }) => ({ label: name.name, site: part }));
  });
}

/** Most structures are on a type, but some are on functions or sets: the last parameter of a mixin tells. */
function keyClass(site: Site): ScopeClass | undefined {
  for (const part of partsOf(site)) {
    if (part.header.word === "HB.structure") return keyClass(part);
    if (part.command.kind !== "inductive") continue;
    const key = part.command.types[0]?.binders.findLast(({ names }) => names.some(({ name }) => name !== "_"));
    return !key?.type || key.type.kind === "sort" ? "Sortclass" : undefined;
  }
  return undefined;
}

function declareStructure(site: Site): State {
  const name = nameOf(site);
  if (name === undefined) return site.state;
  let state = openModule(site.state, site, name);
  const type = makeConstant(state, "type", { role: "generated", site });
  const carrier = makeConstant(state, "sort", { role: "generated", site, shape: () => [type, "Sortclass"] });
  state = withGenerated(withConstant(withConstant(state, type), carrier), site, [
    "axioms_",
    "Class",
    "Pack",
    "class",
    "pack_",
  ]);
  const onKey = (): Shape => [keyClass(site), type, undefined];
  for (const alias of ["on", "on_", "copy", "clone"]) {
    const shape = alias === "clone" ? undefined : onKey;
    state = withAlias(state, site, alias, makeConstant(state, alias, { role: "generated", site, shape }));
  }
  const attributes = readAttributes(site.header);
  const axiom = attributes.get("mathcomp.axiom");
  if (axiom) state = withAlias(state, site, "axiom", findConstant(site.state, axiom));
  state = closeWithExports(state, site, name, (start) => {
    let exports = withCoercion(start, site, referentOf(carrier), referentOf(type));
    const shortType = attributes.get("short.type");
    const shortPack = attributes.get("short.pack");
    if (shortType) exports = withAlias(exports, site, shortType, type);
    return shortPack ? withAlias(exports, site, shortPack) : exports;
  });
  // A mixin's fields become operations of the first structure that has it.
  for (const field of fieldsOfParts(site, "HB.mixin")) {
    const known = findName(state, field.label);
    if (field.label === "_" || (known?.kind === "constant" && known.constant.declaration.site === field.site)) continue;
    const declaration: Declaration = { role: "operation", site: field.site, carrier };
    state = withConstant(state, makeConstant(state, field.label, declaration));
  }
  return withAlias(state, site, name);
}

/** `HB.builders` opens a module and a section, in which the factory's fields are at hand. */
function openBuilders(site: Site): State {
  const inside = openSection(openModule(site.state, site, "Builders"), "Builders");
  return fieldsOfParts(site, "HB.factory").reduce(
    (state, { label }) => withAlias(state, site, label, undefined, LOCAL),
    declareVariables(inside, site),
  );
}

function exportNamed(site: Site): State {
  const { state, command } = site;
  const name =
    command.kind === "script"
      ? command.items.flatMap((item) => (item.kind === "names" ? item.names : []))[0]
      : undefined;
  return name === undefined
    ? state
    : scheduleExport(state, site, name, findModule(state, name) ?? findConstant(state, name));
}

function readInner({ nodes }: SyntaxNode): Command | undefined {
  const inner = nodes.at(-1);
  return inner && READERS[inner.rule]?.(inner);
}

export const hierarchyBuilder: Plugin = {
  readers: {
    hb_declaration: readInner,
    hb_instance: readInner,
    hb_export: ({ names }) => ({
      kind: "script",
      items: [{ kind: "names", names: names.map(({ name }) => name), hypotheses: false }],
    }),
  },
  effects: {
    "HB.mixin": declareFactory,
    "HB.factory": declareFactory,
    "HB.structure": declareStructure,
    "HB.instance": (site) => declare(site, undefined, constantsOf, withAutomation(site.state, site, "canonical")),
    "HB.builders": openBuilders,
    "HB.declare": (site) => declareVariables(site.state, site),
    "HB.lock": declareLocked,
    "HB.end": ({ state }) => (state.frame?.name === "Builders" ? closeFrame(closeFrame(state)) : state),
    "HB.export": exportNamed,
    "HB.reexport": reexport,
  },
};
