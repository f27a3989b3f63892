import { readFileSync } from "node:fs";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { CODE_ENTRIES, type CodeEntry } from "../../../server/src/index";
import { diagnosed } from "../../support/diagnostics";
import { REPOSITORY } from "../../support/project";

const PAGE = path.join(REPOSITORY, "docs/diagnostics.md");
const entries = CODE_ENTRIES.toSorted((a, b) => a.code.localeCompare(b.code, "en"));

function sectionOf({ code, severity, explanation, example, cure, warnings = [] }: CodeEntry): string {
  const names = warnings.map(
    ([name, ...categories]) => `\`${name}\` (in ${categories.map((each) => `\`${each}\``).join(", ")})`,
  );
  return [
    `### ${code}`,
    `${severity[0]!.toUpperCase()}${severity.slice(1)}. ${explanation}`,
    ...(example ? [["```coq", ...example, "```"].join("\n")] : []),
    `Cure: ${cure}`,
    ...(names.length > 0 ? [`Coq's name for the warning: ${names.join("; ")}.`] : []),
  ].join("\n\n");
}

test("the manual's list of codes is that of the rules; `npm run snapshots` writes it", async () => {
  const [head] = readFileSync(PAGE, "utf8").split(/^### /m);
  const options = { ...(await resolveConfig(PAGE)), parser: "markdown", proseWrap: "always" } as const;
  await expect(head + (await format(entries.map(sectionOf).join("\n\n"), options))).toMatchFileSnapshot(PAGE);
});

test.each(entries)(
  "$code has an example, which gets it",
  ({ code, severity, explanation, example, exampleVersion }) => {
    if (!example) return expect(explanation).toContain("Example:");
    const options = { coqVersion: exampleVersion, ...(code === "never-printed" && { disabledCodes: [] }) };
    const { diagnostics } = diagnosed(example.join("\n"), {}, options);
    expect(diagnostics.at(-1)).toMatchObject({ code, severity });
  },
);

test("the example of stray-character, which no page can show, gets it", () => {
  const [first] = diagnosed("Check 1 \u200b+ 1.").diagnostics;
  expect(first).toMatchObject({ code: "stray-character", severity: "error" });
});
