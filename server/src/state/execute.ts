import { LimitExceeded, limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG } from "../syntax/limits";
import type { SentenceKind } from "../syntax/outline";
import type { Sentence } from "../syntax/source";
import { declareClass } from "./classes";
import { executeArguments } from "./commands/arguments";
import { executeCoercion, withMarkedCoercions } from "./commands/coercions";
import { declareUntyped, executeAssumptions, executeDefinitions } from "./commands/definitions";
import { executeLoad } from "./commands/load";
import { executeEnd, executeImport, executeModule, includeModules, openSection } from "./commands/modules";
import { executeNotation, executePlugin, executeScopeCommand, executeToggle, syntaxReach } from "./commands/notations";
import { executeScript } from "./commands/scripts";
import { executeTakeBack } from "./commands/take-back";
import { declareEntry } from "./custom-entries";
import { Key } from "./effects";
import { Site } from "./site";
import { GLOBAL, LOCAL, TO_MODULE_END, withEffect, withGap, withLoadedEffect, type State } from "./state";

/** The commands that are parsed at once. */
function executeParsed(site: Site): State {
  const { state, header, command } = site;
  switch (command.kind) {
    case "definitions":
    case "coercion":
      return header.word === "Coercion" ? executeCoercion(site) : executeDefinitions(site);
    case "assumptions":
      return executeAssumptions(site);
    case "script":
      return executeScript(site);
    case "load":
      return executeLoad(site, command.file);
    case "take-back":
      return executeTakeBack(site, command.name);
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
    case "custom-entry":
      return declareEntry(site, command.name);
    case "existing-class":
      return declareClass(state, command.name.name);
    case "option": {
      const { locality } = header;
      const reach = locality === "local" ? LOCAL : locality ? GLOBAL : TO_MODULE_END;
      const [isGlobal, loadedDepth] = [locality === "global", state.loaded.depth];
      const effect = {
        kind: "option",
        name: command.name,
        site,
        value: command.value,
        isGlobal,
        loadedDepth,
        place: site.place(),
        keys: [Key.option(command.name)],
      } as const;
      const set = withEffect(state, effect, reach);
      return isGlobal ? withLoadedEffect(set, effect, reach) : set;
    }
    default:
      return state;
  }
}

/** By the kind of its outline. Most sentences are only filed, and parsed when something looks for them. */
const EXECUTORS: Readonly<Record<SentenceKind, (site: Site) => State>> = {
  definitions: executeDefinitions,
  inductive: (site) => withMarkedCoercions(site, executeDefinitions(site)),
  assumptions: (site) => withMarkedCoercions(site, executeAssumptions(site)),
  notation: executeNotation,
  arguments: executeArguments,
  "implicit-types": (site) =>
    withEffect(site.state, { kind: "implicit-types", site, keys: [Key.implicitTypes] }, LOCAL),
  other: executeParsed,
  // A goal is a statement with no name.
  query: (site) => (site.header.word === "Goal" ? declareUntyped(site, []) : site.state),
  script: executeScript,
};

/** Runs one sentence; the site holds the state after it. A sentence that is unknown or broken changes nothing. */
export function execute(state: State, sentence: Sentence, mayBeRefused = true): Site {
  const site = new Site(sentence, state);
  site.mayBeRefused = mayBeRefused;
  const { header } = site;
  // An inductive type is declared while its own constructors are read, even if `Fail` then undoes it.
  if (header.undone && header.kind !== "inductive") return site;
  try {
    const isTooLong = sentence.text.length > MAX_SENTENCE_LENGTH;
    if (isTooLong && header.kind !== "script" && header.kind !== "query") throw new LimitExceeded(SENTENCE_TOO_LONG);
    const after = (state.file.plugins.executorOf(header.word) ?? EXECUTORS[header.kind])(site);
    if (!header.undone) site.after = after;
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    site.report({ kind: "limit", span: site.place(), message });
    site.after = withGap(state, site.place(), "effect", header.word);
  }
  return site;
}
