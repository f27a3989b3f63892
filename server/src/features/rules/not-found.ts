import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { hasSuffix, shortName } from "../../syntax/characters";
import type { ImportCommand } from "../../syntax/commands/command";
import { tokenize } from "../../syntax/lexer";
import type { Place, Span } from "../../syntax/source";
import type { Action } from "../../toolkit/action";
import { CIRCLES, requireCommand, type LibrarySearch } from "../../toolkit/search/library-search";
import { listed, nearestNames, quoted, textAt } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { blame, quickFix, replace, type Explanation, type Finding } from "./finding";
import { placementNear } from "./imports/placement";
import { weigh } from "./side-effects";
import { tryEdits } from "./trial";

const MAX_OFFERED = 3;

/** The same `Require`, of a library that has this name under another prefix, or else nearly this name. */
function libraryFixes(
  document: Document,
  site: Site,
  command: ImportCommand,
  span: Span,
  search: LibrarySearch,
): Action[] {
  const module = command.modules.find(({ start }) => start === span.start);
  const [first] = command.modules;
  if (!module || !first) return [];
  const { project, path } = document;
  const own = new Set(project.ownFiles());
  const files = search.allFiles().filter((file) => file.path !== path);
  const named = files.filter(({ name }) => hasSuffix(name, module.name));
  const near =
    named.length > 0
      ? []
      : nearestNames(
          shortName(module.name),
          files.map(({ name }) => shortName(name)),
        );
  const found = [...named, ...near.flatMap((label) => files.filter(({ name }) => shortName(name) === label))];
  const ofProject = found.filter((file) => own.has(file.path));
  const { text } = site.sentence;
  const fixes = (ofProject.length > 0 ? ofProject : found).slice(0, MAX_OFFERED).flatMap((file) => {
    const verbs = text.slice(command.from?.end ?? site.header.start, first.start).trim();
    const whole = requireCommand(document, file).replace("Require Import", () => verbs);
    const isAlone = command.modules.length === 1 && !module.selected;
    const written = isAlone ? whole : command.from ? shortName(file.name) : file.name;
    const edit = replace(site, isAlone ? { start: site.header.start, end: text.length } : module, written);
    const left = tryEdits(document, site, [edit])?.analysis.site.problems.length ?? Infinity;
    return left < site.problems.length ? [quickFix(`Change to ${quoted(written)}`, edit)] : [];
  });
  return fixes.length === 1 && named.length > 0 && ofProject.length > 0
    ? fixes.map((fix) => ({ ...fix, preferred: true }))
    : fixes;
}

/** Requires the nearest file that declares a module of this name. */
function* moduleFixes(document: Document, site: Site, span: Span, search: LibrarySearch): Work<Action[]> {
  const [label = ""] = textAt(site.place(span)).split(".");
  const place = placementNear(document, document.indexAt(site.sentence.offset));
  for (const circle of CIRCLES.slice(1)) {
    for (const { file, commands } of yield* search.mentionsOf(label, circle, site.state)) {
      if (!commands.some(({ words }) => words[0] === "Module" && words.includes(label)) || !(yield* search.load(file)))
        continue;
      const command = requireCommand(document, file);
      const edit = place([command]);
      if (tryEdits(document, site, [edit])?.analysis.site.problems.length === 0)
        return (yield* weigh(document, quickFix(`Add ${quoted(command)}`, edit))).map(({ fix }) => fix);
    }
  }
  return [];
}

/** What the analysis could not take into account. */
export function notFoundFindings(document: Document, { site, refusal }: Analysis, search: LibrarySearch): Finding[] {
  const findings = site.problems.flatMap(({ kind, span, message }): Finding[] => {
    if (kind === "limit") return [{ code: "limit-exceeded", severity: "warning", span, explain: () => ({ message }) }];
    // A module that is not found below a library that is not found is most likely part of it.
    if (kind === "module" && missingDoubt(site.state)) return [];
    const { command } = site;
    const written = textAt(site.place(span));
    const begins = ({ name }: { name: string }): boolean => `.${name}`.includes(`.${written}`);
    return [
      {
        code: `${kind}-not-found`,
        severity: "warning",
        span: blame(site, span),
        isUnfinished: kind === "module" || search.allFiles().some(begins),
        explain: () => ({ message: `${message} Answers below this line are uncertain.` }),
        fixes: () =>
          kind === "module"
            ? moduleFixes(document, site, span, search)
            : command.kind === "import"
              ? libraryFixes(document, site, command, span, search)
              : [],
      },
    ];
  });
  if (refusal === undefined || findings.length > 0) return findings;
  return [{ code: "limit-exceeded", severity: "warning", span: site.place(), explain: () => ({ message: refusal }) }];
}

/** A `Require` that Coq would not follow with the project as it is described. */
export function inferredPathFindings({ project, path }: Document, { site }: Analysis): Finding[] {
  const { command } = site;
  if (command.kind !== "import" || !command.requires) return [];
  return command.modules.flatMap((module): Finding[] => {
    const problem = project.inferredFor(command.from?.name, module.name, path);
    const explain = (): Explanation => ({ message: `${problem?.message} ${problem?.advice}` });
    return problem ? [{ code: "load-path-inferred", severity: "information", span: module, explain }] : [];
  });
}

/** The libraries and modules above a place that were not found. */
export function missingAbove({ loaded }: State): { name: string; place: Place }[] {
  const missing = loaded.historyOf(Key.missing, "missing").map(({ effect }) => effect);
  const libraries = missing.filter(({ what }) => what === "library");
  return libraries.length > 0 ? libraries : missing.filter(({ what }) => what === "module");
}

/** The symbol at which a sentence stops parsing below a library that was not found, or the first with no meaning. */
export function unknownSymbolIn({ site, failure, uses }: Analysis): Span | undefined {
  if (missingAbove(site.state).length === 0) return undefined;
  if (!failure) return uses.find((use) => use.kind === "notation" && !use.choice.meaning)?.symbols[0];
  const tokens = tokenize(site.sentence.text, site.state.grammar).filter(
    ({ kind }) => kind === "keyword" || kind === "invalid",
  );
  const isSymbol = (at: number): boolean => /^[^\w(),.]/.test(tokens[at]?.text ?? "");
  let first = tokens.findIndex(({ start }) => start === failure.start);
  let last = first;
  if (!isSymbol(first)) return undefined;
  while (isSymbol(first - 1) && tokens[first - 1]?.end === tokens[first]?.start) first--;
  while (isSymbol(last + 1) && tokens[last + 1]?.start === tokens[last]?.end) last++;
  return { start: tokens[first]?.start ?? failure.start, end: tokens[last]?.end ?? failure.end };
}

export function unknownSymbolFindings(_: Document, analysis: Analysis): Finding[] {
  const { site } = analysis;
  const span = unknownSymbolIn(analysis);
  if (!span) return [];
  const missing = missingAbove(site.state);
  const names = listed(
    missing.map(({ name }) => name),
    "or",
  );
  return [
    {
      code: "unknown-symbol",
      severity: "information",
      span,
      explain: () => ({
        message: `${quoted(textAt(site.place(span)))} is not known here. It may come from ${names}, which ${missing.length > 1 ? "were" : "was"} not found.`,
        related: missing.map(({ name, place }) => ({ place, message: `${name} is asked for here.` })),
      }),
    },
  ];
}
