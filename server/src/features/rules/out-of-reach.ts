import { effectsOf, isInForce } from "../../resolve/declarations";
import { ScopeTable } from "../../resolve/scope-table";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import { librariesOf } from "../../resolve/toggles/loaded";
import type { EffectOf } from "../../state/effects";
import type { Site } from "../../state/site";
import { LOCAL, withEffect, type Frame, type State } from "../../state/state";
import type { Span } from "../../syntax/source";
import { replace } from "../../toolkit/edits";
import { errorCount, isMeaningful } from "../../toolkit/errors";
import { findImports } from "../../toolkit/imports/candidates";
import { meaningQuery } from "../../toolkit/imports/needs";
import { placementNear, type Placement } from "../../toolkit/imports/placement";
import { openCommand } from "../../toolkit/keys";
import { readIn, symbolOf, useAt } from "../../toolkit/reread";
import { code, say, type Line } from "../../toolkit/rich-text";
import type { LibraryQuery } from "../../toolkit/search/query";
import { lineName } from "../../toolkit/trial/fixes";
import { firstOf, propose, type Proposal } from "../../toolkit/trial/proposal";
import { quoted } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { symbolAround } from "./shared/blame";
import { queryForFailure } from "./shared/failure-query";
import { isAstray } from "./shared/whereabouts";
import { helpFrom, patternOfDeclaration, whereFrom } from "./shared/wording";

/** A declaration that no import can bring to a sentence. */
interface Lost {
  readonly effect: EffectOf<"notation" | "abbreviation">;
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
  const isSameFile = document.path === user.sentence.source.path;
  const open = new Set(framesOf(user.state));
  const lost: Lost[] = [];
  for (const site of document.sitesFrom(0)) {
    for (const { effect, reach } of site === user || site.after.frame !== site.state.frame ? [] : effectsOf(site)) {
      if ((effect.kind !== "notation" && effect.kind !== "abbreviation") || !query.matches(effect)) continue;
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
function sharing(document: Document, site: Site, place: Placement): Proposal[] {
  const { sentence, header, state } = site;
  const locality = sentence.text.slice(0, header.start).trim();
  if (sentence.source.path !== document.path || !state.frame || !["Local", "#[local]"].includes(locality)) return [];
  const edit = replace(site, { start: 0, end: header.start }, "");
  const title = `Remove ${quoted(locality)} on ${lineName(site.place(), document)}`;
  const command = `Import ${state.frame.name}.`;
  return firstOf([propose(title, edit), propose(`${title}, and add ${quoted(command)}`, edit, place([command]))]);
}

/** A copy must not rest on the variables of its section, or on the names of its module. */
function copying(user: Site, { effect }: Lost, place: Placement): Proposal[] {
  const { site } = effect.declaration;
  if (site.command.kind !== effect.kind || errorCount(readIn(user.state, { site })) > 0) return [];
  const scope = effect.kind === "notation" ? effect.declaration.command?.scope?.name : undefined;
  const isClosed = scope !== undefined && !ScopeTable.of(user.state).opened(scope);
  const commands = [site.sentence.text, ...(isClosed ? [openCommand(scope)] : [])];
  return [propose(`Declare it again here${isClosed ? `, and open ${scope}` : ""}`, place(commands))];
}

function causeOf({ effect: { declaration }, why }: Lost, user: Site): Line {
  const { state } = declaration.site;
  const where = whereFrom(user, declaration.place);
  if (why === "below") return say`is declared only further down, ${where}`;
  if (why === "functor")
    return say`is declared ${where}, inside ${functorAround(state)?.name}, which is a functor or a module type and cannot be imported`;
  if (why === "section") return say`is declared ${where}, and ended with the section ${state.frame?.name}`;
  return say`is declared ${code("Local")} ${where}, so it does not leave ${state.frame ? `the module ${state.frame.name}` : "that file"}`;
}

function lostFrom(
  declaring: Document,
  { document, site, analysis }: RuleContext,
  query: LibraryQuery,
  at: Span,
): RuleReport | undefined {
  for (const lost of lostIn(declaring, site, query)) {
    const { effect, why } = lost;
    const again = readIn(withEffect(site.state, effect, LOCAL), analysis);
    const use = useAt(again, at);
    const isCured =
      effect.kind === "abbreviation" ||
      (use?.choice.meaning?.hit.effect === effect && isMeaningful(use)) ||
      (use && !use.choice.meaning && !!effect.declaration.command?.scope);
    if (again.failure || !isCured) continue;
    const subject =
      effect.kind === "notation" ? patternOfDeclaration(effect.declaration) : code(effect.declaration.name);
    const proposals = (): Proposal[] => {
      const place = placementNear(document, site);
      return [
        ...(why === "local" ? sharing(document, effect.declaration.site, place) : []),
        ...(why === "below" ? [] : copying(site, lost, place)),
      ];
    };
    const otherwise =
      why === "below"
        ? "move the declaration above its first use"
        : why === "functor"
          ? "import a module that is made from it"
          : "declare it where it is needed";
    return {
      span: symbolAround(use, at),
      cause: () => say`${subject} ${causeOf(lost, site)}.`,
      help: () => helpFrom(proposals()) ?? [otherwise],
      notes: () => [{ place: effect.declaration.place, message: ["It is declared here."] }],
      proposals,
    };
  }
  return undefined;
}

/** A notation that the user wrote, in this file or in one that it requires, and that does not reach this place. */
function* lostNotation(context: RuleContext, query: LibraryQuery, at: Span): Work<RuleReport | undefined> {
  const { document, site, analysis, search } = context;
  const own = lostFrom(document, context, query, at);
  if (own)
    return (yield* findImports(search, analysis, { query, at, distances: ["file"] })).length > 0 ? undefined : own;
  for (const { file, commands } of yield* search.mentionsOf(query.text, "project", site.state)) {
    const source = librariesOf(site.state).find((each) => each.source.path === file.path)?.source;
    const report =
      source &&
      commands.some((command) => query.mayMatch(command)) &&
      lostFrom(search.documentOf(source), context, query, at);
    if (report) return report;
  }
  return undefined;
}

export const outOfReach: CodeRule = {
  code: "out-of-reach",
  severity: "error",
  explanation:
    "A notation or an abbreviation ended with its section, is `Local` to its module or file, stands in a functor " +
    "or a module type, or is declared only further down. No import brings it.",
  example: ['Section Distance. Notation "a ^^ b" := (a - b + (b - a)) (at level 50). End Distance.', "Check 3 ^^ 8."],
  cure: "declare it again, remove the `Local`, or move the declaration up.",
  on: {
    syntaxError: (context, failure) => lostNotation(context, queryForFailure(context.site, failure), failure),
    *meaningless(context, use) {
      const at = symbolOf(use);
      if (!isAstray(context, use)) return undefined;
      return (
        (yield* lostNotation(context, meaningQuery(use.key), at)) ??
        (yield* lostNotation(context, queryForFailure(context.site, at), at))
      );
    },
    unknownName(context, word) {
      const matches: LibraryQuery["matches"] = (each) =>
        each.kind === "abbreviation"
          ? each.declaration.name === word.name
          : each.kind === "notation" && !!each.declaration.pattern?.terminals.includes(word.name);
      if (hiddenAbbreviation(context.state, word.name)) return undefined;
      return lostFrom(context.document, context, { text: word.name, matches, mayMatch: () => true }, word);
    },
  },
};
