import { missingDoubt } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import { withoutParentheses } from "../../syntax/terms/term";
import { findImports, importNotes, type ImportCandidate } from "../../toolkit/imports/candidates";
import { scopeQuery } from "../../toolkit/imports/needs";
import { importHelp, importProposals } from "../../toolkit/imports/proposals";
import { symbolOf } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { blame } from "./shared/blame";
import { distancesBeside, misspeltScope, nearestScopes, newScopeIn, notesOnScopes } from "./shared/scope-names";
import { amended, toggleReport } from "./shared/toggles";
import { curedBy, respellings } from "./shared/wording";

export const unknownScope: CodeRule = {
  code: "unknown-scope",
  severity: "error",
  explanation:
    "`Open Scope`, `Close Scope` or a toggle names a scope that does not exist. Coq looks up the `in scope` of an abbreviation only when an argument needs it.",
  example: ["Open Scope natt_scope."],
  cure: "the `Require` of the library that declares it, one of the nearest names, or `Declare Scope`.",
  mayFixItself: true,
  on: {
    *scopeMention(context, mention) {
      const { document, site, analysis, search } = context;
      const { scope, mustExist } = newScopeIn(context, mention) ?? {};
      if (scope === undefined || !mustExist) return undefined;
      const accepts = ({ provider }: ImportCandidate): boolean => scopeExists(provider.state, scope);
      const distances = distancesBeside(nearestScopes(site.state, scope));
      const imports = yield* findImports(search, analysis, { query: scopeQuery(scope), distances, accepts });
      const misspelt = { ...misspeltScope(site, mention, scope), cause: () => say`There is no scope ${code(scope)}.` };
      if (!imports[0]) return misspelt;
      return {
        ...misspelt,
        cause: () => say`The scope ${code(scope)} comes with ${imports[0]?.provider.name}, which is not required here.`,
        help: () => importHelp(imports),
        notes: () => importNotes(imports),
        proposals: () => importProposals(document, site, imports),
      };
    },
    use({ document, site, state, analysis }, use) {
      const declared = use.kind === "abbreviation" ? use.abbreviation.declaration.site : undefined;
      const command =
        declared?.header.kind === "notation" && declared.sentence.text.includes("scope") ? declared.command : undefined;
      if (use.kind !== "abbreviation" || !declared || command?.kind !== "abbreviation" || missingDoubt(state))
        return undefined;
      for (const [at, { name }] of command.parameters.entries()) {
        const [scope, operand] = [command.parameterScopes.get(name), use.operands[at]];
        const term = operand?.kind === "terms" && operand.terms[0] && withoutParentheses(operand.terms[0]);
        const isLookedUp = term && analysis.uses.some((each) => each.kind === "notation" && each.span === term);
        if (!scope || !isLookedUp || scopeExists(state, scope.name)) continue;
        return {
          span: blame(site, symbolOf(use)),
          cause: () => say`${code(use.key)} reads this argument in ${code(scope.name)}, and there is no such scope.`,
          notes: () => [{ place: declared.place(scope), message: ["The scope is named here."] }],
          ...curedBy(() =>
            document.project.isInstalled(declared.sentence.source.path)
              ? []
              : respellings(declared, scope, nearestScopes(state, scope.name)),
          ),
        };
      }
      return undefined;
    },
    toggle(context, failed) {
      const { problem, outcome } = failed;
      if (problem.kind !== "unknown-scope") return undefined;
      const { state } = context.site;
      const keyed = ScopeTable.of(state).scopeOfKey(problem.name.name);
      const nearest = keyed === undefined ? nearestScopes(state, problem.name.name) : [keyed];
      return toggleReport(context, failed, {
        cause: () => say`There is no scope ${code(problem.name.name)}.`,
        notes: () => notesOnScopes(state, nearest),
        ...curedBy(() =>
          amended(
            outcome,
            nearest.map((scope) => ({ scope })),
          ),
        ),
      });
    },
  },
};
