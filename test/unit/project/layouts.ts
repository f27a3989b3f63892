import { chmodSync } from "node:fs";
import path from "node:path";
import { Projects } from "../../../server/src/workspace/project/projects";
import { scratchProject, writeFiles } from "../../support/project";
import { disk } from "../../support/disk";

export const emptyFiles = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, contents]) => [`${folder}/${name}`, contents]));

export const COQ_8 = emptyFiles(
  "theories/Init/Prelude.v",
  "theories/Init/Logic.v",
  "theories/Lists/List.v",
  "theories/Compat/Coq89.v",
  "theories/Compat/Coq818.v",
  "theories/ssr/ssreflect.v",
  "user-contrib/Ltac2/Init.v",
);

export const ROCQ_9 = {
  ...emptyFiles(
    "theories/Init/Logic.v",
    "theories/Setoids/Setoid.v",
    "theories/Compat/Coq820.v",
    "user-contrib/Ltac2/Init.v",
    "user-contrib/Stdlib/Init/Logic.v",
    "user-contrib/Stdlib/Lists/List.v",
    "user-contrib/Stdlib/Setoids/Setoid.v",
  ),
  "theories/Init/Prelude.v": 'Declare ML Module "rocq-runtime.plugins.cc".',
};

/** A scratch folder and its projects, cut off from the machine's Coq. Paths given to it are relative to the folder. */
export function workspace(files, optionsIn = () => ({})) {
  const root = scratchProject(files);
  const at = (name) => path.join(root, name);
  const { env, ...options } = optionsIn(at);
  const projects = new Projects({ roots: [root], env: { HOME: at("home"), ...env }, ...options }, disk);
  const projectOf = (file) => projects.projectOf(at(file));
  return {
    at,
    projects,
    projectOf,
    write: (more) => writeFiles(root, more),
    program(name, script) {
      writeFiles(root, { [name]: `#!/bin/sh\n${script}\n` });
      chmodSync(at(name), 0o755);
    },
    nameOf: (file) => projectOf(file).libraryName(at(file)),
    optionsOf: (file) => projectOf(file).fileOptions(at(file)),
    problemsOf: (file) =>
      projectOf(file)
        .report(at(file))
        .problems.map((problem) => problem.message),
    locate: (file, name, from) => projectOf(file).locate(from, name, at(file)),
  };
}
