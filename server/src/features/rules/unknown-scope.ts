import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import { findImports, importNotes, type ImportCandidate } from "../../toolkit/imports/candidates";
import { scopeQuery } from "../../toolkit/imports/needs";
import { importHelp, importProposals } from "../../toolkit/imports/proposals";
import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { distancesBeside, misspeltScope, nearestScopes, newScopeIn, notesOnScopes } from "./shared/scope-names";
import { amended, toggleReport } from "./shared/toggles";
import { curedBy } from "./shared/wording";

export const unknownScope: CodeRule = {
  code: "unknown-scope",
  severity: "error",
  explanation: "`Open Scope`, `Close Scope` or a toggle names a scope that does not exist.",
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
