import type { Sheet, SheetRow, SheetSection } from "../../index";
import { doubtNote, NONE_LISTED, placeText, titleOf } from "./words";

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; }
body { margin: 0 auto; max-width: 70rem; padding: 1rem; }
input { box-sizing: border-box; font: inherit; padding: 0.5rem; position: sticky; top: 0.5rem; width: 100%; }
h2 { margin: 2rem 0 0; }
p { margin: 0.2rem 0; }
table { border-collapse: collapse; margin-top: 0.5rem; table-layout: fixed; width: 100%; }
th, td { border-top: 1px solid #8884; overflow-wrap: anywhere; padding: 0.4rem 0.8rem 0.4rem 0; text-align: left; vertical-align: top; }
thead th:first-child { width: 24%; }
code { font-family: ui-monospace, monospace; font-variant-ligatures: none; }
small { display: block; font-weight: normal; opacity: 0.75; }
@media print { input { display: none; } tr { break-inside: avoid; } }`;

const SEARCH = `
const search = document.querySelector("input");
search.addEventListener("input", () => {
  const words = search.value.toLowerCase().split(/\\s+/);
  for (const section of document.querySelectorAll("section")) {
    const title = section.querySelector("h2").textContent;
    const rows = [...section.querySelectorAll("tbody tr")];
    for (const row of rows) row.hidden = !words.every((word) => (title + " " + row.textContent).toLowerCase().includes(word));
    section.hidden = rows.every((row) => row.hidden);
  }
  document.querySelector("#none").hidden = document.querySelector("section:not([hidden])") !== null;
});`;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
const element = (tag: string, text: string): string => (text === "" ? "" : `<${tag}>${escaped(text)}</${tag}>`);

function row({ pattern, meaning, remarks, library, comment, example }: SheetRow): string {
  const paragraphs = comment.map((line) =>
    line.map((piece) => (typeof piece === "string" ? escaped(piece) : element("code", piece.code))).join(""),
  );
  return `<tr>
<th scope="row">${element("code", pattern)} ${element("small", remarks.join(", "))}</th>
<td>${element("code", meaning)} ${paragraphs.map((each) => `<p>${each}</p>`).join("")} ${element("small", library)}</td>
<td>${example ? `${element("code", example.text)} ${element("small", placeText(example.location))}` : ""}</td>
</tr>`;
}

function section({ title, note, rows }: SheetSection): string {
  return `<section>${element("h2", title)}${element("p", note)}
<table><thead><tr><th>Notation</th><th>Stands for</th><th>Example</th></tr></thead>
<tbody>${rows.map(row).join("\n")}</tbody></table></section>`;
}

/** One page that needs no other file. */
export function sheetAsHtml(sheet: Sheet): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", titleOf(sheet))}<style>${STYLE}</style></head>
<body>${element("h1", titleOf(sheet))}${element("p", sheet.doubt ? doubtNote(sheet.doubt) : "")}
<input type="search" aria-label="Search" placeholder="Search for a symbol, a name or a scope">
${sheet.sections.map(section).join("\n") || element("p", NONE_LISTED)}
<p id="none" role="status" hidden>No notation matches.</p>
<script>${SEARCH}</script></body>
</html>`;
}
