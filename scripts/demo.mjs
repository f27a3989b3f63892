// Explains each `+` in the bundled example's definitions, as a hover would.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const example = "examples/Plus.v";

const lines = readFileSync(path.join(root, example), "utf8").split("\n");
for (const [index, line] of lines.entries()) {
  if (!line.startsWith("Definition")) continue;
  const column = line.indexOf("+") + 1;
  const place = `${example}:${index + 1}:${column}`;
  console.log(`\n$ notascope explain ${place}\n${line}\n${"^".padStart(column)}`);
  execFileSync(process.execPath, ["dist/notascope.js", "explain", place], { cwd: root, stdio: "inherit" });
}
console.log("\nTo get this on hover in VS Code: code --install-extension notascope.vsix");
