import type { CodeAction, CodeActionParams } from "vscode-languageserver/node";
import { cursorAt } from "../../features/cursor";
import { switchAction } from "../../features/toggles/switch-action";
import type { Session } from "../session";

export function toggleCodeActions(session: Session, { textDocument, range }: CodeActionParams): CodeAction[] {
  const at = session.at({ textDocument, position: range.start });
  const cursor = at && cursorAt(at.document, at.offset);
  const use = cursor?.target?.kind === "use" ? cursor.target.use : undefined;
  const target = use?.kind === "abbreviation" ? use.abbreviation : use?.kind === "notation" && use.choice.meaning;
  if (!cursor || !target) return [];
  const action = switchAction(cursor.document, cursor.analysis.site.sentence.offset, target, false);
  return [session.codeAction(textDocument.uri, action)];
}
