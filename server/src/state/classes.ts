import type { Constant } from "./constants";
import { Key } from "./effects";
import { Reference } from "./references";
import { GLOBAL, withLoadedEffect, type State } from "./state";

/** `Existing Class`, which holds wherever its library is required. */
export function declareClass(state: State, name: string): State {
  const target = new Reference(state, name);
  return withLoadedEffect(state, { kind: "existing-class", target, keys: [Key.existingClass(target.label)] }, GLOBAL);
}

export function isClass({ label, path, declaration }: Constant, { loaded }: State): boolean {
  const command = declaration.role === "inductive" ? declaration.site.command : undefined;
  if (command?.kind === "inductive" && command.isClass) return true;
  return loaded
    .historyOf(Key.existingClass(label), "existing-class")
    .some(
      ({ effect: { target }, substitution }) => target.constant && substitution.constant(target.constant).path === path,
    );
}
