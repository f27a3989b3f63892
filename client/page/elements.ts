// Everything is built from nodes and never from markup, so the text of a goal stays text.
import type { HoverBlock, HoverInline, HoverLine } from "../../server/src/protocol/goals";
import type { FromPage } from "../src/goals/messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();
export const send = (message: FromPage): void => editor.postMessage(message);

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function button(label: string, message: FromPage, className = ""): HTMLElement {
  return Object.assign(element("button", className, label), { onclick: () => send(message) });
}

function inline(piece: HoverInline): Node | string {
  if (typeof piece === "string") return piece;
  if ("code" in piece) return element("code", "", piece.code);
  if ("strong" in piece) return element("strong", "", piece.strong);
  if ("locate" in piece) return button("Locate", { kind: "locate", query: piece.locate }, "link");
  return button(piece.link, { kind: "open", location: piece.place }, "link");
}

export function hoverBlock(block: HoverBlock): HTMLElement {
  const line = (tag: string, pieces: HoverLine): HTMLElement => element(tag, "", ...pieces.map(inline));
  if ("coq" in block) return element("pre", "", block.coq.join("\n"));
  if ("list" in block) return element("ul", "", ...block.list.map((item) => line("li", item)));
  if ("quoted" in block) return element("blockquote", "", ...block.quoted.map((each) => line("p", each)));
  return line("p", block);
}
