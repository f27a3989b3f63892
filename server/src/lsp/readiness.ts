import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Position,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import type { Work } from "../features/work";
import { now } from "../workspace/clock";
import type { Session } from "./session";
import { field } from "./settings";

/** Pausing has a cost, and lets an edit outdate the request. So a request works this long before its first pause. */
const UNBROKEN_MS = 250;

function positionIn(params: unknown): TextDocumentPositionParams | undefined {
  const uri = field(field(params, "textDocument"), "uri");
  const position = field(params, "position") ?? field(field(params, "range"), "end");
  const isPosition = typeof field(position, "line") === "number" && typeof field(position, "character") === "number";
  return typeof uri === "string" && isPosition ? { textDocument: { uri }, position: position as Position } : undefined;
}

async function finishInSlices(
  session: Session,
  place: TextDocumentPositionParams,
  begun: Work<void>,
  token: CancellationToken,
): Promise<void> {
  const { uri } = place.textDocument;
  const version = session.version(uri);
  for (let work = begun; ;) {
    try {
      return await session.run(work, { token, title: "Reading libraries" });
    } catch (error) {
      // A change elsewhere ends all work under way, but leaves this request's position good.
      const isOutdated = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      const at = isOutdated && session.version(uri) === version ? session.at(place) : undefined;
      if (!at) throw error;
      work = at.document.runTo(at.offset);
    }
  }
}

/**
 * Reads the sentences before a request's position, and their libraries. Undefined if that is done at once. Otherwise it
 * goes on between other messages, shows its progress and can be cancelled.
 */
export function getReady(session: Session, params: unknown, token: CancellationToken): Promise<void> | undefined {
  const place = positionIn(params);
  const at = place && session.at(place);
  if (!place || !at) return undefined;
  const firstPause = now() + UNBROKEN_MS;
  const work = at.document.runTo(at.offset, firstPause);
  while (now() < firstPause) if (work.next().done) return undefined;
  return finishInSlices(session, place, work, token);
}
