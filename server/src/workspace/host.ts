export type Environment = Readonly<Record<string, string | undefined>>;

/** What is at a path, at the end of its links. */
export interface FileInfo {
  readonly kind: "file" | "folder" | "other";
  readonly size: number;
  /** Changes whenever a file's contents or a folder's entries do. */
  readonly stamp: string;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: FileInfo["kind"] | "link";
}

/**
 * All that the engine knows of the world. The paths that it passes are absolute, in the style of `workingFolder`.
 * A host that reads asynchronously throws `NotYet` from any method that takes a path.
 */
export interface Host {
  /** As Node's `process.platform`, or `browser`. It tells where Coq may be installed. */
  readonly platform: string;
  readonly env: Environment;
  readonly workingFolder: string;
  readonly homeFolder: string;
  /** Holds the files that stand in for Coq's library: `theories/Init/Prelude.v` and the rest. */
  readonly builtinFolder: string;
  /** Milliseconds on a steady clock. They decide when work pauses, and never an answer. */
  now(): number;
  stat(path: string): FileInfo | undefined;
  /** Empty for what is no folder. */
  list(folder: string): readonly FolderEntry[] | { readonly problem: string };
  /** The start of a regular file: `maxBytes`, or all of a shorter one. */
  read(path: string, maxBytes: number): Uint8Array | { readonly problem: string };
  /** The path with its links resolved; undefined if nothing is there. */
  realPath(path: string): string | undefined;
  /** What a program prints, if it succeeds. It is used to ask `coqc -where` alone. */
  run?(program: string, words: readonly string[], env: Environment): string | { readonly problem: string };
}

/** A host's answer that it is fetching what was asked for. The question is to be asked again after `arrival`. */
export class NotYet extends Error {
  constructor(readonly arrival: Promise<void>) {
    super("A file has not come yet.");
  }
}

/** For what cannot wait and has a safe answer. */
export function unlessNotYet<T>(ask: () => T, otherwise: T): T {
  try {
    return ask();
  } catch (error) {
    if (error instanceof NotYet) return otherwise;
    throw error;
  }
}
