import { expect, test } from "vitest";
import manifest from "../../client/package.json";
import { extensionManifest } from "../../scripts/package-extension.mjs";
import { CODES } from "../../server/src/features/rules/list";
import { TOKEN_MODIFIERS } from "../../server/src/features/semantic-tokens";
import { readSettings } from "../../server/src/lsp/settings";

const { configuration, semanticTokenModifiers } = manifest.contributes;
const { "notascope.trace.server": _trace, ...settings } = configuration.properties;

test("the manifest has the server's settings, with its defaults", () => {
  const defaults = Object.entries(settings).map(([name, setting]) => [name.replace("notascope.", ""), setting.default]);
  const expected = readSettings({});
  expect(readSettings(Object.fromEntries(defaults))).toEqual(expected);
  // The extension takes this one from the proof checkers' settings.
  const names = [...defaults.map(([name]) => name.split(".")[0]), "checkerPaths"];
  expect(names.sort()).toEqual(Object.keys(expected.settings).sort());
});

test("the manifest offers every diagnostic's code", () => {
  expect(JSON.stringify(extensionManifest().contributes.configuration)).toContain(JSON.stringify(CODES.toSorted()));
});

test("the manifest declares the token modifiers that VS Code lacks", () => {
  expect(["declaration", "deprecated", ...semanticTokenModifiers.map(({ id }) => id)]).toEqual(TOKEN_MODIFIERS);
});
