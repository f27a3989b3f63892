import { readHeader } from "../../syntax/commands/header";
import { morphismName } from "../../syntax/commands/morphism";
import { PLAIN_SENTENCE, sentenceEnd } from "../../syntax/sentences";
import type { Grammar } from "../../syntax/terms/grammar";
import { mayDeclareMore } from "../commands/definitions";
import type { Constant } from "../constants";
import { constantIn, type Effect } from "../effects";
import { skipInertSentences } from "../execute";
import { cached } from "../lazy";
import { GLOBAL, withEffect, type State } from "../state";
import { walkInto, type Skimmed } from "./walk";

const PREFIX = String.raw`(?:Global\s+|#\[\s*(?:global|export|universes\(\w+\))\s*\]\s*)?(?:Program\s+)?`;
const DEFINES = String.raw`Lemma|Theorem|Fact|Corollary|Remark|Definition|Fixpoint|Instance|(?:Axiom|Parameter)(?=\s+[\w']+\s*:)`;
const DEFINES_TYPE = "Inductive|CoInductive|Variant|Record|Structure|Class";
const NAMING = String.raw`${PREFIX}(?:${DEFINES}|(${DEFINES_TYPE}))\s+([A-Za-z][\w']*)(?=[\s:({]|\.\s)`;
const PLAIN_DEFINITION = new RegExp(String.raw`(?:${NAMING}|Add\s)${PLAIN_SENTENCE}`, "y");
const PLAIN_COMMENT_OR_ATTRIBUTE = /\(\*[^*("]*\*\)|#\[(?:global|export|local)\]/g;
/** A coercion, or something that may hide where a member's name stands. */
const UNUSUAL_TYPE = /:>|\(\*|.#\[|[^\0-\x7f]/s;
const MEMBER = /(?<=(?::=|[|{;])\s*)[A-Za-z_][\w']*/g;

/** The commands whose effect ends with their section, unless they are global. */
const SECTION_BOUND =
  /^(?:Variables?|Hypothes[ie]s|Context|Let|Notation|Infix|Reserved|Implicit|Arguments|Prenex|Open|Close|Tactic|Import)$/;
const SECTION_OR_END = /(?:Section|End)\s+[\w']+\s*\.(?!\S)/y;
/** A section that cannot be taken whole is passed over again for each one inside it. */
const MAX_SECTION_DEPTH = 5;

/**
 * Adds the names that the definition at an offset may declare, and tells where it ends; -1 if only running it tells.
 */
function readDefinition(text: string, offset: number, names: string[]): number {
  PLAIN_DEFINITION.lastIndex = offset;
  const match = PLAIN_DEFINITION.exec(text);
  if (!match) return -1;
  const sentence = match[0];
  const name = match[2];
  if (name === undefined) {
    // Of the `Add` commands, only a morphism declares a name.
    const morphism = morphismName(sentence);
    if (morphism !== undefined) names.push(morphism);
  } else if (mayDeclareMore(sentence)) return -1;
  else if (match[1] === undefined) names.push(name);
  else {
    const bare = sentence.replace(PLAIN_COMMENT_OR_ATTRIBUTE, " ");
    if (UNUSUAL_TYPE.test(bare)) return -1;
    names.push(name, `Build_${name}`, ...(bare.slice(bare.indexOf(":=")).match(MEMBER) ?? []));
  }
  return offset + sentence.length;
}

/** The same for a section that leaves nothing behind but plain definitions. */
function readSection(text: string, start: number, names: string[], grammar: Grammar): number {
  if (!text.startsWith("Section", start)) return -1;
  for (let offset = start, depth = 0; offset < text.length && depth <= MAX_SECTION_DEPTH;) {
    let end = readDefinition(text, offset, names);
    SECTION_OR_END.lastIndex = offset;
    if (end < 0 && SECTION_OR_END.test(text)) {
      end = SECTION_OR_END.lastIndex;
      depth += text[offset] === "S" ? 1 : -1;
      if (depth === 0) return end;
    } else if (end < 0) {
      end = sentenceEnd(text, offset, grammar);
      const { word, locality, builder } = readHeader(text.slice(offset, end));
      if (depth === 0 || builder || locality === "global" || !SECTION_BOUND.test(word)) break;
    }
    offset = skipInertSentences(text, end, grammar);
  }
  return -1;
}

/** Definitions and whole sections in a row, of which only the names and places are kept until one is asked for. */
class DefinitionRun {
  readonly kind = "constants";
  /** For each part that has been run, by where it starts, the effects that it left. */
  private known: Map<number, readonly Effect[]> | undefined;
  private found: Map<string, Constant | undefined> | undefined;

  constructor(
    private readonly before: State,
    readonly keys: readonly string[],
    /** For each key, where its part starts and ends. */
    private readonly bounds: readonly number[],
  ) {}

  constant(label: string): Constant | undefined {
    this.found ??= new Map();
    return cached(this.found, label, () => this.find(label, this.keys.length));
  }

  /** Among the first `count` keys. */
  private find(label: string, count: number): Constant | undefined {
    const index = count > 0 ? this.keys.lastIndexOf(label, count - 1) : -1;
    if (index < 0) return undefined;
    const effect = this.effectsAt(index).findLast((each) => each.keys.includes(label) && constantIn(each, label));
    return effect ? constantIn(effect, label) : this.find(label, index);
  }

  /** Runs the part that holds a key, in a state that has the parts before it. */
  private effectsAt(index: number): readonly Effect[] {
    const [start = 0, end = 0] = this.bounds.slice(2 * index, 2 * index + 2);
    return cached((this.known ??= new Map<number, readonly Effect[]>()), start, () => {
      let count = index;
      while (this.bounds[2 * (count - 1)] === start) count--;
      const keys = this.keys.slice(0, count);
      const earlier = { kind: "constants", keys, constant: (label: string) => this.find(label, count) } as const;
      const before = withEffect(this.before, earlier, GLOBAL);
      const { log } = walkInto(before, start, end, skimDefinitions);
      return log.since(before.log).flatMap(({ effect }) => effect ?? []);
    });
  }
}

/**
 * Takes the plain definitions from an offset on, which are most of a library, as one effect. Undefined if there is
 * none.
 */
export function skimDefinitions(state: State, start: number): Skimmed | undefined {
  const { text } = state.file.source;
  const keys: string[] = [];
  const bounds: number[] = [];
  let offset = start;
  for (;;) {
    let end = readDefinition(text, offset, keys);
    if (end < 0) end = readSection(text, offset, keys, state.grammar);
    if (end < 0) break;
    while (bounds.length < 2 * keys.length) bounds.push(offset, end);
    offset = skipInertSentences(text, end, state.grammar);
  }
  if (offset === start) return undefined;
  if (bounds.length === 0) return { state, end: offset };
  // Copies have no room to spare.
  const run = new DefinitionRun(state, keys.slice(0, bounds.length / 2), bounds.slice());
  return { state: withEffect(state, run, GLOBAL), end: offset };
}
