import type { Site } from "../state/site";
import type { Place } from "../syntax/source";
import { declaredBy, isDeprecated, type Declared } from "../toolkit/declared";
import { abbreviationBodyText, bodyText, patternText } from "../toolkit/notation-facts";
import { EVERYWHERE, visitSentences, visitWorkspace, type SearchArea } from "../toolkit/visit";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";

export interface NotationSymbol {
  readonly kind: Declared["kind"];
  readonly name: string;
  /** What it stands for. */
  readonly detail: string;
  readonly scope: string | undefined;
  readonly deprecated: boolean;
  /** Its string or its name. */
  readonly place: Place;
}

// An editor asks again at each keystroke, and shows only the first few.
const MAX_WORKSPACE_SYMBOLS = 500;

function described(declared: Declared): Pick<NotationSymbol, "name" | "detail"> & { scope?: string } {
  switch (declared.kind) {
    case "notation": {
      const { pattern, command } = declared.declaration;
      const detail = command?.body ? bodyText(declared.declaration) : "reserved";
      return { name: pattern ? patternText(pattern) : "", detail, scope: command?.scope?.name };
    }
    case "abbreviation":
      return { name: declared.declaration.name, detail: abbreviationBodyText(declared.declaration) ?? "" };
    case "tactic":
      return { name: declared.declaration.patternText, detail: declared.declaration.command };
    case "scope":
      return { name: declared.scope, detail: "scope" };
  }
}

function symbolsOf(site: Site): NotationSymbol[] {
  return declaredBy(site)
    .map((declared) => {
      const { kind, place } = declared;
      return { kind, place, scope: undefined, deprecated: isDeprecated(site), ...described(declared) };
    })
    .filter(({ name }) => name.trim() !== "");
}

/** The notations, abbreviations, tactic notations and scopes that a document declares. */
export function documentSymbols(document: Document): Work<NotationSymbol[]> {
  return visitSentences(document, EVERYWHERE, symbolsOf);
}

/**
 * The symbols whose name, meaning or scope holds each word of the query, in either case. `_` stands for any operand.
 */
export function workspaceSymbols(area: SearchArea, query: string): Work<NotationSymbol[]> {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const holdsAll = (text: string, wanted: readonly string[]): boolean => {
    const lowered = text.toLowerCase();
    return wanted.every((word) => word === "_" || lowered.includes(word));
  };
  // The operands of an `Infix` are not in its text.
  const written = words.filter((word) => word !== "x" && word !== "y");
  const inDocument = function* (document: Document): Work<NotationSymbol[]> {
    if (!holdsAll(document.text, written)) return [];
    const symbols = yield* visitSentences(document, EVERYWHERE, (site) =>
      site.after !== site.state && holdsAll(site.sentence.text, written) ? symbolsOf(site) : [],
    );
    return symbols.filter(({ name, detail, scope = "" }) => holdsAll(`${name} ${detail} ${scope}`, words));
  };
  return visitWorkspace(area, inDocument, MAX_WORKSPACE_SYMBOLS);
}
