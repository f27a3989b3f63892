import { plainTokenAt } from "../../syntax/outline";
import { replace } from "../../toolkit/edits";
import { reread } from "../../toolkit/reread";
import { code, say } from "../../toolkit/rich-text";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { writeOneOf } from "./shared/wording";

/** The commands that Coq once let `Local` follow. */
const COMMANDS = ["Open", "Close", "Notation", "Infix"];

export const misplacedLocality: CodeRule = {
  code: "misplaced-locality",
  severity: "error",
  explanation: "Old tutorials write `Local` after the first word of a command. Coq now takes it only before.",
  example: ["Open Local Scope nat_scope."],
  cure: "`Local Open Scope nat_scope`.",
  mayFixItself: true,
  on: {
    syntaxError({ site, analysis }) {
      const { sentence, header } = site;
      const command = plainTokenAt(sentence.text, header.start);
      const locality = plainTokenAt(sentence.text, command.end);
      if (!COMMANDS.includes(header.word) || !["Local", "Global"].includes(locality.text)) return undefined;
      const edits = [replace(site, command, locality.text), replace(site, locality, command.text)];
      if (reread(analysis, ...edits).failure) return undefined;
      const right = `${locality.text} ${command.text}`;
      return {
        span: { start: command.start, end: locality.end },
        cause: () => say`Coq takes ${code(locality.text)} only before ${code(command.text)}.`,
        help: () => writeOneOf([right]),
        proposals: () => [{ title: `Write ${quoted(right)}`, edits, isObvious: true }],
      };
    },
  },
};
