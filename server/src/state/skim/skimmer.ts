import { executeAt, skipInertSentences } from "../execute";
import type { Module } from "../modules";
import { noteAbbreviation } from "../references";
import { inSection, type State } from "../state";
import { withDeferredModule, withDeferredPassage } from "./deferred";
import { skimDefinitions } from "./definition-runs";
import { abbreviationsIn, outlineModule, passageEnd } from "./outlines";

/** The state after some sentences, and where they end. */
export interface Skimmed {
  readonly state: State;
  readonly end: number;
}

/** Reading a deferred module reads those that it is made of, on the call stack. */
const MAX_DEFERRED_CHAIN = 100;
/** In characters. Running a shorter passage costs no more than deferring it. */
const MIN_DEFERRED_PASSAGE = 1_000;

/** Does for a text what running it would have had to do at once. False if it has to be run after all. */
function prepareToDefer(text: string): boolean {
  const abbreviations = abbreviationsIn(text);
  abbreviations?.forEach(noteAbbreviation);
  return abbreviations !== undefined;
}

function runSentence(before: State, offset: number): Skimmed {
  const { after, sentence } = executeAt(before, offset);
  return { state: after, end: offset + sentence.text.length };
}

/** Takes one step after another between two offsets. A notation that holds a dot rules out every shortcut. */
function walk(before: State, start: number, end: number, shortcut: (state: State, offset: number) => Skimmed | undefined): State {
  const { text } = before.file.source;
  let state = before;
  for (let offset = skipInertSentences(text, start, state.grammar); offset < end;) {
    const isPlain = state.grammar.dottedPatterns().length === 0;
    const step = (isPlain && shortcut(state, offset)) || runSentence(state, offset);
    state = step.state;
    offset = skipInertSentences(text, step.end, state.grammar);
  }
  return state;
}

function deferPassage(before: State, start: number): Skimmed | undefined {
  if (inSection(before)) return skimDefinitions(before, start);
  const { text } = before.file.source;
  const end = passageEnd(text, start, before.grammar);
  if (end === start) return undefined;
  const run = (): State => walk(before, start, end, skimDefinitions);
  const defers = end - start >= MIN_DEFERRED_PASSAGE && prepareToDefer(text.slice(start, end));
  return { state: defers ? withDeferredPassage(before, start, end, run) : run(), end };
}

/**
 * Runs libraries that Coq has compiled, and that so are never half typed. It leaves for later whatever can wait.
 * It knows modules by their short names: that namesakes are confused can only cost time.
 */
export class Skimmer {
  /** The modules that act without being imported, as do all those that are made of them. */
  private readonly acting = new Set<string>();
  /** How long a chain of deferred modules ends in each. */
  private readonly chains = new Map<string, number>();

  /** To be told of every module and library that has been run. */
  readonly noteModule = (name: string, module: Module): void => {
    if (module.actsUnimported) this.acting.add(name);
  };

  /** The state after the sentences between two offsets. */
  skim(before: State, start = 0, end = before.file.source.text.length): State {
    return walk(before, start, end, (state, offset) => this.deferModule(state, offset) ?? deferPassage(state, offset));
  }

  private deferModule(before: State, start: number): Skimmed | undefined {
    // Each level of nesting would pass over the same text again.
    if (before.frame?.before.frame) return undefined;
    const { text } = before.file.source;
    const outline = outlineModule(text, start, before.grammar);
    if (!outline) return undefined;
    const { name, end, mentions } = outline;
    const acts = outline.acts || mentions.some((each) => this.acting.has(each));
    const chain = 1 + mentions.reduce((longest, each) => Math.max(longest, this.chains.get(each) ?? 0), 0);
    if ((acts && !outline.isTemplate) || chain > MAX_DEFERRED_CHAIN || !prepareToDefer(text.slice(start, end)))
      return undefined;
    if (acts) this.acting.add(name);
    this.chains.set(name, Math.max(chain, this.chains.get(name) ?? 0));
    const run = (): State => {
      const header = runSentence(before, start);
      return this.skim(header.state, header.end, end);
    };
    return { state: withDeferredModule(before, name, run), end };
  }
}
