import { onTestFinished } from "vitest";
import { type ClientOptions, LspClient } from "./lsp";
import { type Files, scratchProject } from "./project";

/** A server on a new folder with these files, of which the first is open. It stops with the test. */
export async function editorOn(files: Files, options?: ClientOptions): Promise<LspClient> {
  const client = await LspClient.start(scratchProject(files), options);
  onTestFinished(async () => void (await client.stop()));
  const [first] = Object.keys(files);
  if (first) await client.open(first);
  return client;
}

/** The scope that the hover's first line names; undefined if there is no hover or no meaning. */
export async function scopeAt(client: LspClient, name: string, excerpt: string): Promise<string | undefined> {
  return /^.* in \**(\w+_scope|no scope)/.exec((await client.hover(name, excerpt)) ?? "")?.[1];
}

/** A library that gives `+` a meaning in a scope of its own, and opens it. */
export function plusIn(scope: string): string {
  return `Declare Scope ${scope}.\nNotation "x + y" := (pair x y) : ${scope}.\nOpen Scope ${scope}.\n`;
}
