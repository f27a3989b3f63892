import { execFileSync } from "node:child_process";

let found;

/** The installed Coq's library folder. */
export function coqlib() {
  try {
    return (found ??= execFileSync("coqc", ["-where"], { encoding: "utf8" }).trim());
  } catch (cause) {
    throw new Error('This needs real Coq, and coqc is not on PATH. Run: export PATH="$(scripts/install-coq):$PATH"', {
      cause,
    });
  }
}
