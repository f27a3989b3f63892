import type { Constant } from "./constants";
import type { Referent } from "./effects";
import { findConstant, labelOf } from "./names";
import type { State } from "./state";

/** The constant that a command names. Finding it means parsing its declaration, so that waits until it is needed. */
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

  get label(): string {
    return labelOf(this.state, this.name);
  }
}
