import { abbreviationTableOf, librariesOf } from "../../resolve/toggles/loaded";
import type { Document } from "../../workspace/document";
import type { Work } from "../work";

/** Lists the abbreviations of a document's libraries, which the first menu on one would otherwise wait for. */
export function* prepareToggles(document: Document): Work<void> {
  for (const library of librariesOf(document.stateAt(document.text.length))) {
    abbreviationTableOf(library);
    yield;
  }
}
