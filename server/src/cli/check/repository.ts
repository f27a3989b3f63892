import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Git is not asked: in a container it often refuses a checkout that another user owns. */
function rootAbove(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : rootAbove(dirname(folder));
}

function withoutLinks(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(withoutLinks(dirname(path)), basename(path));
}

const withSlashes = (path: string): string => path.split(sep).join("/");

/** Names files as a code host does: from the root of the repository, wherever the command is run. */
export class Repository {
  private readonly root: string;

  /** That of the working folder if it holds `file`, which is then named through any submodule; else the file's own. */
  constructor(file: string) {
    const [here, path] = [rootAbove(process.cwd()), withoutLinks(resolve(file))];
    const holdsIt = here !== undefined && !Repository.leaves(relative(here, path));
    this.root = holdsIt ? here : (rootAbove(dirname(path)) ?? process.cwd());
  }

  private static leaves(path: string): boolean {
    return isAbsolute(path) || path.split(sep)[0] === "..";
  }

  holds(file: string): boolean {
    return !Repository.leaves(relative(this.root, withoutLinks(resolve(file))));
  }

  pathOf(file: string): string {
    return withSlashes(relative(this.root, withoutLinks(resolve(file))));
  }
}
