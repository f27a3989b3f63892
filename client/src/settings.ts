import * as vscode from "vscode";

export const SECTION = "notascope";
/** Each names a program inside the Coq installation that the user's proof checker works with. */
const CHECKER_PATHS = ["coq-lsp.path", "vsrocq.path", "vscoq.path"];

function checkerPath(name: string): unknown {
  const configuration = vscode.workspace.getConfiguration();
  // VS Code leaves out an untrusted workspace's values only for the settings that their own extension restricts.
  return vscode.workspace.isTrusted ? configuration.get(name) : configuration.inspect(name)?.globalValue;
}

/** The section as the server takes it. */
export function settings(): object {
  const checkerPaths = CHECKER_PATHS.map(checkerPath).filter((path) => typeof path === "string" && path !== "");
  // VS Code's own objects are proxies, which cannot be posted to a worker.
  const section = JSON.parse(JSON.stringify(vscode.workspace.getConfiguration().get(SECTION))) as object;
  return { ...section, checkerPaths };
}

export function affectsSettings(event: vscode.ConfigurationChangeEvent): boolean {
  return [SECTION, ...CHECKER_PATHS].some((name) => event.affectsConfiguration(name));
}
