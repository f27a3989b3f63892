// An esbuild plugin that lets it leave out what the server does not use of the protocol's packages. They are published
// as CommonJS, which a bundler must keep whole, and whose hundreds of exports would be set up at each start.
// TypeScript wrote them, so the few forms below are all that they use. Any other fails the build.
import { readFile } from "node:fs/promises";

const PACKAGES = /node_modules[\\/]vscode-(?:jsonrpc|languageserver(?:-protocol|-types)?)[\\/]lib[\\/].*\.js$/;

const HELPERS = /^[^]*^Object\.defineProperty\(exports, "__esModule".*/m;
const IMPORT = /^(?:const|var) (\w+) = (?:__import\w+\()?require\((".*?")\)+;/gm;
const REEXPORT = /^Object\.defineProperty\(exports, "(\w+)", .* return (\w+)\.(\w+); .*/gm;
/** Of two modules that are passed on and have the same name, the first wins. Modules make that an error. */
const NODE_VARIANT = /^__exportStar\(require\(("vscode-languageserver-protocol\/node")\)/m;
const EXPORT_READ = /\bexports\.(\w+)\b(?! = )/g;
const NAMESPACE = /^((?:export )?var (\w+));\n\(function \(\2\) \{\n((?: .*\n|\n)*)\}\)\(\2 \|\| \(\2 = \{\}\)\);/gm;

function withImportsAndExports(text) {
  const sources = new Map([...text.matchAll(IMPORT)].map(([, alias, source]) => [alias, source]));
  return text
    .replace(HELPERS, "")
    .replace(/^(?:exports\.\w+ = )+void 0;/gm, "")
    .replace(IMPORT, "import * as $1 from $2;")
    .replace(REEXPORT, (_, name, alias, original) => `export { ${original} as ${name} } from ${sources.get(alias)};`)
    .replace(NODE_VARIANT, "export { createProtocolConnection } from $1;\n$&")
    .replace(/^__exportStar\(require\((".*?")\), exports\);/gm, "export * from $1;")
    .replace(/^exports\.(\w+) = (\w+);/gm, "export { $2 as $1 };")
    .replace(/^exports\.(\w+) = /gm, "export const $1 = ")
    .replace(/^\}\)\((\w+) \|\| \(exports\.\1 = \1 = \{\}\)\);/gm, (end, name, at, whole) => {
      const isExported = whole.includes(`export { ${name} as ${name} }`) || whole.indexOf(end) < at;
      return `})(${name} || (${name} = {}));${isExported ? "" : `\nexport { ${name} };`}`;
    })
    .replace(EXPORT_READ, "$1");
}

/** A namespace is filled by a call, which a bundler keeps unless it is told that the call does nothing else. */
function withPureNamespaces(text) {
  return text.replace(NAMESPACE, "$1 = /* @__PURE__ */ (function ($2) {\n$3return $2;\n})({});");
}

export const protocolAsModules = {
  name: "protocol-as-modules",
  setup(plugin) {
    plugin.onLoad({ filter: PACKAGES }, async ({ path }) => {
      const contents = withPureNamespaces(withImportsAndExports(await readFile(path, "utf8")));
      const left = /^[^*/\n]*(?:\bexports\b|\brequire\().*/m.exec(contents)?.[0];
      return left ? { errors: [{ text: `${path} has a form that is not converted: ${left}` }] } : { contents };
    });
    // Loading these takes time, and only what is left out needs them.
    plugin.onResolve({ filter: /^(?:node:)?(?:child_process|crypto|fs|net|os|path|url|util)$/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
  },
};
