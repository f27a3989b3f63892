import { hasSuffix, shortName } from "../../syntax/characters";
import type { ImportCommand } from "../../syntax/commands/command";
import type { Span } from "../../syntax/source";
import { replace } from "../../toolkit/edits";
import { suffixesOf } from "../../toolkit/printing/names";
import { isStandardLibrary, requireCommand } from "../../toolkit/search/library-search";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { nearestNames, quoted, textAt } from "../../toolkit/wording/words";
import type { LibraryFile } from "../../workspace/project/types";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { notFound } from "./shared/not-found";

const MAX_OFFERED = 3;

/** The same `Require`, of a library that has this name under another prefix, or else nearly this name. */
function namesakes({ document, site }: RuleContext, command: ImportCommand, span: Span): Proposal[] {
  const module = command.modules.find(({ start }) => start === span.start);
  const [first] = command.modules;
  if (!module || !first) return [];
  const { project, path } = document;
  const own = new Set(project.ownFiles());
  const files = project.libraries().filter((file) => file.path !== path);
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
  // A prefix that is nothing like the namesake's names a library that is not installed.
  const caveat = (file: LibraryFile): string | undefined =>
    command.from &&
    !isStandardLibrary(file.name) &&
    nearestNames(command.from.name, suffixesOf(file.name.replace(/\.[^.]*$/, "")).concat(file.name.split(".")))
      .length === 0
      ? `is another library than that of ${command.from.name}`
      : undefined;
  return (ofProject.length > 0 ? ofProject : found).slice(0, MAX_OFFERED).map((file) => {
    const verbs = text.slice(command.from?.end ?? site.header.start, first.start).trim();
    const whole = requireCommand(document, file).replace("Require Import", () => verbs);
    const isAlone = command.modules.length === 1 && !module.selected;
    const spelling = isAlone ? whole : command.from ? shortName(file.name) : file.name;
    const edit = replace(site, isAlone ? { start: site.header.start, end: text.length } : module, spelling);
    return { ...propose(`Write ${quoted(spelling)}`, edit), caveat: caveat(file) };
  });
}

// Which library was meant is for the user to say, so this never fixes itself.
export const libraryNotFound: CodeRule = {
  code: "library-not-found",
  severity: "warning",
  explanation:
    "The source of a required library was not found, so answers below this line are uncertain. The message says " +
    "where it was looked for. A name that matches several files and a cycle of `Require`s have this code too.",
  example: ["Require Import Nowhere."],
  cure:
    "the name with its prefix, as in `From Course Require Import beginner`, or a corrected load path; see " +
    "[projects](projects.md).",
  isCaughtByFail: true,
  on: {
    sentence: (context) =>
      context.site.problems.flatMap((problem): RuleReport[] => {
        if (problem.kind !== "library") return [];
        const { site, search } = context;
        const { command } = site;
        const name = `.${textAt(site.place(problem.span))}`;
        return [
          {
            ...notFound(site, problem),
            isUnfinished: search.allFiles().some((file) => `.${file.name}`.includes(name)),
            proposals: () => (command.kind === "import" ? namesakes(context, command, problem.span) : []),
          },
        ];
      }),
  },
};
