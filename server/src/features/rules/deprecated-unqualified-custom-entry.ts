import { qualifiedEntryName } from "../../state/custom-entries";
import type { Site } from "../../state/site";
import type { Name } from "../../syntax/terms/term";
import { supports } from "../../syntax/versions";
import { replace } from "../../toolkit/edits";
import { code, say } from "../../toolkit/rich-text";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { severityOf, type CoqWarning } from "./shared/warnings";
import { needing, writeOneOf } from "./shared/wording";

const UNQUALIFIED: CoqWarning = ["deprecated-unqualified-custom-entry", "deprecated-since-9.2", "deprecated"];

/** The custom entries that a command names, as they are written. */
function entriesNamed({ command, sentence }: Site): Name[] {
  const written = ({ start, end }: Name): Name => ({ name: sentence.text.slice(start, end), start, end });
  if (command.kind === "toggle") return command.entries.map(written);
  const declared = "modifiers" in command ? [command] : "where" in command ? command.where : [];
  return declared.flatMap(({ modifiers }) => modifiers.flatMap(({ entry }) => entry ?? []));
}

export const deprecatedUnqualifiedCustomEntry: CodeRule = {
  code: "deprecated-unqualified-custom-entry",
  severity: "warning",
  explanation:
    "A custom entry is named by its short name, though its module is not imported. Rocq warns of it from 9.2 on.",
  example: [
    "Module Lang. Declare Custom Entry expr. End Lang.",
    'Notation "<{ e }>" := e (e custom expr at level 99).',
  ],
  exampleVersion: "9.2",
  cure: "the qualified name, which versions before 9.2 do not read, or an `Import` of the module.",
  warnings: [UNQUALIFIED],
  mayFixItself: true,
  on: {
    parsed(context) {
      const { site, state } = context;
      return (supports(state.file, "qualifiedEntries") ? entriesNamed(site) : []).flatMap((entry) => {
        const qualified = qualifiedEntryName(site.state, entry.name);
        const severity = qualified && severityOf(UNQUALIFIED, context);
        if (!severity) return [];
        const title = needing("qualifiedEntries", `Write ${quoted(qualified)}`);
        return {
          severity,
          span: entry,
          cause: () =>
            say`The module of the custom entry ${code(entry.name)} is not imported, so its short name is deprecated.`,
          help: () => writeOneOf([qualified]),
          proposals: () => [{ title, edits: [replace(site, entry, qualified)], isObvious: true }],
        };
      });
    },
  },
};
