import { commandsIn } from "../syntax/commands/without-state";

/** A library that a file requires, or a file that it loads, as it is written. */
export interface Dependency {
  readonly from: string | undefined;
  readonly name: string;
  readonly loads: boolean;
}

export function dependenciesIn(file: string): readonly Dependency[] {
  const found = commandsIn(file, ["From", "Require", "Load"]).flatMap(({ command }): Dependency[] => {
    if (command.kind === "load") return [{ from: undefined, name: command.file.name, loads: true }];
    if (command.kind !== "import") return [];
    return command.modules.map(({ name }) => ({ from: command.from?.name, name, loads: false }));
  });
  // A copy, since the slices would keep the whole text in memory.
  return structuredClone(found);
}
