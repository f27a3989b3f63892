import { Key } from "../state/effects";
import { cached } from "../state/lazy";
import { haveSameLevels, levelsClash } from "../state/levels";
import type { Log } from "../state/log";
import { grammarKey, type NotationDeclaration } from "../state/notation-declaration";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import { isLiteralPattern } from "../syntax/notation-pattern";
import { holds } from "../syntax/outline";
import { CONSTR } from "../syntax/terms/rule";
import { historyAfter } from "./brought";
import type { NotationHit } from "./declarations";
import { notationTemplate } from "./intern/template";
import { meaningReplacedBy } from "./meanings";
import { areEqualBodies } from "./printing/comparison";
import type { Shape } from "./printing/shape";
import { shapeOfTemplate } from "./printing/shaping";

/** Two declarations that Coq complains about when the later one is made or imported. */
export interface Clash {
  readonly kind: "level" | "prefix" | "override";
  readonly earlier: NotationHit;
  readonly later: NotationHit;
  /** How many operands must agree, if not all. */
  readonly operandCount?: number;
}

/** Whether a kind of clash would be reported of a declaration. One that would not is not looked for. */
export type IsWanted = (kind: Clash["kind"], later: NotationHit) => boolean;

/** What the tables below file a declaration under. Each name includes the entry. */
interface Filing {
  readonly name: string;
  /** Longest first. */
  readonly prefixes: readonly { readonly name: string; readonly operandCount: number }[];
}

const filings = new WeakMap<NotationDeclaration, Filing>();

function makeFiling(declaration: NotationDeclaration): Filing {
  const entry = holds(declaration.site.sentence.text, "custom") ? declaration.command?.syntax.entry : CONSTR;
  const key = declaration.pattern?.key ?? "";
  const prefixes: Filing["prefixes"][number][] = [];
  let [name, operandCount, inList] = [`${entry}`, 0, false];
  // Coq leaves out the notations that start with a braced operand, and a prefix that is just an operand.
  for (const word of key.startsWith("{ _") ? [] : key.split(" ")) {
    if (word === "_" && !inList) operandCount++;
    inList = word === ".." || (inList && word !== "_");
    name += ` ${word}`;
    if (name !== `${entry} _`) prefixes.unshift({ name, operandCount });
  }
  return { name: `${entry} ${key}`, prefixes };
}

function filingOf({ effect: { declaration } }: NotationHit): Filing {
  return filings.get(declaration) ?? cached(filings, declaration, () => makeFiling(declaration));
}

function isSameHit(one: NotationHit | undefined, other: NotationHit | undefined): boolean {
  return one?.effect === other?.effect && one?.replay === other?.replay && one?.position === other?.position;
}

function isSameDeclaration(one: NotationHit, other: NotationHit): boolean {
  return one.effect.declaration === other.effect.declaration && one.substitution === other.substitution;
}

/** Coq's record of the notations so far. Commands are parsed only for declarations that meet another. */
class NotationTable {
  /** The declarations of each notation, oldest first. */
  private readonly declared = new Map<string, NotationHit[]>();
  private readonly firstWithPrefix = new Map<string, NotationHit>();
  private readonly hits: NotationHit[] = [];

  /** Forgets all but what it shares with the start of a history, and tells how many declarations that is. */
  rewindTo(history: readonly NotationHit[], most: number): number {
    let shared = 0;
    while (shared < most && isSameHit(this.hits[shared], history[shared])) shared++;
    for (const hit of this.hits.splice(shared).reverse()) {
      const { name, prefixes } = filingOf(hit);
      const namesakes = this.declared.get(name);
      namesakes?.pop();
      if (namesakes?.length === 0) this.declared.delete(name);
      for (const prefix of prefixes)
        if (this.firstWithPrefix.get(prefix.name) === hit) this.firstWithPrefix.delete(prefix.name);
    }
    return shared;
  }

  add(hit: NotationHit): void {
    this.hits.push(hit);
    const { name, prefixes } = filingOf(hit);
    const earlier = this.declared.get(name);
    if (earlier) return void earlier.push(hit);
    this.declared.set(name, [hit]);
    for (const prefix of prefixes) {
      if (this.firstWithPrefix.has(prefix.name)) break;
      this.firstWithPrefix.set(prefix.name, hit);
    }
  }

