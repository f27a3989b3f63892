import { shortName } from "../syntax/characters";
import type { Constant } from "./constants";
import type { Referent } from "./effects";
import { findConstant } from "./names";
import type { State } from "./state";

const abbreviated = new Set<string>();

/** To be told the name of each abbreviation, in any file, before anything can refer to it. */
export function noteAbbreviation(name: string): void {
  abbreviated.add(name);
}

/** The constant that a command names. Finding it may mean reading a module, so that waits until it is needed. */
export class Reference implements Referent {
  private known: Constant | undefined | null = null;

  constructor(
    private readonly state: State,
    private readonly name: string,
  ) {}

  get constant(): Constant | undefined {
    if (this.known === null) this.known = findConstant(this.state, this.name);
    return this.known;
  }

  /** The constant's label, if it exists. Only an abbreviation can make it differ from the name. */
  get label(): string {
    const written = shortName(this.name);
    return (abbreviated.has(written) && this.constant?.label) || written;
  }
}
