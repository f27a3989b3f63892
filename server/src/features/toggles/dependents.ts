import type { Site } from "../../state/site";
import { declarationsIn } from "../cursor";

const WORD = /[\p{L}\p{M}\p{N}_']+/gu;

/**
 * The sentences that may be read differently because an earlier declaration is: those that mention what it declares.
 */
export class Dependents {
  private readonly names = new Set<string>();
  private readonly tokens = new Set<string>();
  private everything = false;

  /** Notes that a sentence may mean something else than it did. */
  add(site: Site): void {
    if (site.after === site.state) return;
    const { command } = site;
    // These act on terms that need not mention them.
    this.everything ||= ["implicit-types", "scope", "coercion", "module", "include"].includes(command.kind);
    for (const { label } of site.declared) this.names.add(label);
    for (const { names } of command.kind === "assumptions" ? command.binders : [])
      for (const { name } of names) this.names.add(name);
    for (const target of declarationsIn(site)) {
      if (target.kind === "abbreviation-declaration") this.names.add(target.declaration.name);
      if (target.kind === "notation-declaration") this.tokens.add(target.declaration.pattern?.terminals[0] ?? "");
    }
  }

  get isEmpty(): boolean {
    return !this.everything && this.names.size + this.tokens.size === 0;
  }

  /**
   * The offset in a sentence from which its uses may depend on a changed declaration; undefined if it mentions none.
   */
  mentionIn(site: Site): number | undefined {
    const { text } = site.sentence;
    if (this.everything) return 0;
    for (const token of this.tokens) if (text.includes(token)) return 0;
    const name = this.names.size > 0 ? text.match(WORD)?.find((word) => this.names.has(word)) : undefined;
    // A name gives scopes to what follows it, unless it is a type, a field or a projection.
    return name === undefined ? undefined : /:|\.\(/.test(text) ? 0 : text.indexOf(name);
  }
}
