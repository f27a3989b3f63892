import { copyFileSync, existsSync } from "node:fs";
import path from "node:path";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { chromiumOnPath } from "./chromium.mjs";
import { type CodeServer, type CodeServerOptions, startCodeServer } from "./code-server";
import { CURSOR } from "./marks";
import { REPOSITORY } from "./project";

export interface VsCodeOptions extends CodeServerOptions {
  size?: { width: number; height: number };
}

const SCREENSHOTS = path.join(REPOSITORY, "test/editors/screenshots");
const PICTURE_MARGIN = 6;
const EDITOR = ".editor-group-container.active .editor-instance";

const plain = (text: string) => text.replaceAll("\u00a0", " ");

/** Runs in the page: the centre and colour of a character, given by an excerpt of a visible line and an offset in it. */
function findCharacter({ editor, excerpt, offset }: { editor: string; excerpt: string; offset: number }) {
  const lines = [...document.querySelectorAll<HTMLElement>(`${editor} .view-lines > .view-line`)];
  for (const line of lines.sort((a, b) => a.offsetTop - b.offsetTop)) {
    const characters: { node: Node; index: number }[] = [];
    let text = "";
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (node.parentElement!.className.includes("dyn-rule")) continue; // an inlay hint
      text += node.textContent!.replaceAll("\u00a0", " ");
      for (let index = 0; index < node.textContent!.length; index++) characters.push({ node, index });
    }
    if (!text.includes(excerpt)) continue;
    const { node, index } = characters[text.indexOf(excerpt) + offset]!;
    const range = document.createRange();
    range.setStart(node, index);
    range.setEnd(node, index + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { left: x, x: x + width / 2, y: y + height / 2, colour: getComputedStyle(node.parentElement!).color };
  }
}

/** A user at a real VS Code. Places are excerpts of a visible line, with an optional cursor mark: `x ‸+ y`. */
export class VsCode {
  private constructor(
    readonly page: Page,
    readonly server: CodeServer,
    private readonly browser: Browser,
  ) {}

  /** `folder` is a path or a URI. */
  static async start(folder: string, options: VsCodeOptions = {}): Promise<VsCode> {
    const { size = { width: 1200, height: 750 } } = options;
    const browser = await chromium.launch({
      executablePath: chromiumOnPath(),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    let server: CodeServer | undefined;
    try {
      const settings = { "workbench.colorTheme": "Default Dark Modern", ...options.settings };
      server = await startCodeServer({ ...options, settings });
      const page = await browser.newPage({
        viewport: size,
        permissions: ["clipboard-read", "clipboard-write"],
      });
      page.setDefaultTimeout(60_000);
      await page.goto(`${server.url}?folder=${encodeURIComponent(folder)}`, { waitUntil: "commit" });
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 180_000 });
      return new VsCode(page, server, browser);
    } catch (error) {
      await Promise.all([browser.close(), server?.stop()]);
      throw error;
    }
  }

  /** Leaves a picture of how the window ended, which tells most about a failure. */
  async stop(): Promise<void> {
    await this.screenshot("last").catch(() => undefined);
    await Promise.all([this.browser.close(), this.server.stop()]);
  }

  /** Notascope's status bar item, which appears once the server has answered. */
  get status(): Locator {
    return this.page.locator('[id="notascope.notascope.status"]');
  }

  /** Clicks an icon of the activity bar, unless that would hide what it shows. */
  async showSideBar(name: "Explorer" | "Scopes"): Promise<void> {
    const tab = this.page.locator(".activitybar").getByRole("tab", { name: new RegExp(`^${name}`) });
    if ((await tab.getAttribute("aria-selected")) !== "true") await tab.click();
  }

  /** The rows of the tree in the side bar. */
  get rows(): Locator {
    return this.page.locator(".sidebar .customview-tree .monaco-list-row");
  }

  /** The first row with this label. */
  row(label: string): Locator {
    return this.rows.filter({ has: this.page.locator(".label-name").getByText(label, { exact: true }) }).first();
  }

  async expand(label: string): Promise<void> {
    await this.row(label).locator(".monaco-tl-twistie").click();
  }

