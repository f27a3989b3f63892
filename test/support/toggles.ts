import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits } from "../../server/src/features/action";
import { cursorAt } from "../../server/src/features/cursor";
import { changedUses } from "../../server/src/features/toggles/consequences";
import { toggleActions } from "../../server/src/features/toggles/menu";
import { fullTitle } from "../../server/src/features/toggles/summary";
import { finish } from "../../server/src/features/work";
import { openDocument } from "./engine";

/** The toggle actions at the `‸` of a text, each with its full title, its text afterwards and the profile's. */
export function menuAt(marked: string, others: Record<string, string> = {}, options = {}) {
  const { workspace, folder, document, offset } = openDocument(marked, others, options);
  const path = join(folder, "beginner.v");
  const exists = existsSync(path);
  const profile = { path, exists, document: workspace.documentOf(path, exists ? readFileSync(path, "utf8") : "") };
  return toggleActions(cursorAt(document, offset)!, () => profile).map((action) => {
    const changes = action.change && finish(changedUses(document, action.change));
    const { otherFile } = action;
    return {
      ...action,
      changes,
      title: fullTitle(action, changes),
      result: applyEdits(document.text, action.edits),
      profile: otherFile && applyEdits(otherFile.text ?? "", otherFile.edits),
    };
  });
}

export function actionAt(id: string, ...args: Parameters<typeof menuAt>) {
  const menu = menuAt(...args);
  const action = menu.find((each) => each.id === id);
  if (!action) throw new Error(`No action ${id} among: ${menu.map(({ title }) => title).join("; ")}`);
  return action;
}
