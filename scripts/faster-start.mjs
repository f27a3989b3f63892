// An esbuild plugin that spares the server some costs of loading its libraries, which every start would pay.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const require = createRequire(import.meta.url);

/** Its functions, which load it when they are first called. */
function loadedOnUse(name) {
  const keys = Object.keys(require(name)).filter((key) => typeof require(name)[key] === "function");
  return keys.map((key) => `export const ${key} = (...args) => require("${name}").${key}(...args);`).join("\n");
}

export const fasterStart = {
  name: "faster-start",
  setup(plugin) {
    const replace = (filter, contents) => {
      const namespace = filter.source;
      plugin.onResolve({ filter }, (found) => (found.namespace === "file" ? { path: found.path, namespace } : null));
      plugin.onLoad({ filter, namespace }, (found) => ({ contents: contents(found.path), resolveDir: root }));
    };
    // These are slow to load and seldom used.
    replace(/^(node:child_process|node:os|crypto|fastest-levenshtein)$/, loadedOnUse);
    // V8 reads JSON faster than the same data as code.
    plugin.onLoad({ filter: /vernacular\.json$/ }, async (found) => ({
      contents: `export default JSON.parse(${JSON.stringify(await readFile(found.path, "utf8"))});`,
    }));
  },
};
