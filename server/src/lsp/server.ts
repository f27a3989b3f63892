// The server as a process, on standard input and output.
import { setImmediate } from "node:timers/promises";
import { StreamMessageReader, StreamMessageWriter, type WatchDog } from "vscode-languageserver/node";
import { coqtopJudge } from "../hosts/coqtop";
import type { Host, ServiceOptions } from "../index";
import { connect, logBackgroundFault } from "./connection";
import { serve } from "./serve";
import { diffHandlers } from "./services/diff";
import { pathOfUri, uriOfPath } from "./uris";

const LOOK_FOR_CLIENT_MS = 1_000;

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The settings override `options`. */
export function startServer(host: Host, options: ServiceOptions): void {
  const end = (): never => process.exit(watchDog.shutdownReceived ? 0 : 1);
  const watchDog: WatchDog = {
    shutdownReceived: false,
    initialize({ processId }) {
      if (typeof processId === "number" && processId > 0)
        setInterval(() => isRunning(processId) || end(), LOOK_FOR_CLIENT_MS);
    },
    exit: (status) => void process.stdout.write("", () => process.exit(status)),
  };
  process.stdin.on("end", () => setTimeout(end, 50));
  process.stdout.on("error", () => process.exit(1));
  const connection = connect(new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout), watchDog);
  // A rejection that nobody handles arrives here too.
  process.on("uncaughtException", (error) => logBackgroundFault(connection, error));
  serve(
    connection,
    {
      host,
      uris: { pathOf: pathOfUri, uriOf: uriOfPath },
      options,
      nextTurn: setImmediate,
      startCoq: coqtopJudge,
      onInput: (listener) => process.stdin.on("data", listener),
    },
    diffHandlers(host),
  );
}
