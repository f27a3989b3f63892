import type { Cursor } from "../cursor";
import type { Hover } from "../hover/hover";

export const importHover: (cursor: Cursor) => Hover | undefined = () => undefined;
