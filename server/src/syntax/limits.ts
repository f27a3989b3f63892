/** How deep terms may nest. A chain such as `a :: b :: ...` takes a level for each link. */
export const MAX_NESTING = 20_000;
/** How deep tactics may nest. The call stack ends near here, which `limitMessage` also tells. */
export const MAX_TACTIC_NESTING = 600;

/** How many arguments an application may have, and how many binders may stand in a row. */
const MAX_WIDTH = 2_000;
/** How many sections and modules may be open at once. */
export const MAX_OPEN_FRAMES = 100;
/** How many notations and abbreviations the body of one may unfold to. */
export const MAX_UNFOLDED_NOTATIONS = 10_000;
/** In characters. */
export const MAX_SENTENCE_LENGTH = 1_000_000;
export const MAX_SENTENCES = 200_000;
/** After so many comments or strings that never close, the next one takes the rest of its file. */
export const MAX_OPEN_COMMENTS = 20;

export const SENTENCE_TOO_LONG = `This sentence is longer than ${MAX_SENTENCE_LENGTH} characters, so it is not analysed.`;

/** A sentence or a module past one of the stated limits. The message is for the user. */
export class LimitExceeded extends Error {}

export function nestingExceeded(limit = MAX_NESTING): LimitExceeded {
  return new LimitExceeded(`This sentence nests more than ${limit} levels deep, so it is not analysed.`);
}

export function checkWidth(count: number, what: "arguments" | "binders"): void {
  if (count > MAX_WIDTH)
    throw new LimitExceeded(`This sentence has more than ${MAX_WIDTH} ${what} in a row, so it is not analysed.`);
}

/** The message for a limit that was met, the call stack's included; undefined for any other error. */
export function limitMessage(error: unknown): string | undefined {
  if (error instanceof LimitExceeded) return error.message;
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "This sentence nests too deep to be analysed.";
  return undefined;
}

/** The result of a computation, or `refused` if it meets a limit. */
export function withinLimits<T>(compute: () => T, refused: T): T {
  try {
    return compute();
  } catch (error) {
    if (limitMessage(error) === undefined) throw error;
    return refused;
  }
}
