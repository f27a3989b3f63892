// The judges of an editor: its proof checker, through the client, or else a coqtop of the server's own.
import { withTimeout, type Judge, type Ruling } from "../index";
import { TRY_IN_CHECKER, type TryParams } from "../protocol/why";
import type { Session } from "./session";
import { field } from "./settings";

const TRY_SECONDS = 10;

/** It has a ruling for nothing, and no problem to tell of, if the editor has no such checker. */
export class CheckerJudge implements Judge {
  isAbsent: boolean;

  constructor(
    private readonly session: Session,
    private readonly uri: string,
  ) {
    this.isAbsent = field(session.client.experimental, "checkerTries") !== true;
  }

  async try({ position, sentences }: Parameters<Judge["try"]>[0]): Promise<Ruling> {
    const { session, uri } = this;
    const command = sentences.map((text) => text && withTimeout(text, TRY_SECONDS)).join("\n");
    const params: TryParams = { textDocument: { uri, version: session.version(uri) }, position, command };
    const ruling = this.isAbsent
      ? null
      : await session.connection.sendRequest<Ruling | null>(TRY_IN_CHECKER, params).catch(() => null);
    this.isAbsent = !ruling;
    return ruling ?? { kind: "undecided", problem: "No proof checker can try a fix.", isFinal: true };
  }
}

/** Asks a question with a coqtop that ends with it. */
export async function withCoqtop<T>(session: Session, uri: string, question: (judge: Judge) => Promise<T>): Promise<T> {
  const problem = "Coq cannot be run from a browser.";
  const coqtop = session.startCoq?.(session.service.toplevel(uri));
  try {
    return await question(coqtop ?? { try: () => Promise.resolve({ kind: "undecided", problem, isFinal: true }) });
  } finally {
    coqtop?.close();
  }
}