  clashOf(log: Log, later: NotationHit, isWanted: IsWanted): Clash | undefined {
    const earlier = this.declared.get(filingOf(later).name);
    if (!earlier) return this.squashedClash(later) ?? this.prefixClash(later, isWanted);
    const last = earlier.at(-1);
    if (last && isSameDeclaration(last, later)) return undefined;
    return levelClash(earlier, later) ?? (isWanted("override", later) ? override(log, later) : undefined);
  }

  /** `{ A } + { B }` is parsed by the rule of `A + B`, and so needs its level. */
  private squashedClash(later: NotationHit): Clash | undefined {
    const { declaration } = later.effect;
    const rule = declaration.pattern?.key.includes("{ _ }") ? declaration.rule : undefined;
    const earlier = rule && this.declared.get(`${rule.entry} ${rule.key}`)?.[0];
    if (!earlier?.effect.declaration.parses || !declaration.parses) return undefined;
    return earlier.effect.declaration.rule?.level === rule?.level
      ? undefined
      : { kind: "level", earlier, later, operandCount: 0 };
  }

  private prefixClash(later: NotationHit, isWanted: IsWanted): Clash | undefined {
    for (const { name, operandCount } of filingOf(later).prefixes) {
      const earlier = this.firstWithPrefix.get(name);
      if (!earlier) continue;
      if (!isWanted("prefix", later)) break;
      const agree = haveSameLevels(earlier.effect.declaration, later.effect.declaration, operandCount);
      return agree ? undefined : { kind: "prefix", earlier, later, operandCount };
    }
    return undefined;
  }
}

function levelClash(history: readonly NotationHit[], later: NotationHit): Clash | undefined {
  const { declaration } = later.effect;
  if (history.some(({ effect }) => effect.declaration === declaration)) return undefined;
  const earlier = history.find(({ effect }) => effect.declaration.rule);
  return earlier && levelsClash(earlier.effect.declaration, declaration)
    ? { kind: "level", earlier, later }
    : undefined;
}

/** Whether two declarations of a notation certainly stand for different terms. */
export function meaningsDiffer(first: NotationHit, second: NotationHit): boolean {
  if (isSameDeclaration(first, second)) return false;
  const shapeOf = ({ effect, substitution }: NotationHit): Shape =>
    shapeOfTemplate(notationTemplate(effect.declaration), substitution);
  return areEqualBodies(shapeOf(first), shapeOf(second)) === false;
}

/**
 * The key of the log under which all is found that a sentence's notations can clash with; undefined if it brings none.
 */
function relevantKey(site: Site): string | undefined {
  if (site.header.word === "End") return site.after.log.replay ? Key.notations : undefined;
  const added = site.after.log
    .since(site.state.log)
    .filter(({ replay, effect }) => replay ?? effect?.kind === "notation");
  const [first] = added;
  const pattern = added.length === 1 && first?.effect?.kind === "notation" && first.effect.declaration.pattern;
  if (!pattern || pattern.key.includes("{ _ }")) return first && Key.notations;
  return isLiteralPattern(pattern) ? Key.notation(pattern.key) : grammarKey(pattern.symbols);
}

/**
 * The long tables of each file as they were last used, by their keys: the next sentence mostly needs the same and more.
 */
const keptTables = new WeakMap<State["file"], Map<string, NotationTable>>();
const LONG_TABLE = 64;

/** The clashes of the notations that a sentence declares or imports, with those before them and with each other. */
export function* clashesAt(site: Site, isWanted: IsWanted): Generator<undefined, Clash[], void> {
  const key = relevantKey(site);
  if (key === undefined) return [];
  const { history, first } = historyAfter(site, key, "notation");
  if (first === history.length) return [];
  const kept = cached(keptTables, site.state.file, () => new Map<string, NotationTable>());
  const table = kept.get(key) ?? new NotationTable();
  // Other work may run during a pause, and must not get the same table.
  kept.delete(key);
  const start = table.rewindTo(history, first);
  const clashes: Clash[] = [];
  for (const [offset, hit] of history.slice(start).entries()) {
    const isNew = start + offset >= first;
    const clash = isNew ? table.clashOf(site.after.log, hit, isWanted) : undefined;
    if (clash) clashes.push(clash);
    table.add(hit);
    if (isNew || offset % LONG_TABLE === 0) yield;
  }
  if (history.length >= LONG_TABLE) kept.set(key, table);
  return clashes;
}

function override(log: Log, later: NotationHit): Clash | undefined {
  const earlier = meaningReplacedBy(log, later)?.hit;
  return earlier && meaningsDiffer(earlier, later) ? { kind: "override", earlier, later } : undefined;
}
