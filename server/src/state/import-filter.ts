import type { ImportedModule, ImportKind } from "../syntax/commands/command";
import { constantIn, type Effect, type Topic } from "./effects";
import type { Filter } from "./layer";

/** Names, abbreviations and toggles are in no category. */
const CATEGORIES: Partial<Record<Effect["kind"], string>> = {
  notation: "notations",
  literal: "notations",
  "open-scope": "notations",
  "close-scope": "notations",
  delimit: "notations",
  "bind-scope": "notations",
  coercion: "coercions",
  option: "options",
};

const TOPIC_CATEGORIES: Partial<Record<Topic, string>> = { hint: "hints", instance: "hints", canonical: "canonicals" };

function categoryOf(effect: Effect): string {
  if (effect.kind === "automation") return TOPIC_CATEGORIES[effect.topic] ?? "";
  return effect.kind === "tactic-notation" ? effect.language.importCategory : (CATEGORIES[effect.kind] ?? "");
}

function selectsNames(selected: NonNullable<ImportedModule["selected"]>): Filter {
  return (effect, key) =>
    selected.some(({ name, withMembers }) => {
      if (effect.kind === "abbreviation") return effect.declaration.name === name;
      if (effect.kind !== "constant" && effect.kind !== "constants") return false;
      const members = withMembers ? constantIn(effect, key)?.declaration.site.declared : undefined;
      return key === name || !!members?.some((member) => member.label === name);
    });
}

/** The filter of `Import (notations) M`, `Import -(notations) M` or `Import M(name)`; undefined if all comes in. */
export function importFilter({ categories }: ImportKind, selected: ImportedModule["selected"]): Filter | undefined {
  if (selected) return selectsNames(selected);
  return categories && ((effect) => categories.names.includes(categoryOf(effect)) !== categories.excluded);
}
