import type { Term } from "../terms/term";
import type { TermParser } from "../terms/term-parser";
import type { LabelledPart, TacticItem } from "./tactic";

/** What a reader did, so that it can be done again without parsing. */
export interface Outcome {
  readonly fits: boolean;
  readonly end: number;
  readonly items: readonly TacticItem[];
  readonly parts: readonly LabelledPart[];
}

const NO_PARTS: readonly LabelledPart[] = [];

/** Tactics being read: the tokens, and the items found so far. */
export class Script {
  readonly items: TacticItem[] = [];
  /** A list that is replaced and never changed, since few scripts have any. */
  parts = NO_PARTS;
  /** The tactics already read, by position and reader, which keeps backtracking linear. */
  readonly memo: (Map<Reader, Outcome> | undefined)[] = [];

  constructor(
    readonly parser: TermParser,
    /** For text that does not parse: a part that has begun is never given up, so that its terms are kept. */
    readonly committed = false,
    /** Every plugin's rules are taken to be in force. */
    readonly withAllPlugins = false,
  ) {}

  addTerm(term: Term | undefined, isType = false): boolean {
    if (term) this.items.push({ kind: "term", term, isType });
    return term !== undefined;
  }

  addNames(names: readonly string[], hypotheses: boolean): void {
    if (names.length > 0) this.items.push({ kind: "names", names, hypotheses });
  }

  rewind(position: number, count: number): void {
    this.parser.position = position;
    if (this.items.length > count) this.items.length = count;
    if (this.parts.length > 0) this.parts = this.parts.filter(({ start }) => start < this.parser.lastEnd);
  }

  /** Runs a reader and takes back what it did. */
  rehearse(reader: Reader): Outcome {
    const { position } = this.parser;
    const count = this.items.length;
    const { parts } = this;
    const fits = reader(this);
    const added = this.parts === parts ? NO_PARTS : this.parts.slice(parts.length);
    const outcome = { fits, end: this.parser.position, items: this.items.splice(count), parts: added };
    this.parser.position = position;
    this.parts = parts;
    return outcome;
  }

  replay({ fits, end, items, parts }: Outcome): boolean {
    if (parts.length > 0) this.parts = this.parts.concat(parts);
    this.parser.position = end;
    for (const item of items) this.items.push(item);
    return fits;
  }
}

/** Reads one piece of syntax and tells whether it fits. If not, it stops where it failed, and its caller rewinds. */
export type Reader = (script: Script) => boolean;

export function token(text: string): Reader {
  return ({ parser }) => {
    if (!parser.at(text)) parser.noteFailure();
    return parser.accept(text);
  };
}

/** An entry of the tactic grammar. One that only an unknown plugin has never fits. */
export function entry(name: string): Reader {
  return (script) => script.parser.grammar.tactics.entry(name)?.(script) ?? false;
}

/** Notes what a reader takes as a part. */
export function labelled(label: string, reader: Reader): Reader {
  return (script) => {
    const { parser, items } = script;
    const { text: name, start } = parser.peek();
    const count = items.length;
    if (!reader(script)) return false;
    const term = items.slice(count).find((item) => item.kind === "term")?.term;
    script.parts = [...script.parts, { label, name, term, start, end: parser.lastEnd }];
    return true;
  };
}

export function sequence(readers: readonly Reader[]): Reader {
  const [only] = readers;
  if (only && readers.length === 1) return only;
  return (script) => {
    for (const reader of readers) if (!reader(script)) return false;
    return true;
  };
}

/** The reader that takes the most tokens; of several, the first. */
export function readLongest(script: Script, readers: readonly Reader[]): boolean {
  if (readers.length <= 1) return readers[0]?.(script) ?? false;
  const merit = ({ fits, end }: Outcome): number => (fits ? end * 2 + 1 : script.committed ? end * 2 : 0);
  let best: Outcome | undefined;
  for (const reader of readers) {
    const outcome = script.rehearse(reader);
    if (!best || merit(outcome) > merit(best)) best = outcome;
  }
  return best !== undefined && script.replay(best);
}

/** The first reader that fits. */
export function choice(readers: readonly Reader[]): Reader {
  return (script) => {
    if (script.committed || readers.length === 1) return readLongest(script, readers);
    const { position } = script.parser;
    const count = script.items.length;
    for (const reader of readers) {
      if (reader(script)) return true;
      script.rewind(position, count);
    }
    return false;
  };
}

/** Reads something that need not be there. It fails only in a committed script, once it has begun. */
export function readOptional(script: Script, reader: Reader): boolean {
  const { position } = script.parser;
  const count = script.items.length;
  if (reader(script)) return true;
  if (script.committed && script.parser.position > position) return false;
  script.rewind(position, count);
  return true;
}

export function optional(reader: Reader): Reader {
  return (script) => readOptional(script, reader);
}

export function many(reader: Reader): Reader {
  return (script) => {
    const { parser } = script;
    for (let position = -1; position < parser.position && !parser.atEnd;) {
      ({ position } = parser);
      if (!readOptional(script, reader)) return false;
    }
    return true;
  };
}

/** One or more, with a separator if one is given. */
export function some(reader: Reader, separator?: Reader): Reader {
  return sequence([reader, many(separator ? sequence([separator, reader]) : reader)]);
}

/** Takes no token: it only asks whether a reader would fit, or would not. */
export function lookahead(reader: Reader, wanted: boolean): Reader {
  return (script) => {
    const { position } = script.parser;
    const count = script.items.length;
    const fits = reader(script);
    script.rewind(position, count);
    return fits === wanted;
  };
}
