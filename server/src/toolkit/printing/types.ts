import { ArgumentTable } from "../../resolve/argument-table";
import type { Variable } from "../../resolve/glob";
import { coercedPosition } from "../../resolve/typing/coercions";
import { RECORD_VARIABLE } from "../../resolve/typing/declared-type";
import { isConstant, partsOf, solved, type Applied, type Value } from "../../resolve/typing/value";
import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import { withinLimits } from "../../syntax/limits";
import { TOP_LEVEL } from "../../syntax/terms/rule";
import { APPLICATION_LEVEL, ARGUMENT_LEVEL } from "../../syntax/terms/term-parser";
import { freshName } from "./body";
import { BRACKETS, plainDraft, print, type Draft } from "./draft";
import { printedTypeName } from "./names";

const ARROW_LEVEL = 99;

function mentions(value: Value, variable: Variable): boolean {
  const known = solved(value);
  return (
    (known.kind === "applied" && known.head === variable) || partsOf(known).some((part) => mentions(part, variable))
  );
}

/** Drafts a type as Coq's `About` does, but with no notation other than the arrow. What is not known is `_`. */
class TypeDrafter {
  holes = 0;
  private readonly names = new Map<Constant | Variable, string>();

  constructor(private readonly state: State) {}

  /** `implicits` are those of the products at the top. */
  draft(given: Value, implicits: readonly Variable["implicit"][] = []): Draft {
    const value = solved(given);
    if (value.kind === "sort") return plainDraft(0, value.name ?? "Type");
    if (value.kind === "applied") return this.application(value);
    if (value.kind === "meta" || value.kind === "unknown") {
      this.holes++;
      return plainDraft(0, "_");
    }
    const binders: { names: string[]; type: string; brackets: string }[] = [];
    let rest: Value = value;
    let count = 0;
    for (; rest.kind === value.kind; rest = solved(rest.body), count++) {
      const brackets = BRACKETS[implicits[count] ?? "explicit"];
      if (rest.kind === "forall" && brackets === "()" && !mentions(rest.body, rest.variable)) break;
      const type = print(this.draft(rest.domain)).text;
      const name = this.bind(rest.variable, type);
      const last = binders.at(-1);
      if (last?.type === type && last.brackets === brackets) last.names.push(name);
      else binders.push({ names: [name], type, brackets });
    }
    const bound = binders.map(
      ({ names, type, brackets }) => `${brackets[0]}${names.join(" ")} : ${type}${brackets[1]}`,
    );
    if (count === 0) {
      const domain = { ...this.draft(value.domain), slot: ARROW_LEVEL - 1 };
      return plainDraft(ARROW_LEVEL, domain, " -> ", this.draft(value.body, implicits.slice(1)));
    }
    const head = `${value.kind} ${bound.join(" ")}${value.kind === "fun" ? " =>" : ","} `;
    return plainDraft(TOP_LEVEL, head, this.draft(rest, implicits.slice(count)));
  }

  private argument(value: Value): Draft {
    return { ...this.draft(value), slot: ARGUMENT_LEVEL };
  }

  /** Like Coq, it names an anonymous variable after its type. */
  private bind(variable: Variable, type: string): string {
    const initial = shortName(type.split(" ")[0] ?? "")
      .charAt(0)
      .toLowerCase();
    const wanted =
      [variable.name === RECORD_VARIABLE ? "s" : variable.name, initial].find(
        (name) => name !== "_" && isIdentifier(name),
      ) ?? "x";
    const taken = new Set(this.names.values());
    return cached(this.names, variable, () => freshName(wanted, (name) => taken.has(name)));
  }

  private application({ head, args }: Applied): Draft {
    const table = isConstant(head) ? ArgumentTable.of(head, this.state) : undefined;
    const coerced = table ? coercedPosition(table.constant, this.state) : -1;
    const implicits = table?.implicitsFor(0) ?? [];
    const [source, ...rest] = coerced < 0 ? [] : args.slice(coerced);
    if (source && rest.length === 0) return this.draft(source);
    const shown = source ? rest : args.filter((_, at) => (implicits[at] ?? "explicit") === "explicit");
    const name = source
      ? this.argument(source)
      : cached(this.names, head, () => (isConstant(head) ? printedTypeName(head, this.state) : head.name));
    return plainDraft(
      shown.length > 0 ? APPLICATION_LEVEL : 0,
      name,
      ...shown.flatMap((each) => [" ", this.argument(each)]),
    );
  }
}

/** A constant's type. Undefined if its arguments are not certain, or if inference fell short in more than one place. */
export function printedType(constant: Constant, state: State): string | undefined {
  return withinLimits(() => {
    const table = ArgumentTable.of(constant, state);
    if (table.isUnsure(false)) return undefined;
    const drafter = new TypeDrafter(state);
    const { text } = print(drafter.draft(table.signature.type, table.implicitsFor(0)));
    return drafter.holes > 1 || text === "_" ? undefined : text;
  }, undefined);
}
