import type { CodeRule } from "./rule";

// Such a file has no sentence to listen to: `check` makes the report.
export const unreadableFile: CodeRule = {
  code: "unreadable-file",
  severity: "error",
  explanation: "A file cannot be read. Example: it has vanished, is binary, or is too large. Only `check` reports it.",
  cure: "the message names the cause.",
  on: {},
};
