import { missingAbove, unknownSymbolIn } from "../../toolkit/not-found";
import { say } from "../../toolkit/rich-text";
import { listed } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { isBeingTyped } from "./shared/being-typed";
import { written } from "./shared/wording";

export const unknownSymbol: CodeRule = {
  code: "unknown-symbol",
  severity: "information",
  explanation:
    "Below a library that was not found, a symbol is unknown, and may be that library's. Only the first in a file " +
    "is reported.",
  example: ["Require Import Nowhere.", "Check 1 <+> 2."],
  cure: "that of [library-not-found](#library-not-found).",
  oncePerFile: true,
  on: {
    sentence({ site, analysis }) {
      const span = unknownSymbolIn(analysis);
      if (!span || (analysis.failure && isBeingTyped(site, analysis.failure))) return undefined;
      const missing = missingAbove(site.state);
      return {
        span,
        cause: () =>
          say`${written(site, span)} is not known here, and may come from ${listed(
            missing.map(({ name }) => name),
            "or",
          )}, which ${missing.length > 1 ? "were" : "was"} not found.`,
        notes: () => missing.map(({ name, place }) => ({ place, message: say`${name} is asked for here.` })),
      };
    },
  },
};
