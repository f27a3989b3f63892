import { PLAIN_SENTENCE } from "../syntax/sentences";
import type { Source } from "../syntax/source";
import { mayDeclareMore } from "./commands/definitions";
import type { Constant } from "./constants";
import type { EffectOf } from "./effects";
import { execute, skipInertSentences } from "./execute";
import { GLOBAL, withEffect, type State } from "./state";

const PREFIX = String.raw`(?:Global\s+|#\[\s*(?:global|export)\s*\]\s*)?(?:Program\s+)?`;
const DEFINES = String.raw`(?:Lemma|Theorem|Fact|Corollary|Remark|Definition|Fixpoint|Instance|(?:Axiom|Parameter)(?=\s+[\w']+\s*:))`;
const PLAIN_DEFINITION = new RegExp(
  String.raw`${PREFIX}${DEFINES}\s+([A-Za-z][\w']*)(?=[\s:({])${PLAIN_SENTENCE}`,
  "y",
);

/** Definitions and lemmas in a row, of which only the names and places are kept until one is asked for. */
class DefinitionRun {
  readonly kind = "constants";
  readonly keys: string[] = [];
  /** Where each sentence starts and ends. */
  readonly bounds: number[] = [];
  private known: (Constant | undefined)[] | undefined;

  constructor(private readonly before: State) {}

  constant(label: string): Constant | undefined {
    const index = this.keys.lastIndexOf(label);
    return index < 0 ? undefined : ((this.known ??= [])[index] ??= this.declare(index));
  }

  /** Runs one sentence, in a state that has those before it. */
  private declare(index: number): Constant | undefined {
    const { source } = this.before.file;
    const [offset = 0, end] = this.bounds.slice(2 * index, 2 * index + 2);
    const earlier: EffectOf<"constants"> = {
      kind: "constants",
      keys: this.keys.slice(0, index),
      constant: (label) => this.constant(label),
    };
    return execute(withEffect(this.before, earlier, GLOBAL), { source, offset, text: source.text.slice(offset, end) })
      .declared[0];
  }
}

/** Takes the plain definitions from an offset on, which are most of a library, as one effect. Undefined if there is none. */
export function skimDefinitions(
  state: State,
  { text }: Source,
  start: number,
): { state: State; offset: number } | undefined {
  if (state.grammar.dottedPatterns().length > 0) return undefined;
  let run: DefinitionRun | undefined;
  let offset = start;
  for (;;) {
    PLAIN_DEFINITION.lastIndex = offset;
    const match = PLAIN_DEFINITION.exec(text);
    if (!match || mayDeclareMore(match[0])) return run && { state: withEffect(state, run, GLOBAL), offset };
    const end = PLAIN_DEFINITION.lastIndex;
    (run ??= new DefinitionRun(state)).keys.push(match[1] ?? "");
    run.bounds.push(offset, end);
    offset = skipInertSentences(text, end, state.grammar);
  }
}
