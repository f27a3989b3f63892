import type { CodeRule } from "./rule";
import { asHelp } from "./shared/wording";

export const loadPathInferred: CodeRule = {
  code: "load-path-inferred",
  severity: "information",
  explanation:
    "A library was found on a load path that Notascope worked out from the `Require`s, and that no project file " +
    "gives Coq. Example: `From Course Require Import Base` beside `Base.v`, with no `_CoqProject`.",
  cure: "add the line that the message gives, such as `-Q . Course`, to `_CoqProject`.",
  oncePerFile: true,
  on: {
    sentence({ document: { project, path }, site: { command } }) {
      if (command.kind !== "import" || !command.requires) return undefined;
      return command.modules.flatMap((module) => {
        const problem = project.inferredFor(command.from?.name, module.name, path);
        return problem ? { span: module, cause: () => [problem.message], help: () => asHelp(problem.advice) } : [];
      });
    },
  },
};
