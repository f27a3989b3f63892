import { possibleNames } from "../syntax/outline";
import type { Constant } from "./constants";
import type { EffectOf } from "./effects";
import type { Site } from "./site";

/** The constants of a command. A library has thousands, and most are never asked for, so each holds little. */
export class ConstantsEffect {
  readonly kind = "constants";

  constructor(
    readonly site: Site,
    readonly qualifiedOnly: boolean,
    /** The same effect inside a section that has ended, and what that makes of each constant. */
    private readonly inner?: EffectOf<"constants">,
    private readonly discharge?: (constant: Constant) => Constant,
    private knownKeys?: readonly string[],
  ) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= this.inner?.keys ?? possibleNames(this.site.sentence.text, this.site.header));
  }

  constants(): readonly Constant[] {
    return this.inner && this.discharge ? this.inner.constants().map(this.discharge) : this.site.declared;
  }
}
