import type { Constant } from "../../state/constants";
import { lazy } from "../../state/lazy";
import type { Substitution } from "../../state/substitution";
import type { Implicitness } from "../../syntax/terms/term";
import { declaredType } from "./declared-type";
import { discharge } from "./discharge";
import { automaticImplicits, likelyImplicit } from "./implicit-arguments";
import { atom, isConstant, rewrite, UNKNOWN, type Value } from "./value";

export interface Described {
  readonly type: Value;
  /** The body of a definition that is not recursive. */
  readonly body: () => Value | undefined;
}

/** What is known of a constant's type. */
export interface Signature extends Described {
  /** Before any `Arguments` command. */
  readonly implicits: () => readonly Implicitness[];
  /** Whether it may take other explicit, or other implicit, arguments than these: its checked proof would show. */
  readonly unsure: { readonly explicit: boolean; readonly implicit: boolean };
  /** A stand-in given while the real one is being worked out, not to be kept. */
  readonly provisional?: boolean;
}

const SURE = { explicit: false, implicit: false };
const IN_PROGRESS: Signature = {
  type: UNKNOWN,
  body: () => undefined,
  implicits: () => [],
  unsure: SURE,
  provisional: true,
};
// A type is worked out from those that it mentions. Real chains are short; a longer one is left unknown.
const MAX_DEPENDENCY_DEPTH = 60;

const signatures = new WeakMap<Constant, Signature>();
let depth = 0;

function substituted(signature: Signature, substitution: Substitution): Signature {
  const through = (value: Value): Value =>
    rewrite(value, {
      replace: (head) => (isConstant(head) ? atom(substitution.inlined(head)) : undefined),
      freeze: true,
    });
  const body = lazy(() => {
    const original = signature.body();
    return original && through(original);
  });
  const { unsure, implicits, provisional } = signature;
  return { type: through(signature.type), body, unsure, implicits, provisional };
}

function compute(constant: Constant): Signature {
  const { origin, declaration } = constant;
  if (origin && "substitution" in origin) return substituted(signatureOf(origin.constant), origin.substitution);
  const described = origin ? discharge(origin.constant, origin.section) : { unsure: SURE, ...declaredType(constant) };
  const { state } = declaration.site;
  const unsure =
    likelyImplicit(described.type, state).length > 0 ? { ...described.unsure, explicit: true } : described.unsure;
  const { type, body } = described;
  return { type, body, unsure, implicits: lazy(() => automaticImplicits(type, state)), provisional: false };
}

export function signatureOf(constant: Constant): Signature {
  let signature = signatures.get(constant);
  if (signature) return signature;
  const cost = constant.origin ? 0 : 1;
  if (depth >= MAX_DEPENDENCY_DEPTH) return IN_PROGRESS;
  signatures.set(constant, IN_PROGRESS);
  depth += cost;
  try {
    signatures.set(constant, (signature = compute(constant)));
    return signature;
  } finally {
    depth -= cost;
    if (!signature) signatures.delete(constant);
  }
}
