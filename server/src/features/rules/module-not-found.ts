import { missingDoubt } from "../../resolve/analysis";
import { execute } from "../../state/execute";
import type { Span } from "../../syntax/source";
import { placementNear } from "../../toolkit/imports/placement";
import { DISTANCES, LibrarySearch, requireCommand } from "../../toolkit/search/library-search";
import { firstOf, propose, type Proposal } from "../../toolkit/trial/proposal";
import { quoted, textAt } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { CodeRule, RuleContext } from "./rule";
import { notFound } from "./shared/not-found";

/** Requires the nearest files that declare a module of this name. */
function* requiring({ document, site }: RuleContext, span: Span): Work<Proposal[]> {
  const [label = ""] = textAt(site.place(span)).split(".");
  const search = new LibrarySearch(document);
  for (const distance of DISTANCES.slice(1)) {
    for (const { file, commands } of yield* search.mentionsOf(label, distance, site.state)) {
      if (!commands.some(({ words }) => words[0] === "Module" && words.includes(label))) continue;
      const library = yield* search.load(file);
      const imported = library && search.importOfFile(site.state, file, library);
      if (!imported || execute(imported.state, site.sentence).problems.length > 0) continue;
      const command = requireCommand(document, file);
      const ways = [command, command.replace("Require Import", "Require")];
      return firstOf(ways.map((each) => propose(`Add ${quoted(each)}`, placementNear(document, site)([each]))));
    }
  }
  return [];
}

export const moduleNotFound: CodeRule = {
  code: "module-not-found",
  severity: "warning",
  explanation: "A module was not found, with the same consequence. A plugin may have made it.",
  example: ["Import Nowhere."],
  cure: "correct the name, or require its file.",
  isCaughtByFail: true,
  on: {
    sentence(context) {
      const { site } = context;
      // A module that is not found below a library that is not found is most likely part of it.
      const problems = site.problems.filter(({ kind }) => kind === "module" && !missingDoubt(site.state));
      return problems.map((problem) => ({
        ...notFound(site, problem),
        isUnfinished: true,
        proposals: () => requiring(context, problem.span),
      }));
    },
  },
};
