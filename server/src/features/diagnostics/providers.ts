import { librariesOf } from "../../resolve/toggles/loaded";
import type { Use } from "../../resolve/uses";
import type { Site } from "../../state/site";
import type { Source } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Action } from "../action";
import { insertBefore } from "../insertion";
import { importEdit, searchLibraries, type Declared, type LibraryQuery, type Provider } from "../library-search";
import type { Work } from "../work";
import { candidatesOf, isScoped } from "./delimiters";
import { quickFix, type Related } from "./finding";
import { listed, quoted } from "./wording";

const MAX_FILES = 3;

function siteOfDeclared(declared: Declared): Site {
  return (declared.kind === "literal" ? declared : declared.declaration).site;
}

/**
 * The modules, not imported here, that declare what a sentence lacks. Every file that may match has to be loaded, so
 * the search ends at the first match in a file that is loaded already, or after a few others.
 */
export function* findProviders(
  document: Document,
  { state }: Site,
  query: LibraryQuery,
  reach: "loaded files" | "load path" = "load path",
): Work<Provider[]> {
  const loaded = new Set([document.source, ...librariesOf(state).map(({ source }) => source)]);
  const sources = new Set<Source>();
  let isEnough = false;
  const search = searchLibraries(document, state, {
    mayMatch: (command) => !isEnough && query.mayMatch(command),
    matches: (declared) => {
      const { source } = siteOfDeclared(declared).sentence;
      if ((reach === "loaded files" && !loaded.has(source)) || !query.matches(declared)) return false;
      isEnough ||= sources.add(source).size >= MAX_FILES || loaded.has(source);
      return true;
    },
  });
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value.filter(({ commands }) => commands.length > 0);
    // Loaded files are searched first.
    isEnough ||= reach === "loaded files" && (step.value?.done ?? 0) >= loaded.size;
    yield step.value;
  }
}

export function providerLinks({ name, declared }: Provider): Related[] {
  return declared
    .slice(0, 1)
    .map((each) => ({ place: siteOfDeclared(each).place(), message: `${name} declares it here.` }));
}

/** Imports a provider, and opens a scope too if `use`, as it is read after the import, has no meaning without that. */
export function importFixes(document: Document, site: Site, provider: Provider, use: Use): Action[] {
  const commands = [...provider.commands];
  const edits = [importEdit(document, site.sentence.offset, provider)];
  if (isScoped(use) && !use.choice.meaning) {
    const scope = candidatesOf(provider.state, use).at(-1)?.scope;
    if (scope === undefined) return [];
    commands.push(`Local Open Scope ${scope}.`);
    edits.push(insertBefore(site.sentence, `Local Open Scope ${scope}.`));
  }
  return [quickFix(`Add ${listed(commands.map(quoted))}`, ...edits)];
}
