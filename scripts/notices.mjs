// The licence notices of the packages that went into a bundle.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice|thirdpartynotices)/i.test(file));
  const texts = files.map((file) => readFileSync(path.join(folder, file), "utf8"));
  // Some packages have theirs in the README alone.
  const inReadme = () => /^Copyright [^]+/m.exec(readFileSync(path.join(folder, "README.md"), "utf8"))?.[0];
  const text = texts.join("\n") || inReadme();
  if (!text) throw new Error(`${name} is bundled, and has no licence text.`);
  return `${name} ${version} (${license})\n\n${text.replaceAll("\r", "").trim()}\n`;
}

/** `metafile` is esbuild's, with paths from `root`. */
export function noticesOf(metafile, root) {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input) ?? []));
  const notices = [...folders].map((folder) => noticeOf(path.resolve(root, folder))).sort();
  return ["The bundle of this name holds the packages below.\n", ...notices].join(`\n${"-".repeat(80)}\n\n`);
}
