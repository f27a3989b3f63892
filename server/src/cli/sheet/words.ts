import { basename } from "node:path";
import type { Location, Sheet } from "../../index";

export const titleOf = ({ library }: Sheet): string => `Notations of ${library}`;
export const doubtNote = (doubt: string): string => `This list may lack something. Unknown: ${doubt}.`;
export const NONE_LISTED = "The project declares no notation that is in force here, and the file uses none.";

/** With no folder, since a sheet is handed out. */
export const placeText = ({ file, range }: Location): string => `${basename(file)}:${range.start.line + 1}`;
