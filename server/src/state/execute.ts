import { LimitExceeded, limitMessage, MAX_SENTENCE_LENGTH, SENTENCE_TOO_LONG } from "../syntax/limits";
import { sentenceEnd, sentenceSkipper } from "../syntax/sentences";
import type { Sentence } from "../syntax/source";
import { executeArguments } from "./commands/arguments";
import {
  executeAssumptions,
  executeCoercion,
  executeDefinition,
  executeInductive,
  executeMorphism,
  executePrimitive,
} from "./commands/definitions";
import { executeBuilder } from "./commands/hierarchy-builder";
import { executeEnd, executeImport, executeModule, includeModules, openSection } from "./commands/modules";
import { executeNotation, executePlugin, executeScopeCommand, executeToggle, syntaxReach } from "./commands/notations";
import { executeTacticNotation } from "./commands/tactics";
import { Key } from "./effects";
import { Site } from "./site";
import { GLOBAL, LOCAL, TO_MODULE_END, withEffect, withLoadedEffect, type State } from "./state";

/** The commands that must be parsed whole to know their effect. */
function executeParsed(site: Site): State {
  const { state, header } = site;
  const command = site.sketch();
  switch (command.kind) {
    case "import":
      return executeImport(site, command);
    case "module":
      return executeModule(site, command);
    case "include":
      return includeModules(site, state, command.modules);
    case "scope":
      return executeScopeCommand(site, command);
    case "toggle":
      return executeToggle(site);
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

type Executor = (site: Site) => State;

function byFirstWord(table: Readonly<Record<string, Executor>>): ReadonlyMap<string, Executor> {
  return new Map(
    Object.entries(table).flatMap(([words, executor]) => words.split(" ").map((word) => [word, executor])),
  );
}

export const TOGGLE_WORDS = ["Enable", "Disable", "Activate", "Deactivate", "Toggle", "Tune"];

const EXECUTORS = byFirstWord({
  "Theorem Lemma Fact Remark Corollary Proposition Property": (site) => executeDefinition(site, "theorem"),
  "Definition Example Let SubClass Canonical Fixpoint CoFixpoint Function Instance": (site) =>
    executeDefinition(site, "definition"),
  "Inductive CoInductive Variant Record Structure Class": executeInductive,
  "Axiom Axioms Conjecture Conjectures Parameter Parameters Hypothesis Hypotheses Variable Variables Context":
    executeAssumptions,
  "Tactic Ltac2": executeTacticNotation,
  Primitive: executePrimitive,
  Add: executeMorphism,
  "Coercion Identity": executeCoercion,
  "Arguments Prenex": executeArguments,
  "Notation Infix Reserved Abbreviation": executeNotation,
  Implicit: (site) => withEffect(site.state, { kind: "implicit-types", site, keys: [Key.implicitTypes] }, LOCAL),
  Section: (site) => openSection(site.state, site.secondWord),
  End: (site) => executeEnd(site.state, site.secondWord),
  Declare: (site) => {
    const word = site.secondWord;
    if (word === "Instance") return executeDefinition(site, "definition");
    if (word === "ML") return executePlugin(site);
    return /^(?:Scope|Module|Custom)$/.test(word) ? executeParsed(site) : site.state;
  },
  // ssreflect's `Import Prenex Implicits` names no module.
  Import: (site) => (site.secondWord === "Prenex" ? site.state : executeParsed(site)),
  // `From ... Extra Dependency` loads nothing.
  From: (site) => (site.sentence.text.includes("Require") ? executeParsed(site) : site.state),
  "Require Export Module Include Open Close Delimit Undelimit Bind Number Numeral String Set Unset": executeParsed,
  [TOGGLE_WORDS.join(" ")]: executeParsed,
  "HB.export HB.reexport HB.end": executeBuilder,
});

/** Runs one sentence; the site holds the state after it. A sentence that is unknown or broken changes nothing. */
export function execute(state: State, sentence: Sentence): Site {
  const site = new Site(sentence, state);
  if (!mayStartCommand(sentence.text.charCodeAt(0))) return site;
  const { header } = site;
  const executor = header.builder ? executeBuilder : EXECUTORS.get(header.word);
  // An inductive type is declared while its own constructors are read, even if `Fail` then undoes it.
  if (!executor || (header.undone && executor !== executeInductive)) return site;
  try {
    if (sentence.text.length > MAX_SENTENCE_LENGTH) throw new LimitExceeded(SENTENCE_TOO_LONG);
    const after = executor(site);
    if (!header.undone) site.after = after;
  } catch (error) {
    const message = limitMessage(error);
    if (message === undefined) throw error;
    site.report({ kind: "limit", span: site.place(), message });
    site.after = withGap(state, site, "effect", header.word);
  }
  return site;
}

/** Runs the sentence at an offset of a file that is known to be well formed. */
export function executeAt(state: State, offset: number): Site {
  const { source } = state.file;
  const end = sentenceEnd(source.text, offset, state.grammar);
  return execute(state, { source, offset, text: source.text.slice(offset, end) });
}

/** Makes every later answer uncertain, because a sentence was guessed at or refused. */
export function withGap(state: State, site: Site, what: "end" | "effect", name: string): State {
  return withLoadedEffect(state, { kind: "missing", what, name, place: site.place(), keys: [Key.missing] }, GLOBAL);
}

/** Commands start with a capital or an attribute; tactics, most of a file, do not. */
function mayStartCommand(firstCharacter: number): boolean {
  return (firstCharacter >= 65 && firstCharacter <= 90) || firstCharacter === 35;
}

/** Passes over blanks, comments and the sentences that cannot change the state. */
export const skipInertSentences = sentenceSkipper([...EXECUTORS.keys()]);
