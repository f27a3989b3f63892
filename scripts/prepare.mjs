// Builds on `npm install` and `npm pack`, and makes `npm install --global GIT-URL` work. There npm means to install the
// build's tools in its temporary clone, but passes --global on: the tools are missing, and the package's global folder
// becomes a link to the clone, which is then deleted.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import path from "node:path";

function undoLinkToThisClone() {
  const installed = path.join(execSync("npm root --global", { encoding: "utf8" }).trim(), "notascope");
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: "inherit",
  });
}
execSync("npm run --silent build", { stdio: "inherit" });
if (process.env.npm_config_global === "true" && path.basename(process.cwd()).startsWith("git-clone")) {
  undoLinkToThisClone();
}
