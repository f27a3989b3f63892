import { wordsIn } from "../../syntax/characters";
import { readAttributes } from "../../syntax/commands/attributes";
import type { Constant, Declaration, Shape } from "../constants";
import { Key, referentOf, type ScopeClass } from "../effects";
import { closeFrame, importModule } from "../frames";
import { Module } from "../modules";
import { findConstant, findModule, findName } from "../names";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, LOCAL, withFrame, withLoadedEffect, type State } from "../state";
import { declareVariables, executeDefinition, makeConstant, withCoercion, withConstant } from "./definitions";
import { openSection } from "./modules";
import { withAbbreviation } from "./notations";

// Hierarchy Builder is a plugin that writes modules. These are the names and notations that its commands leave behind.

const EXPORT = { exports: true, categories: undefined };

function openModule(state: State, site: Site, name: string): State {
  const module = {
    command: { isType: false, importKind: undefined },
    parameters: [],
    sealed: undefined,
    place: site.place(),
  };
  return withFrame(state, { name, before: state, module }, `${state.path}.${name}`);
}

function withGenerated(start: State, site: Site, labels: readonly string[]): State {
  return labels.reduce(
    (state, label) => withConstant(state, makeConstant(state, label, { role: "generated", site })),
    start,
  );
}

function withAlias(state: State, site: Site, name: string, target?: Constant, reach = EXPORTED): State {
  const declaration = { name, path: `${state.path}.${name}`, place: site.place(), site, generated: { target } };
  return withAbbreviation(state, declaration, reach);
}

/** Exports a module now, or does nothing for a constant, and has `HB.reexport` do it again. */
function scheduleExport(state: State, site: Site, name: string, exported: Module | Constant | undefined): State {
  if (!exported) return state;
  const scheduled = withLoadedEffect(
    state,
    { kind: "scheduled-export", name, exported, site, keys: [Key.scheduledExports] },
    GLOBAL,
  );
  return exported instanceof Module ? importModule(scheduled, exported, EXPORT, site.place()) : scheduled;
}

/** `HB.reexport` takes what this file scheduled inside the module around the current one. */
function reexport(site: Site): State {
  let { state } = site;
  const around = state.frame?.before.path ?? state.path;
  for (const { effect, replay } of site.state.loaded.historyOf(Key.scheduledExports, "scheduled-export")) {
    const { exported, name } = effect;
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

function declareFactory(site: Site): State {
  const command = site.sketch();
  const type =
    command.kind === "inductive"
      ? command.types[0]
      : command.kind === "definitions"
        ? command.definitions[0]
        : undefined;
  if (!type) return site.state;
  const { name } = type.name;
  let state = openModule(site.state, site, name);
  const record = makeConstant(state, "axioms_", { role: "generated", site });
  state = withConstant(state, record);
  state = withAlias(withAlias(state, site, "Build"), site, "axioms", record);
  state = closeWithExports(state, site, name, (exports) => exports);
  return withAlias(state, site, name, record);
}

/** The fields of the mixins and factories that a sentence names, each with the command that declares it. */
function fieldsNamedIn(site: Site, builder: string): { label: string; site: Site }[] {
  return [...wordsIn(site.sentence.text)].flatMap((word) => {
    const mixin = findModule(site.state, word)?.constant("axioms_")?.declaration.site;
    const command = mixin?.header.builder === builder ? mixin.sketch() : undefined;
    if (!mixin || command?.kind !== "inductive") return [];
    return (command.types[0]?.fields ?? []).map(({ name }) => ({ label: name.name, site: mixin }));
  });
}

/** Most structures are on a type, but some are on functions or sets: the last parameter of a mixin tells. */
function keyClass(site: Site): ScopeClass | undefined {
  for (const word of wordsIn(site.sentence.text)) {
    const part = findModule(site.state, word)?.constant("axioms_")?.declaration.site;
    if (part?.header.builder === "structure") return keyClass(part);
    if (part?.command.kind !== "inductive") continue;
    const key = part.command.types[0]?.binders.findLast(({ names }) => names.some(({ name }) => name !== "_"));
    return !key?.type || key.type.kind === "sort" ? "Sortclass" : undefined;
  }
  return undefined;
}

function declareStructure(site: Site): State {
  const command = site.sketch();
  const name = command.kind === "definitions" ? command.definitions[0]?.name.name : undefined;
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
  for (const field of fieldsNamedIn(site, "mixin")) {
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
  return fieldsNamedIn(site, "factory").reduce(
    (state, { label }) => withAlias(state, site, label, undefined, LOCAL),
    declareVariables(inside, site),
  );
}

/** `HB.lock` hides the definition in a module, and gives its name to an abbreviation. */
function declareLocked(site: Site): State {
  const defined = executeDefinition(site, "definition");
  const [constant] = site.declared;
  if (!constant) return defined;
  const state = closeFrame(withGenerated(openModule(site.state, site, constant.label), site, ["body", "unlock"]));
  return withAlias(state, site, constant.label, constant);
}

export function executeBuilder(site: Site): State {
  const { state, header } = site;
  switch (header.builder ?? header.word) {
    case "mixin":
    case "factory":
      return declareFactory(site);
    case "structure":
      return declareStructure(site);
    case "builders":
      return openBuilders(site);
    case "lock":
      return declareLocked(site);
    case "HB.end":
      return state.frame?.name === "Builders" ? closeFrame(closeFrame(state)) : state;
    case "HB.reexport":
      return reexport(site);
    case "HB.export": {
      const name = site.secondWord;
      return scheduleExport(state, site, name, findModule(state, name) ?? findConstant(state, name));
    }
    default:
      return header.word === "Definition" ? executeDefinition(site, "definition") : state;
  }
}
