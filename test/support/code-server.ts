import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { run } from "./process";
import { type Files, REPOSITORY, scratchProject } from "./project";

export const NOTASCOPE_VSIX = path.join(REPOSITORY, "notascope.vsix");

const CACHE = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache");
/** Where scripts/install-editors puts what it installs. */
export const EDITORS = process.env.NOTASCOPE_EDITORS ?? path.join(CACHE, "notascope-editors");
const MODULES = path.join(EDITORS, "node_modules");
const VSCE = path.join(REPOSITORY, "node_modules/@vscode/vsce/vsce");
const NODE = path.join(MODULES, "node/bin/node");
const ENTRY = path.join(MODULES, "code-server/out/node/entry.js");

export interface CodeServerOptions {
  /** The .vsix files to install. */
  extensions?: string[];
  /** The user's settings. */
  settings?: object;
  /** false opens folders in Restricted Mode. */
  trusted?: boolean;
  env?: NodeJS.ProcessEnv;
}

export interface CodeServer {
  url: string;
  install(...extensions: string[]): Promise<void>;
  stop(): Promise<void>;
}

const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.fontFamily": "DejaVu Sans Mono",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
};

/** The real VS Code workbench on a loopback port, with a profile of its own. */
export async function startCodeServer(options: CodeServerOptions = {}): Promise<CodeServer> {
  if (!existsSync(ENTRY)) throw new Error("This needs code-server. Run scripts/install-editors.");
  const { extensions = [NOTASCOPE_VSIX], settings, trusted = true } = options;
  const home = scratchProject({
    "config.yaml": "auth: none\n",
    "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
  });
  // Unless it is started from a terminal, VS Code takes its PATH from a login shell.
  const env = {
    ...process.env,
    VSCODE_CLI: "1",
    EXTENSIONS_GALLERY: "{}",
    XDG_CACHE_HOME: home,
    XDG_DATA_HOME: home,
    ...options.env,
  };
  const folders = { config: "config.yaml", "user-data-dir": "data", "extensions-dir": "extensions" };
  const profile = [ENTRY, ...Object.entries(folders).map(([flag, name]) => `--${flag}=${path.join(home, name)}`)];

  async function install(...files: string[]): Promise<void> {
    const flags = files.flatMap((file) => ["--install-extension", file]);
    const { status, stdout, stderr } = await run(NODE, [...profile, ...flags], { env });
    if (status !== 0) throw new Error(`VS Code did not install ${files.join(", ")}:\n${stdout}${stderr}`);
  }
  if (extensions.length > 0) await install(...extensions);

  const disabled = ["telemetry", "update-check", "getting-started-override", "proxy"];
  if (trusted) disabled.push("workspace-trust");
  const flags = ["--bind-addr=127.0.0.1:0", ...disabled.map((feature) => `--disable-${feature}`)];
  // In a process group of its own, so that its extension host and language servers end with it.
  const server = spawn(NODE, [...profile, ...flags], { env, detached: true });
  const exited = once(server, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    let log = "";
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk) => {
        const address = /listening on (http:\S+)\s/.exec((log += chunk))?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
  async function stop(): Promise<void> {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, "SIGKILL");
    await exited;
  }
  return { url, install, stop };
}

/** Packs a small extension, and gives the path of its .vsix. */
export async function testExtension(publisher: string, fields: object, files: Files = {}): Promise<string> {
  const manifest = { name: "test", publisher, version: "1.0.0", engines: { vscode: "^1.91.0" }, ...fields };
  const cwd = scratchProject({ "package.json": JSON.stringify(manifest), ".vscodeignore": "", ...files });
  const packagePath = path.join(scratchProject(), `${publisher}.vsix`);
  const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", packagePath];
  const { status, stderr } = await run(process.execPath, [VSCE, "package", ...flags], { cwd });
  if (status !== 0) throw new Error(`The test extension could not be packed:\n${stderr}`);
  return packagePath;
}

/**
 * An extension that owns `.v` as coq-lsp (`coq`) and VsRocq (`rocq`) do. Its grammar makes the whole file a comment,
 * which tells its colours from Notascope's. The publisher decides the order in which VS Code registers extensions.
 */
export function extensionOwningV(language: string, publisher: string): Promise<string> {
  const scopeName = `source.${language}`;
  const contributes = {
    languages: [{ id: language, aliases: [`Test ${language}`], extensions: [".v"] }],
    grammars: [{ language, scopeName, path: "./grammar.json" }],
  };
  const grammar = { scopeName, patterns: [{ name: "comment.line", match: ".+" }] };
  return testExtension(publisher, { contributes }, { "grammar.json": JSON.stringify(grammar) });
}
