import { runFile } from "../../workspace/read-sentence";

/** Every library is read by `runFile`; this goes when libraries.ts calls that itself. */
export class Skimmer {
  readonly noteModule = (..._heard: unknown[]): void => undefined;
  readonly skim = runFile;
}
