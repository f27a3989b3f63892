import { choice, lookahead, many, optional, sequence, some, token, type Reader } from "./readers";

/**
 * Productions are written as text:
 *
 * - `'in'` is a token, `constr` an entry, and `local(...)` a wrapper around a production.
 * - `a | b` is the first that fits; `a?`, `a*` and `a+` repeat; `a ++ ','` is one or more with a separator.
 * - `&a` and `!a` look ahead.
 */
export type Production = string | Reader;
export type Entries = Readonly<Record<string, Production>>;
export type Wrappers = Readonly<Record<string, (inner: Reader) => Reader>>;

/** Productions by the tokens that start them, which are separated by blanks and are not part of the production. */
export type Rules = Readonly<Record<string, string>>;

const WORD = /'[^ ]+?'(?=[ )?*+]|$)|\w+\(?|\+\+|\S/g;

/** Turns productions into readers, each when it is first used. */
export class Productions {
  private readonly readers = new Map<string, Reader>();
  private readonly entries: ReadonlyMap<string, Production>;

  constructor(
    entries: Entries,
    private readonly wrappers: Wrappers,
  ) {
    this.entries = new Map(Object.entries(entries));
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  entry(name: string): Reader {
    let reader = this.readers.get(name);
    if (reader) return reader;
    const production = this.entries.get(name);
    if (production === undefined) throw new Error(`The tactic grammar has no entry ${name}.`);
    reader = typeof production === "string" ? this.deferred(production) : production;
    this.readers.set(name, reader);
    return reader;
  }

  /** The readers of the rules that start with each token, later tables first. */
  byFirstToken(...tables: readonly Rules[]): ReadonlyMap<string, readonly Reader[]> {
    const rules = new Map<string, Reader[]>();
    for (const [heads, production] of tables.flatMap((table) => Object.entries(table))) {
      const rest = this.deferred(production);
      const reader: Reader = (script) => (script.parser.next(), rest(script));
      for (const head of heads.split(" ")) rules.set(head, [reader, ...(rules.get(head) ?? [])]);
    }
    return rules;
  }

  private deferred(production: string): Reader {
    let reader: Reader | undefined;
    return (script) => (reader ??= this.compile(production))(script);
  }

  compile(production: string): Reader {
    const words = (production.replace(/\s+/g, " ").match(WORD) ?? []).reverse();
    const accept = (word: string): boolean => words.at(-1) === word && words.pop() !== undefined;
    const alternatives = (): Reader => {
      const readers: Reader[] = [];
      do {
        const parts: Reader[] = [];
        while (words.length > 0 && words.at(-1) !== "|" && words.at(-1) !== ")") parts.push(repeated());
        readers.push(sequence(parts));
      } while (accept("|"));
      accept(")");
      return choice(readers);
    };
    const repeated = (): Reader => {
      const item = atom();
      const reader = accept("?") ? optional(item) : accept("*") ? many(item) : accept("+") ? some(item) : item;
      return accept("++") ? some(reader, atom()) : reader;
    };
    const atom = (): Reader => {
      const word = words.pop() ?? "";
      if (word.startsWith("'")) return token(word.slice(1, -1));
      if (word === "&" || word === "!") return lookahead(atom(), word === "&");
      if (word === "(") return alternatives();
      const wrapper = word.endsWith("(") ? this.wrappers[word.slice(0, -1)] : undefined;
      return wrapper ? wrapper(alternatives()) : this.entry(word);
    };
    return alternatives();
  }
}