  /** Opens a file through the Explorer, by its path in the folder. */
  async open(name: string): Promise<void> {
    await this.showSideBar("Explorer");
    const parts = name.split("/");
    for (const [index, part] of parts.entries()) {
      const row = this.page.locator(".explorer-folders-view").getByRole("treeitem", { name: part, exact: true });
      if (index === parts.length - 1) await row.dblclick();
      else if ((await row.getAttribute("aria-expanded")) === "false") await row.click();
    }
    await this.page
      .locator(`${EDITOR} .monaco-editor[data-uri$="/${encodeURI(name)}"] .view-line`)
      .first()
      .waitFor();
  }

  private async find(marked: string) {
    const place = { editor: EDITOR, excerpt: marked.replace(CURSOR, ""), offset: Math.max(marked.indexOf(CURSOR), 0) };
    return (await (await this.page.waitForFunction(findCharacter, place)).jsonValue())!;
  }

  async colourOf(excerpt: string): Promise<string> {
    return (await this.find(excerpt)).colour;
  }

  plainTextColour(): Promise<string> {
    return this.page.locator(`${EDITOR} .view-lines`).evaluate((lines) => getComputedStyle(lines).color);
  }

  async placeCursor(excerpt: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    const { left, y } = await this.find(excerpt);
    await this.page.mouse.click(left + 1, y);
  }

