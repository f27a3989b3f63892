import type { Module } from "../modules";
import { noteAbbreviation } from "../references";
import { EXPORTED, withEffect, type State } from "../state";
import { DeferredModule } from "./deferred-module";
import { skimDefinitions } from "./definition-runs";
import { outlineModule } from "./module-outline";
import { walk, walkInto, type Skimmed } from "./walk";

/** Reading a deferred module reads those that it is made of, on the call stack. */
const MAX_DEFERRED_CHAIN = 100;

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

  private readonly shortcut = (state: State, offset: number): Skimmed | undefined =>
    skimDefinitions(state, offset) ?? this.deferModule(state, offset);

  /** The state at the end of a file. */
  skim(start: State): State {
    return walk(start, 0, start.file.source.text.length, this.shortcut);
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
    if ((acts && !outline.isTemplate) || chain > MAX_DEFERRED_CHAIN) return undefined;
    outline.abbreviations.forEach(noteAbbreviation);
    if (acts) this.acting.add(name);
    this.chains.set(name, Math.max(chain, this.chains.get(name) ?? 0));
    const run = (): State => walkInto(before, start, end, this.shortcut);
    return { state: withEffect(before, new DeferredModule(name, before, run), EXPORTED), end };
  }
}
