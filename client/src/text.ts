// Notations can hold anything, and VS Code reads markup in most places where it shows text.
import * as vscode from "vscode";

/** For quick picks and the status bar, which read `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\(([\w~-]+)\)/g, "\\$&");
}

export function dotted(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification reads `[text](target)` as a link. */
export function warn(message: string): void {
  void vscode.window.showWarningMessage(message.replaceAll("](", "] ("));
}

export function confirm(message: string): void {
  vscode.window.setStatusBarMessage(`$(check) ${withoutIcons(message)}`, 6000);
}
