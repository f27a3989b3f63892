// The page of the Goal Notations view: the texts on one side, and on the other the hover of the symbol pointed at.
import type { Showing, ShownText, ShownUse, Span, SymbolPlace, ToPage } from "../src/goals/messages";
import { button, element, hoverBlock, send } from "./elements";

const HOVER_DELAY_MS = 200;
const VARIANT_STYLES = 3;
const HELP =
  "Point at a symbol, or reach it with Tab and the arrow keys. A click or Enter unfolds it, and Escape folds it again. Ctrl+click or F12 goes to its declaration.";
const WELCOME =
  "The goals of coq-lsp or VsRocq show here as you move through a proof. With neither, copy a goal or an error message, and put the cursor where it belongs.";

interface Piece extends Span {
  readonly index: number;
  readonly node: HTMLElement;
  readonly use?: ShownUse;
}

const texts = element("main", "");
const hover = Object.assign(element("aside", ""), { ariaLive: "polite", ariaLabel: "What the symbol means" });
const heading = element("span", "heading");
const fold = button("Fold again", { kind: "fold" });
const group = button("Show grouping", { kind: "group" });
const header = Object.assign(element("header", "", heading, fold, group), { hidden: true });
document.body.append(header, element("div", "columns", texts, hover));

let turn = 0;
let pieces: Piece[] = [];
let symbols: Piece[] = [];
let current: Piece | undefined;
let timer: number | undefined;

const placeOf = ({ index, start }: Piece): SymbolPlace => ({ turn, index, offset: start });
const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function point(symbol: Piece): void {
  current = symbol;
  for (const piece of pieces)
    piece.node.classList.toggle("extent", piece.index === symbol.index && isWithin(piece, symbol.use!.extent));
  // The symbols together are one stop for Tab.
  for (const each of symbols) each.node.tabIndex = each === symbol ? 0 : -1;
  send({ kind: "hover", ...placeOf(symbol) });
}

function neighbour(symbol: Piece, key: string): Piece | undefined {
  const at = symbols.indexOf(symbol);
  const { offsetTop } = symbol.node;
  const moves: Record<string, () => Piece | undefined> = {
    ArrowRight: () => symbols[at + 1],
    ArrowLeft: () => symbols[at - 1],
    ArrowDown: () => symbols.find(({ node }) => node.offsetTop > offsetTop),
    ArrowUp: () => symbols.findLast(({ node }) => node.offsetTop < offsetTop),
    Home: () => symbols[0],
    End: () => symbols.at(-1),
  };
  return moves[key]?.();
}

function onKey(symbol: Piece, event: KeyboardEvent): void {
  const next = neighbour(symbol, event.key);
  if (next) next.node.focus();
  else if (event.key === "Enter" || event.key === " ") send({ kind: "unfold", ...placeOf(symbol) });
  else if (event.key === "F12") send({ kind: "definition", ...placeOf(symbol) });
  else return;
  event.preventDefault();
}

/** The label is drawn by the style sheet, so that it is not copied with the text. */
function markVariant(node: HTMLElement, { variant }: ShownUse, isLabelled: boolean): HTMLElement {
  if (variant) node.classList.add(`variant-${(variant.number - 1) % VARIANT_STYLES}`);
  if (variant && isLabelled) node.dataset.label = variant.label;
  return node;
}

function makeSymbol(symbol: Piece, use: ShownUse): void {
  const { node } = symbol;
  node.classList.add("symbol", use.certain ? "certain" : "uncertain");
  markVariant(node, use, symbol.start === use.symbols[0]?.start);
  Object.assign(node, { role: "button", tabIndex: -1, ariaLabel: `${node.textContent}: ${use.description}` });
  node.onmouseenter = () => (timer = window.setTimeout(() => point(symbol), HOVER_DELAY_MS));
  node.onmouseleave = () => clearTimeout(timer);
  node.onfocus = () => point(symbol);
  node.onkeydown = (event) => onKey(symbol, event);
  node.onclick = ({ ctrlKey, metaKey }) =>
    send({ kind: ctrlKey || metaKey ? "definition" : "unfold", ...placeOf(symbol) });
}

/** Cuts a text wherever a symbol, an extent or a mark begins or ends. */
function piecesOf({ text, uses, marked }: ShownText, index: number): Piece[] {
  const spans = [...marked, ...uses.flatMap((use) => [use.extent, ...use.symbols])];
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const useAt = new Map(uses.flatMap((use) => use.symbols.map(({ start }) => [start, use])));
  return cuts.slice(1).map((end, before) => {
    const start = cuts[before]!;
    const node = element("span", "", text.slice(start, end));
    const piece = { start, end, index, node, use: useAt.get(start) };
    if (marked.some((span) => isWithin(piece, span))) node.classList.add("marked");
    if (piece.use) makeSymbol(piece, piece.use);
    return piece;
  });
}

/** A row for each meaning of a symbol that has several. */
function legend({ text, uses }: ShownText): HTMLElement {
  const rows = new Map<string, HTMLElement>();
  for (const use of uses) {
    if (!use.variant) continue;
    const written = text.slice(use.symbols[0]?.start, use.symbols[0]?.end);
    const symbol = markVariant(element("code", "", written), use, true);
    rows.set(`${written} ${use.variant.number}`, element("li", "", symbol, ` ${use.description}`));
  }
  return element("ul", "legend", ...[...rows.keys()].sort().map((key) => rows.get(key)!));
}

function show(showing: Showing): void {
  const focused = document.hasFocus() && current?.node === document.activeElement ? current : undefined;
  clearTimeout(timer);
  [turn, current] = [showing.turn, undefined];
  const byText = showing.texts.map(piecesOf);
  pieces = byText.flat();
  symbols = pieces.filter(({ use }) => use);
  heading.textContent = showing.heading;
  header.hidden = showing.heading === "";
  fold.hidden = !showing.isUnfolded;
  group.ariaPressed = String(showing.isGrouped);
  const sections = showing.texts.map((shown, index) =>
    element(
      "section",
      "",
      element("pre", "", ...byText[index]!.map(({ node }) => node)),
      ...shown.notes.map((note) => element("p", "note", note)),
      legend(shown),
    ),
  );
  const welcome = [element("p", "help", WELCOME), button("Explain Clipboard", { kind: "clipboard" })];
  texts.replaceChildren(...(header.hidden ? welcome : sections));
  hover.replaceChildren(...(symbols.length > 0 ? [element("p", "help", HELP)] : []));
  if (symbols[0]) symbols[0].node.tabIndex = 0;
  // After an unfolding, the keyboard goes on from about the same place.
  if (focused)
    (
      symbols.findLast(({ index, start }) => index === focused.index && start <= focused.start) ?? symbols[0]
    )?.node.focus();
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "show") return show(data);
  if (data.turn === turn && data.index === current?.index && data.offset === current.start)
    hover.replaceChildren(...data.blocks.map(hoverBlock));
});
window.addEventListener("keydown", ({ key }) => key === "Escape" && !fold.hidden && send({ kind: "fold" }));
send({ kind: "ready" });
