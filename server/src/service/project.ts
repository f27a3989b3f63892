import { characterProblems } from "../toolkit/stray-characters";
import { listUses, type UseRecord } from "../toolkit/uses";
import type { Work } from "../toolkit/work";
import { rangeOf } from "../workspace/positions";
import { Folders } from "../workspace/project/folders";
import type { Toplevel } from "../workspace/project/types";
import type { Context } from "./context";

export type { Toplevel, UseRecord };

export interface Uses {
  readonly uses: readonly UseRecord[];
  /** What kept a part of the file from being read, each with its place. */
  readonly problems: readonly string[];
}

export interface SourceFile {
  /** As spelled from the path that was given. */
  readonly file: string;
  readonly canonical: string;
}

export interface SourceFiles {
  readonly files: readonly SourceFile[];
  readonly unreadable: readonly { readonly folder: string; readonly problem: string }[];
}

export interface ProjectQuestions {
  /** The files of Coq under folders, each once. A path that is no folder stands for itself, even if it cannot be read. */
  sourceFiles(paths: readonly string[]): SourceFiles;
  /** A file's text, as positions count it. */
  text(file: string): string;
  /** How to start Coq as a judge for a file, or why that cannot be done. Nothing is run. */
  toplevel(file: string): Toplevel | { readonly problem: string };
  /** Every use of a term notation, an abbreviation or a literal. */
  uses(file: string): Work<Uses>;
}

/** @internal */
export function project(context: Context): ProjectQuestions {
  return {
    sourceFiles(paths) {
      const { workspace } = context;
      const files = new Map<string, string>();
      for (const file of paths.flatMap((path) =>
        workspace.disk.isFolder(path) ? workspace.sourceFiles([path]) : [path],
      )) {
        const canonical = workspace.disk.canonical(file);
        if (!files.has(canonical)) files.set(canonical, file);
      }
      const folders = paths
        .filter((path) => workspace.disk.isFolder(path))
        .flatMap((top) => new Folders(workspace.disk).walk(top));
      return {
        files: [...files].map(([canonical, file]) => ({ file, canonical })),
        unreadable: folders.flatMap(({ path, listing: { problem } }) => (problem ? { folder: path, problem } : [])),
      };
    },
    text(file) {
      const { source } = context.document(file);
      return source.prose?.written ?? source.text;
    },
    toplevel(file) {
      const { project, path } = context.document(file);
      const toplevel = project.toplevel(path);
      return "program" in toplevel ? toplevel : { problem: `${toplevel.message} ${toplevel.advice}` };
    },
    *uses(file) {
      const document = context.document(file);
      yield* document.runTo(Infinity, Infinity);
      const uses: UseRecord[] = [];
      for (const use of listUses(document)) yield void uses.push(use);
      const problems = [...document.allAnalyses()].flatMap(({ site, refusal }) => {
        const message = refusal ?? site.problems.find(({ kind }) => kind === "limit")?.message;
        return message === undefined ? [] : `${file}:${rangeOf(site.place()).start.line + 1}: ${message}`;
      });
      const stray = characterProblems(document, file).map(({ message, advice }) => `${message} ${advice}`);
      return { uses, problems: [...problems, ...stray] };
    },
  };
}
