import { makeConstant } from "../state/commands/definitions";
import { withAbbreviation } from "../state/commands/notations";
import type { Constant } from "../state/constants";
import type { Site } from "../state/site";
import { EXPORTED, GLOBAL, withEffect, withFrame, type State } from "../state/state";

// The modules, constants and abbreviations that plugins make, and that no source spells out.

export function withConstant(state: State, constant: Constant): State {
  return withEffect(state, { kind: "constant", constant, keys: [constant.label] }, GLOBAL);
}

export function openModule(state: State, site: Site, name: string): State {
  const module = {
    command: { isType: false, importKind: undefined },
    parameters: [],
    sealed: undefined,
    place: site.place(),
  };
  return withFrame(state, { name, before: state, module }, `${state.path}.${name}`);
}

export function withGenerated(start: State, site: Site, labels: readonly string[]): State {
  return labels.reduce(
    (state, label) => withConstant(state, makeConstant(state, label, { role: "generated", site })),
    start,
  );
}

export function withAlias(state: State, site: Site, name: string, target?: Constant, reach = EXPORTED): State {
  const declaration = { name, path: `${state.path}.${name}`, place: site.place(), site, generated: { target } };
  return withAbbreviation(state, declaration, reach);
}
