import * as vscode from "vscode";
import type { StaticFeature } from "vscode-languageclient";
import { colouringOf } from "./language";
import { placeOf, type HoveredPlace } from "./places";

const LOCATE = "notascope.locate";
const CODE_FENCE = /^(`{3,})coq$/gm;
const LOCATE_LINK = /(?<!\\)\]\(command:notascope\.locate\?([^\s)]+)\)/g;

/** Tells the server that a hover may link to Locate. */
export const locateLinks: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { ...(capabilities.experimental as object), commands: { commands: [LOCATE] } };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** The link's arguments are a JSON list in a URI, which gets the place as its last item. */
function withPlace(link: string, query: string, place: HoveredPlace): string {
  const item = encodeURIComponent(`,${JSON.stringify(place)}]`)
    .replace(/\(/g, "%28")
    .replace(/\)/g, "%29");
  return link.replace(query, () => query.replace(/%5D$/, item));
}

/** Has a hover's code coloured as its document is, and its Locate link ask at the hovered place. */
export function adaptHover(
  hover: vscode.Hover,
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover {
  const place = placeOf({ document, position });
  const contents = hover.contents.map((part) => {
    if (!(part instanceof vscode.MarkdownString)) return part;
    const text = part.value
      .replace(CODE_FENCE, `$1${colouringOf(document)}`)
      .replace(LOCATE_LINK, (link, query: string) => withPlace(link, query, place));
    return Object.assign(new vscode.MarkdownString(text), { isTrusted: { enabledCommands: [LOCATE] } });
  });
  return new vscode.Hover(contents, hover.range);
}
