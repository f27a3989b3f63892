import type { Site } from "../../state/site";
import type { Place, Span } from "../../syntax/source";
import type { Cursor } from "../../toolkit/cursor";
import { declaredBy, hasToggle, identityOf } from "../../toolkit/declared";
import { EVERYWHERE, visitSentences, visitWorkspace, type SearchArea } from "../../toolkit/visit";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { subjectsAt, switchedAt, type Subject } from "./subject";

export interface Occurrence {
  readonly role: "declaration" | "use" | "toggle";
  /** Each of its tokens: `[`, `;` and `]` are one occurrence. */
  readonly places: readonly Place[];
}

function occurrencesIn(document: Document, subjects: readonly Subject[]): Work<Occurrence[]> {
  const identities = new Set(subjects.flatMap(({ declaration }) => (declaration ? [identityOf(declaration)] : [])));
  const isSought = (place: Place | undefined): boolean => place !== undefined && identities.has(identityOf(place));
  const inSentence = (site: Site, index: number): Occurrence[] => {
    const found: Occurrence[] = [];
    const add = (role: Occurrence["role"], ...spans: readonly Span[]): void =>
      void found.push({ role, places: spans.map((span) => site.place(span)) });
    const toggled = switchedAt(site);
    if (toggled?.subjects.some(({ declaration }) => isSought(declaration))) add("toggle", toggled.span);
    const likely = subjects.filter((subject) => subject.mayOccurIn(site.sentence.text, site.state));
    const analysis = likely.length > 0 ? document.analysis(index) : undefined;
    if (!analysis) return found;
    const declared = declaredBy(site);
    for (const { kind, place } of declared) if (kind !== "scope" && isSought(place)) add("declaration", place);
    for (const use of analysis.uses)
      if (likely.some((subject) => subject.isUsedBy(use, analysis))) add("use", ...use.symbols);
    for (const mention of analysis.scopeMentions) {
      if (mention.scope !== undefined && likely.some(({ scope }) => scope === mention.scope))
        add(declared.some(({ kind }) => kind === "scope") ? "declaration" : "use", mention);
    }
    return found.sort((a, b) => (a.places[0]?.start ?? 0) - (b.places[0]?.start ?? 0));
  };
  return visitSentences(document, EVERYWHERE, inSentence);
}

/** The occurrences, in the cursor's document, of the notation, abbreviation or scope that it is on. */
export function* findHighlights(cursor: Cursor): Work<Occurrence[]> {
  const subjects = subjectsAt(cursor);
  return subjects.length === 0 ? [] : yield* occurrencesIn(cursor.document, subjects);
}

/**
 * One place for each occurrence in the workspace. The declaration comes first, even if it is in an installed library.
 */
export function* findReferences(cursor: Cursor, area: SearchArea, withDeclaration: boolean): Work<Place[]> {
  const subjects = subjectsAt(cursor);
  if (subjects.length === 0) return [];
  // Nothing can require a document that was never saved.
  const isUnsaved = ({ declaration, scope }: Subject): boolean =>
    scope === undefined && declaration?.sentence.source.path === undefined;
  const inDocument = function* (document: Document): Work<Occurrence[]> {
    const { text } = document;
    // A toggle may select a notation without writing any of its tokens.
    const isLikely = subjects.some((subject) => subject.mayOccurIn(text)) || hasToggle(text);
    const reachable = document === cursor.document ? subjects : subjects.filter((subject) => !isUnsaved(subject));
    return isLikely && reachable.length > 0 ? yield* occurrencesIn(document, reachable) : [];
  };
  const { project } = cursor.document;
  const paths = [...area.paths, ...project.ownFiles(), ...project.ownDocuments()];
  const occurrences = yield* visitWorkspace({ ...area, paths }, inDocument);
  const declarations = withDeclaration ? subjects.flatMap(({ declaration }) => declaration ?? []) : [];
  const listed = new Set(declarations.map(identityOf));
  const others = occurrences.flatMap(({ role, places: [first] }) =>
    first && (role !== "declaration" || (withDeclaration && !listed.has(identityOf(first)))) ? [first] : [],
  );
  return [...declarations, ...others];
}
