import * as vscode from "vscode";
import { applyAt } from "./edits";
import { isOutdated, reportFailure } from "./failures";
import { anchorAt, cursorAnchor, editorOf, goTo, paramsAt, type Anchor, type HoveredPlace } from "./places";
import type { LocateResult } from "../../server/src/protocol/locate";
import type { Server } from "./server";
import { confirm, dotted, messageOf, warn, withoutIcons } from "./text";

interface Options {
  /** By default, the symbol under the cursor. */
  query?: string;
  disabledOnly?: boolean;
  includeUnimported?: boolean;
}

type Run = () => Promise<void>;

interface Button extends vscode.QuickInputButton {
  readonly run: Run;
}

interface Item extends vscode.QuickPickItem {
  readonly run?: Run;
}

const TYPING_PAUSE_MS = 150;
const MAX_SELECTION = 300;

const STATE_ICONS: Record<LocateResult["state"], string> = {
  chosen: "check",
  hidden: "layers",
  "scope closed": "lock",
  disabled: "circle-slash",
  "only printing": "output",
  "not imported": "package",
};

function button(icon: string, tooltip: string, run: Run): Button {
  return { iconPath: new vscode.ThemeIcon(icon), tooltip, run };
}

function describe(result: LocateResult): vscode.QuickPickItem {
  const { kind, pattern, meaning, scope, entry, level, state, disabledFor, library } = result;
  const place = kind === "abbreviation" ? "abbreviation" : (scope ?? (entry === "constr" && "no scope"));
  const lines = result.disabledLines === undefined ? "" : ` ${result.disabledLines}`;
  const standing = state === "chosen" ? "chosen here" : state === "disabled" ? state + lines : state;
  const sides = disabledFor.length === 1 && `disabled for ${disabledFor.join()}${lines}`;
  const syntax = dotted(entry !== "constr" && `custom entry ${entry}`, level !== null && `level ${level}`);
  return {
    iconPath: new vscode.ThemeIcon(STATE_ICONS[state]),
    label: withoutIcons(pattern),
    description: withoutIcons(meaning && `:= ${meaning}`),
    // The end of a row is cut off, so an import comes first.
    detail: withoutIcons(
      result.import === null
        ? dotted(place, !(sides && state === "disabled") && standing, sides, syntax, library)
        : dotted(
            result.importTitle?.replace(/^Add |`(?: and `)?/g, (mark) => (mark.includes("and") ? " " : "")) ??
              result.import,
            place,
            standing,
            syntax,
          ),
    ),
  };
}

