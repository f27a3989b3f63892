import { replace } from "../../toolkit/edits";
import { say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { trail } from "../../toolkit/wording/origin";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blame } from "./shared/blame";
import { levelModifier, refusedFor } from "./shared/declarations";
import { curedBy, notationFrom, respellings } from "./shared/wording";

export const associativityClash: CodeRule = {
  code: "associativity-clash",
  severity: "error",
  explanation:
    "A level has one associativity, which its first notation gives it; one that states none makes it right " +
    "associative.",
  example: ['Notation "a <+> b" := (a + b) (at level 50, right associativity).'],
  cure: "a neighbouring level, or the level's own associativity.",
  on: {
    declaration({ site }, declarations) {
      const { command, refusal } = refusedFor(declarations, "associativity") ?? {};
      if (!command || !refusal) return undefined;
      const { level, has, first } = refusal;
      const modifier = command.modifiers.find(({ kind }) => kind === "associativity");
      const stated = command.modifiers.find((each) => each.level === level && each.variables.length === 0);
      const other = first?.hit.effect.declaration;
      const moving = (to: number): Proposal[] =>
        stated && to > 0
          ? [
              propose(
                `Declare it ${quoted(`at level ${to}`)}, and keep its associativity`,
                replace(site, stated, levelModifier(stated, to)),
              ),
            ]
          : [];
      return {
        span: blame(site, modifier ?? command),
        cause: () =>
          say`All the notations of level ${level} have ${has} associativity, which it has from ${other ? notationFrom(site, other) : "Coq's own grammar"}.`,
        notes: () =>
          other
            ? trail(
                other.place,
                first.hit,
                say`Here level ${level} gets ${has} associativity${first.isStated ? "" : ", as none is stated"}.`,
              )
            : [],
        ...curedBy(() => [
          ...moving(level - 1),
          ...moving(level + 1),
          ...(modifier ? respellings(site, modifier, [`${has} associativity`]) : []),
        ]),
      };
    },
  },
};
