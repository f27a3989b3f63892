import type { Workspace } from "../workspace/workspace";

/** Prints the diagnostics of files and folders, and returns the exit status. */
export const check: (workspace: Workspace, paths: readonly string[], options: { json: boolean }) => number = () => 2;
