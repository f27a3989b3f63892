import type { Site } from "../../state/site";
import { commandRule } from "../../syntax/commands/vernacular";

/** A tactic or a minor command: any sentence that the vernacular grammar does not cover. */
export function isScript({ command, header }: Site): boolean {
  return command.kind === "script" && (header.word === "Declare" || commandRule(header.word) === undefined);
}
