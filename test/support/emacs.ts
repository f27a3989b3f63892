import path from "node:path";
import { editorEnvironment, installed, planOf, snippets, type Step } from "./manual";
import { run } from "./process";
import { scratchProject } from "./project";

const PROOF_GENERAL = "proofgeneral/usr/share/emacs/site-lisp/proofgeneral/generic/proof-site.el";

/** Does steps on one file in an Emacs with Proof General and the manual's set-up. emacs.el says what each gives. */
export async function inEmacs(folder: string, file: string, steps: Step[]): Promise<string[]> {
  const home = scratchProject({ "init.el": snippets("elisp").join("\n") });
  const env = { ...editorEnvironment(home), NOTASCOPE_PLAN: planOf(steps), NOTASCOPE_FILE: file };
  const loaded = [installed(PROOF_GENERAL), path.join(home, "init.el"), path.join(import.meta.dirname, "emacs.el")];
  const args = ["-Q", "--batch", ...loaded.flatMap((each) => ["-l", each])];
  const { status, stdout, stderr } = await run(installed("conda/bin/emacs"), args, { cwd: folder, env });
  if (status !== 0) throw new Error(`Emacs failed: ${stderr.replace(/^.*obsolete.*\n/gm, "").slice(-4000)}`);
  return JSON.parse(stdout);
}
