// What the rows of the Scopes view look like.
import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { Anchor } from "./places";
import type { ScopeNotation, ScopeRow, WrittenCommand } from "../../server/src/protocol/scopes";
import { dotted } from "./text";

export const VISIT = "notascope.scopes.visit";

export type ScopeNode = { readonly anchor: Anchor } & (
  | { readonly kind: "scope"; readonly row: ScopeRow; readonly isOpen: boolean }
  | { readonly kind: "notation"; readonly row: ScopeNotation; readonly parent: string }
  | { readonly kind: "closed"; readonly rows: readonly ScopeRow[] }
);

const { Collapsed, None } = vscode.TreeItemCollapsibleState;

function checkbox(isTicked: boolean): vscode.TreeItem["checkboxState"] {
  const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
  return { state: isTicked ? Checked : Unchecked, tooltip: isTicked ? "Disable" : "Enable" };
}

function visit(location: Location | undefined): vscode.Command | undefined {
  return location && { title: "Go There", command: VISIT, arguments: [location] };
}

function paragraphs(...lines: (string | false | null)[]): string {
  return lines.filter(Boolean).join("\n");
}

function lineOf({ location }: WrittenCommand): string {
  return `line ${location.range.start.line + 1}`;
}

function scopeItem(row: ScopeRow, isOpen: boolean): vscode.TreeItem {
  const { scope, keys, notationCount, disabledCount, unprintedCount, openedBy, importedFrom } = row;
  const disabled = dotted(
    disabledCount > 0 && `${disabledCount} disabled`,
    unprintedCount > 0 && `${unprintedCount} off for printing`,
  );
  const count = `${notationCount} notation${notationCount === 1 ? "" : "s"}`;
  // The side bar is narrow, and the imports of one library all begin alike: the commands are in the tooltip.
  const library = importedFrom?.library.split(".").at(-1);
  const opener = openedBy ? (library ?? lineOf(openedBy)) : "prelude";
  const written = keys.map((key) => `%${key}`);
  const canSwitch = scope === null ? notationCount === 1 : notationCount > 0;
  return {
    id: row.id,
    label: scope ?? "no scope",
    description: dotted(scope === null ? count : written[0], disabled, isOpen && opener),
    iconPath: canSwitch ? undefined : new vscode.ThemeIcon("symbol-operator"),
    tooltip: paragraphs(
      dotted(scope ?? "No scope", written.join(" "), count, disabled),
      isOpen && (openedBy ? `From ${lineOf(openedBy)}: ${openedBy.text}` : "From the prelude"),
      importedFrom && `In ${importedFrom.library}: ${importedFrom.text}`,
    ),
    collapsibleState: notationCount > 0 ? Collapsed : None,
    checkboxState: canSwitch ? checkbox(disabledCount < notationCount) : undefined,
    command: visit((openedBy ?? importedFrom)?.location),
    contextValue: importedFrom ? "importedScope" : undefined,
  };
}

function notationItem(row: ScopeNotation, parent: string): vscode.TreeItem {
  const { pattern, body, entry, state, deprecated } = row;
  const isPlain = state === "chosen" || state === "scope closed";
  const facts = [
    row.unprinted && "off for printing",
    deprecated && "deprecated",
    entry !== "constr" && `custom entry ${entry}`,
  ];
  const remarks = dotted(!isPlain && state, ...facts);
  return {
    id: `${parent} ${row.id}`,
    label: pattern,
    description: `${remarks && `(${remarks}) `}:= ${body}`,
    tooltip: paragraphs(
      `${pattern} := ${body}`,
      dotted(state === "hidden" ? "hidden: another open scope wins" : state, ...facts),
      `Declared in ${row.library}`,
    ),
    checkboxState: checkbox(row.enabled),
    command: visit(row.location),
  };
}

export function treeItemOf(node: ScopeNode): vscode.TreeItem {
  switch (node.kind) {
    case "scope":
      return scopeItem(node.row, node.isOpen);
    case "notation":
      return notationItem(node.row, node.parent);
    case "closed":
      return {
        id: "closed",
        label: "Closed scopes",
        iconPath: new vscode.ThemeIcon("lock"),
        description: `${node.rows.length}`,
        collapsibleState: Collapsed,
      };
  }
}
