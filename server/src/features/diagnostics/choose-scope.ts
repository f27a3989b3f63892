import type { Cursor } from "../cursor";
import type { Action } from "../action";

export const chooseScopeActions: (cursor: Cursor) => Action[] = () => [];
