import { customEntries } from "../../resolve/declarations";
import { shortName } from "../../syntax/characters";
import { replace } from "../../toolkit/edits";
import { insertBefore } from "../../toolkit/insertion";
import { code, say } from "../../toolkit/rich-text";
import { propose } from "../../toolkit/trial/proposal";
import { nearestNames, quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blame } from "./shared/blame";
import { refusedFor } from "./shared/declarations";
import { curedBy } from "./shared/wording";

export const unknownEntry: CodeRule = {
  code: "unknown-entry",
  severity: "error",
  explanation: "A notation names a custom entry that has not been declared.",
  example: ['Notation "<< e >>" := e (e custom formula at level 99).'],
  cure: "the right name, or `Declare Custom Entry`.",
  on: {
    declaration({ site }, declarations) {
      const { command, refusal } = refusedFor(declarations, "unknown-entry") ?? {};
      if (!command || !refusal) return undefined;
      const { entry } = refusal;
      const near = nearestNames(
        entry.name,
        customEntries(site.state).map(({ name }) => shortName(name)),
      );
      const mentions = command.modifiers.flatMap((each) => (each.entry?.name === entry.name ? each.entry : []));
      const declaration = `Declare Custom Entry ${entry.name}.`;
      return {
        span: blame(site, entry),
        cause: () => say`The custom entry ${code(entry.name)} has not been declared.`,
        ...curedBy(() => [
          ...near.map((name) => propose(`Write ${quoted(name)}`, ...mentions.map((each) => replace(site, each, name)))),
          propose(`Add ${quoted(declaration)}`, insertBefore(site.sentence, declaration)),
        ]),
      };
    },
  },
};
