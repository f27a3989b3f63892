import type { Site } from "../state/site";
import type { State } from "../state/state";
import type { Readers } from "../syntax/commands/parse-command";
import type { SyntaxExtension } from "../syntax/tactics/tactic-grammar";

/** All that Notascope knows of one Coq plugin. Its rules are in a file of `grammar/` with the same name. */
export interface Plugin {
  /** For each alternative that it adds to the grammar's `command`, the ordinary command that it reads as. */
  readonly readers?: Readers;
  /** What a sentence does, by its first word. Without one, a command has the effects of what it reads as. */
  readonly effects?: Readonly<Record<string, (site: Site) => State>>;
  /** Its tactics, and its commands that only hold terms. */
  readonly syntax?: SyntaxExtension;
}
