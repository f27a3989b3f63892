import { supports } from "../../syntax/versions";
import { insert } from "../../toolkit/edits";
import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { blame } from "./shared/blame";
import { severityOf, type CoqWarning } from "./shared/warnings";
import { writeOneOf } from "./shared/wording";

const ARGUMENT_KEY: CoqWarning = ["argument-scope-delimiter", "deprecated-since-8.19", "deprecated"];

export const deprecatedSyntax: CodeRule = {
  code: "deprecated-syntax",
  severity: "warning",
  explanation: "`Arguments` gives a scope with `%` in place of `%_`. Coq warns of it from 8.19 on.",
  example: ["Definition keep (n : nat) := n.", "Arguments keep n%nat."],
  cure: "`n%_nat`, which versions before 8.19 do not read.",
  warnings: [ARGUMENT_KEY],
  mayFixItself: true,
  on: {
    sentence(context) {
      const { site, state } = context;
      const { command, sentence } = site;
      if (command.kind !== "arguments" || !supports(state.file, "shallowKeys")) return undefined;
      const keys = command.lists
        .flat()
        .flatMap((each) => each.keys)
        .filter(({ start }) => !sentence.text.startsWith("%_", start));
      const [first] = keys;
      const severity = first && severityOf(ARGUMENT_KEY, context);
      if (!severity) return undefined;
      const edits = [...new Set(keys.map(({ start }) => start))].map((start) => insert(site, start + 1, "_"));
      return {
        severity,
        span: blame(site, first),
        cause: () =>
          say`In ${code("Arguments")}, ${code(`%${first.name}`)} is deprecated, and will come to reach subterms too.`,
        help: () => writeOneOf([`%_${first.name}`]),
        proposals: () => [{ title: "Write `%_` for `%`", edits, isObvious: true }],
      };
    },
  },
};
