// A server in a worker has no disk: it asks its client for files, and holds the built-in ones itself.

/** The requests that the server sends. Each fails if there is nothing that may be read. */
export interface FileRequests {
  "notascope/readFile": Uint8Array;
  "notascope/readDirectory": readonly { readonly name: string; readonly kind: "file" | "folder" | "other" }[];
}

declare module "./common" {
  interface Requests {
    "notascope/builtinFile": { params: { readonly uri: string }; result: string | null };
  }
}
