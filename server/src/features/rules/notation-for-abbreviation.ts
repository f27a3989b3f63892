import { supports } from "../../syntax/versions";
import { replace } from "../../toolkit/edits";
import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { severityOf, type CoqWarning } from "./shared/warnings";
import { needing, writeOneOf } from "./shared/wording";

const OLD_WORD: CoqWarning = ["notation-for-abbreviation", "deprecated-since-9.2", "deprecated"];

export const notationForAbbreviation: CodeRule = {
  code: "notation-for-abbreviation",
  severity: "warning",
  explanation: "An abbreviation is declared with the word `Notation`. Rocq warns of it from 9.2 on.",
  example: ["Notation two := 2."],
  exampleVersion: "9.2",
  cure: "`Abbreviation`, which versions before 9.2 do not read.",
  warnings: [OLD_WORD],
  mayFixItself: true,
  on: {
    sentence(context) {
      const { site, state } = context;
      const { word, start } = site.header;
      if (word !== "Notation" || !supports(state.file, "abbreviationCommand")) return undefined;
      const severity = site.command.kind === "abbreviation" ? severityOf(OLD_WORD, context) : undefined;
      if (!severity) return undefined;
      const span = { start, end: start + word.length };
      const title = needing("abbreviationCommand", "Write `Abbreviation`");
      return {
        severity,
        span,
        cause: () => say`To declare an abbreviation with ${code(word)} is deprecated.`,
        help: () => writeOneOf(["Abbreviation"]),
        proposals: () => [{ title, edits: [replace(site, span, "Abbreviation")], isObvious: true }],
      };
    },
  },
};
