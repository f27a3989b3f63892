import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { cursorAnchor, goTo, paramsAt } from "./places";
import type { Server } from "./server";
import { dotted, warn, withoutIcons } from "./text";

interface Item extends vscode.QuickPickItem {
  readonly location?: Location | null;
}

/** Lists the notations in force at the cursor, from the tightest to the loosest. */
export async function showLevels(server: Server): Promise<void> {
  const anchor = cursorAnchor();
  if (!anchor) return warn("Open a Coq file to see the levels of its notations.");
  const entries = await server.request("notascope/levels", paramsAt(anchor));
  const items = entries.flatMap(({ entry, levels }) =>
    levels.flatMap(({ level, associativity, notations }): Item[] => {
      const heading = dotted(entry !== "constr" && `entry ${entry}`, `level ${level}`);
      return [
        {
          kind: vscode.QuickPickItemKind.Separator,
          label: dotted(heading, associativity !== "none" && `${associativity} associativity`),
        },
        // Filtering hides the separators, so each row has its level too.
        ...notations.map(({ pattern, scopes, location }) => ({
          label: withoutIcons(pattern),
          description: dotted(heading, scopes.join(", ")),
          location,
        })),
      ];
    }),
  );
  const picked = await vscode.window.showQuickPick(items, {
    title: `Levels at line ${anchor.position.line + 1}, from the tightest to the loosest`,
    placeHolder: "A symbol, a level, a scope or an entry",
    matchOnDescription: true,
  });
  if (picked?.location) await goTo(picked.location);
}
