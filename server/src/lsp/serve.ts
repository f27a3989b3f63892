import { ErrorCodes, ResponseError, type Connection, type ServerCapabilities } from "vscode-languageserver";
import { version } from "../../../package.json";
import type { Handlers } from "./handlers";
import { codeActionHandlers } from "./services/code-actions";
import { diagnosticHandlers } from "./services/diagnostics";
import { groupingHandlers } from "./services/grouping";
import { locateHandlers } from "./services/locate";
import { navigationHandlers } from "./services/navigation";
import { renameHandlers } from "./services/rename";
import { statusHandlers } from "./services/status";
import { toggleHandlers } from "./services/toggles";
import { visibilityHandlers } from "./services/visibility";
import { whyHandlers } from "./services/why";
import { Session, type Surroundings } from "./session";
import { SYNCHRONIZATION, synchronize } from "./synchronization";

const HANDLERS: readonly Handlers[] = [
  navigationHandlers,
  locateHandlers,
  codeActionHandlers,
  statusHandlers,
  toggleHandlers,
  diagnosticHandlers,
  groupingHandlers,
  renameHandlers,
  whyHandlers,
  ...visibilityHandlers,
];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Joins lists, and objects field by field. Options say more than `true` does. */
function merge(first: unknown, second: unknown): unknown {
  if (Array.isArray(first) && Array.isArray(second)) return [...new Set([first, second].flat())];
  if (!isRecord(first)) return second ?? first;
  if (!isRecord(second)) return first;
  return Object.fromEntries(Object.keys({ ...first, ...second }).map((key) => [key, merge(first[key], second[key])]));
}

/** Serves one editor. */
export function serve(connection: Connection, surroundings: Surroundings, ...more: Handlers[]): void {
  const families = [...HANDLERS, ...more];
  connection.onInitialize((params) => {
    const session = new Session(connection, params, surroundings);
    surroundings.onInput(() => session.scheduler.noteInput());
    synchronize(session, surroundings);
    const commands = new Map(families.flatMap((family) => Object.entries(family.commands ?? {})));
    connection.onExecuteCommand(({ command, arguments: args = [] }) => {
      const handler = commands.get(command);
      if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
      return handler(session, args);
    });
    for (const family of families) family.register(session);
    const own = { ...SYNCHRONIZATION, executeCommandProvider: { commands: [...commands.keys()] } };
    const capabilities = families
      .map(({ capabilities: given }) => (typeof given === "function" ? given(session.client) : given))
      .reduce(merge, own) as ServerCapabilities;
    return { capabilities, serverInfo: { name: "notascope", version } };
  });
  connection.listen();
}
