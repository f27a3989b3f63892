import { reservedType } from "../../resolve/intern/binders";
import { Interner } from "../../resolve/intern/interner";
import { cached } from "../../state/lazy";
import type { Named } from "../../state/names";
import type { State } from "../../state/state";
import { limitMessage } from "../../syntax/limits";
import { namesIn } from "../../syntax/outline";
import type { Span } from "../../syntax/source";
import { extentOf, levelOf, partsOf, partsOfBinder, type Part, type Slot } from "../../syntax/terms/parts";
import { TOP_LEVEL } from "../../syntax/terms/rule";
import { withoutParentheses, type Binder, type Operand, type Reference, type Term } from "../../syntax/terms/term";
import { isSameSense, LOCAL_NAME, SAME_TEXT, senseOfNamed } from "../sense";
import { freshName, type Body, type Iteration } from "./body";
import { BRACKETS, spliced, type Content, type Draft } from "./draft";
import { printedReference, suffixesOf } from "./names";

/** The use cannot be written out: its body, or one of its operands, has a form that only a notation can have. */
export class Unwritable extends Error {}

/** Where a use stands. */
export interface Destination {
  /** The sentence. */
  readonly text: string;
  readonly span: Span;
  readonly state: State;
  /** The text is only to be read, so `Implicit Types` is no reason to rename what the body binds. */
  readonly isForReading?: boolean;
  /** Writes an operand, or a part of one. */
  copy(term: Term): Draft;
}

/** One term or one bound name of an operand. */
type Element = { readonly term: Term } | { readonly binder: Binder };

/** Within one step of an iteration: the element that its variable stands for, and what stands for its dots. */
type Step = ReadonlyMap<string | Term, Element | (() => Draft)>;

// Each element nests one level deeper, and a term this long is no help to a reader.
const MAX_ELEMENTS = 200;

function oneLine(gap: string): string {
  return gap.includes('"') ? gap : gap.replace(/\s+/g, " ");
}

/** An operand that was parsed as a term and that the notation binds. */
function asBinder(written: Term): Binder {
  const whole = withoutParentheses(written);
  const term = whole.kind === "cast" ? withoutParentheses(whole.inner) : whole;
  const { start, end } = term;
  const name = term.kind === "hole" ? "_" : term.kind === "reference" && !term.name.includes(".") && term.name;
  if (name === false) return { names: [], implicit: "explicit", pattern: whole, start, end };
  const type = whole.kind === "cast" ? whole.type : undefined;
  return { names: [{ name, start, end }], implicit: "explicit", type, start, end };
}

/** Writes the body of a notation with the operands of one use in the place of its variables. */
export class Expansion {
  /** The operands that the body applies to arguments. */
  readonly heads: Term[] = [];
  private readonly interner: Interner;
  private readonly operandWords: ReadonlySet<string>;
  private readonly renamed = new Map<string, string>();

  constructor(
    private readonly body: Body,
    private readonly destination: Destination,
  ) {
    const { text, span, state } = destination;
    this.interner = new Interner(state);
    this.operandWords = new Set(namesIn(text.slice(span.start, span.end)));
  }

  draft(): Draft {
    return this.term(this.body.term, { level: TOP_LEVEL }, new Map());
  }

  private term(term: Term, slot: Slot, step: Step): Draft {
    const rest = step.get(term);
    if (typeof rest === "function") return { ...rest(), slot: slot.level };
    const iteration = this.body.iterations.get(term);
    if (iteration) return { ...this.iterate(term, iteration, step), slot: slot.level };
    if (term.kind === "ellipsis" || term.kind === "tactic") throw new Unwritable();
    // A key or parentheses around a variable are there for any operand: this one gets them only if it needs them.
    let bare: Term = term;
    while (bare.kind === "delimited" || bare.kind === "parenthesized") bare = bare.inner;
    if (bare.kind === "reference" && this.body.parameters.has(bare.name)) return this.variable(bare, slot, step);
    return term.kind === "reference" ? this.name(term) : this.compound(term, step);
  }

  private compound(term: Term, step: Step): Draft {
    const { reading } = this.body;
    const content = this.splice(extentOf(term, reading.text), partsOf(term), step);
    return { kind: term.kind, sense: () => reading.senseOf(term), level: levelOf(term), content };
  }

  private splice(span: Span, parts: readonly Part[], step: Step): Content {
    const replace = (part: Part): Content => {
      if (part.kind === "term") return [this.term(part.term, part, step)];
      return part.kind === "binder" ? this.binder(part.binder, step) : [this.boundName(part.name.name, step)];
    };
    return spliced(this.body.reading.text, span, parts, replace, oneLine);
  }

  private iterate(term: Term, { variable, rest, end }: Iteration, outer: Step): Draft {
    const elements = this.elementsOf(variable);
    if (!this.body.parameters.get(variable)?.partner?.isLater) elements.reverse();
    const from = (index: number): Draft => {
      const element = elements[index];
      if (!element) return this.term(withoutParentheses(end), { level: TOP_LEVEL }, outer);
      const step = new Map(outer).set(variable, element).set(rest, () => from(index + 1));
      return this.compound(term, step);
    };
    return from(0);
  }

  private elementsOf(variable: string): Element[] {
    const parameter = this.body.parameters.get(variable);
    const operand: Operand = parameter?.operand ?? { kind: "terms", terms: [] };
    const elements: Element[] =
      operand.kind === "terms"
        ? operand.terms.map((term) => (parameter?.binds ? { binder: asBinder(term) } : { term }))
        : operand.binders.flatMap((binder) => this.oneNameEach(binder).map((each) => ({ binder: each })));
    if (elements.length > MAX_ELEMENTS) throw new Unwritable();
    return elements;
  }

