import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { testExtension } from "./code-server";
import { fixtureFolder } from "./fixtures";
import { REPOSITORY } from "./project";

const FOLDER = fixtureFolder("checkers");
const read = (name: string) => readFileSync(path.join(FOLDER, name), "utf8");

/** What coq-lsp 0.2.5 or VsRocq really handed over with Coq 8.20.1, by a name such as `coq-lsp.same-error`. */
export function payload(name: string) {
  return JSON.parse(read(`${name}.json`));
}

/** Each payload's name, with its file and the position of the cursor. */
export const PAYLOADS = Object.entries<{ source: string; position: { line: number; character: number } }>(
  payload("index"),
).map(([file, place]) => ({ name: path.basename(file, ".json"), ...place }));

/** The project in which they were recorded. */
export const CHECKED_FILES: Record<string, string> = Object.fromEntries(
  readdirSync(FOLDER)
    .filter((name) => !name.endsWith(".json"))
    .map((name) => [name, read(name)]),
);

/** Packs test/editors/checker.cjs under a checker's own id. Its commands are "Send the state of NAME" and so on. */
export function checkerExtension(name: "coq-lsp" | "vsrocq"): Promise<string> {
  const commands = ["Send", "Hold", "Release"].map((verb) => ({
    command: `${name}.${verb.toLowerCase()}`,
    title: `${verb} the state of ${name}`,
  }));
  // The real coq-lsp takes every .v file. The others keep Notascope's colours here, for the pictures.
  const claimed = [
    { id: "coq", filenames: ["Both.v"] },
    { id: "markdown", extensions: [".mv"] },
  ];
  const languages = name === "coq-lsp" ? claimed : [];
  const main = `const NAME = "${name}";\n${readFileSync(path.join(REPOSITORY, "test/editors/checker.cjs"))}`;
  return testExtension(
    name === "coq-lsp" ? "ejgallego" : "rocq-prover",
    { name, main: "main.cjs", activationEvents: ["onStartupFinished"], contributes: { commands, languages } },
    { "main.cjs": main },
  );
}
