import { PLAIN_SENTENCE } from "../../syntax/sentences";
import { mayDeclareMore } from "../commands/definitions";
import type { Constant } from "../constants";
import type { EffectOf } from "../effects";
import { executeAt, skipInertSentences } from "../execute";
import { cached } from "../lazy";
import { GLOBAL, withEffect, type State } from "../state";
import type { Skimmed } from "./skimmer";

const PREFIX = String.raw`(?:Global\s+|#\[\s*(?:global|export|universes\(\w+\))\s*\]\s*)?(?:Program\s+)?`;
const DEFINES = String.raw`Lemma|Theorem|Fact|Corollary|Remark|Definition|Fixpoint|Instance|(?:Axiom|Parameter)(?=\s+[\w']+\s*:)`;
const DEFINES_TYPE = "Inductive|Variant|Record|Structure|Class";
const PLAIN_DEFINITION = new RegExp(
  String.raw`${PREFIX}(?:${DEFINES}|(${DEFINES_TYPE}))\s+([A-Za-z][\w']*)(?=[\s:({])${PLAIN_SENTENCE}`,
  "y",
);
/** A coercion, or something that may hide where a member's name stands. */
const UNUSUAL_TYPE = /:>|\(\*|.#\[|[^\0-\x7f]/s;
const MEMBER = /(?<=(?::=|[|{;])\s*)[A-Za-z_][\w']*/g;

/** The names that a sentence may declare; undefined if only running it tells. */
function possibleNames([text, typeWord, name = ""]: RegExpExecArray): string[] | undefined {
  if (mayDeclareMore(text)) return undefined;
  if (typeWord === undefined) return [name];
  if (UNUSUAL_TYPE.test(text)) return undefined;
  const afterBinders = text.slice(text.indexOf(":="));
  return [name, ...(text.includes("{") ? [`Build_${name}`] : []), ...(afterBinders.match(MEMBER) ?? [])];
}

/** Definitions, lemmas and types in a row, of which only the names and places are kept until one is asked for. */
class DefinitionRun {
  readonly kind = "constants";
  private known: Map<number, readonly Constant[]> | undefined;

  constructor(
    private readonly before: State,
    readonly keys: readonly string[],
    /** For each key, where its sentence starts. */
    private readonly starts: readonly number[],
  ) {}

  constant(label: string, count = this.keys.length): Constant | undefined {
    const index = count > 0 ? this.keys.lastIndexOf(label, count - 1) : -1;
    const start = this.starts[index];
    if (start === undefined) return undefined;
    const declared = cached((this.known ??= new Map<number, readonly Constant[]>()), start, () => this.declare(start));
    return declared.findLast((each) => each.label === label) ?? this.constant(label, index);
  }

  /** Runs one sentence, in a state that has those before it. */
  private declare(offset: number): readonly Constant[] {
    const count = this.starts.indexOf(offset);
    const earlier: EffectOf<"constants"> = {
      kind: "constants",
      keys: this.keys.slice(0, count),
      constant: (label) => this.constant(label, count),
    };
    return executeAt(withEffect(this.before, earlier, GLOBAL), offset).declared;
  }
}

/** Takes the plain definitions from an offset on, which are most of a library, as one effect. Undefined if there is none. */
export function skimDefinitions(state: State, start: number): Skimmed | undefined {
  const { text } = state.file.source;
  const keys: string[] = [];
  const starts: number[] = [];
  let offset = start;
  for (;;) {
    PLAIN_DEFINITION.lastIndex = offset;
    const match = PLAIN_DEFINITION.exec(text);
    const names = match && possibleNames(match);
    if (!names) break;
    for (let index = 0; index < names.length; index++) {
      keys.push(names[index] ?? "");
      starts.push(offset);
    }
    offset = skipInertSentences(text, PLAIN_DEFINITION.lastIndex, state.grammar);
  }
  if (offset === start) return undefined;
  // A copy has no room to spare.
  return { state: withEffect(state, new DefinitionRun(state, keys.slice(), starts.slice()), GLOBAL), end: offset };
}
