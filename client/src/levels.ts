import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { reportFailure } from "./failures";
import { cursorAnchor, goTo, paramsAt } from "./places";
import type { Server } from "./server";
import { dotted, warn, withoutIcons } from "./text";

interface Item extends vscode.QuickPickItem {
  readonly location?: Location | null;
  readonly isAtCursor?: boolean;
}

/** Lists the notations in force at the cursor, from the tightest to the loosest. */
export async function showLevels(server: Server): Promise<void> {
  const anchor = cursorAnchor();
  if (!anchor) return warn("Open a Coq file to see the levels of its notations.");
  const entries = await server.request("notascope/levels", paramsAt(anchor));
  const items = entries.flatMap(({ entry, levels }) =>
    levels.flatMap(({ level, associativity, notations }): Item[] => {
      const side = associativity !== "none" && `${associativity} associativity`;
      const heading = dotted(entry !== "constr" && `entry ${entry}`, `level ${level}`, side);
      return [
        { kind: vscode.QuickPickItemKind.Separator, label: "" },
        // Filtering may hide a separator, so each row has its own heading.
        ...notations.map(({ pattern, scopes, location, isAtCursor }) => ({
          label: withoutIcons(pattern),
          description: dotted(heading, scopes.join(", ")),
          location,
          isAtCursor,
        })),
      ];
    }),
  );
  const picker = Object.assign(vscode.window.createQuickPick<Item>(), {
    title: `Levels at line ${anchor.position.line + 1}, from the tightest to the loosest`,
    placeholder: "A symbol, a level, a scope or an entry",
    matchOnDescription: true,
    // VS Code would order the rows by their likeness to the filter. The switch is not in its typings.
    sortByLabel: false,
    items,
  });
  const atCursor = items.find(({ isAtCursor }) => isAtCursor);
  if (atCursor) picker.activeItems = [atCursor];
  picker.onDidAccept(() => {
    const location = picker.activeItems[0]?.location;
    picker.hide();
    if (location) goTo(location).catch(reportFailure);
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
}
