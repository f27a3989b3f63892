import { existsSync } from "node:fs";
import path from "node:path";

export function chromiumOnPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("This needs chromium on PATH. Run scripts/install-editors.");
  return found;
}
