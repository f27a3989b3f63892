import type { Cursor } from "../cursor";
import type { Hover } from "../hover/hover";

export const toggleHover: (cursor: Cursor) => Hover | undefined = () => undefined;
