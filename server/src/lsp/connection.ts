import {
  createConnection,
  createProtocolConnection,
  ErrorCodes,
  ResponseError,
  type Connection,
  type Logger,
  type MessageReader,
  type MessageWriter,
  type ProtocolConnection,
  type WatchDog,
} from "vscode-languageserver";

type Handler = (...args: unknown[]) => unknown;
type Register = (type: string | { method: string } | Handler, handler?: Handler) => unknown;
type Stage = "new" | "running" | "shut down";

export function describeFault(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

/** Background work has no request to fail. That it was cancelled or outdated is no fault. */
export function logBackgroundFault(connection: Connection, error: unknown): void {
  if (!(error instanceof ResponseError)) connection.console.error(describeFault(error));
}

function refusal(stage: Stage, method: string): ResponseError | undefined {
  if (stage === "shut down") return new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
  if (stage === "new" && method !== "initialize")
    return new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize.");
  if (stage === "running" && method === "initialize")
    return new ResponseError(ErrorCodes.InvalidRequest, "The server is initialized already.");
  return undefined;
}

/** Refuses messages out of their turn, and logs the faults of requests, which the library only sends to the client. */
function guarded(connection: ProtocolConnection, logger: Logger): ProtocolConnection {
  const onRequest = connection.onRequest.bind(connection) as Register;
  const onNotification = connection.onNotification.bind(connection) as Register;
  const methodOf = (type: string | { method: string }): string => (typeof type === "string" ? type : type.method);
  let stage: Stage = "new";
  async function answer(method: string, handle: () => unknown): Promise<unknown> {
    const refused = refusal(stage, method);
    if (refused) return refused;
    const before = stage;
    stage = method === "shutdown" ? "shut down" : "running";
    try {
      return await handle();
    } catch (error) {
      if (method === "initialize") stage = before;
      if (!(error instanceof ResponseError)) logger.error(`${method} failed: ${describeFault(error)}`);
      throw error;
    }
  }
  onRequest((method) =>
    answer(String(method), () => new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${String(method)}`)),
  );
  return Object.assign(connection, {
    onRequest: (type: string | { method: string }, handler: Handler) =>
      onRequest(type, (...args) => answer(methodOf(type), () => handler(...args))),
    onNotification: (type: string | { method: string }, handler: Handler) =>
      onNotification(type, (...args) => (stage === "running" || methodOf(type) === "exit") && handler(...args)),
  });
}

export function connect(reader: MessageReader, writer: MessageWriter, watchDog: WatchDog): Connection {
  return createConnection((logger) => guarded(createProtocolConnection(reader, writer, logger), logger), watchDog);
}
