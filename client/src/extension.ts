import * as vscode from "vscode";
import { openExample } from "./example";
import { showBuiltinFiles } from "./files";
import { explainCheckerErrors } from "./goals/errors";
import { GoalsView } from "./goals/view";
import { registerShowGrouping } from "./grouping";
import { colourUnclaimedFiles } from "./language";
import { showLevels } from "./levels";
import { registerLocate } from "./locate";
import { providePagesOfCodes } from "./manual";
import { ScopesView } from "./scopes-view";
import { Server, type CreateClient } from "./server";
import { showStatus } from "./status";
import { showCausesOfErrors } from "./why";

let started: Server | undefined;

export function activateWith(context: vscode.ExtensionContext, createClient: CreateClient): Server {
  const server = (started = new Server(context, createClient));
  context.subscriptions.push(
    colourUnclaimedFiles(),
    providePagesOfCodes(context),
    showBuiltinFiles(server),
    showStatus(server),
    registerLocate(server),
    new ScopesView(server),
    new GoalsView(server, context.workspaceState),
    explainCheckerErrors(server),
    showCausesOfErrors(server),
    registerShowGrouping(server),
    vscode.commands.registerCommand("notascope.openExample", openExample),
    vscode.commands.registerCommand("notascope.showLevels", () => showLevels(server)),
  );
  return server;
}

export async function deactivate(): Promise<void> {
  await started?.stop();
}
