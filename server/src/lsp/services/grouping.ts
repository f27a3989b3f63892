import { ErrorCodes, ResponseError, type SelectionRange } from "vscode-languageserver";
import type { Handlers } from "../handlers";

export const groupingHandlers: Handlers = {
  capabilities: { selectionRangeProvider: true },
  register(session) {
    const { service } = session;
    session.onRequest(
      "notascope/grouping",
      async (params, token) => (await session.askAt(params, (at) => service.parenthesize(at), { token })) ?? null,
    );
    session.connection.onSelectionRanges(async ({ textDocument, positions }, token) => {
      if (!Array.isArray(positions)) throw new ResponseError(ErrorCodes.InvalidParams, "The request needs positions.");
      const answers: SelectionRange[] = [];
      for (const position of positions) {
        const ranges =
          (await session.askAt({ textDocument, position }, (at) => service.selections(at), { token })) ?? [];
        const nested = ranges.reduceRight<SelectionRange | undefined>(
          (parent, range) => ({ range, parent }),
          undefined,
        );
        answers.push(nested ?? { range: { start: position, end: position } });
      }
      return answers;
    });
  },
};
