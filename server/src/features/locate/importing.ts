import { isScoped } from "../../resolve/uses";
import type { Edit } from "../../toolkit/edits";
import { candidateBy } from "../../toolkit/imports/candidates";
import { importWays, type ImportProposal, type WantedImport } from "../../toolkit/imports/proposals";
import type { LocateResult } from "../../toolkit/locate/result";
import { standingOf } from "../../toolkit/notation-facts";
import { afterCommand } from "../../toolkit/reread";
import { bestWay, titleOfProposal } from "../../toolkit/trial/fixes";
import { firstOf } from "../../toolkit/trial/proposal";
import { WHILE_WAITING, type Trials } from "../../toolkit/trial/trial";
import type { Work } from "../../toolkit/work";

/** How many sentences in trouble an import is tried on. */
const MAX_TRIED = 5;

/** An import as a fix. */
export interface Import {
  readonly commands: readonly string[];
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Works out the imports for the results of one question, as the quick fixes do. */
export class Importer {
  private readonly known = new Map<string, Import | undefined>();

  constructor(
    private readonly trials: Trials,
    private readonly offset: number,
  ) {}

  /** The import that cures the first sentence that lacks the notation, or else makes it usable at the offset. */
  *importFor({ provider, target }: LocateResult): Work<Import | undefined> {
    const { home } = this.trials;
    if (!provider) return undefined;
    const tokens = target.kind === "notation" ? target.command.pattern.terminals : [];
    let tried = 0;
    for (const site of tokens.length > 0 ? home.sitesFrom(0) : []) {
      const { text, offset } = site.sentence;
      const analysis = tokens.every((token) => text.includes(token)) ? home.analysisAt(offset) : undefined;
      const lacking = analysis?.uses.find((use) => isScoped(use) && !use.choice.meaning)?.symbols[0];
      const at = analysis?.failure ?? lacking ?? analysis?.unbound.find(({ name }) => tokens.includes(name));
      if (!analysis || !at) continue;
      const state = provider.commands.reduce(afterCommand, { ...site.state, file: provider.state.file });
      const candidate = candidateBy({ ...provider, state }, analysis, at);
      if (candidate) return yield* this.best(offset, candidate);
      if (++tried === MAX_TRIED) break;
    }
    const isClosed = target.kind === "notation" && standingOf(target, provider.state) === "scope closed";
    return yield* this.best(this.offset, { provider, scope: isClosed ? target.scope : undefined });
  }

  private *best(offset: number, wanted: WantedImport): Work<Import | undefined> {
    const { trials } = this;
    const key = [offset, wanted.scope, ...wanted.provider.commands].join(" ");
    if (!this.known.has(key)) {
      const [way] = firstOf(importWays(trials.home, offset, wanted).flat());
      const best = way && (yield* bestWay(trials, way, { limit: WHILE_WAITING }));
      const { commands, edits } = (best?.proposal ?? {}) as ImportProposal;
      this.known.set(
        key,
        best && { commands, edits, title: titleOfProposal(best.proposal, best.outcome, trials.home) },
      );
    }
    return this.known.get(key);
  }
}
