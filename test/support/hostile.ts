const times = (count: number, line: (n: number) => string) => Array.from({ length: count }, (_, n) => line(n)).join("");
const chain = (count: number, element: string, operator: string) => Array(count).fill(element).join(operator);

export const MEMORY_CAP = { NODE_OPTIONS: "--max-old-space-size=1024" };

/** The last sentence of each input. */
const LAST = "Check tt = tt.";

/** Inputs that are past a limit, and must be refused with a message. */
export const REFUSED: Record<string, () => string> = {
  parentheses: () => `Check ${"(".repeat(200_000)}0${")".repeat(200_000)}.`,
  "open parentheses": () => `Check ${"(".repeat(200_000)}.`,
  "parentheses in a tactic": () => `Goal True. ${"(".repeat(200_000)}idtac${")".repeat(200_000)}.`,
  "parentheses in a notation": () => `Notation "!" := ${"(".repeat(200_000)}0${")".repeat(200_000)}.\nCheck ! + !.`,
  "parentheses in a module": () => `Module M := F ${"(".repeat(50_000)}X${")".repeat(50_000)}.`,
  arrows: () => `Definition f : ${chain(100_000, "nat", " -> ")}.\nCheck f (1 + 1).`,
  sums: () => `Definition n := ${chain(100_000, "1", " + ")}.\nCheck n + 1.`,
  conses: () => `Check (${chain(100_000, "1", " :: ")} :: nil)%list.`,
  "modules that double": () =>
    `Module M0. Notation "!" := 0. End M0.\n${times(60, (n) => `Module M${n + 1}. Include M${n}. Include M${n}. End M${n + 1}.\n`)}Import M60.`,
  "a long sentence": () => `Inductive t := ${"A | ".repeat(300_000)}B.`,
};

/** Inputs that are extreme, and must be answered or refused. */
export const SURVIVED: Record<string, () => string> = {
  "a list": () =>
    `Require Import List. Import ListNotations.\nDefinition l := [${chain(5_000, "1", "; ")}].\nCheck l ++ l.`,
  constructors: () =>
    `Inductive t := ${times(5_000, (n) => `| C${n} (x : nat)\n`)}.\nDefinition f x := match x with ${times(5_000, (n) => `| C${n} y => y + 1\n`)} end.\nCheck C4999 (1 + 1).`,
  arguments: () => `Check S ${"1 ".repeat(100_000)}.`,
  binders: () => `Definition f ${times(20_000, (n) => `(x${n} : nat) `)}:= x0 + x0.\nCheck f (1 + 1).`,
  "nested modules that double": () =>
    `Module M0. Declare Scope s. End M0.\n${times(60, (n) => `Module M${n + 1}. Module A := M${n}. Module B := M${n}. End M${n + 1}.\n`)}Import M60.`,
  "exports that double": () =>
    `Module M0. Notation "!" := 0. End M0.\n${times(60, (n) => `Module M${n + 1}. Export (notations) M${n}. Export (notations) M${n}. End M${n + 1}.\n`)}Import M60.`,
  "a tower of functors": () =>
    `Module Type T. Parameter t : Type. End T.\nModule F0 (X : T). Definition t := X.t. Definition f (x : t) := x. End F0.\n${times(2_000, (n) => `Module F${n + 1} (X : T) := F${n} X.\n`)}Module N. Definition t := nat. End N.\nModule R := F2000 N.\nCheck R.f (1 + 1).`,
  "functors that double": () =>
    `Module Type T. Parameter t : Type. End T.\nModule F0 (X : T). Definition t := X.t. Definition f (x : t) := x. End F0.\n${times(60, (n) => `Module F${n + 1} (X : T). Module A := F${n} X. Module B := F${n} A. Include B. End F${n + 1}.\n`)}Module N. Definition t := nat. End N.\nModule R := F60 N.\nCheck R.f (1 + 1).`,
  "abbreviations that double": () =>
    `Notation a0 x := (x + x).\n${times(60, (n) => `Notation a${n + 1} x := (a${n} (a${n} x)).\n`)}Definition f (x : a60 nat) := x.\nCheck f (a60 (1 + 1)).`,
  "notations that double": () =>
    `Notation "'n0' x" := (x * x)%type (at level 9).\n${times(60, (n) => `Notation "'n${n + 1}' x" := (n${n} (n${n} x)) (at level 9).\n`)}Definition f (x : n60 nat) := x.\nCheck f (n60 (1 + 1)).`,
  "a chain of abbreviations": () =>
    `Notation a0 := S.\n${times(5_000, (n) => `Notation a${n + 1} := a${n}.\n`)}Check a5000 (1 + 1).`,
  "a chain of definitions": () =>
    `Definition d0 (x : nat) := x.\n${times(5_000, (n) => `Definition d${n + 1} x := d${n} x.\n`)}Check d5000 (1 + 1).`,
  sections: () =>
    `${times(3_000, (n) => `Section S${n}. Definition d${n} (x : nat) := x.\n`)}${times(3_000, (n) => `End S${2_999 - n}.\n`)}Check d2999 (1 + 1).`,
  modules: () =>
    `${times(5_000, (n) => `Module M${n}. Definition d${n} (x : nat) := x.\n`)}${times(5_000, (n) => `End M${4_999 - n}.\n`)}Check M0.d0 (1 + 1).`,
  "open comments": () => "(* ".repeat(200_000),
  "lines of open comments": () => "(*\nCheck 1.\n".repeat(20_000) + "*)".repeat(10),
  "nested comments": () => "(*".repeat(200_000) + "*)".repeat(200_000),
  quotes: () => `Check ${'"'.repeat(400_001)}`,
  "strings that hold commands": () => `Check ${'"\nCheck 1"x '.repeat(20_000)}.`,
  dots: () => `Check ${".".repeat(400_000)} x${".x".repeat(200_000)}.`,
  "dots in a notation": () =>
    `Notation "'lam' x . e" := (fun x => e) (at level 9, x name).\nCheck ${"lam x . ".repeat(20_000)}x.`,
  "no dots": () => "Check 1\n".repeat(20_000),
  blanks: () => `Check\n${" ".repeat(400_000)}1${"\n".repeat(400_000)}.`,
  attributes: () => `${"#[local] ".repeat(50_000)}Definition x := 1.\n${"Local ".repeat(50_000)}Check 1.`,
  brackets: () => `Goal True. ${"[ ".repeat(100_000)}. ${"{".repeat(20_000)}`,
  colons: () => `Coercion f ${": a ".repeat(100_000)}.`,
  "long words": () =>
    `Definition ${"a".repeat(300_000)} := ${"9".repeat(300_000)}.\nNotation "${"+".repeat(100_000)}" := 0.`,
  "an empty pattern": () => `Notation "" := 0.\nNotation "x y" := (x y) (at level 9).\nCheck S (1 + 1).`,
  "a long pattern": () => `Notation "${times(10_000, (n) => `x${n} ; `)}!" := 0 (at level 9).\nCheck 1 ; 2.`,
};

export function hostileText(name: string): string {
  return `${(REFUSED[name] ?? SURVIVED[name])!()}\n${LAST}\n`;
}
