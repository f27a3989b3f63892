import { ErrorCodes, ResponseError, type ServerCapabilities } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import type { ProjectOptions } from "../workspace/project/projects";
import { tuneForEditor } from "../workspace/tuning";
import { connectOverStdio } from "./connection";
import { getReady } from "./readiness";
import { ServerSession } from "./server-session";
import type { Service } from "./service";
import { codeActionService } from "./services/code-actions";
import { diagnosticService } from "./services/diagnostics";
import { locateService } from "./services/locate";
import { navigationService } from "./services/navigation";
import { statusService } from "./services/status";
import { toggleService } from "./services/toggles";
import { visibilityServices } from "./services/visibility";
import { SYNCHRONIZATION, synchronize } from "./synchronization";

const SERVICES: readonly Service[] = [
  navigationService,
  locateService,
  codeActionService,
  statusService,
  toggleService,
  diagnosticService,
  ...visibilityServices,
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

/** Serves one editor over standard input and output. The settings override `options`. */
export function startServer(options: ProjectOptions = {}): void {
  let started: ServerSession | undefined;
  const connection = connectOverStdio((params, token) => started && getReady(started, params, token));
  // Node's own modules lose their saved bytecode when a flag changes, so its streams are loaded first.
  tuneForEditor();
  connection.onInitialize((params) => {
    const session = (started = new ServerSession(connection, params, options));
    process.stdin.on("data", () => session.scheduler.noteInput());
    synchronize(session);
    const commands = new Map(SERVICES.flatMap((service) => Object.entries(service.commands ?? {})));
    connection.onExecuteCommand(({ command, arguments: args = [] }) => {
      const handler = commands.get(command);
      if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
      return handler(session, args);
    });
    for (const service of SERVICES) service.register(session);
    const own = { ...SYNCHRONIZATION, executeCommandProvider: { commands: [...commands.keys()] } };
    const capabilities = SERVICES.map((service) => service.capabilities).reduce(merge, own) as ServerCapabilities;
    return { capabilities, serverInfo: { name: "notascope", version } };
  });
  connection.listen();
}
