import { choice, labelled, lookahead, many, optional, sequence, some, token, type Reader } from "./readers";

/**
 * Productions are written as text:
 *
 * - `'in'` is a token, `constr` an entry, and `local(...)` a wrapper around a production.
 * - `a | b` is the first that fits; `a?`, `a*` and `a+` repeat; `a ++ ','` is one or more with a separator.
 * - `&a` and `!a` look ahead.
 * - `label:a` notes what `a` reads as a part of the command.
 */
export type Production = string | Reader;
export type Entries = Readonly<Record<string, Production>>;
export type Wrappers = Readonly<Record<string, (inner: Reader) => Reader>>;

/** Productions by the tokens that start them, which are separated by blanks and are not part of the production. */
export type Rules = Readonly<Record<string, string>>;

const WORD = /'[^ ]+?'(?=[ )?*+]|$)|\w+[(:]?|\+\+|\S/g;

/** Turns productions into readers. It throws if one names an entry that does not exist. */
export class Productions {
  private readonly entries = new Map<string, { readonly alternatives: Reader[]; readonly reader: Reader }>();

  constructor(
    tables: readonly Entries[],
    private readonly wrappers: Wrappers,
  ) {
    const all = tables.flatMap((table) => Object.entries(table));
    for (const [name] of all) {
      const alternatives: Reader[] = [];
      this.entries.set(name, { alternatives, reader: choice(alternatives) });
    }
    for (const [name, production] of all)
      this.entries
        .get(name)
        ?.alternatives.unshift(typeof production === "string" ? this.compile(production) : production);
  }

  entry(name: string): Reader | undefined {
    return this.entries.get(name)?.reader;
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
      return readers[0] && readers.length === 1 ? readers[0] : choice(readers);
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
      if (word.endsWith(":")) return labelled(word.slice(0, -1), atom());
      if (word === "(") return alternatives();
      const wrapper = word.endsWith("(") ? this.wrappers[word.slice(0, -1)] : undefined;
      const reader = wrapper ? wrapper(alternatives()) : this.entry(word);
      if (!reader) throw new Error(`The tactic grammar has no entry ${word}.`);
      return reader;
    };
    return alternatives();
  }
}