/** A list that asks the server again whenever its query or an option changes. */
class LocateList {
  private readonly picker = vscode.window.createQuickPick<Item>();
  private search = new vscode.CancellationTokenSource();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly server: Server,
    private anchor: Anchor,
    private options: Options,
  ) {
    const { picker } = this;
    // VS Code would order the results by their likeness to the query. The switch is not in its typings.
    Object.assign(picker, { sortByLabel: false });
    picker.placeholder = "A symbol (+), a term ([1; 2]), a name (Nat.add), a scope or a key (%Z)";
    picker.value = options.query ?? "";
    const press = (pressed: vscode.QuickInputButton): void => void (pressed as Button).run().catch(reportFailure);
    picker.onDidTriggerButton(press);
    picker.onDidTriggerItemButton((event) => press(event.button));
    picker.onDidAccept(() => picker.activeItems[0]?.run?.().catch(reportFailure));
    picker.onDidChangeValue((query) => {
      if (query === this.options.query) return;
      this.options = { ...this.options, query };
      this.cancel();
      this.timer = setTimeout(() => void this.update(), TYPING_PAUSE_MS);
    });
    picker.onDidHide(() => {
      this.cancel();
      picker.dispose();
    });
  }

  show(): Promise<void> {
    this.picker.show();
    return this.update();
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.search.cancel();
    this.search = new vscode.CancellationTokenSource();
  }

  private async update(changed: Options = {}): Promise<void> {
    this.options = { ...this.options, ...changed };
    this.cancel();
    const { picker } = this;
    const { token } = this.search;
    this.showOptions();
    picker.busy = true;
    const items = await this.find(token).catch((error: unknown): Item[] => [
      isOutdated(error)
        ? { label: "The file has changed: search again", run: () => this.updateAtCursor() }
        : { label: withoutIcons(messageOf(error)) },
    ]);
    if (token.isCancellationRequested) return;
    picker.items = items.map((item) => ({ ...item, alwaysShow: true }));
    picker.busy = false;
  }

  private updateAtCursor(): Promise<void> {
    this.anchor = cursorAnchor() ?? this.anchor;
    return this.update();
  }

  private showOptions(): void {
    const { disabledOnly, includeUnimported } = this.options;
    this.picker.title = disabledOnly
      ? "Locate: only what is disabled"
      : `Locate${includeUnimported ? ": also in modules that are not imported" : ""}`;
    this.picker.buttons = [
      button(disabledOnly ? "filter-filled" : "filter", disabledOnly ? "List All" : "List Only the Disabled", () =>
        this.update({ disabledOnly: !disabledOnly, includeUnimported: false }),
      ),
      button("library", `${includeUnimported ? "Leave Out" : "Search"} Modules That Are Not Imported`, () =>
        this.update({ disabledOnly: false, includeUnimported: !includeUnimported }),
      ),
    ];
  }

  private async find(token: vscode.CancellationToken): Promise<Item[]> {
    const { options, anchor } = this;
    // An empty query would list thousands.
    if (options.query?.trim() === "" && !options.disabledOnly) return [];
    const { query, results, doubt } = await this.server.request(
      "notascope/locate",
      { ...paramsAt(anchor), ...options },
      token,
    );
    if (token.isCancellationRequested || query === null) return [];
    if (options.query === undefined) {
      this.options = { ...options, query };
      this.picker.value = query;
    }
    const items = results.map((result) => this.itemOf(result));
    if (doubt) this.picker.title += withoutIcons(` (uncertain: ${doubt})`);
    if (options.disabledOnly)
      return items.length > 0 ? items : [{ label: "Nothing that matches is disabled in this file" }];
    if (options.includeUnimported) return items.length > 0 ? items : [{ label: "No module has such a notation" }];
    const further: Item = {
      iconPath: new vscode.ThemeIcon("library"),
      label: "Search modules that are not imported",
      description: items.length > 0 ? "" : "nothing imported matches",
      run: () => this.update({ includeUnimported: true }),
    };
    return [...items, further];
  }

  private itemOf(result: LocateResult): Item {
    const { edit, location } = result;
    const text = result.import ?? result.command;
    const run = async (): Promise<void> => {
      this.picker.hide();
      await goTo(location);
    };
    const copy = async (copied: string): Promise<void> => {
      await vscode.env.clipboard.writeText(copied);
      confirm(`Copied: ${copied}`);
    };
    const [icon, verb] =
      result.import !== null
        ? ["add", "Import"]
        : result.disabledFor.length > 0
          ? ["pass", "Enable"]
          : ["circle-slash", "Disable"];
    const buttons = [button("go-to-file", "Go to Declaration", run)];
    if (text !== null) buttons.push(button("copy", `Copy: ${text}`, () => copy(text)));
    if (edit !== null)
      buttons.push(
        button(icon, verb, async () => {
          await applyAt(await this.server.connection(), this.anchor, edit);
          await this.updateAtCursor();
        }),
      );
    return { ...describe(result), run, buttons };
  }
}

function selectedText({ document }: Anchor): string | undefined {
  const selection = editorOf(document)?.selection;
  const text = selection ? document.getText(selection).replace(/\s+/g, " ").trim() : "";
  return text === "" || text.length > MAX_SELECTION ? undefined : text;
}

export function registerLocate(server: Server): vscode.Disposable {
  async function locate(options: Options, place?: HoveredPlace): Promise<void> {
    const anchor = (place && anchorAt(place)) ?? cursorAnchor();
    if (anchor) await new LocateList(server, anchor, { query: selectedText(anchor), ...options }).show();
    else warn("Open a Coq file to locate notations in it.");
  }
  return vscode.Disposable.from(
    // A keybinding or a hover's link can give a query. A menu gives the file's URI instead.
    vscode.commands.registerCommand("notascope.locate", (query: unknown, place?: HoveredPlace) =>
      typeof query === "string" ? locate({ query }, place) : locate({}),
    ),
    vscode.commands.registerCommand("notascope.listDisabled", () => locate({ query: "", disabledOnly: true })),
  );
}
