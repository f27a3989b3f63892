import { builtinModules } from "node:module";
import path from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** From the bottom up: a layer of the engine imports only from those before it. */
const LAYERS = [["syntax"], ["state"], ["plugins"], ["resolve"], ["workspace"], ["toolkit"], ["features"], ["service"]];
const FRONTS = ["protocol", "lsp", "cli"];

const SYSTEM_GLOBALS = ["process", "Buffer", "require", "__dirname", "fetch", "performance", "Date", "setTimeout"];

const restricted = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const importsOf = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join("|")})(/|$)`, message });

const ENGINE_PATTERNS = [
  importsOf(["index", "hosts", ...FRONTS], "The engine knows neither its hosts nor its fronts."),
  { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "The engine reaches the system through its host." },
  { regex: "^vscode-(jsonrpc|languageserver(-protocol|-types)?)(/|$)", message: "Only lsp/ knows the protocol." },
];

function layerRules(folders, index) {
  const higher = LAYERS.slice(index + 1).flat();
  const oneWay = importsOf(higher, `Imports point one way: ${LAYERS.toReversed().join(" > ")}.`);
  const files = folders.map((folder) => `server/src/${folder}/**`);
  const plugins = folders.includes("workspace") ? [] : [importsOf(["plugins"], "The workspace passes the plugins in.")];
  const { rules } = restricted(files, ...ENGINE_PATTERNS, ...plugins, ...(higher.length > 0 ? [oneWay] : []));
  return { files, rules: { ...rules, "no-restricted-globals": ["error", ...SYSTEM_GLOBALS] } };
}

/** The file or folder under `features/` that a path is in. */
const featureOf = (file) => /server.src.features.([^./\\]+)/.exec(file)?.[1];

const featuresApart = {
  create: (context) => ({
    "ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration"(node) {
      const other = featureOf(path.resolve(path.dirname(context.filename), node.source.value));
      if (node.source.value.startsWith(".") && other && other !== featureOf(context.filename))
        context.report({ node, message: "No feature imports another. What two need belongs in toolkit/." });
    },
  }),
};

const ONE_TRIAL = "Propose the edits, and let toolkit/trial read their result.";

const READING_THE_LOG = {
  selector:
    "MemberExpression[property.name=/^(log|scopeLog|historyOf)$/], ObjectPattern > [key.name=/^(log|scopeLog)$/]",
  message: "Ask resolve/ a named question, and do not read the log.",
};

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
    files: ["server/src/features/**"],
    plugins: { notascope: { rules: { "features-apart": featuresApart } } },
    rules: { "notascope/features-apart": "error" },
  },
  {
    files: ["server/src/{toolkit,features,service}/**"],
    ignores: ["server/src/toolkit/trial/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["fork", "withTexts"].map((property) => ({ property, message: ONE_TRIAL })),
      ],
    },
  },
  {
    files: ["server/src/toolkit/**"],
    rules: { "no-restricted-syntax": ["error", READING_THE_LOG] },
  },
  {
    files: ["server/src/{features,service}/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Document']", message: ONE_TRIAL },
        READING_THE_LOG,
      ],
    },
  },
  restricted(
    FRONTS.map((front) => `server/src/${front}/**`),
    importsOf(LAYERS.flat(), "A front reaches the engine through index.ts alone."),
  ),
  restricted(["client/src/**"], {
    regex: "/server/(?!src/protocol/)",
    message: "The client reaches the server through the protocol alone.",
  }),
);
