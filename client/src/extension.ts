import * as vscode from "vscode";
import { showBuiltinFiles } from "./files";
import { registerShowGrouping } from "./grouping";
import { colourUnclaimedFiles } from "./language";
import { showLevels } from "./levels";
import { registerLocate } from "./locate";
import { previewCodes } from "./manual";
import { ScopesView } from "./scopes-view";
import { Server, type CreateClient } from "./server";
import { showStatus } from "./status";

let started: Server | undefined;

export function activateWith(context: vscode.ExtensionContext, createClient: CreateClient): Server {
  const server = (started = new Server(context, createClient));
  context.subscriptions.push(
    colourUnclaimedFiles(),
    previewCodes(context),
    showBuiltinFiles(server),
    showStatus(server),
    registerLocate(server),
    new ScopesView(server),
    registerShowGrouping(server),
    vscode.commands.registerCommand("notascope.showLevels", () => showLevels(server)),
  );
  return server;
}

export async function deactivate(): Promise<void> {
  await started?.stop();
}
