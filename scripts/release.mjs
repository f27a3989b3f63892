// Leaves the npm package and the extension at the top, and checks that each holds what it runs and nothing else.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { extensionManifest, packageExtension } from "./package-extension.mjs";

const root = path.resolve(import.meta.dirname, "..");
const read = (name) => readFileSync(path.join(root, name), "utf8");
const manifest = JSON.parse(read("package.json"));

const FOR_READERS = ["package.json", "README.md", "CHANGELOG.md", "LICENSE"];
const noticesOf = (bundle) => bundle.replace(/\.js$/, ".licenses.txt");

/** A file is needed if the manifest or a page names it, if a needed bundle loads it, or if it is that one's notices. */
function faultsOf(files, ownManifest, textOf) {
  const needed = new Set(FOR_READERS);
  for (const name of needed) {
    if (!files.includes(name)) continue;
    const text =
      name === "package.json"
        ? JSON.stringify({ ...ownManifest, files: [] })
        : /\.(?:md|js)$/.test(name)
          ? textOf(name)
          : "";
    for (const file of files)
      if (text.includes(name.endsWith(".js") ? `${path.basename(file)}"` : path.basename(file))) needed.add(file);
    if (name.endsWith(".js")) needed.add(noticesOf(name));
  }
  const entries = [ownManifest.main, ownManifest.browser, ownManifest.types, Object.values(ownManifest.bin ?? {})]
    .flat()
    .filter(Boolean);
  const wanted = [
    ...needed,
    ...entries.map((name) => path.posix.normalize(name)),
    "dist/builtin/theories/Init/Prelude.v",
  ];
  return [
    ...wanted.filter((name) => !files.includes(name)).map((name) => `lacks ${name}`),
    ...files
      .filter((name) => !needed.has(name) && !/^dist\/builtin\/.*\.v$/.test(name))
      .map((name) => `does not need ${name}`),
  ];
}

const output = execSync("npm pack --json --silent", { cwd: root, encoding: "utf8" });
const [packed] = Object.values(JSON.parse(output));
const extension = await packageExtension();

const faults = [
  ...faultsOf(
    packed.files.map((file) => file.path),
    manifest,
    read,
  ).map((fault) => `${packed.filename} ${fault}.`),
  ...faultsOf([...extension.keys()], extensionManifest(), (name) => String(extension.get(name))).map(
    (fault) => `notascope.vsix ${fault}.`,
  ),
  ...(read("CHANGELOG.md").includes(`\n## ${manifest.version}\n`)
    ? []
    : [`CHANGELOG.md says nothing of ${manifest.version}.`]),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exit(1);
console.log(
  `${packed.filename} (${packed.files.length} files) and notascope.vsix (${extension.size} files) are ready.`,
);
