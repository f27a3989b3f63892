import type { Source } from "../../syntax/source";
import type { Name } from "../../syntax/terms/term";
import { runFile } from "../run";
import type { Site } from "../site";
import { withGap, type State } from "../state";

/** A file may be loaded many times, so a chain of files that each load the next twice has to end somewhere. */
const MAX_NESTED_LOADS = 8;

function findLoaded({ state, sentence }: Site, name: string): Source | { readonly problem: string } {
  const found = state.file.load(name);
  if ("problem" in found) return found;
  const chain: Source[] = [];
  for (let source: Source | undefined = sentence.source; source; source = source.loadedBy) chain.push(source);
  if (chain.some(({ path }) => path === found.path)) return { problem: `${name} cannot be loaded: it loads itself.` };
  if (chain.length > MAX_NESTED_LOADS)
    return { problem: `${name} is not read: more than ${MAX_NESTED_LOADS} Load commands nest.` };
  return { ...found, loadedBy: sentence.source };
}

/** `Load` runs another file as if it stood here. */
export function executeLoad(site: Site, file: Name): State {
  const found = findLoaded(site, file.name);
  if (!("problem" in found)) return runFile(site.state, found);
  site.report({ kind: "library", span: file, message: found.problem });
  return withGap(site.state, site.place(file), "file", file.name);
}
