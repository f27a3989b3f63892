import type * as vscode from "vscode";
import { colourUnclaimedFiles } from "./language";
import { registerLocate } from "./locate";
import { previewCodes } from "./manual";
import { ScopesView } from "./scopes-view";
import { Server } from "./server";
import { showStatus } from "./status";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server(context);
  context.subscriptions.push(
    colourUnclaimedFiles(),
    previewCodes(context),
    showStatus(server),
    registerLocate(server),
    new ScopesView(server),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
