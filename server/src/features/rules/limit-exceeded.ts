import type { CodeRule } from "./rule";

export const limitExceeded: CodeRule = {
  code: "limit-exceeded",
  severity: "warning",
  explanation:
    "A sentence nests too deep, or a module expands too far, to be analysed. Example: a term in thousands of " +
    "parentheses.",
  cure: "split it into definitions.",
  isCaughtByFail: true,
  on: {
    sentence({ site, analysis: { refusal } }) {
      if (refusal !== undefined && site.problems.length === 0) return { span: site.place(), cause: () => [refusal] };
      return site.problems.flatMap(({ kind, span, message }) =>
        kind === "limit" ? { span, cause: () => [message] } : [],
      );
    },
  },
};
