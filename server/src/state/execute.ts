import { effectOfPlugin } from "../plugins";
import { LimitExceeded, limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG } from "../syntax/limits";
import type { SentenceKind } from "../syntax/outline";
import type { Sentence } from "../syntax/source";
import { executeArguments } from "./commands/arguments";
import { executeAssumptions, executeCoercion, executeDefinitions, executeInductive } from "./commands/definitions";
import { executeEnd, executeImport, executeModule, includeModules, openSection } from "./commands/modules";
import { executeNotation, executePlugin, executeScopeCommand, executeToggle, syntaxReach } from "./commands/notations";
import { executeTacticNotation } from "./commands/tactics";
import { Key } from "./effects";
import { Site } from "./site";
import { GLOBAL, LOCAL, TO_MODULE_END, withEffect, withLoadedEffect, type State } from "./state";

/** The commands that are parsed at once. */
function executeParsed(site: Site): State {
  const { state, header, command } = site;
  switch (command.kind) {
    case "definitions":
    case "coercion":
      return header.word === "Coercion" ? executeCoercion(site) : executeDefinitions(site);
    case "section":
      return openSection(state, command.name.name);
    case "end":
      return executeEnd(state, command.name.name);
    case "prenex-implicits":
      return executeArguments(
        site,
        command.names.map(({ name }) => name),
      );
    case "plugin":
      return executePlugin(site, command.modules);
    case "import":
      return executeImport(site, command);
    case "module":
      return executeModule(site, command);
    case "include":
      return includeModules(site, state, command.modules);
    case "scope":
      return executeScopeCommand(site, command);
    case "toggle":
      return executeToggle(site, command);
    case "literal-notation": {
      const { literal, scope, type } = command;
      return withEffect(
        state,
        { kind: "literal", literal, scope: scope.name, type, site, keys: [Key.literals] },
        syntaxReach(site),
      );
    }
    case "custom-entry": {
      const { name } = command;
      const effect = {
        kind: "custom-entry",
        name: name.name,
        place: site.place(name),
        keys: [Key.customEntries],
      } as const;
      return withLoadedEffect(state, effect, syntaxReach(site));
    }
    case "option": {
      const reach = header.locality === "local" ? LOCAL : header.locality ? GLOBAL : TO_MODULE_END;
      return withEffect(state, { kind: "option", value: command.value, keys: [Key.option(command.name)] }, reach);
    }
    default:
      return state;
  }
}

/** By the kind of its outline. Most sentences are only filed, and parsed when something looks for them. */
const EXECUTORS: Readonly<Record<SentenceKind, (site: Site) => State>> = {
  definitions: executeDefinitions,
  inductive: executeInductive,
  assumptions: executeAssumptions,
  notation: executeNotation,
  arguments: executeArguments,
  "implicit-types": (site) =>
    withEffect(site.state, { kind: "implicit-types", site, keys: [Key.implicitTypes] }, LOCAL),
  other: executeParsed,
  query: (site) => site.state,
  script: (site) =>
    site.header.word === "Tactic" || site.header.word === "Ltac2" ? executeTacticNotation(site) : site.state,
};

/** Runs one sentence; the site holds the state after it. A sentence that is unknown or broken changes nothing. */
export function execute(state: State, sentence: Sentence): Site {
  const site = new Site(sentence, state);
  const { header } = site;
  // An inductive type is declared while its own constructors are read, even if `Fail` then undoes it.
  if (header.undone && header.kind !== "inductive") return site;
  try {
    const isTooLong = sentence.text.length > MAX_SENTENCE_LENGTH;
    if (isTooLong && header.kind !== "script" && header.kind !== "query") throw new LimitExceeded(SENTENCE_TOO_LONG);
    const after = (effectOfPlugin(header.word) ?? EXECUTORS[header.kind])(site);
    if (!header.undone) site.after = after;
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    site.report({ kind: "limit", span: site.place(), message });
    site.after = withGap(state, site, "effect", header.word);
  }
  return site;
}

/** Makes every later answer uncertain, because a sentence was guessed at or refused. */
export function withGap(state: State, site: Site, what: "end" | "effect", name: string): State {
  return withLoadedEffect(state, { kind: "missing", what, name, place: site.place(), keys: [Key.missing] }, GLOBAL);
}
