import type * as vscode from "vscode";
import { colourUnclaimedFiles } from "./language";
import { Server } from "./server";
import { showStatus } from "./status";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server(context);
  context.subscriptions.push(colourUnclaimedFiles(), showStatus(server));
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
