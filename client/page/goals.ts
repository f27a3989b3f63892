// The page of the Goal Notations view: the texts on one side, and on the other the hover of the symbol pointed at.
import type { Header, ShownText, ShownUse, Span, SymbolPlace, ToPage } from "../src/goals/messages";
import { button, element, hoverBlock, send } from "./elements";

const HOVER_DELAY_MS = 200;
/** The last rule of a goal, or of the Iris proof mode within it. */
const LAST_RULE = /^[^]*^(?=[ \t]*(?:={4,}|-{4,}[□∗]))/m;
const HELP =
  "Point at a symbol, or reach it with Tab and the arrow keys. A click or Enter unfolds it, and Escape folds it again. Ctrl+click or F12 goes to its declaration.";

interface Piece extends Span {
  readonly index: number;
  readonly node: HTMLElement;
  readonly use?: ShownUse;
}

interface Section {
  readonly node: HTMLElement;
  shown?: ShownText;
  pieces: Piece[];
}

const texts = element("main", "");
const hover = Object.assign(element("aside", ""), { ariaLive: "polite", ariaLabel: "What the symbol means" });
const heading = element("span", "heading");
const fold = button("Fold again", { kind: "fold" });
const group = button("Show grouping", { kind: "group" });
const header = Object.assign(element("header", "", heading, fold, group), { hidden: true });
document.body.append(header, element("div", "columns", texts, hover));

let turn = 0;
let sections: Section[] = [];
let symbols: Piece[] = [];
/** The number of each scope's colour, which is the same in all the texts. */
const colours = new Map<string, number>();
const inSight = new Set<number>();
/** Where the texts were scrolled to for the conclusion. At any other height, the user has scrolled them. */
let scrolledTo = 0;
let current: Piece | undefined;
let timer: number | undefined;

const placeOf = ({ index, start }: Piece): SymbolPlace => ({ turn, index, offset: start });
const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function point(symbol: Piece): void {
  current = symbol;
  for (const piece of sections.flatMap(({ pieces }) => pieces))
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
  if (!variant) return node;
  if (!colours.has(variant.scope)) colours.set(variant.scope, colours.size);
  node.classList.add("variant");
  node.style.setProperty("--variant", String(colours.get(variant.scope)));
  if (isLabelled) node.dataset.label = variant.label;
  return node;
}

function makeSymbol(symbol: Piece, use: ShownUse): void {
  const { node } = symbol;
  node.classList.add("symbol", use.certain ? "certain" : "uncertain");
  markVariant(node, use, symbol.start === use.symbols[0]?.start);
  Object.assign(node, { role: "button", tabIndex: -1, ariaLabel: `${node.textContent}: ${use.description}` });
  node.onmouseenter = () => (timer = window.setTimeout(() => node.isConnected && point(symbol), HOVER_DELAY_MS));
  node.onmouseleave = () => clearTimeout(timer);
  node.onfocus = () => point(symbol);
  node.onkeydown = (event) => onKey(symbol, event);
  node.onclick = ({ ctrlKey, metaKey }) =>
    send({ kind: ctrlKey || metaKey ? "definition" : "unfold", ...placeOf(symbol) });
}

function conclusionIn(text: string): number {
  return LAST_RULE.exec(text)?.[0].length ?? 0;
}

