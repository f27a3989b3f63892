import { expression, notationsAt, type Language, type Suffix } from "./expressions";
import { LTAC_ENTRIES, LTAC_RULES, LTAC_SUFFIXES } from "./ltac";
import { LTAC2_ENTRIES, LTAC2_RULES, LTAC2_SUFFIXES } from "./ltac2";
import { COMMAND_ENTRIES, COMMAND_RULES, COMMAND_WRAPPERS } from "./minor-commands";
import { PRIMITIVES, WRAPPERS } from "./primitives";
import { Productions, type Entries, type Rules } from "./productions";
import { choice, type Reader } from "./readers";
import { SSREFLECT_ENTRIES, SSREFLECT_RULES, SSREFLECT_SUFFIXES, SSREFLECT_WRAPPERS } from "./ssreflect";
import type { TermParser } from "../terms/term-parser";

const inLtac2 = new WeakSet<TermParser>();

/** Whether a parser is within Ltac2, where a term may hold `$x` and `&x`. */
export function isInLtac2(parser: TermParser): boolean {
  return inLtac2.has(parser);
}

function ltac2Expression(level: number): Reader {
  const reader = expression(() => LTAC2, level);
  return (script) => {
    if (inLtac2.has(script.parser)) return reader(script);
    inLtac2.add(script.parser);
    try {
      return reader(script);
    } finally {
      inLtac2.delete(script.parser);
    }
  };
}

/** An Ltac2 name, which may be an abbreviation or start a notation of level 0. */
const readLtac2Name: Reader = (script) => {
  const notations = notationsAt(script, "Ltac2 Notation", ({ shape, level }) => shape !== "infix" && level === 0);
  return choice([...notations, PRODUCTIONS.entry("ident")])(script);
};

function levels(name: string, top: number, reader: (level: number) => Reader): Record<string, Reader> {
  const entries = { [name]: reader(top) };
  for (let level = 0; level <= top; level++) entries[`${name}${level}`] = reader(level);
  return entries;
}

export const ENTRIES: Entries = {
  ...PRIMITIVES,
  ...LTAC_ENTRIES,
  ...SSREFLECT_ENTRIES,
  ...LTAC2_ENTRIES,
  ...COMMAND_ENTRIES,
  ...levels("tactic", 5, (level) => expression(() => LTAC, level)),
  ...levels("ltac2_expr", 6, ltac2Expression),
  ltac2_name: readLtac2Name,
};

export const PRODUCTIONS: Productions = new Productions(ENTRIES, {
  ...WRAPPERS,
  ...SSREFLECT_WRAPPERS,
  ...COMMAND_WRAPPERS,
});

function suffixesOf(tables: readonly (readonly [number, Rules])[]): ReadonlyMap<string, Suffix> {
  const suffixes = new Map<string, Suffix>();
  for (const [level, rules] of tables) {
    for (const [token, readers] of PRODUCTIONS.byFirstToken(rules)) {
      const earlier = suffixes.get(token);
      suffixes.set(token, { level, reader: choice(earlier ? [...readers, earlier.reader] : readers) });
    }
  }
  return suffixes;
}

interface Table {
  readonly rules: ReadonlyMap<string, readonly Reader[]>;
  readonly suffixes: ReadonlyMap<string, Suffix>;
}

/** Many first hovers need no tactic, so each table is made when it is first used. */
function table(rules: readonly Rules[], suffixes: readonly (readonly [number, Rules])[]): () => Table {
  let known: Table | undefined;
  return () => (known ??= { rules: PRODUCTIONS.byFirstToken(...rules), suffixes: suffixesOf(suffixes) });
}

export const commandTable = table([COMMAND_RULES], []);
const ltacTable = table([LTAC_RULES], LTAC_SUFFIXES);
const ssreflectTable = table([SSREFLECT_RULES, LTAC_RULES], [...LTAC_SUFFIXES, ...SSREFLECT_SUFFIXES]);
const ltac2Table = table([LTAC2_RULES], LTAC2_SUFFIXES);

const LTAC: Language = {
  command: "Tactic Notation",
  rules: (token, ssreflect) => (ssreflect ? ssreflectTable() : ltacTable()).rules.get(token),
  suffix: (token, ssreflect) => (ssreflect ? ssreflectTable() : ltacTable()).suffixes.get(token),
  atom: PRODUCTIONS.entry("ltac_atom"),
  application: PRODUCTIONS.entry("ltac_application"),
};

const LTAC2: Language = {
  command: "Ltac2 Notation",
  rules: (token) => ltac2Table().rules.get(token),
  suffix: (token) => ltac2Table().suffixes.get(token),
  atom: PRODUCTIONS.entry("ltac2_atom"),
  application: PRODUCTIONS.entry("ltac2_application"),
  arguments: PRODUCTIONS.entry("ltac2_arguments"),
};
