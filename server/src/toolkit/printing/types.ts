import { ArgumentTable } from "../../resolve/argument-table";
import type { Variable } from "../../resolve/glob";
import { RECORD_VARIABLE } from "../../resolve/typing/declared-type";
import { classOf, isConstant, partsOf, solved, type Applied, type Value } from "../../resolve/typing/value";
import type { Constant } from "../../state/constants";
import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import { withinLimits } from "../../syntax/limits";
import { freshName } from "./body";
import { printedTypeName } from "./names";

const BRACKETS = { explicit: "()", maximal: "{}", "non-maximal": "[]" } as const;

/** Where a type is written: anywhere, to the left of an arrow, or as an argument. */
type Position = "top" | "domain" | "argument";

function mentions(value: Value, variable: Variable): boolean {
  const known = solved(value);
  return (
    (known.kind === "applied" && known.head === variable) || partsOf(known).some((part) => mentions(part, variable))
  );
}

/** Writes a type as Coq's `About` does, but with no notation other than the arrow. What is not known is `_`. */
class TypePrinter {
  holes = 0;
  private readonly names = new Map<Constant | Variable, string>();

  constructor(private readonly state: State) {}

  /** `implicits` are those of the products at the top. */
  text(given: Value, position: Position, implicits: readonly Variable["implicit"][] = []): string {
    const value = solved(given);
    if (value.kind === "sort") return value.name ?? "Type";
    if (value.kind === "applied") return this.application(value, position);
    if (value.kind === "meta" || value.kind === "unknown") {
      this.holes++;
      return "_";
    }
    const binders: { names: string[]; type: string; brackets: string }[] = [];
    let rest: Value = value;
    let count = 0;
    for (; rest.kind === value.kind; rest = solved(rest.body), count++) {
      const brackets = BRACKETS[implicits[count] ?? "explicit"];
      if (rest.kind === "forall" && brackets === "()" && !mentions(rest.body, rest.variable)) break;
      const type = this.text(rest.domain, "top");
      const name = this.bind(rest.variable, type);
      const last = binders.at(-1);
      if (last?.type === type && last.brackets === brackets) last.names.push(name);
      else binders.push({ names: [name], type, brackets });
    }
    const bound = binders.map(
      ({ names, type, brackets }) => `${brackets[0]}${names.join(" ")} : ${type}${brackets[1]}`,
    );
    const text =
      count === 0
        ? `${this.text(value.domain, "domain")} -> ${this.text(value.body, "top", implicits.slice(1))}`
        : `${value.kind} ${bound.join(" ")}${value.kind === "fun" ? " =>" : ","} ${this.text(rest, "top", implicits.slice(count))}`;
    return position === "top" ? text : `(${text})`;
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

  private application({ head, args }: Applied, position: Position): string {
    const table = isConstant(head) ? ArgumentTable.of(head, this.state) : undefined;
    const coerced = table ? this.coercedArgument(table) : -1;
    const implicits = table?.implicitsFor(0) ?? [];
    const [source, ...rest] = coerced < 0 ? [] : args.slice(coerced);
    if (source && rest.length === 0) return this.text(source, position);
    const shown = source ? rest : args.filter((_, at) => (implicits[at] ?? "explicit") === "explicit");
    const name = source
      ? this.text(source, "argument")
      : cached(this.names, head, () => (isConstant(head) ? printedTypeName(head, this.state) : head.name));
    const text = [name, ...shown.map((each) => this.text(each, "argument"))].join(" ");
    return shown.length > 0 && position === "argument" ? `(${text})` : text;
  }

  /** The position of the argument that a coercion takes, which is all that Coq shows of it; -1 for other constants. */
  private coercedArgument({ constant, telescope }: ArgumentTable): number {
    return telescope.parameters.findIndex(({ domain }) => {
      const source = classOf(domain);
      const hits =
        typeof source === "object" ? this.state.log.historyOf(Key.coercionFrom(source.label), "coercion") : [];
      return hits.some(
        ({ effect: { coercion }, substitution }) =>
          coercion.constant && substitution.constant(coercion.constant).path === constant.path,
      );
    });
  }
}

/** A constant's type. Undefined if its arguments are not certain, or if inference fell short in more than one place. */
export function printedType(constant: Constant, state: State): string | undefined {
  return withinLimits(() => {
    const table = ArgumentTable.of(constant, state);
    if (table.isUnsure(false)) return undefined;
    const printer = new TypePrinter(state);
    const text = printer.text(table.signature.type, "top", table.implicitsFor(0));
    return printer.holes > 1 || text === "_" ? undefined : text;
  }, undefined);
}
