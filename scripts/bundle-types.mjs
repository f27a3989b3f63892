// Writes the types of the package's export as one file, which needs no other package.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";

const inRoot = (name) => path.resolve(import.meta.dirname, "..", name);

const [types] = generateDtsBundle(
  [
    {
      filePath: inRoot("server/src/library.ts"),
      libraries: { inlinedLibraries: ["vscode-languageserver-textdocument"] },
      output: { noBanner: true, exportReferencedTypes: false },
    },
  ],
  { preferredConfigPath: inRoot("tsconfig.json") },
);
writeFileSync(inRoot("dist/library.d.ts"), types);
