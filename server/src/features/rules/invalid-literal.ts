import { importNotes } from "../../toolkit/imports/candidates";
import { placeOfMeaning } from "../../toolkit/notation-facts";
import { lackFor, literalType } from "../../toolkit/numerals";
import { code, say } from "../../toolkit/rich-text";
import { trail } from "../../toolkit/wording/origin";
import { snippet } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blameUse } from "./shared/blame";
import { importsFor, otherMeaning, whereaboutsOf } from "./shared/whereabouts";

export const invalidLiteral: CodeRule = {
  code: "invalid-literal",
  severity: "error",
  explanation:
    "The scope that reads a literal has no such value, and Coq tries no other: `-1` or `0.5` as a `nat` or an " +
    "`N`, `0` as a `positive`, `0.5` as a `Z`, a word as a character. The parser of any other `Number Notation` " +
    "is not run.",
  example: ["Require Import ZArith.", "Check -1."],
  cure: "`(-1)%Z`, `Local Open Scope Z_scope`, or the import of a type that has the value.",
  on: {
    *meaningless(context, use) {
      const { meaning, reason } = use.choice;
      const imports = meaning && (yield* importsFor(context, use));
      if (!meaning || !imports) return undefined;
      const why = reason?.kind === "argument-type" ? say`, as an argument of ${code(reason.head)},` : undefined;
      return {
        ...blameUse(context.site, use),
        cause: () =>
          say`${snippet(use.key)} is read${why} in ${meaning.scope}, and the type ${code(literalType(meaning))} ${lackFor(use.key, meaning)}.`,
        notes: () => [
          ...trail(placeOfMeaning(meaning), meaning.hit, say`This is how ${meaning.scope} reads it.`),
          ...importNotes(imports),
        ],
        ...otherMeaning(context, use, whereaboutsOf(context, use), imports),
      };
    },
  },
};
