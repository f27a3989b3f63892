import type { ImportCommand, ModuleCommand, ModuleExpression } from "../../syntax/commands/command";
import { LimitExceeded, MAX_OPEN_FRAMES } from "../../syntax/limits";
import type { Name } from "../../syntax/terms/term";
import { Key } from "../effects";
import {
  closeFrame,
  closeModule,
  contentsBetween,
  declareModule,
  importModule,
  loadModule,
  moduleStart,
  requireLibrary,
} from "../frames";
import { lazy } from "../lazy";
import { checkCopies, checkModuleSize, Module } from "../modules";
import { findModule } from "../names";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, LOCAL, withEffect, withFrame, withLoadedEffect, withReplay, type State } from "../state";
import { Substitution } from "../substitution";

function missingModule(state: State, site: Site, name: Name, reach = EXPORTED): State {
  site.report({ kind: "module", span: name, message: `Cannot find module ${name.name}.` });
  return withEffect(
    state,
    { kind: "missing", what: "module", name: name.name, place: site.place(name), keys: [Key.missing] },
    reach,
  );
}

function isLoadPathKnown({ loaded }: State): boolean {
  return !loaded
    .historyOf(Key.missing, "missing")
    .some(({ effect: { what } }) => what === "option" || what === "load-path");
}

/** `Require`, `Import` and `Export`. All the libraries are loaded before the first is imported. */
export function executeImport(site: Site, { requires, from, importKind, modules }: ImportCommand): State {
  let { state } = site;
  const libraries = (requires ? modules : []).map((name) => {
    const place = site.place(name);
    const library = state.file.require(from?.name, name.name);
    if ("problem" in library) {
      if (isLoadPathKnown(state)) site.report({ kind: "library", span: name, message: library.problem });
      state = withLoadedEffect(
        state,
        { kind: "missing", what: "library", name: name.name, place, keys: [Key.missing] },
        GLOBAL,
      );
      return undefined;
    }
    state = requireLibrary(state, library, place);
    return library.module;
  });
  if (!importKind) return state;
  modules.forEach((name, index) => {
    const module = requires ? libraries[index] : findModule(state, name.name, ({ isType }) => !isType);
    if (module) state = importModule(state, module, importKind, site.place(name), name.selected);
    else if (!requires) state = missingModule(state, site, name, importKind.exports ? EXPORTED : LOCAL);
  });
  return state;
}

/** The module that is being written, as far as it goes: what `Include` gives a functor that lacks arguments. */
function moduleSoFar(state: State): Module {
  return new Module(
    state.path,
    false,
    [],
    lazy(() => contentsBetween(moduleStart(state), state)),
  );
}

/** What a module expression denotes, when it is to be known as `path`; or the name that was not found. */
function evaluate(state: State, expression: ModuleExpression, path: string, included = false): Module | Name {
  const head = findModule(state, expression.head.name);
  if (!head) return expression.head;
  const bindings: { path: string; module: Module }[] = [];
  const wanted = [
    ...expression.args.map((name, index) => ({ name, path: head.parameters[index] })),
    ...expression.constraints.map(({ field, module }) => ({ name: module, path: `${head.path}.${field}` })),
  ];
  for (const { name, path: bound } of wanted) {
    const module = findModule(state, name.name, (candidate) => !candidate.isType);
    if (!module || bound === undefined) return name;
    bindings.push({ path: bound, module });
  }
  // A plain module's constants stay the same constants under another name.
  if (!head.isType && head.parameters.length === 0) return head;
  const unbound = head.parameters.slice(expression.args.length);
  if (included && unbound.length > 0) {
    const module = moduleSoFar(state);
    bindings.push(...unbound.map((parameter) => ({ path: parameter, module })));
  }
  return head.substitute(
    Substitution.of({ from: head.path, to: path, bindings, inlines: expression.inlines }),
    included ? [] : unbound,
  );
}

export function includeModules(site: Site, start: State, expressions: readonly ModuleExpression[]): State {
  let state = start;
  for (const expression of expressions) {
    const module = evaluate(state, expression, state.path, true);
    if (!(module instanceof Module)) {
      state = missingModule(state, site, module);
      continue;
    }
    const place = site.place(expression.head);
    const { items: parts, loaded } = module.contents();
    checkModuleSize(parts.length + loaded.length);
    checkCopies(parts);
    // What the module exports is imported here too, and then its own fields take their place.
    const layer = parts.every((part) => "block" in part) ? module.fields : module.imported();
    state = loadModule(
      withReplay(state, { kind: "include", parts, layer, place, before: state }, EXPORTED),
      module,
      place,
    );
  }
  return state;
}

function checkRoomForFrame({ frame: innermost }: State): void {
  let open = 0;
  for (let frame = innermost; frame; frame = frame.before.frame) open++;
  if (open >= MAX_OPEN_FRAMES)
    throw new LimitExceeded(`${MAX_OPEN_FRAMES} sections and modules are open already, so this one is not analysed.`);
}

export function openSection(state: State, name: string): State {
  checkRoomForFrame(state);
  return withFrame(state, { name, before: state, module: undefined }, state.path);
}

export function executeModule(site: Site, command: ModuleCommand): State {
  const before = site.state;
  checkRoomForFrame(before);
  const path = `${before.path}.${command.name.name}`;
  const place = site.place(command.name);
  const parameters: string[] = [];
  let state = before;
  for (const { name, type, importKind } of command.parameters) {
    const parameterPath = `${path}#${name.name}`;
    parameters.push(parameterPath);
    const signature = evaluate(state, type, parameterPath);
    if (signature instanceof Module) {
      const module = new Module(parameterPath, false, signature.parameters, signature.contents);
      state = declareModule(state, name.name, module, place, LOCAL);
      if (importKind) state = importModule(state, module, { ...importKind, exports: false }, site.place(name));
    } else state = missingModule(state, site, signature);
  }
  const signature = command.sealed && evaluate(state, command.sealed, path);
  const sealed = signature instanceof Module ? signature : undefined;
  if (signature && !(signature instanceof Module)) state = missingModule(state, site, signature);
  const frame = { name: command.name.name, before, module: { command, parameters, sealed, place } };
  state = withFrame(state, frame, path);
  const [only, ...others] = command.body;
  const alias = only && others.length === 0 ? evaluate(state, only, path) : undefined;
  if (alias instanceof Module) return closeModule(state, frame, alias);
  return only || command.assumed ? closeFrame(includeModules(site, state, command.body)) : state;
}

/** `End name` closes that frame, and any left open inside it. With no such frame it does nothing, as Coq refuses it. */
export function executeEnd(start: State, name: string): State {
  let target = start.frame;
  while (target && target.name !== name) target = target.before.frame;
  let state = start;
  if (target) while (state.frame && state.frame !== target.before.frame) state = closeFrame(state);
  return state;
}
