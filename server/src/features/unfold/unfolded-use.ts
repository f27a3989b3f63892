import type { Cursor } from "../cursor";

export const unfoldedUse: (cursor: Cursor) => string | undefined = () => undefined;
