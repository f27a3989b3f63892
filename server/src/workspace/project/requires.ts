import { commandsIn } from "../../syntax/commands/without-state";
import { splitName } from "./load-path";

export interface Require {
  readonly from: readonly string[] | undefined;
  readonly name: readonly string[];
}

export function splitRequire(from: string | undefined, name: string): Require {
  return { from: from === undefined ? undefined : splitName(from), name: splitName(name) };
}

export function requiresIn(text: string): Require[] {
  return commandsIn(text, ["From", "Require"]).flatMap(({ command }) =>
    command.kind === "import" ? command.modules.map(({ name }) => splitRequire(command.from?.name, name)) : [],
  );
}