/** Cuts a text wherever a symbol, an extent or a mark begins or ends. */
function piecesOf({ text, uses, marked, unread }: ShownText, index: number): Piece[] {
  const spans = [...marked, ...unread, ...uses.flatMap((use) => [use.extent, ...use.symbols])];
  const cuts = [
    ...new Set([0, conclusionIn(text), text.length, ...spans.flatMap(({ start, end }) => [start, end])]),
  ].sort((a, b) => a - b);
  const useAt = new Map(uses.flatMap((use) => use.symbols.map(({ start }) => [start, use])));
  return cuts.slice(1).map((end, before) => {
    const start = cuts[before]!;
    const node = element("span", "", text.slice(start, end));
    const piece = { start, end, index, node, use: useAt.get(start) };
    if (marked.some((span) => isWithin(piece, span))) node.classList.add("marked");
    if (unread.some((span) => isWithin(piece, span))) node.classList.add("unread");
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
    rows.set(`${written} ${use.variant.scope} ${use.description}`, element("li", "", symbol, ` ${use.description}`));
  }
  return element("ul", "legend", ...[...rows.keys()].sort().map((key) => rows.get(key)!));
}

function showHeader({ heading: text, isGrouped, isUnfolded }: Header): void {
  heading.textContent = text;
  header.hidden = false;
  fold.hidden = !isUnfolded;
  group.ariaPressed = String(isGrouped);
}

/** Shows as much of the first goal's end as fits, but never less than the start of its conclusion. */
function revealConclusion(): void {
  const [first] = sections;
  const start = conclusionIn(first?.shown?.text ?? "");
  const rule = first?.pieces.find((piece) => piece.start === start)?.node;
  if (!first || !rule || texts.scrollTop !== scrolledTo) return;
  // The legend comes last, and the hypotheses are worth more.
  const bottom = (first.node.lastElementChild as HTMLElement).offsetTop;
  texts.scrollTop = start === 0 ? 0 : Math.min(rule.offsetTop, bottom - texts.clientHeight);
  scrolledTo = texts.scrollTop;
}

function fill(section: Section, shown: ShownText, index: number): void {
  section.shown = shown;
  section.pieces = piecesOf(shown, index);
  section.node.replaceChildren(
    element("pre", "", ...section.pieces.map(({ node }) => node)),
    ...shown.notes.map((note) => element("p", "note", note)),
    legend(shown),
  );
}

/** Makes a change to the sections. After an unfolding, the keyboard goes on from about the same place. */
function change(make: () => void): void {
  const focused = document.hasFocus() && current?.node === document.activeElement ? current : undefined;
  make();
  symbols = sections.flatMap(({ pieces }) => pieces.filter(({ use }) => use));
  const isKept = current?.node.isConnected;
  // The help takes room from the goal, so it is there before the goal is measured.
  if (!isKept) hover.replaceChildren(...(symbols.length > 0 ? [element("p", "help", HELP)] : []));
  revealConclusion();
  if (isKept) return;
  current = undefined;
  for (const each of symbols) each.node.tabIndex = each === symbols[0] ? 0 : -1;
  if (!focused) return;
  const near = symbols.findLast(({ index, start }) => index === focused.index && start <= focused.start);
  (near ?? symbols[0])?.node.focus();
}

const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const index = sections.findIndex(({ node }) => node === target);
      if (isIntersecting && index >= 0) inSight.add(index);
      else inSight.delete(index);
    }
    send({ kind: "inSight", turn, indexes: [...inSight].sort((a, b) => a - b) });
  },
  { root: texts, rootMargin: "100% 0px" },
);

function show(shown: readonly ShownText[]): void {
  clearTimeout(timer);
  sight.disconnect();
  inSight.clear();
  colours.clear();
  sections = shown.map((text, index) => {
    const section: Section = { node: element("section", ""), pieces: [] };
    fill(section, text, index);
    sight.observe(section.node);
    return section;
  });
  texts.replaceChildren(...sections.map(({ node }) => node));
  texts.scrollTop = scrolledTo = 0;
}

function receive(message: ToPage): void {
  if (message.kind === "welcome")
    return texts.replaceChildren(
      element("p", "help", message.promise),
      button("Explain Clipboard", { kind: "clipboard" }),
    );
  if (message.kind === "show") turn = message.turn;
  if (message.turn !== turn) return;
  switch (message.kind) {
    case "show":
      showHeader(message.header);
      return change(() => show(message.texts));
    case "header":
      return showHeader(message.header);
    case "text": {
      const section = sections[message.index];
      const isNew = section && JSON.stringify(section.shown) !== JSON.stringify(message.text);
      return isNew ? change(() => fill(section, message.text, message.index)) : undefined;
    }
    case "hover":
      if (message.index === current?.index && message.offset === current.start)
        hover.replaceChildren(...message.blocks.map(hoverBlock));
  }
}

new ResizeObserver(revealConclusion).observe(texts);
window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data));
window.addEventListener("keydown", ({ key }) => key === "Escape" && !fold.hidden && send({ kind: "fold" }));
send({ kind: "ready" });