  /** Repeats a gesture until something shows: VS Code does not ask again when a provider arrives late. */
  private async repeatUntilShown(shown: Locator, gesture: () => Promise<void>): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      await gesture();
      try {
        return await shown.waitFor({ timeout: attempt * 3000 });
      } catch (error) {
        if (attempt === 6) throw error;
      }
    }
  }

  /** Rests the mouse on a character, and gives the hover's text. The hover stays up for a screenshot. */
  async hover(excerpt: string): Promise<string> {
    const hover = this.page.locator(`${EDITOR} .monaco-hover:visible`);
    const parts = hover.locator(".hover-contents").filter({ hasNotText: /^Loading\.\.\.$/ });
    await this.repeatUntilShown(parts.first(), async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Escape");
      await hover.waitFor({ state: "hidden" });
      const { x, y } = await this.find(excerpt);
      await this.page.mouse.move(x, y, { steps: 5 });
    });
    await hover.getByText("Loading...", { exact: true }).waitFor({ state: "hidden" });
    return plain((await parts.allInnerTexts()).join("\n"));
  }

  /** The colours of the code in the hover that is up. */
  hoverColours(): Promise<string[]> {
    return this.page
      .locator(".monaco-hover:visible .monaco-tokenized-source span")
      .evaluateAll((spans) => [...new Set(spans.map((span) => getComputedStyle(span).color))]);
  }

  /** Drags the top edge of the bottom panel to this height of the window. */
  async dragPanelTo(top: number): Promise<void> {
    const { x, y, width } = (await this.page.locator(".part.panel").boundingBox())!;
    const { mouse } = this.page;
    await mouse.move(x + width / 2, y - 2);
    await mouse.down();
    await mouse.move(x + width / 2, top, { steps: 3 });
    await mouse.up();
  }

  /** The page of the webview that is on show. */
  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview:visible").frameLocator("#active-frame");
  }

  /** The active file's name and its cursor, 1-based. Poll it after `goToDefinition`. */
  async cursor(): Promise<{ file: string; line: number; column: number }> {
    const tab = this.page.locator(".editor-group-container.active .tab.active");
    const file = (await tab.getAttribute("data-resource-name")) ?? "";
    const selection = await this.page.locator('[id="status.editor.selection"]').innerText();
    const [, line, column] = /Ln (\d+), Col (\d+)/.exec(selection) ?? [];
    return { file, line: Number(line), column: Number(column) };
  }

  async goToDefinition(excerpt: string): Promise<void> {
    await this.placeCursor(excerpt);
    await this.page.keyboard.press("F12");
  }

  private action(title: string | RegExp): Locator {
    return this.page.locator(".action-widget .monaco-list-row").filter({ hasText: title }).first();
  }

  /** Opens the menu of code actions, once it has one with this title. */
  async showActions(excerpt: string, title: string | RegExp): Promise<void> {
    await this.repeatUntilShown(this.action(title), async () => {
      await this.placeCursor(excerpt);
      await this.page.keyboard.press("Control+Period");
    });
  }

  async chooseAction(title: string | RegExp): Promise<void> {
    while (!(await this.action(title).getAttribute("class"))?.includes("focused")) {
      await this.page.keyboard.press("ArrowDown");
    }
    await this.page.keyboard.press("Enter");
  }

  async quickFix(excerpt: string, title: string | RegExp): Promise<void> {
    await this.showActions(excerpt, title);
    await this.chooseAction(title);
  }

  /** Picks an action that is behind "More…". */
  async moreAction(excerpt: string, title: string | RegExp): Promise<void> {
    await this.quickFix(excerpt, "More…");
    await this.picks.filter({ hasText: title }).first().click();
  }

  /** Runs Locate by its keys. */
  async locate(excerpt: string): Promise<void> {
    const title = this.picker.getByText("Locate", { exact: true });
    // The keys are bound only once a file that has just been opened has been given its language.
    for (let tries = 0; tries < 10; tries++) {
      await this.placeCursor(excerpt);
      await this.page.keyboard.press("Control+k");
      await this.page.keyboard.press("l");
      if (
        await title.waitFor({ timeout: 8_000 }).then(
          () => true,
          () => false,
        )
      )
        return;
    }
    throw new Error("Locate did not open.");
  }

  /** The quick pick that is open. */
  get picker(): Locator {
    return this.page.locator(".quick-input-widget:visible");
  }

  /** Presses a button of the quick pick's first row that holds this text. */
  async pressInPick(text: string | RegExp, button: string | RegExp): Promise<void> {
    const row = this.picks.filter({ hasText: text }).first();
    await row.hover();
    await row.getByRole("button", { name: button }).click();
  }

  async typeInPicker(text: string): Promise<void> {
    await this.picker.locator(".quick-input-box input").fill(text);
  }

  get dialog(): Locator {
    return this.page.locator(".monaco-dialog-box");
  }

  get notifications(): Locator {
    return this.page.locator(".notifications-toasts .notification-list-item-message");
  }

  /** The rows of the quick pick that is open. */
  get picks(): Locator {
    return this.picker.locator(".monaco-list-row");
  }

  async runCommand(title: string): Promise<void> {
    const row = this.picks.filter({ hasText: title }).first();
    await this.repeatUntilShown(row, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.typeInPicker(`>${title}`);
    });
    await row.click();
  }

  /** The lines on screen, inlay hints included. */
  async visibleText(): Promise<string> {
    const lines = await this.page
      .locator(`${EDITOR} .view-lines > .view-line`)
      .evaluateAll((elements: HTMLElement[]) =>
        elements.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent),
      );
    return plain(lines.join("\n"));
  }

  /** The active file's language, as the status bar names it. */
  async language(): Promise<string> {
    return (await this.page.locator('[id="status.editor.mode"]').innerText()).trim();
  }

  /** Leaves Restricted Mode. */
  async trustWorkspace(): Promise<void> {
    await this.runCommand("Manage Workspace Trust");
    await this.page
      .locator(".workspace-trust-editor")
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await this.page.getByText("You trust this folder").waitFor();
    await this.page.getByRole("button", { name: /^Close Modal Editor/ }).click();
    await this.page.locator(".workspace-trust-editor").waitFor({ state: "hidden" });
  }

  /** Saves the smallest part of the window that holds these elements. With UPDATE_IMAGES=1, it replaces the docs' own. */
  async picture(name: string, ...selectors: string[]): Promise<void> {
    const boxes = await Promise.all(
      selectors.map(async (each) => (await this.page.locator(each).first().boundingBox())!),
    );
    const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
    const width = Math.max(...boxes.map((box) => box.x + box.width)) - x + PICTURE_MARGIN;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
    const file = await this.screenshot(name, { x, y, width, height });
    const inTheDocs = path.join(REPOSITORY, `docs/images/${name}.png`);
    if (process.env.UPDATE_IMAGES && existsSync(inTheDocs)) copyFileSync(file, inTheDocs);
  }

  /** Saves a picture of the window, or of a part of it, in test/editors/screenshots, and gives its path. */
  async screenshot(name: string, clip?: { x: number; y: number; width: number; height: number }): Promise<string> {
    const file = path.join(SCREENSHOTS, `${name}.png`);
    await this.page.screenshot({ path: file, clip, animations: "disabled" });
    return file;
  }
}
