import { isScoped } from "../../resolve/uses";
import { standingOf } from "../../toolkit/notation-facts";
import { afterCommand } from "../../toolkit/search/library-search";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { cureBy } from "../rules/imports/cures";
import { importsFor, type Import, type Wish } from "../rules/imports/import-fix";
import type { LocateResult } from "./result";

/** How many sentences in trouble an import is tried on. */
const MAX_TRIED = 5;

/** Works out the imports for the results of one question, as the quick fixes do. */
export class Importer {
  private readonly known = new Map<string, Import | undefined>();

  constructor(
    private readonly document: Document,
    private readonly offset: number,
  ) {}

  /** The import that cures the first sentence that lacks the notation, or else makes it usable at the offset. */
  *importFor({ provider, target }: LocateResult): Work<Import | undefined> {
    const { document } = this;
    if (!provider) return undefined;
    const tokens = target.kind === "notation" ? target.command.pattern.terminals : [];
    let tried = 0;
    for (
      let index = 0, site = document.site(0);
      site && tokens.length > 0 && tried < MAX_TRIED;
      site = document.site(++index)
    ) {
      const { text } = site.sentence;
      const analysis = tokens.every((token) => text.includes(token)) ? document.analysis(index) : undefined;
      const meaningless = analysis?.uses.find((use) => isScoped(use) && !use.choice.meaning)?.symbols[0];
      const at = analysis?.failure ?? meaningless ?? analysis?.unbound.find(({ name }) => tokens.includes(name));
      if (!at) continue;
      tried++;
      const cure = cureBy(
        { ...provider, state: provider.commands.reduce(afterCommand, { ...site.state, file: provider.state.file }) },
        site,
        at,
      );
      if (cure) return yield* this.best(index, cure);
    }
    const isClosed = target.kind === "notation" && standingOf(target, provider.state) === "scope closed";
    return yield* this.best(document.indexAt(this.offset), { provider, scope: isClosed ? target.scope : undefined });
  }

  private *best(index: number, wish: Wish): Work<Import | undefined> {
    const key = [index, wish.scope, ...wish.provider.commands].join(" ");
    if (!this.known.has(key)) this.known.set(key, (yield* importsFor(this.document, index, wish))[0]);
    return this.known.get(key);
  }
}
