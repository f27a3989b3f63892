import * as vscode from "vscode";
import type { WrittenCommand } from "../../server/src/protocol/scopes";
import { applyEdit, execute, STALE } from "./edits";
import { reportFailure } from "./failures";
import { editorOf, goTo, toRange } from "./places";
import type { ChangedUse, MenuReference, ToggleChoice } from "../../server/src/protocol/toggles";
import type { ErrorParams } from "../../server/src/protocol/why";
import type { Server } from "./server";
import { dotted, warn, withoutIcons } from "./text";
import { askCoq } from "./why";

interface Item extends vscode.QuickPickItem {
  readonly location?: ChangedUse["location"];
}

const CONTEXT = 40;

function isIn({ uri }: vscode.TextDocument, { location }: Item | ChangedUse): boolean {
  return !!location && vscode.Uri.parse(location.uri).toString() === uri.toString();
}

function removalItem({ text, location }: WrittenCommand): Item {
  const label = withoutIcons(`Removes ${text}`);
  return {
    location,
    iconPath: new vscode.ThemeIcon("trash"),
    label,
    description: `line ${location.range.start.line + 1}`,
  };
}

function itemOf(document: vscode.TextDocument, use: ChangedUse): Item {
  const { location } = use;
  const change = `${use.before ?? "no meaning"} → ${use.after ?? "no meaning"}`;
  const item = {
    location,
    iconPath: new vscode.ThemeIcon(use.after === null ? "warning" : "arrow-swap"),
    label: withoutIcons(`${use.symbol}   ${change}`),
  };
  const line = `line ${location.range.start.line + 1}`;
  if (!isIn(document, use))
    return {
      ...item,
      description: withoutIcons(`${line} of ${vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri))}`),
    };
  const range = document.validateRange(toRange(location.range));
  const { start } = range;
  const { text } = document.lineAt(start.line);
  const from = start.character <= CONTEXT ? 0 : text.lastIndexOf(" ", start.character - CONTEXT) + 1;
  return {
    ...item,
    description: withoutIcons(
      dotted(!use.certain && "uncertain", line, (from > 0 ? "…" : "") + text.slice(from).trim()),
    ),
  };
}

/** Lists the commands that a toggle would remove and the uses that it would change, marks each in the editor in turn, and tells whether to apply it. */
export async function review(
  document: vscode.TextDocument,
  title: string,
  uses: readonly ChangedUse[],
  removes: readonly WrittenCommand[] = [],
): Promise<boolean> {
  const apply: Item = { iconPath: new vscode.ThemeIcon("check"), label: "Apply" };
  const mark = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.findMatchForeground"),
  });
  const items = [...removes.map(removalItem), ...uses.map((use) => itemOf(document, use))];
  const ranges = items.flatMap((item) => (item.location && isIn(document, item) ? toRange(item.location.range) : []));
  editorOf(document)?.setDecorations(mark, ranges);
  const picked = await vscode.window.showQuickPick([apply, ...items], {
    title,
    placeHolder: "Apply the change, or pick a use to go to it",
    matchOnDescription: true,
    onDidSelectItem: (item: Item) =>
      item.location &&
      isIn(document, item) &&
      editorOf(document)?.revealRange(toRange(item.location.range), vscode.TextEditorRevealType.InCenter),
  });
  mark.dispose();
  if (picked?.location) await goTo(picked.location);
  return picked === apply;
}

async function choose<T extends { title: string }>(choices: readonly T[], placeHolder: string): Promise<T | undefined> {
  const items = choices.map((choice) => {
    // On one line, the counts that end a title would be cut off.
    const [label = "", detail] = withoutIcons(choice.title).split(/ \(((?:`[^`]*`|[^()`])*)\)$/);
    return { label, detail, choice };
  });
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.choice;
}

async function listConsequences(server: Server, choices: ToggleChoice[]): Promise<void> {
  const choice =
    choices.length < 2 ? choices[0] : await choose(choices, "Pick an action to list the uses that it would change");
  if (!choice) return;
  const answer = await server.request("notascope/consequences", choice);
  if (!answer?.edit) return warn(STALE);
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(choice.textDocument.uri));
  if (await review(document, answer.title, answer.uses)) await applyEdit(await server.connection(), answer.edit);
}

async function moreActions(server: Server, menu: MenuReference): Promise<void> {
  // The light bulb holds only this command. The editor's own menu asks the server in earnest.
  if (menu.isWhole) return vscode.commands.executeCommand("editor.action.quickFix");
  const { edit, command, disabled } =
    (await choose(await server.request("notascope/moreActions", menu), "More actions")) ?? {};
  if (disabled) warn(disabled.reason);
  else if (edit) await applyEdit(await server.connection(), edit, command);
  else if (command) await execute(command);
}

/** Takes over those of the server's commands that have only a message to list things in. */
export function runCommand(
  server: Server,
  command: string,
  args: unknown[],
  next: (command: string, args: unknown[]) => unknown,
): unknown {
  if (command === "notascope.listConsequences")
    return listConsequences(server, args as ToggleChoice[]).catch(reportFailure);
  if (command === "notascope.moreActions") return moreActions(server, args[0] as MenuReference).catch(reportFailure);
  if (command === "notascope.askCoq") return askCoq(server, args[0] as ErrorParams | undefined).catch(reportFailure);
  // A notification reads `[text](target)` as a link.
  if (command === "notascope.showReason") return next(command, [String(args[0]).replaceAll("](", "] (")]);
  return next(command, args);
}