  private oneNameEach(binder: Binder): Binder[] {
    const { names, type } = binder;
    // Coq makes a `let` of a local definition, and no step of the notation.
    if (binder.generalized || binder.measure || binder.value) throw new Unwritable();
    if (names.length < 2) return [binder];
    // In `(x : x) (y : x)`, the first name would capture the second type.
    const words = new Set(namesIn(type ? this.destination.text.slice(type.start, type.end) : ""));
    if (names.some(({ name }) => name !== "_" && words.has(name))) throw new Unwritable();
    return names.map((name) => ({ ...binder, names: [name] }));
  }

  private elementOf(variable: string, step: Step): Element {
    const current = step.get(variable);
    if (typeof current === "object") return current;
    const [only, another] = this.elementsOf(variable);
    if (!only || another) throw new Unwritable();
    return only;
  }

  private operand(term: Term, level: number): Draft {
    return { ...this.destination.copy(withoutParentheses(term)), slot: level };
  }

  private variable({ name, explicit }: Reference, slot: Slot, step: Step): Draft {
    if (explicit) throw new Unwritable();
    const element = this.elementOf(name, step);
    if ("term" in element) {
      if (slot.isHead) this.heads.push(element.term);
      return this.operand(element.term, slot.level);
    }
    if (element.binder.pattern) return this.operand(element.binder.pattern, slot.level);
    const bound = element.binder.names[0]?.name ?? "_";
    if (bound === "_") throw new Unwritable();
    return { kind: "reference", sense: () => LOCAL_NAME, level: 0, content: [bound] };
  }

  /** A binder of the body that is only a variable of the notation takes the whole operand, type and all. */
  private binder(binder: Binder, step: Step): Content {
    const [first, second] = binder.names;
    const parameter = first && this.body.parameters.get(first.name);
    const { text } = this.body.reading;
    if (!first || !parameter || binder.type || binder.value || binder.implicit !== "explicit")
      return this.splice(binder, partsOfBinder(binder), step);
    const isList = second !== undefined && text.slice(first.end, second.start).includes("..");
    const elements = isList ? this.elementsOf(first.name) : [this.elementOf(first.name, step)];
    return elements.flatMap((element, index) => [index > 0 ? " " : "", ...this.givenBinder(element)]);
  }

  private givenBinder(element: Element): Content {
    if ("term" in element) throw new Unwritable();
    const { names, type, value, pattern, implicit } = element.binder;
    if (pattern) return ["'", this.operand(pattern, 0)];
    const name = names[0]?.name ?? "_";
    if (!type && !value && implicit === "explicit") return [name];
    return [
      BRACKETS[implicit].charAt(0) + name,
      ...(type ? [" : ", this.operand(type, TOP_LEVEL)] : []),
      ...(value ? [" := ", this.operand(value, TOP_LEVEL)] : []),
      BRACKETS[implicit].charAt(1),
    ];
  }

  private boundName(name: string, step: Step): string {
    if (!this.body.parameters.has(name)) return this.ownName(name);
    const element = this.elementOf(name, step);
    const binder = "binder" in element ? element.binder : undefined;
    if (!binder?.names[0] || binder.type || binder.value) throw new Unwritable();
    return binder.names[0].name;
  }

  /** A name that the body binds must capture nothing in an operand, and get no type from `Implicit Types`. */
  private ownName(name: string): string {
    if (name === "_") return name;
    return cached(this.renamed, name, () => {
      const stem = [name, "v", "var"].find(
        (each) => this.destination.isForReading || !reservedType(this.interner, each),
      );
      if (stem === undefined) throw new Unwritable();
      const others = new Set([...namesIn(this.body.reading.text), ...this.renamed.values()]);
      return freshName(stem, (each) => this.operandWords.has(each) || (each !== name && others.has(each)));
    });
  }

  private name(reference: Reference): Draft {
    const { reading } = this.body;
    const resolved = reading.resolve(reference);
    const spellings = typeof resolved === "object" ? this.spellings(reference.name, resolved) : [];
    const { isForReading, state } = this.destination;
    const printed =
      isForReading && typeof resolved === "object"
        ? printedReference(reference, resolved, state, reading.substitution)
        : undefined;
    const name = resolved === "local" ? this.ownName(reference.name) : (printed ?? spellings[0] ?? reference.name);
    const mark = reference.explicit ? "@" : "";
    const qualified = spellings.find((each) => each.includes("."));
    return {
      kind: "reference",
      sense: () => reading.senseOf(reference),
      level: levelOf(reference),
      content: [mark + name],
      qualified: qualified && mark + qualified,
    };
  }

  /** The names that stand here for what the body names: as the body writes it if possible, then the shortest. */
  private spellings(written: string, named: Named): string[] {
    const { substitution } = this.body.reading;
    const path =
      named.kind === "constant"
        ? substitution.inlined(named.constant).path
        : named.substitution.then(substitution).path(named.declaration.path);
    const wanted = senseOfNamed(named, written, substitution);
    return [...new Set([written, ...suffixesOf(path)])].filter((name) => {
      const here = senseOfNamed(this.interner.global(name), name);
      return here.kind === wanted.kind && isSameSense(wanted, here, SAME_TEXT);
    });
  }
}

/** The result of some writing; undefined if it meets something that cannot be written out. */
export function ifWritable<T>(write: () => T): T | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unwritable || limitMessage(error) !== undefined) return undefined;
    throw error;
  }
}
