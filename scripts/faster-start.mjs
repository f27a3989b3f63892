// An esbuild plugin that spares the server some costs of loading its libraries, which every start would pay.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const require = createRequire(import.meta.url);

/** esbuild would copy a CommonJS module's hundreds of exports for each importer. This reads only those in use. */
function usedExportsOf(name) {
  const constants = Object.keys(require(name)).map((key) => `export const ${key} = /* @__PURE__ */ read("${key}");`);
  return `const library = require("${name}"); const read = (key) => library[key]; ${constants.join("\n")}`;
}

/** Its functions, which load it when they are first called. */
function loadedOnUse(name) {
  const keys = Object.keys(require(name)).filter((key) => typeof require(name)[key] === "function");
  return keys.map((key) => `export const ${key} = (...args) => require("${name}").${key}(...args);`).join("\n");
}

/** The library passes its exports up through four modules, each with a getter for each. They never change. */
async function withoutExportGetters(file) {
  return (await readFile(file, "utf8")).replace("__createBinding(exports, m, p)", "exports[p] = m[p]");
}

export const fasterStart = {
  name: "faster-start",
  setup(plugin) {
    const replace = (filter, contents) => {
      const namespace = filter.source;
      plugin.onResolve({ filter }, (found) => (found.namespace === "file" ? { path: found.path, namespace } : null));
      plugin.onLoad({ filter, namespace }, (found) => ({ contents: contents(found.path), resolveDir: root }));
    };
    replace(/^vscode-languageserver(\/node)?$/, usedExportsOf);
    // These are slow to load and seldom used.
    replace(/^(node:child_process|fastest-levenshtein)$/, loadedOnUse);
    replace(
      /^(crypto|child_process|os)$/,
      (name) => `module.exports = new Proxy({}, { get: (_, key) => key === "__esModule" || require("${name}")[key] });`,
    );
    // V8 reads JSON faster than the same data as code.
    plugin.onLoad({ filter: /vernacular\.json$/ }, async (found) => ({
      contents: `export default JSON.parse(${JSON.stringify(await readFile(found.path, "utf8"))});`,
    }));
    plugin.onLoad({ filter: /node_modules[\\/]vscode-.*[\\/](api|main)\.js$/ }, async (found) => ({
      contents: await withoutExportGetters(found.path),
    }));
  },
};
