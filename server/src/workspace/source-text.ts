import { isAscii, isUtf8 } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, type Stats } from "node:fs";
import { readInto } from "./read-into";

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

const A_FOLDER = "This is a folder, not a file.";
const NO_REGULAR_FILE = "This is a pipe, socket or device, not a regular file.";

export type Source = { text: string } | { problem: string };

/** Why a file of this size is refused, if it is. */
export function sizeProblem(size: number, limit: number = MAX_SOURCE_BYTES): string | undefined {
  return size > limit ? `The file is too large: ${megabytes(size)}, and the limit is ${megabytes(limit)}.` : undefined;
}

/** The text of a file as an editor shows it, or why there is none. `onStats` hears what the file was then. */
export function readSource(path: string, maxBytes = MAX_SOURCE_BYTES, onStats?: (stats: Stats) => void): Source {
  try {
    return withFile(path, (descriptor) => {
      const stats = fstatSync(descriptor);
      onStats?.(stats);
      if (stats.isDirectory()) return { problem: A_FOLDER };
      // Reading a pipe or a device may never end.
      if (!stats.isFile()) return { problem: NO_REGULAR_FILE };
      const problem = sizeProblem(stats.size, maxBytes);
      return problem === undefined ? decodeSource(readBytes(descriptor, stats.size)) : { problem };
    });
  } catch (error) {
    return { problem: describeFailure(error as NodeJS.ErrnoException) };
  }
}

function withFile<T>(path: string, use: (descriptor: number) => T): T {
  // Opening a pipe would otherwise wait for its writer.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Fresh memory costs more than reading into it, so all files but the largest pass through the same. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** At most the first bytes of a file. They are valid until the next call. */
function readBytes(descriptor: number, count: number): Buffer {
  return readInto(count <= scratch.length ? scratch : Buffer.allocUnsafeSlow(count), descriptor, count);
}

/** The start of a file, for a quick look at what it is; empty if it cannot be read. */
export function readHead(path: string, byteCount: number): string {
  try {
    return withFile(path, (descriptor) => readBytes(descriptor, byteCount).toString("utf8"));
  } catch {
    return "";
  }
}

function decodeSource(bytes: Buffer): Source {
  if (bytes[0] && bytes[1] && bytes[2] && bytes[3] && isAscii(bytes)) return { text: bytes.toString("latin1") };
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return { problem: "The file is in UTF-32. Save it as UTF-8." };
  if (mark.startsWith("fffe")) return { text: bytes.toString("utf16le", 2) };
  if (mark.startsWith("feff")) {
    const wholeUnits = bytes.subarray(2, bytes.length - (bytes.length % 2));
    return { text: wholeUnits.swap16().toString("utf16le") };
  }
  if (bytes.subarray(0, 4).includes(0)) {
    return { problem: "The file is binary, or in UTF-16 with no byte-order mark. Save it as UTF-8." };
  }
  const body = mark.startsWith("efbbbf") ? bytes.subarray(3) : bytes;
  return { text: isUtf8(body) ? body.toString("utf8") : decodeWithLatin1(body) };
}

const UTF8_SHAPE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** One file may hold UTF-8 notations and a Latin-1 comment, so each stray byte alone becomes one character. */
function decodeWithLatin1(bytes: Buffer): string {
  return bytes.toString("latin1").replace(UTF8_SHAPE, (sequence: string, offset: number) => {
    const encoded = bytes.subarray(offset, offset + sequence.length);
    return isUtf8(encoded) ? encoded.toString("utf8") : sequence;
  });
}

function megabytes(byteCount: number): string {
  return `${Math.ceil((byteCount / 1024 / 1024) * 10) / 10} MB`;
}

function describeFailure(error: NodeJS.ErrnoException): string {
  switch (error.code) {
    case "ENOENT":
    case "ENOTDIR":
      return "The file does not exist.";
    case "EACCES":
    case "EPERM":
      return "The file cannot be read: permission denied.";
    case "EISDIR":
      return A_FOLDER;
    case "ENXIO":
      return NO_REGULAR_FILE;
    case "ELOOP":
      return "The file cannot be read: its symbolic links form a loop.";
    default:
      return `The file cannot be read: ${error.message}.`;
  }
}
