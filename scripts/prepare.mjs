// Builds on `npm install` and `npm pack`, and so when npm installs from a git URL.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

const run = (command) => execSync(command, { stdio: "inherit" });

// npm would leave the global package as a link to its temporary clone, and then delete that.
const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (isGlobal === "true" && copies !== "true" && path.basename(process.cwd()).startsWith("git-clone")) {
  console.error("From a git URL, npm can install this globally only with --install-links. Add that flag.");
  process.exit(1);
}
// With --global, npm installs no tools in the checkout.
if (!existsSync("node_modules/esbuild"))
  run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund");
run("npm run --silent build");
// Only a package needs the types, which take longer than all the rest.
if (process.env.npm_command !== "ci") run("node scripts/bundle-types.mjs");
