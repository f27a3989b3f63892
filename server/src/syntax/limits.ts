/** How deep terms and tactics may nest. Real code stays far below, and the call stack is safe above. */
export const MAX_NESTING = 600;

/** A sentence or a module past one of the stated limits. The message is for the user. */
export class LimitExceeded extends Error {}

export function nestingExceeded(): LimitExceeded {
  return new LimitExceeded(`This sentence nests more than ${MAX_NESTING} levels deep, so it is not analysed.`);
}

/** The message for a limit that was met, the call stack's included; undefined for any other error. */
export function limitMessage(error: unknown): string | undefined {
  if (error instanceof LimitExceeded) return error.message;
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "This sentence nests too deep to be analysed.";
  return undefined;
}
