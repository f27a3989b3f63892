import type { Cursor } from "../cursor";
import type { Action } from "../action";

export const unfoldActions: (cursor: Cursor) => Action[] = () => [];
