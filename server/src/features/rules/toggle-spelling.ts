import { officialRewriting } from "../../resolve/toggles/spelling";
import type { CodeRule } from "./rule";
import { curedBy, respellings } from "./shared/wording";

export const toggleSpelling: CodeRule = {
  code: "toggle-spelling",
  severity: "warning",
  explanation:
    "`Activate`, `Deactivate`, `Toggle` and `Tune` were proposed for this feature, and no released Coq accepts " +
    "them.",
  example: ['Deactivate Notation "_ + _" : nat_scope.'],
  cure: "the same command with `Enable` or `Disable`.",
  mayFixItself: true,
  on: {
    sentence({ site }) {
      const { span, text } = officialRewriting(site) ?? {};
      if (!span || text === undefined) return undefined;
      return {
        span,
        cause: () => ["No released Coq accepts this spelling of a toggle."],
        ...curedBy(() => respellings(site, span, [text]).map((each) => ({ ...each, isObvious: true }))),
      };
    },
  },
};
