import fc from "fast-check";

const SCOPES = ["s1", "s2", "s3"];
const FUNCTIONS = Array.from({ length: 8 }, (_, index) => `f${index}`);
const VALUES = Array.from({ length: 8 }, (_, index) => `c${index}`);
const ABBREVIATIONS = ["ab1", "ab2"];

/** The constants, scopes and syntax that every program uses. */
export const BASE = `
Parameter T : Set.
Parameters a ${VALUES.join(" ")} : T.
Parameters ${FUNCTIONS.join(" ")} : T -> T -> T.
Parameter g : T -> T.
${SCOPES.map((scope, index) => `Declare Scope ${scope}. Delimit Scope ${scope} with k${index + 1}.`).join("\n")}
Arguments g _%_k2.
Parameter wrap : T -> T.
Parameter poly : forall {X : Set}, X -> X.
Declare Custom Entry e.
Reserved Notation "x +++ y" (at level 50).
Reserved Notation "x 'op' y" (at level 50).
Reserved Notation "[[ x +++ y ]]" (x at level 0, y at level 0).
Reserved Notation "<< x ; .. ; y >>" (at level 0).
Notation "{{ x }}" := x (x custom e at level 50, only parsing).
Notation "'A'" := a (in custom e at level 0, only parsing).
Reserved Notation "x +++ y" (in custom e at level 50).
`;

const NOTATIONS = [
  { pattern: "x +++ y", body: "F x y", use: "a +++ a" },
  { pattern: "x +++ y", body: "F x y", use: "a +++ a" },
  { pattern: "x +++ y", body: "F x y", use: "(a +++ a) op a" },
  { pattern: "x 'op' y", body: "F x y", use: "a op a" },
  { pattern: "[[ x +++ y ]]", body: "F x y", use: "[[ a +++ a ]]" },
  { pattern: "<< x ; .. ; y >>", body: "F x .. (F y a) ..", use: "<< a >>" },
  { pattern: "x +++ y", body: "F x y", use: "{{ A +++ A }}", flag: "in custom e" },
];

const STRINGS = [
  ...["_ +++ _", "_ +++ _", "_ +++ _", "x +++ y", "+++", "+++", "op", "_ op _", "_ 'op' _", "x op y", "x 'op' y"],
  ...["[[", "[[ _ +++ _ ]]", "<< _ >>", "<< _ ; _ >>", "<< _ ; .. ; _ >>", "<< x ; .. ; y >>", "<<", ">>"],
];

/** Writes one program, a sentence a line, from a stream of random numbers. */
class Writer {
  readonly lines: string[] = [];
  private readonly modules: string[] = [];
  private readonly functors: string[] = [];
  private names = 0;
  private taken = new Set<string>();

  constructor(
    private readonly random: Iterator<number>,
    private readonly libraries: readonly string[],
  ) {}

  private below = (limit: number): number => this.random.next().value % limit;
  private pick = <T>(items: readonly T[]): T => items[this.below(items.length)]!;
  private maybe = (percent: number, text: string): string => (this.below(100) < percent ? text : "");
  private write = (...words: string[]) => this.lines.push(`${words.filter(Boolean).join(" ")}.`);
  private flags = (...flags: string[]) => (flags.some(Boolean) ? `(${flags.filter(Boolean).join(", ")})` : "");
  private only = (percent: number) => this.maybe(percent, this.pick(["only parsing", "only printing"]));

  private notation() {
    const { pattern, body, flag = "" } = this.pick(NOTATIONS);
    const term = `(${body.replaceAll("F", this.pick(FUNCTIONS))})`;
    const scope = this.maybe(80, `: ${this.pick(SCOPES)}`);
    this.write(this.maybe(15, "Local"), `Notation "${pattern}" :=`, term, this.flags(flag, this.only(20)), scope);
  }

  /** An abbreviation, or a constant to shadow one. A module has each name once. */
  private name() {
    const name = this.pick(ABBREVIATIONS);
    if (this.taken.has(name)) return;
    this.taken.add(name);
    if (this.below(6) === 0) this.write("Parameter", name, ": T");
    else this.write(this.maybe(15, "Local"), "Notation", name, ":=", this.pick(VALUES));
  }

  private abbreviationName() {
    return this.maybe(30, this.modules.length > 0 ? `${this.pick(this.modules)}.` : "") + this.pick(ABBREVIATIONS);
  }

  private toggle() {
    const locality = this.pick(["", "", "", "", "Local", "Local", "#[local]", "Global"]);
    const verb = `${this.pick(["Disable", "Disable", "Enable"])} Notation`;
    const kind = this.below(10);
    if (kind < 2) {
      const term = this.maybe(10, `:= ${this.pick(VALUES)}`);
      const flags = this.flags(this.maybe(50, "all"), this.only(15), this.maybe(3, "in constr"));
      return this.write(locality, verb, this.abbreviationName(), term, flags, this.maybe(3, ": s1"));
    }
    const head = this.pick(FUNCTIONS);
    const terms = [head, head, `(${head} _)`, `(${head} _ _)`, `(${head} a _)`, this.pick(VALUES)];
    const entry = this.maybe(
      25,
      this.pick(["in constr", "in constr", "in constr", "in custom e", "in custom nowhere"]),
    );
    this.write(
      locality,
      verb,
      kind < 8 ? `"${this.pick(STRINGS)}"` : "",
      this.maybe(kind < 8 ? 10 : 50, `:= ${this.pick(terms)}`),
      this.flags(this.maybe(50, "all"), this.only(25), entry),
      this.maybe(55, `: ${this.pick([...SCOPES, ...SCOPES, ...SCOPES, "no scope", "no scope", "k1"])}`),
    );
  }

