import type { CodeAction, CodeActionParams } from "vscode-languageserver/node";
import type { Session } from "../session";

export const toggleCodeActions: (session: Session, params: CodeActionParams) => CodeAction[] = () => [];
