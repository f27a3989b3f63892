import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { misspeltScope, newScopeIn } from "./shared/scope-names";
import { severityOf, type CoqWarning } from "./shared/warnings";

const UNDECLARED: CoqWarning = ["undeclared-scope", "deprecated-since-8.10", "deprecated"];

export const undeclaredScope: CodeRule = {
  code: "undeclared-scope",
  severity: "warning",
  explanation: "A command declares a scope by naming it, which is deprecated and hides typing mistakes.",
  example: ['Notation "!!" := 0 : my_scope.'],
  cure: "`Declare Scope my_scope`, or one of the nearest names.",
  warnings: [UNDECLARED],
  mayFixItself: true,
  on: {
    scopeMention(context, mention) {
      const { scope, mustExist } = newScopeIn(context, mention) ?? {};
      const severity = scope !== undefined && !mustExist ? severityOf(UNDECLARED, context) : undefined;
      if (scope === undefined || !severity) return undefined;
      return {
        ...misspeltScope(context.site, mention, scope),
        severity,
        cause: () =>
          say`The scope ${code(scope)} has not been declared, and to declare one by naming it is deprecated.`,
      };
    },
  },
};