  private use() {
    const { use } = this.pick(NOTATIONS);
    const key = `k${1 + this.below(3)}`;
    this.write(
      "Check",
      this.pick([
        ...[use, use, `(${use})%${key}`, `(${use})%_${key}`, `g (${use})`, this.abbreviationName()],
        ...[`wrap (${use})`, `(poly (${use}))%_${key}`, `(${use} : T)`, `((wrap (${use})) +++ a)%${key}`],
      ]),
    );
  }

  private scopeCommand() {
    const [scope, key] = [this.pick(SCOPES), `k${1 + this.below(3)}`];
    const kind = this.below(20);
    const locality = this.pick(["", "", "", "Local", "Global"]);
    if (kind < 11) this.write(locality, this.pick(["Open", "Open", "Close"]), "Scope", scope);
    else if (kind < 16)
      this.write(this.pick(["", "", "Local", "#[add_top]", "#[add_bottom]"]), "Bind Scope", scope, "with T");
    else if (kind < 19) this.write(locality, "Arguments wrap", this.pick([`_%_${key}`, `_%_${key}`, ": clear scopes"]));
    else this.write(this.maybe(30, "Local"), "Delimit Scope", scope, "with", key);
  }

  private module(depth: number) {
    const name = `M${++this.names}`;
    const kind = this.below(10);
    const known = this.modules.length;
    if (kind === 0 && known > 0) this.write("Module", name, ":=", this.pick(this.modules));
    else if (kind < 4 && this.functors.length > 0) this.write("Module", name, ":=", this.pick(this.functors), "Unit");
    else {
      const isFunctor = kind === 4 && depth === 0;
      const functors = this.functors.length;
      this.write(
        "Module",
        isFunctor ? "" : this.maybe(25, this.pick(["Import", "Export"])),
        name,
        isFunctor ? "(X : Empty)" : "",
      );
      const { taken } = this;
      this.taken = new Set();
      if (this.below(2) === 0) this.name();
      this.block(2 + this.below(7), depth + 1, false);
      this.taken = taken;
      this.write("End", name);
      this.functors.length = functors;
      const inner = this.modules.splice(known);
      if (isFunctor) return this.functors.push(name);
      this.modules.push(...inner.map((each) => `${name}.${each}`));
    }
    this.modules.push(name);
  }

  private importing(inSection: boolean) {
    if (this.modules.length === 0) return this.notation();
    const module = this.pick(this.modules);
    if (!inSection && this.below(8) === 0) return this.write("Include", module);
    const filter = this.maybe(15, this.pick(["(notations)", "-(notations)"]));
    this.write(this.pick(["Import", "Import", "Export"]), filter, module);
  }

  private block(length: number, depth: number, inSection: boolean) {
    for (let written = 0; written < length; written++) {
      const kind = this.below(100);
      if (kind < 17) this.notation();
      else if (kind < 23) this.name();
      else if (kind < 34) this.scopeCommand();
      else if (kind < 54) this.toggle();
      else if (kind < 63) this.importing(inSection);
      else if (kind < 70 && depth < 3 && !inSection) this.module(depth);
      else if (kind < 73 && depth < 3) {
        const name = `S${++this.names}`;
        this.write("Section", name);
        this.block(2 + this.below(5), depth + 1, true);
        this.write("End", name);
      } else if (kind === 73) {
        this.write("Goal True");
        this.toggle();
        this.use();
        this.write("exact I");
        this.write("Qed");
      } else this.use();
    }
  }

  program(length: number): string[] {
    this.lines.push("Require Import Base.", "Module Type Empty.", "End Empty.", "Module Unit.", "End Unit.");
    for (let count = 0; count < 8; count++) this.notation();
    for (const scope of SCOPES) if (this.below(3) > 0) this.write("Open Scope", scope);
    for (let count = this.libraries.length > 0 ? this.below(3) : 0; count > 0; count--) {
      const library = this.pick(this.libraries);
      this.write("Require", this.maybe(70, "Import"), library);
      this.modules.push(library);
    }
    this.block(length, 0, false);
    for (const { use } of NOTATIONS.slice(1)) this.write("Check", use);
    for (const name of ABBREVIATIONS) this.write("Check", name);
    return this.lines;
  }
}

/** Programs of scopes, notations, toggles, sections, modules and imports. They may require the given libraries. */
export function generatePrograms(seed: number, count: number, length: number, libraries: readonly string[] = []) {
  const streams = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: count });
  return streams.map((stream) => new Writer(stream, libraries).program(length));
}
