const ENTRY = `Declare Custom Entry e. Notation "<{ x }>" := x (x custom e at level 99).
  Notation "!" := 1 (in custom e at level 0).
  Notation "x + y" := (x + y) (in custom e at level 50, left associativity).
  Notation "x * y" := (x * y) (in custom e at level 40, left associativity).`;

/** What comes before, a term, and that term with every parenthesis. Real Coq is asked whether the two are one. */
export const GROUPING_CASES: [before: string, term: string, grouped: string][] = [
  ["", "1 + 2 * 3 = 7", "(1 + (2 * 3)) = 7"],
  ["", "(1 - 2 - 3)", "(1 - 2) - 3"],
  ["", "forall n, S n = 1 -> ~ n = 1 \\/ False", "forall n, (((S n) = 1) -> ((~ (n = 1)) \\/ False))"],
  ["", "True /\\ exists n, n = 0 /\\ True", "True /\\ (exists n, ((n = 0) /\\ True))"],
  ["", "{1 = 1} + {2 = 1 + 1}", "{1 = 1} + {2 = (1 + 1)}"],
  [
    "",
    "fun l => match l with S (S n) => n + 1 * 2 | _ => 0 end",
    "fun l => match l with S (S n) => n + (1 * 2) | _ => 0 end",
  ],
  ["Require Import ZArith.", "(-1 * 2 + - 3 ^ 2)%Z", "((-1 * 2) + (- (3 ^ 2)))%Z"],
  ['Notation "!! x" := (S x) (at level 60).', "1 * !! 2 + 3", "1 * (!! (2 + 3))"],
  ['Notation "* x" := (S x) (at level 30).', "* 1 + 2", "( * 1 ) + 2"],
  [ENTRY, "<{ ! + ! * ! }>", "<{ ! + ! * ! }>"],
  [`${ENTRY} Notation "( x )" := x (in custom e, x at level 99).`, "<{ ! + ! * ! }>", "<{ ! + (! * !) }>"],
];
