import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** From the bottom up: a layer imports only from those before it. (cli starts lsp for `notascope lsp`.) */
const LAYERS = ["syntax", "state", "resolve", "workspace", "features", "lsp", "cli"];
const MAY_TOUCH_THE_SYSTEM = ["workspace", "lsp", "cli"];

function layerRules(layer, index) {
  const patterns = LAYERS.slice(index + 1).map((higher) => ({
    regex: `^(\\.\\./)+${higher}(/|$)`,
    message: `Imports point one way: ${LAYERS.toReversed().join(" > ")}.`,
  }));
  if (layer !== "lsp") {
    patterns.push({
      regex: "^vscode-(jsonrpc|languageserver(-protocol|-types)?)(/|$)",
      message: "Only lsp/ knows the protocol.",
    });
  }
  if (!MAY_TOUCH_THE_SYSTEM.includes(layer)) {
    patterns.push({
      regex: "^(node:)?(fs|child_process)(/|$)",
      message: "Only workspace/ and the fronts read the disk or run programs.",
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["dist", "server/src/syntax/generated"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["server/src/**/*.ts", "client/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  LAYERS.map(layerRules),
  {
    files: ["client/src/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "/server/", message: "The client reaches the server through the protocol alone." }] },
      ],
    },
  },
);
