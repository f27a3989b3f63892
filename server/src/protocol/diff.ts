import type { CausedDifferences } from "../index";
import type { WithUris } from "./common";

export type DiffGroup = WithUris<CausedDifferences>;

declare module "./common" {
  interface Requests {
    "notascope/diff": {
      /** The repository is that of the document, else of the first folder. The revision is `HEAD` by default. */
      params: { readonly textDocument?: { readonly uri: string }; readonly revision?: string };
      result: readonly DiffGroup[];
    };
  }
}
