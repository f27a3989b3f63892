export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

export type Source = { text: string } | { problem: string };

/** Why a file of this size is refused, if it is. */
export function sizeProblem(size: number, limit: number = MAX_SOURCE_BYTES): string | undefined {
  return size > limit ? `The file is too large: ${megabytes(size)}, and the limit is ${megabytes(limit)}.` : undefined;
}

function megabytes(byteCount: number): string {
  return `${Math.ceil((byteCount / 1024 / 1024) * 10) / 10} MB`;
}

/** The text that an editor shows for these bytes, with no byte-order mark. */
export function decodeSource(bytes: Uint8Array): Source {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    return { problem: "The file is in UTF-32. Save it as UTF-8." };
  if (startsWith(0xff, 0xfe)) return { text: new TextDecoder("utf-16le").decode(bytes) };
  if (startsWith(0xfe, 0xff)) return { text: new TextDecoder("utf-16be").decode(bytes) };
  if (bytes.subarray(0, 4).includes(0))
    return { problem: "The file is binary, or in UTF-16 with no byte-order mark. Save it as UTF-8." };
  const body = startsWith(0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes;
  return { text: strictUtf8(body) ?? decodeWithLatin1(body) };
}

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const UTF8_SHAPE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** One file may hold UTF-8 notations and a Latin-1 comment, so each stray byte alone becomes one character. */
function decodeWithLatin1(bytes: Uint8Array): string {
  const latin1 = new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
  return latin1.replace(
    UTF8_SHAPE,
    (sequence: string, offset: number) => strictUtf8(bytes.subarray(offset, offset + sequence.length)) ?? sequence,
  );
}
