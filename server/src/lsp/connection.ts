import { createConnection } from "vscode-languageserver";
import {
  createProtocolConnection,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type Logger,
  type ProtocolConnection,
} from "vscode-languageserver/node";

type Handler = (...args: unknown[]) => unknown;

export function describeFault(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

/** Has every request's handler log its faults, which the library only sends to the client. */
function guarding(connection: ProtocolConnection, logger: Logger): ProtocolConnection {
  const onRequest = connection.onRequest.bind(connection) as (type: unknown, handler?: Handler) => unknown;
  const guarded = (type: string | { method: string }, handler?: Handler): unknown =>
    onRequest(
      type,
      handler &&
        (async (...args): Promise<unknown> => {
          try {
            return await handler(...args);
          } catch (error) {
            const method = typeof type === "string" ? type : type.method;
            if (!(error instanceof ResponseError)) logger.error(`${method} failed: ${describeFault(error)}`);
            throw error;
          }
        }),
    );
  return Object.assign(connection, { onRequest: guarded });
}

/** A connection over standard input and output. The process ends with it. */
export function connectOverStdio(): Connection {
  const watchDog = {
    shutdownReceived: false,
    initialize: (): void => undefined,
    exit: (status: number): void => void process.stdout.write("", () => process.exit(status)),
  };
  process.stdin.on("end", () => setTimeout(() => process.exit(watchDog.shutdownReceived ? 0 : 1), 50));
  process.stdout.on("error", () => process.exit(1));
  const connection = createConnection((logger) => {
    const [reader, writer] = [new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout)];
    return guarding(createProtocolConnection(reader, writer, logger), logger);
  }, watchDog);
  // Background work has no request to fail. A rejection that nobody handles arrives here too.
  process.on("uncaughtException", (error) => {
    if (!(error instanceof ResponseError)) connection.console.error(describeFault(error));
  });
  return connection;
}
