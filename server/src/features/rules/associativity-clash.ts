import { associativityClashAt } from "../../resolve/brought";
import { insert, replace } from "../../toolkit/edits";
import { say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { shownPattern } from "../../toolkit/wording/notations";
import { trail } from "../../toolkit/wording/origin";
import { quoted } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blame, blameEffect } from "./shared/blame";
import { levelModifier, refusedFor } from "./shared/declarations";
import { isEditable } from "./shared/grammar-rules";
import { curedBy, notationFrom, respellings } from "./shared/wording";

export const associativityClash: CodeRule = {
  code: "associativity-clash",
  severity: "error",
  explanation:
    "A level has one associativity, which its first notation gives it; one that states none makes it right " +
    "associative. So a module whose first rule at a level states none may fail to import.",
  example: ['Notation "a <+> b" := (a + b) (at level 50, right associativity).'],
  cure: "a neighbouring level, or the level's own associativity.",
  on: {
    effects({ document, site }) {
      const { level, has, first, later } = associativityClashAt(site) ?? {};
      if (!first || !later) return undefined;
      const [one, other] = [first.hit.effect.declaration, later.effect.declaration];
      const wanted = `${has === "left" ? "right" : "left"} associativity`;
      const modifiers = first.isStated || !isEditable(document, one) ? [] : (one.command?.modifiers ?? []);
      const last = modifiers.some(({ kind }) => kind === "associativity") ? undefined : modifiers.at(-1);
      return {
        span: blameEffect(site, later, site.place()),
        cause: () =>
          say`${notationFrom(site, other)} needs ${wanted} at level ${level}, which has ${has} associativity from ${notationFrom(site, one)}.`,
        notes: () => [
          ...trail(
            one.place,
            first.hit,
            say`Here level ${level} gets ${has} associativity${first.isStated ? "" : ", as none is stated"}.`,
          ),
          { place: other.place, message: say`This asks for ${wanted}.` },
        ],
        ...curedBy(() =>
          last
            ? [
                propose(
                  `Declare ${quoted(shownPattern(one), 40)} with ${quoted(wanted)}`,
                  insert(one.site, last.end, `, ${wanted}`),
                ),
              ]
            : [],
        ),
      };
    },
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
