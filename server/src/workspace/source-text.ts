export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

export type SourceText = { text: string } | { problem: string };

/** Why a file of this size is refused, if it is. */
export function sizeProblem(size: number, limit: number = MAX_SOURCE_BYTES): string | undefined {
  return size > limit ? `The file is too large: ${megabytes(size)}, and the limit is ${megabytes(limit)}.` : undefined;
}

function megabytes(byteCount: number): string {
  return `${Math.ceil((byteCount / 1024 / 1024) * 10) / 10} MB`;
}

/** The text that an editor shows: no byte-order mark, and U+FFFD for what is not UTF-8, as in a Latin-1 comment. */
export function decodeSource(bytes: Uint8Array): SourceText {
  const problem = sizeProblem(bytes.length);
  if (problem !== undefined) return { problem };
  if (bytes.subarray(0, 4).includes(0))
    return { problem: "The file is in UTF-16 or UTF-32, or is not text. Coq cannot read it: save it as UTF-8." };
  return { text: new TextDecoder().decode(bytes) };
}
