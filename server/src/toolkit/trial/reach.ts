// Which sentences and which files can notice an edit.

import { changesScopes } from "../../resolve/declarations";
import type { Site } from "../../state/site";
import { shortName } from "../../syntax/characters";
import { withinLimits } from "../../syntax/limits";
import { basename } from "../../workspace/project/paths";
import type { Workspace } from "../../workspace/workspace";
import type { Work } from "../work";

/** A sentence that declares no syntax, scope or module: a definition, a statement, a query or a tactic. */
function isPlain(site: Site): boolean {
  const { header, state, after } = site;
  const declaresTerms = ["definitions", "inductive", "assumptions", "query", "script"].includes(header.kind);
  return declaresTerms && !changesScopes(site) && after.grammar === state.grammar;
}

/** What a command says, wherever and however it is written. */
function contentOf({ command, header }: Site): string {
  const skipped = ["start", "end", "rule", "deadEnd", "proposed"];
  return JSON.stringify([command, header.locality, header.undone], (key, value: unknown) =>
    skipped.includes(key) ? undefined : value instanceof Map ? [...value] : value,
  );
}

/** Whether the sentences below an edited one are read as before. `isUnchanged`: its own terms are. */
export function declaresTheSame(before: Site, after: Site, isUnchanged: boolean): boolean {
  const labels = ({ declared }: Site): string => declared.map(({ label }) => label).join();
  if (isPlain(before) && isPlain(after)) return labels(before) === labels(after);
  return isUnchanged && withinLimits(() => contentOf(before) === contentOf(after), false);
}

/** The files that a file requires or loads directly, among those with one of some base names. */
function dependenciesOf(workspace: Workspace, path: string, names: ReadonlySet<string>, onlyLoads: boolean): string[] {
  const project = workspace.projects.projectOf(path);
  const options = onlyLoads ? [] : project.fileOptions(path).required.map((each) => ({ ...each, loads: false }));
  return [...workspace.texts.dependencies(path), ...options].flatMap(({ from, name, loads }) => {
    if (onlyLoads && !loads) return [];
    if (!names.has(loads ? basename(name, ".v") : shortName(name))) return [];
    return (loads ? project.locateLoaded(name, path) : project.locate(from, name, path)?.path) ?? [];
  });
}

/** Those of some files that require or load one of `changed`, directly or not, nearest first. Paths are canonical. */
export function* dependentsOf(
  workspace: Workspace,
  files: readonly string[],
  changed: Iterable<string>,
  onlyLoads = false,
): Work<string[]> {
  const reached = new Set(changed);
  const dependents: string[] = [];
  for (let newest = [...reached]; newest.length > 0; dependents.push(...newest)) {
    const names = new Set(newest.map((path) => basename(path, ".v")));
    newest = [];
    for (const path of files) {
      if (reached.has(path)) continue;
      if (dependenciesOf(workspace, path, names, onlyLoads).some((each) => reached.has(each))) newest.push(path);
    }
    for (const path of newest) reached.add(path);
    yield;
  }
  return dependents;
}
