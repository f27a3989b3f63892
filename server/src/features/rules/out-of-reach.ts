import type { Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import { librariesOf } from "../../resolve/toggles/loaded";
import type { EffectOf } from "../../state/effects";
import type { Site } from "../../state/site";
import { LOCAL, withEffect, type Frame, type State } from "../../state/state";
import type { Span } from "../../syntax/source";
import type { Action } from "../../toolkit/action";
import { isInForce, type LibrarySearch } from "../../toolkit/search/library-search";
import type { LibraryQuery } from "../../toolkit/search/query";
import { quoted, whereIs } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import { Document } from "../../workspace/document";
import { faultsIn, isMeaningful } from "./faults";
import { quickFix, replace, type Finding } from "./finding";
import { findCures, openCommand, useAt } from "./imports/cures";
import { queryForFailure } from "./imports/missing-import";
import { placementNear, type Placement } from "./imports/placement";
import { unknownNames } from "./scripts";
import { harmlessFirst, weigh, type Weighed } from "./side-effects";
import { analyseIn, tryEdits } from "./trial";

type Declared = EffectOf<"notation" | "abbreviation">;

/** A declaration that no import can bring to a sentence. */
interface Lost {
  readonly effect: Declared;
  readonly why: "section" | "local" | "below" | "functor";
}

function framesOf({ frame }: State): Frame[] {
  return frame ? [frame, ...framesOf(frame.before)] : [];
}

/** The functor or module type around a state, unless it is still open. */
function functorAround(state: State, open?: ReadonlySet<Frame>): Frame | undefined {
  return framesOf(state).find(
    (frame) => !open?.has(frame) && (frame.module?.command.isType || frame.module?.parameters.length),
  );
}

/** The declarations of a document that match, and that have ended or not begun at a sentence: the nearest first. */
function lostIn(document: Document, user: Site, query: LibraryQuery): Lost[] {
  const isSameFile = document.source === user.sentence.source;
  const open = new Set(framesOf(user.state));
  const lost: Lost[] = [];
  for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
    const last = site.after.log.effect?.kind;
    if (site === user || (last !== "notation" && last !== "abbreviation")) continue;
    for (const { effect, reach } of site.after.log.since(site.state.log)) {
      if ((effect?.kind !== "notation" && effect?.kind !== "abbreviation") || !query.matches(effect)) continue;
      // A plugin that made it may well have made the name again.
      if (effect.kind === "abbreviation" && effect.declaration.generated) continue;
      const { frame } = site.state;
      if (isSameFile && site.sentence.offset > user.sentence.offset) {
        if (!frame || open.has(frame)) lost.push({ effect, why: "below" });
      } else if (isInForce(user.state, effect)) continue;
      else if (frame && !frame.module) lost.unshift({ effect, why: "section" });
      else if (!reach.exported) lost.unshift({ effect, why: "local" });
      else if (isSameFile && functorAround(site.state, open)) lost.push({ effect, why: "functor" });
    }
  }
  return lost;
}

/** Takes the `Local` off a declaration in a module of this file, and imports the module if that is not enough. */
function sharing(user: Site, site: Site, place: Placement): Action[] {
  const { sentence, header, state } = site;
  const locality = sentence.text.slice(0, header.start).trim();
  if (sentence.source !== user.sentence.source || !state.frame || !["Local", "#[local]"].includes(locality)) return [];
  const edit = replace(site, { start: 0, end: header.start }, "");
  const title = `Remove ${quoted(locality)} ${whereIs(site.place(), user)}`;
  const command = `Import ${state.frame.name}.`;
  return [quickFix(title, edit), quickFix(`${title}, and add ${quoted(command)}`, edit, place([command]))];
}

/** A copy must not rest on the variables of its section, or on the names of its module. */
function copying(user: Site, effect: Declared, place: Placement): Action[] {
  const { site } = effect.declaration;
  if (site.command.kind !== effect.kind || faultsIn(analyseIn(user.state, site)) > 0) return [];
  const scope = effect.kind === "notation" ? effect.declaration.command?.scope?.name : undefined;
  const isClosed = scope !== undefined && !ScopeTable.of(user.state).opened(scope);
  const commands = [site.sentence.text, ...(isClosed ? [openCommand(scope)] : [])];
  return [quickFix(`Declare it again here${isClosed ? `, and open ${scope}` : ""}`, place(commands))];
}

