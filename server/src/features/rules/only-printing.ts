import { termOf } from "../../resolve/uses";
import type { NotationDeclaration } from "../../state/notation-declaration";
import { bodyText } from "../../toolkit/notation-facts";
import { readIn, symbolOf } from "../../toolkit/reread";
import { say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { shownPattern } from "../../toolkit/wording/notations";
import { quoted, snippet } from "../../toolkit/wording/words";
import type { Document } from "../../workspace/document";
import type { CodeRule } from "./rule";
import { marked } from "./shared/blame";
import { removeModifier } from "./shared/declarations";
import { declarationsOfRule, isEditable, notesOnRule, ruleFrom } from "./shared/grammar-rules";

function parsingToo(document: Document, declaration: NotationDeclaration): Proposal[] {
  const { command, site } = declaration;
  const modifier = command?.modifiers.find(({ kind }) => kind === "printing");
  if (!command || !modifier || !isEditable(document, declaration)) return [];
  const title = `Remove \`only printing\` from ${quoted(shownPattern(declaration), 40)}`;
  return [propose(title, removeModifier(site, command.modifiers, modifier))];
}

export const onlyPrinting: CodeRule = {
  code: "only-printing",
  severity: "error",
  explanation: "Coq shows terms with this notation, and does not read it.",
  example: ['Notation "a == b" := (a = b) (at level 70, only printing).', "Check 1 == 1."],
  cure: "write the term that it stands for, or take `only printing` out of the declaration.",
  on: {
    syntaxError({ document, site }, failure) {
      const { state } = site;
      const printed = readIn({ ...state, grammar: state.grammar.printed }, { site });
      for (const use of printed.failure ? [] : printed.uses) {
        const term = termOf(use);
        const declared = term ? declarationsOfRule(state, term.rule) : [];
        const [first] = declared;
        if (!first || declared.some(({ declaration }) => declaration.parses)) continue;
        const { declaration, rule } = first;
        return {
          span: marked(site, symbolOf(use), failure),
          cause: () =>
            say`${ruleFrom(site, rule)} is only for printing: Coq shows terms with it, and does not read it.`,
          help: () =>
            say`write what it stands for${declaration.command?.body && say`, ${snippet(bodyText(declaration))}`}`,
          notes: () => notesOnRule(site, rule),
          proposals: () => parsingToo(document, declaration),
        };
      }
      return undefined;
    },
  },
};
