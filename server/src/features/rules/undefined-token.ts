import { code, say } from "../../toolkit/rich-text";
import type { CodeRule } from "./rule";
import { undefinedSymbolAt } from "./shared/symbols";
import { written } from "./shared/wording";

export const undefinedToken: CodeRule = {
  code: "undefined-token",
  severity: "error",
  explanation:
    "No notation in force has this symbol, and none on the load path would read the term. It is not reported once " +
    "a plugin from outside Coq is loaded, which may have tokens of its own.",
  example: ["Check 1 <**>> 2."],
  cure: "declare the notation above, or correct the symbol.",
  on: {
    unexplained({ site }, failure) {
      const span = undefinedSymbolAt(site, failure);
      return (
        span && {
          span,
          cause: () => say`No notation in force has the symbol ${written(site, span)}.`,
          help: () => say`declare one with ${code("Notation")} above this line, or import the module that does`,
        }
      );
    },
  },
};
