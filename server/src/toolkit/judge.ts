// Real Coq, where a front passes it in. The engine proposes and ranks, and the judge strikes out.
import { plainTokens } from "../syntax/outline";
import { bulletEnd } from "../syntax/sentences";
import type { Place, Span } from "../syntax/source";
import { commentEnd, quoteString, skipTrivia, stringEnd } from "../syntax/trivia";
import type { Site } from "../state/site";
import type { Document } from "../workspace/document";
import { positionAt, type Position } from "../workspace/positions";
import type { Work } from "./work";

/** Some sentences to run at a place of one file, and then to take back. */
export interface Attempt {
  /** The start of the sentence in whose place they are run, or the end of the file. */
  readonly position: Position;
  /** The file's sentences before there, for a judge that has not run them. An empty one is to be passed over. */
  readonly above: readonly string[];
  readonly sentences: readonly string[];
}

export type Ruling =
  /** `output` is what the sentences printed. It is empty from a judge that cannot see that. */
  | { readonly kind: "accepted"; readonly output: string }
  | {
      readonly kind: "refused";
      readonly message: string;
      /** Which sentence, counted from the first of `above`, and where in it, if the judge can tell. */
      readonly index?: number;
      readonly span?: Span;
    }
  /** `problem` is a sentence for the user. `isFinal`: no further attempt will be decided either. */
  | { readonly kind: "undecided"; readonly problem: string; readonly isFinal: boolean };

/** It serves one file, and never rejects. */
export interface Judge {
  try(attempt: Attempt): Promise<Ruling>;
}

/** An error of Coq's, in the text of a file. */
export interface CoqError {
  readonly place: Place;
  readonly message: string;
}

/** A ruling in which `refused` is of the tried sentences alone. `stopped`: Coq does not get as far as the place. */
export type Answer = Ruling | { readonly kind: "stopped"; readonly error: CoqError };

const WRITES_FILES =
  /^(?:Cd|Drop|Quit|(?:Write|Restore) State|Separate Extraction|(?:Recursive )?Extraction (?:Library|TestCompile)|Extraction "|Set Extraction Output Directory|Print (?:Sorted )?Universes[^"]*")(?!\w)/;

/** A sentence as Coq gets it. Blanks stand for a prefix that names a file, so that the offsets stay. */
export function harmless(site: Site): string {
  const { sentence, header, state } = site;
  const { text } = sentence;
  // A judge works in a folder of its own, from which a relative path leads nowhere.
  const loaded =
    header.word === "Load" && site.command.kind === "load" ? state.file.load(site.command.file.name) : undefined;
  if (loaded && "path" in loaded && loaded.path !== undefined && header.start === 0)
    return `Load ${quoteString(loaded.path)}.`;
  const words = plainTokens(text.slice(header.start, header.start + 200)).map((token) =>
    token.text.replace(/^".*/s, '"'),
  );
  if (WRITES_FILES.test(words.join(" "))) return "";
  const prefixes = plainTokens(text.slice(0, header.start));
  return prefixes.reduce((kept, { text: word, start }, at) => {
    const file = word === "Redirect" || word === "Profile" ? prefixes[at + 1] : undefined;
    return file?.text.startsWith('"') ? kept.slice(0, start).padEnd(file.end) + kept.slice(file.end) : kept;
  }, text);
}

/** A sentence that Coq gives up after some time. A bullet takes no prefix, and no time. */
export function withTimeout(sentence: string, seconds: number): string {
  return bulletEnd(sentence, 0) < 0 ? `Timeout ${seconds} ${sentence}` : sentence;
}

/** Where a comment or a string starts that never ends. Coq would wait for the rest of it. */
function unclosedIn(text: string): Span | undefined {
  const marks = /\(\*|"/g;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const end = (mark[0] === '"' ? stringEnd : commentEnd)(text, mark.index);
    if (end < 0) return { start: mark.index, end: mark.index + mark[0].length };
    marks.lastIndex = end;
  }
  return undefined;
}

/** An error at a `Require` whose sources are there says nothing of the text. */
function unbuiltLibrary({ command, problems }: Site, message: string): string | undefined {
  const isUnbuilt =
    /Unable to locate library|Cannot find a physical path|inconsistent assumptions|bad (?:magic|version)|corrupted|Dynlink error|Can't find file|Findlib error/;
  if (command.kind !== "import" || problems.length > 0 || !isUnbuilt.test(message.replace(/\s+/g, " ")))
    return undefined;
  return `Coq cannot load a library, which may not be built: ${message.replace(/\s+/g, " ")}`;
}

/** Runs sentences in the place of the one with an index. With none, it only has Coq run the file up to there. */
export function* askCoq(judge: Judge, document: Document, index: number, sentences: readonly string[]): Work<Answer> {
  const sites = Array.from({ length: index }, (_, at) => document.site(at)).filter((site) => site !== undefined);
  const last = sites.at(-1)?.sentence;
  const offset = skipTrivia(document.text, last ? last.offset + last.text.length : 0);
  const position = positionAt(document.source, offset);
  const all = [...sites.map(harmless), ...sentences];
  const broken = all.findIndex((text) => unclosedIn(text));
  const run = broken < 0 ? all : all.slice(0, broken);
  const asked: { ruling?: Ruling } = {};
  const arrival = judge
    .try({ position, above: run.slice(0, sites.length), sentences: run.slice(sites.length) })
    .then((ruling) => void (asked.ruling = ruling));
  while (!asked.ruling)
    yield { done: 0, total: 0, message: `Coq is at work, up to line ${position.line + 1}`, arrival };
  const ruling: Ruling =
    asked.ruling.kind === "accepted" && broken >= 0
      ? {
          kind: "refused",
          message: "This comment or string never ends.",
          index: broken,
          span: unclosedIn(all[broken] ?? ""),
        }
      : asked.ruling;
  if (ruling.kind !== "refused" || ruling.index === undefined) return ruling;
  const site = sites[ruling.index];
  if (!site) return { ...ruling, index: ruling.index - sites.length };
  const problem = unbuiltLibrary(site, ruling.message);
  if (problem !== undefined) return { kind: "undecided", problem, isFinal: true };
  return { kind: "stopped", error: { place: site.place(ruling.span), message: ruling.message } };
}
