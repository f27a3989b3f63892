import type { Host } from "./host";
import { ancestors, join, resolve, upperCaseDrive } from "./project/paths";
import { decodeSource, MAX_SOURCE_BYTES, sizeProblem, type SourceText } from "./source-text";

/** The host's files, by paths that may be relative. It remembers nothing. */
export class Disk {
  constructor(readonly host: Host) {}

  absolute(path: string): string {
    return resolve(this.host.workingFolder, path);
  }

  isFile(path: string): boolean {
    return this.host.stat(this.absolute(path))?.kind === "file";
  }

  isFolder(path: string): boolean {
    return this.host.stat(this.absolute(path))?.kind === "folder";
  }

  /** Empty for what does not exist. */
  stamp(path: string): string {
    return this.host.stat(this.absolute(path))?.stamp ?? "";
  }

  /** One spelling for each file: absolute, links resolved. What does not exist yet keeps its name. */
  canonical(path: string): string {
    const absolute = this.absolute(path);
    for (const above of ancestors(absolute)) {
      const real = this.host.realPath(above);
      if (real !== undefined) return upperCaseDrive(join(real, absolute.slice(above.length)));
    }
    return upperCaseDrive(absolute);
  }

  /** The text of a file as an editor shows it, or why there is none. */
  readSource(path: string, maxBytes = MAX_SOURCE_BYTES): SourceText {
    const absolute = this.absolute(path);
    const info = this.host.stat(absolute);
    if (info?.kind === "folder") return { problem: "This is a folder, not a file." };
    // Reading a pipe or a device may never end.
    if (info?.kind === "other") return { problem: "This is a pipe, socket or device, not a regular file." };
    const problem = sizeProblem(info?.size ?? 0, maxBytes);
    const bytes = problem === undefined ? this.host.read(absolute, maxBytes) : { problem };
    return "problem" in bytes ? bytes : decodeSource(bytes);
  }

  /** The start of a file, for a quick look at what it is; empty if it cannot be read. */
  readHead(path: string, byteCount: number): string {
    const bytes = this.host.read(this.absolute(path), byteCount);
    return "problem" in bytes ? "" : new TextDecoder().decode(bytes);
  }
}
