import { isScoped } from "../../../resolve/uses";
import type { Hit } from "../../../state/log";
import type { Site } from "../../../state/site";
import type { ImportCommand, ImportedModule, ImportKind } from "../../../syntax/commands/command";
import type { Place } from "../../../syntax/source";
import type { Action } from "../../../toolkit/action";
import { insertAfter } from "../../../toolkit/insertion";
import { counted, importOf, shownUse, textAt } from "../../../toolkit/wording";
import type { Document } from "../../../workspace/document";
import { quickFix, replace } from "../finding";
import type { Weighed } from "../side-effects";
import { siteOf } from "../trial";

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

function usesThrough(document: Document, { replay }: Hit, from: Place): string[] {
  return [...document.allAnalyses(document.indexAt(from.sentence.offset))].flatMap(({ uses }) =>
    uses.filter((use) => isScoped(use) && use.choice.meaning?.hit.replay === replay).map(shownUse),
  );
}

/** `Import -(notations) M`, for the import in this document that brought an effect. */
export function dropNotations(document: Document, hit: Hit): Weighed[] {
  const place = importOf(hit);
  const site = place && siteOf(document, place);
  if (!place || site?.command.kind !== "import") return [];
  const module = site.command.modules.find(({ start }) => start === place.start);
  const [first, ...rest] = (module && filteredCommands(site, site.command, module)) ?? [];
  if (first === undefined) return [];
  const changes = usesThrough(document, hit, place);
  const cost = changes.length > 0 ? ` (affects ${counted(changes.length, "use")} in this file)` : "";
  const edits = [replace(site, site.place(), first), ...rest.map((command) => insertAfter(site.sentence, command))];
  return [{ fix: quickFix(`Import ${textAt(place)} without its notations${cost}`, ...edits), changes }];
}

export function dropNotationsFixes(document: Document, hit: Hit): Action[] {
  return dropNotations(document, hit).map(({ fix }) => fix);
}
