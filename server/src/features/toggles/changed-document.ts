import type { Analysis } from "../../resolve/analysis";
import type { ToggleOutcome } from "../../resolve/toggles/outcome";
import { cached, lazy } from "../../state/lazy";
import type { Log } from "../../state/log";
import type { Site } from "../../state/site";
import { LOCAL, type State } from "../../state/state";
import type { Document } from "../../workspace/document";
import { applyEdits, type Edit } from "../action";

/** Edits that add or remove toggles. */
export interface Change {
  readonly edits: readonly Edit[];
  /** What the first of those toggles switches. */
  readonly outcome: ToggleOutcome;
  /** Given if it inserts a `Local Disable`: the state there. */
  readonly disablesIn?: State | undefined;
  /** The sentence after which an `Enable` undoes it. */
  readonly until?: Site;
}

const STRIDE = 4_000;

/**
 * A document as a change would leave it. A fork must parse and type everything again, so it is made only if need be:
 * as long as nothing else interferes, a later state is the old one with the new `Disable` on top.
 */
export class ChangedDocument {
  private readonly fork = lazy(() => this.document.fork(applyEdits(this.document.text, this.change.edits)));
  private readonly logs = new Map<Log, Log>();
  private disablesIn: State | undefined;
  private reached = 0;

  constructor(
    private readonly document: Document,
    private readonly change: Change,
  ) {
    this.disablesIn = change.disablesIn;
  }

  /** From here on, only the fork tells the state. */
  noteInterference(): void {
    this.disablesIn = undefined;
  }

  /** Whether the change is known to have ended before a sentence, with its section, its module or its `Enable`. */
  isOverAt({ sentence, state }: Site): boolean {
    if (sentence.offset > (this.change.until?.sentence.offset ?? Infinity)) return true;
    if (!this.disablesIn?.frame) return false;
    let { frame } = state;
    while (frame && frame !== this.disablesIn.frame) frame = frame.before.frame;
    return !frame;
  }

  private forkIndex({ sentence: { offset } }: Site): number | undefined {
    let shift = 0;
    for (const { start, end, text } of this.change.edits) {
      if (start <= offset && offset < end) return undefined;
      if (end <= offset) shift += text.length - (end - start);
    }
    return this.fork().indexAt(offset + shift);
  }

  /** Runs the fork a short way towards a sentence, and tells whether there is further to go. */
  catchUp({ sentence: { offset } }: Site): boolean {
    this.reached = Math.min(offset, Math.max(this.reached, this.change.edits[0]?.start ?? 0) + STRIDE);
    this.fork().indexAt(this.reached);
    return this.reached < offset;
  }

  /** Undefined if the change removes the sentence. */
  forkSite(site: Site): Site | undefined {
    const index = this.forkIndex(site);
    return index === undefined ? undefined : this.fork().site(index);
  }

  forkAnalysis(site: Site): Analysis | undefined {
    const index = this.forkIndex(site);
    return index === undefined ? undefined : this.fork().analysis(index);
  }

  private withDisable(state: State): State | undefined {
    const toggle = this.disablesIn && this.change.outcome.site.after.log.effect;
    if (!toggle) return undefined;
    return { ...state, scopeLog: cached(this.logs, state.scopeLog, () => state.scopeLog.withEffect(toggle, LOCAL)) };
  }

  /** The state in which a sentence's terms would be read. */
  stateOf({ site, state }: Analysis): State {
    return this.withDisable(state) ?? this.forkSite(site)?.[state === site.state ? "state" : "after"] ?? state;
  }

  /** The new analysis of a sentence that mentions no declaration that has changed. */
  analysisOf({ site, state }: Analysis, index: number): Analysis | undefined {
    const changed = state === site.state ? this.withDisable(state) : undefined;
    return changed ? this.document.analysisIn(index, changed) : this.forkAnalysis(site);
  }
}
