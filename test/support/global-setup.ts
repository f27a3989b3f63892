import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  export interface ProvidedContext {
    scratchRoot: string;
  }
}

/** One folder for all of a run's scratch files, so that no test has to clean up. */
export default function setup(project: TestProject): () => void {
  const root = mkdtempSync(path.join(os.tmpdir(), "notascope-"));
  project.provide("scratchRoot", root);
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
