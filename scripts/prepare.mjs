// Builds on `npm install` and `npm pack`, and so when npm installs from a git URL.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });

// With --global, npm installs no tools in the checkout.
if (!existsSync("node_modules/esbuild"))
  run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund");
run("npm run --silent build");
// Only a package needs the types, which take longer than all the rest.
if (process.env.npm_command !== "ci") run("node scripts/bundle-types.mjs");
