import type { Span } from "../../syntax/source";
import type { Block } from "../rich-text";

export interface Hover {
  /** Within the cursor's sentence. */
  readonly span: Span;
  readonly blocks: readonly Block[];
}
