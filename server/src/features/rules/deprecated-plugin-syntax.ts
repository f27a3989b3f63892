import { supports } from "../../syntax/versions";
import { replace } from "../../toolkit/edits";
import { say } from "../../toolkit/rich-text";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blame } from "./shared/blame";
import { severityOf } from "./shared/warnings";
import { needing, writeOneOf, written } from "./shared/wording";

export const deprecatedPluginSyntax: CodeRule = {
  code: "deprecated-plugin-syntax",
  severity: "warning",
  explanation:
    "A plugin's notation is declared in a way that a newer Rocq spells otherwise. [Porting](porting.md) lists these ways.",
  example: ["Ltac2 Notation finish := ()."],
  exampleVersion: "9.2",
  cure: "the new spelling, which older versions do not read.",
  mayFixItself: true,
  on: {
    declaration(context) {
      const { site, state } = context;
      return state.file.plugins.outdatedIn(site).flatMap(({ warning, since, span, replacement }) => {
        const severity = supports(state.file, since) ? severityOf(warning, context) : undefined;
        if (!severity) return [];
        const title = needing(since, `Write ${quoted(replacement)}`);
        return {
          severity,
          span: blame(site, span),
          cause: () => say`To write ${written(site, span)} here is deprecated.`,
          help: () => writeOneOf([replacement]),
          proposals: () => [{ title, edits: [replace(site, span, replacement)], isObvious: true }],
        };
      });
    },
  },
};
