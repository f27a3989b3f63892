// Reads the .glob file in which coqc records what each name and notation of a source refers to.

const unquote = (word) => (/^'.+'$/.test(word) ? word.slice(1, -1) : word);

/** Everything that must agree for two answers to be the same. */
export function identity({ entry, notation, scope, library }) {
  return `${entry} "${notation.split(" ").map(unquote).join(" ")}" : ${scope ?? "no scope"} from ${library}`;
}

/** Decodes a name such as `::Z_scope:x_'+'_x`. */
function decodeNotation(name, library) {
  const [, entry, scope, cooked] = /^:([^:]*):([^:]*):(.*)$/.exec(name);
  const words = [...cooked.matchAll(/'((?:[^']|'')*)'|x/g)].map((word) => word[1]?.replaceAll("''", "'") ?? "_");
  const notation = { entry: entry || "constr", notation: words.join(" "), scope: scope || null, library };
  const symbols = words.filter((word) => word !== "_" && word !== "..").map(unquote);
  return { ...notation, symbols, identity: identity(notation) };
}

/**
 * Coq's references in one source (a Buffer), as `{ start, end, kind, name, library }`: bytes, the end exclusive.
 * Those of kind `not` also have `entry`, `notation`, `scope`, `symbols`, `identity` and `onlyParentheses`.
 */
export function readGlob(glob, source) {
  const records = new Map();
  const disputed = new Set();
  for (const line of glob.split("\n")) {
    const fields = /^R(\d+):(\d+) (\S+) \S+ (\S+) (\w+)$/.exec(line);
    if (!fields) continue;
    const [, first, last, library, name, kind] = fields;
    const record = { start: Number(first), end: Number(last) + 1, kind, name, library };
    const text = source.toString("utf8", record.start, record.end);
    if (kind === "not") {
      Object.assign(record, decodeNotation(name, library));
      // Coq also records the gaps between arguments that hold only blanks, comments or grouping parentheses.
      const code = text.replace(/\(\*[^]*?\*\)/g, " ");
      if (!record.symbols.some((symbol) => code.includes(symbol))) continue;
      record.onlyParentheses = /^[\s()]+$/.test(code);
    } else if (!text.endsWith(name)) {
      continue; // a name that a plugin generated, recorded over the whole command
    }
    const place = `${first}:${last}:${kind}`;
    if (records.has(place) && records.get(place).identity !== record.identity) disputed.add(place);
    records.set(place, record);
  }
  // Where Coq itself recorded two answers for one place, neither counts.
  return [...records].filter(([place]) => !disputed.has(place)).map(([, record]) => record);
}
