import type { Hit } from "../../../state/log";
import type { Site } from "../../../state/site";
import type { ImportCommand, ImportedModule, ImportKind } from "../../../syntax/commands/command";
import { supports } from "../../../syntax/versions";
import { replace } from "../../../toolkit/edits";
import { insertAfter } from "../../../toolkit/insertion";
import type { Proposal } from "../../../toolkit/trial/proposal";
import { importOf } from "../../../toolkit/wording/origin";
import { textAt } from "../../../toolkit/wording/words";
import type { Document } from "../../../workspace/document";

function withoutNotations({ exports, categories }: ImportKind): string | undefined {
  const verb = exports ? "Export" : "Import";
  if (!categories || categories.excluded) return `${verb} -(${[...(categories?.names ?? []), "notations"].join(", ")})`;
  const left = categories.names.filter((name) => name !== "notations");
  return left.length > 0 ? `${verb} (${left.join(", ")})` : undefined;
}

/** The command's words before its modules, less the `Import` or `Export` and its categories. */
function requireText({ requires, from }: ImportCommand): string {
  return (from ? `From ${from.name} ` : "") + (requires ? "Require " : "");
}

/** The same imports in the same order, one module's without its notations. */
function filteredCommands(site: Site, command: ImportCommand, module: ImportedModule): string[] | undefined {
  const filter = command.importKind && withoutNotations(command.importKind);
  const { modules } = command;
  if (!filter || modules.some(({ selected }) => selected)) return undefined;
  const { text } = site.sentence;
  const head = text.slice(0, modules[0]?.start);
  const again = (some: readonly ImportedModule[]): string[] =>
    some.length > 0 ? [`${head}${some.map(({ name }) => name).join(" ")}.`] : [];
  const at = modules.indexOf(module);
  const filtered = `${text.slice(0, site.header.start)}${requireText(command)}${filter} ${module.name}.`;
  return [...again(modules.slice(0, at)), filtered, ...again(modules.slice(at + 1))];
}

/** `Import -(notations) M`, for the import in this document that brought an effect. */
export function droppingNotations(document: Document, hit: Hit): Proposal[] {
  const place = importOf(hit);
  const site = place && document.siteOf(place);
  if (!place || site?.command.kind !== "import" || !supports(site.state.file, "importCategories")) return [];
  const module = site.command.modules.find(({ start }) => start === place.start);
  const [first, ...rest] = (module && filteredCommands(site, site.command, module)) ?? [];
  if (first === undefined) return [];
  const edits = [replace(site, site.place(), first), ...rest.map((command) => insertAfter(site.sentence, command))];
  return [{ title: `Import ${textAt(place)} without its notations`, edits, isLastResort: true }];
}
