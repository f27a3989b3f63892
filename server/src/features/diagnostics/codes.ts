/** Users name these in their settings, so they never change. docs/diagnostics.md has a section for each. */
export const CODES = [
  "unknown-interpretation",
  "missing-import",
  "level-clash",
  "incompatible-prefix",
  "overridden-notation",
  "rebound-key",
  "stolen-keyword",
  "merged-tokens",
  "toggle-no-match",
  "toggle-ambiguous",
  "toggle-invalid",
  "toggle-spelling",
  "unknown-scope",
  "unknown-key",
  "undeclared-scope",
  "missing-level",
  "deprecated-notation",
  "stray-character",
  "library-not-found",
  "module-not-found",
  "limit-exceeded",
  "unreadable-file",
] as const;

export type Code = (typeof CODES)[number];
