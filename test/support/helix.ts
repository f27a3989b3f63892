import path from "node:path";
import { expect } from "vitest";
import { editorEnvironment, installed, snippets } from "./manual";
import { runSync } from "./process";
import { scratchProject } from "./project";

/** A user at Helix with the manual's set-up, in a terminal of its own. */
export class Helix {
  private readonly home = scratchProject({ "helix/languages.toml": snippets("toml").join("\n") });
  private readonly env = editorEnvironment(this.home);

  constructor(folder: string, file: string) {
    this.tmux("new-session", "-d", "-x", "200", "-y", "50", "-c", folder, installed("conda/bin/hx"), file);
  }

  private tmux(...args: string[]): string {
    return runSync("tmux", ["-u", "-S", path.join(this.home, "socket"), ...args], { env: this.env }).stdout;
  }

  screen(): string {
    return this.tmux("capture-pane", "-p");
  }

  /** Presses keys, by tmux's names for them, and waits for the screen to show something. */
  async press(keys: string[], shown: string | RegExp): Promise<void> {
    this.tmux("send-keys", ...keys);
    await expect.poll(() => this.screen()).toMatch(shown);
  }

  /** Closes a menu or a hover. Another key that came at once would be read as that key with Alt. */
  async close(shown: string | RegExp): Promise<void> {
    this.tmux("send-keys", "Escape");
    await expect.poll(() => this.screen()).not.toMatch(shown);
  }

  stop(): void {
    this.tmux("kill-server");
  }
}
