import type { Constant } from "../../state/constants";
import { lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import type { Substitution } from "../../state/substitution";
import { derived } from "../derived";
import { declaredType } from "./declared-type";
import { discharge } from "./discharge";
import { automaticImplicits, declaredImplicits, type AutomaticImplicits } from "./implicit-arguments";
import { atom, isConstant, rewrite, UNKNOWN, type Value } from "./value";

/** A section variable that a proof does not name, and that one of its tactics may have found. */
export interface SpareVariable {
  /** The position of the argument that it would come before. */
  readonly before: number;
  readonly isExplicit: boolean;
  readonly type: Value;
}

/** What a declaration tells of a constant. */
export interface Described {
  readonly type: Value;
  /** Works out the body of a definition that is not recursive. */
  readonly body?: () => Value | undefined;
  /** For a constructor or a field, how many of its arguments are its inductive type's parameters. */
  readonly parameters?: number;
  /** For each local definition in a constructor's type, how many arguments follow it. */
  readonly localDefinitions?: readonly number[];
  /** Whether it may take other explicit, or other implicit, arguments than these: its checked proof would show. */
  readonly unsure?: { readonly explicit: boolean; readonly implicit: boolean };
  readonly spare?: readonly SpareVariable[];
}

export interface Signature extends Described {
  /** Before any `Arguments` command. */
  readonly implicits: () => AutomaticImplicits;
}

/** What a constant's own declaration sees of it. */
export const NO_SIGNATURE: Signature = { type: UNKNOWN, implicits: () => ({ list: [], undecided: [] }) };

function substituted(constant: Constant, substitution: Substitution): Signature {
  const through = (value: Value): Value =>
    rewrite(value, {
      replace: (head) => (isConstant(head) ? atom(substitution.inlined(head)) : undefined),
      freeze: true,
    });
  const signature = signatureOf(constant);
  const body = (): Value | undefined => {
    const original = definedValue(constant);
    return original && through(original);
  };
  const spare = signature.spare?.map((each) => ({ ...each, type: through(each.type) })) ?? [];
  return { ...signature, type: through(signature.type), body, spare };
}

const signatures = derived((constant: Constant): Signature => {
  const { origin, declaration } = constant;
  if (origin && "substitution" in origin) return substituted(origin.constant, origin.substitution);
  const described = origin ? discharge(origin.constant, origin.section) : declaredType(constant);
  const { type } = described;
  const implicits = lazy(() =>
    declaration.role === "operation" ? declaredImplicits(type) : automaticImplicits(type, declaration.site.state),
  );
  return { ...described, implicits };
}, NO_SIGNATURE);

/** What one command declares may be recursive, so it is worked out in the same order whichever is asked for first. */
export function deriveInOrder(site: Site): void {
  for (const each of site.declared) {
    if (each.declaration.role === "inductive" || each.declaration.role === "definition") signatures(each);
  }
}

export function signatureOf(constant: Constant): Signature {
  if (!constant.origin) deriveInOrder(constant.declaration.site);
  return signatures(constant);
}

const bodies = derived(({ body }: Signature) => body?.(), undefined);

/** The body of a definition that is not recursive. */
export function definedValue(constant: Constant): Value | undefined {
  return bodies(signatureOf(constant));
}