function* fixes(document: Document, user: Site, { effect, why }: Lost, faults: number): Work<Action[]> {
  const place = placementNear(document, document.indexAt(user.sentence.offset));
  const cures = ({ edits }: Action): boolean => faultsIn(tryEdits(document, user, edits)?.analysis) <= faults;
  const ways = [
    why === "local" ? sharing(user, effect.declaration.site, place) : [],
    why === "below" ? [] : copying(user, effect, place),
  ];
  const weighed: Weighed[] = [];
  for (const fix of ways.flatMap((each) => each.find(cures) ?? [])) weighed.push(...(yield* weigh(document, fix)));
  return harmlessFirst(weighed);
}

function causeOf({ effect: { declaration }, why }: Lost, user: Site): string {
  const { frame } = declaration.site.state;
  const where = whereIs(declaration.place, user);
  if (why === "below") return `is declared only further down, ${where}. Move the declaration above its first use.`;
  if (why === "functor")
    return `is declared ${where}, in ${functorAround(declaration.site.state)?.name}, which is a functor or a module type. Only a module that is made from it can be imported.`;
  if (why === "section")
    return `ended with the section ${frame?.name}, where it is declared ${where}. No import brings it back.`;
  return `is declared Local ${where}, so it does not leave ${frame ? `the module ${frame.name}` : "that file"}, imported or not.`;
}

function findingsIn(document: Document, declaring: Document, site: Site, query: LibraryQuery, span: Span): Finding[] {
  for (const lost of lostIn(declaring, site, query)) {
    const { effect } = lost;
    const trial = analyseIn(withEffect(site.state, effect, LOCAL), site);
    const use = useAt(trial, span);
    const isCured =
      effect.kind === "abbreviation" ||
      (use?.choice.meaning?.hit.effect === effect && isMeaningful(use)) ||
      (use && !use.choice.meaning && !!effect.declaration.command?.scope);
    if (trial.failure || !isCured) continue;
    const subject = effect.kind === "notation" ? `notation "${use?.key}"` : `abbreviation ${effect.declaration.name}`;
    const { place } = effect.declaration;
    return [
      {
        code: "out-of-reach",
        severity: "error",
        span,
        explain: () => ({
          message: `The ${subject} ${causeOf(lost, site)}`,
          related: [{ place, message: "It is declared here." }],
        }),
        fixes: () => fixes(document, site, lost, trial.unbound.length),
      },
    ];
  }
  return [];
}

/** A notation that the user wrote, in this file or in one that it requires, and that does not reach this place. */
export function* lostNotationFindings(
  document: Document,
  site: Site,
  query: LibraryQuery,
  span: Span,
  search: LibrarySearch,
): Work<Finding[]> {
  const findings = findingsIn(document, document, site, query, span);
  if (findings.length > 0 && (yield* findCures(search, site, { query, at: span, circles: ["file"] })).length > 0)
    return [];
  for (const { file, commands } of findings.length > 0
    ? []
    : yield* search.mentionsOf(query.text, "project", site.state)) {
    const source = librariesOf(site.state).find((each) => each.source.path === file.path)?.source;
    if (source && commands.some((command) => query.mayMatch(command)))
      findings.push(
        ...findingsIn(document, new Document(file.path, source.text, document.libraries), site, query, span),
      );
  }
  return findings.slice(0, 1);
}

export function lostSyntaxFindings(
  document: Document,
  { site }: Analysis,
  failure: Span,
  search: LibrarySearch,
): Work<Finding[]> {
  return lostNotationFindings(document, site, queryForFailure(site, failure), failure, search);
}

/** A name that stands for nothing, and was an abbreviation or a notation's word. */
export function lostNameFindings(document: Document, analysis: Analysis): Finding[] {
  return unknownNames(analysis).flatMap((word) => {
    const matches: LibraryQuery["matches"] = (each) =>
      each.kind === "abbreviation"
        ? each.declaration.name === word.name
        : each.kind === "notation" && !!each.declaration.pattern?.terminals.includes(word.name);
    return findingsIn(document, document, analysis.site, { text: word.name, matches, mayMatch: () => true }, word);
  });
}
