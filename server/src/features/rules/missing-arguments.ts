import { doubtOf } from "../../resolve/analysis";
import { abbreviationTemplate } from "../../resolve/intern/template";
import { wordsIn } from "../../syntax/characters";
import { surround } from "../../toolkit/edits";
import { abbreviationPatternText } from "../../toolkit/notation-facts";
import { code, say } from "../../toolkit/rich-text";
import { isScript } from "../../toolkit/scripts";
import { trail } from "../../toolkit/wording/origin";
import { listing, quoted, snippet, textAt } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blameUse } from "./shared/blame";
import { curedBy } from "./shared/wording";

/** Where a name is always a term. In a tactic or a minor command, it may just be referred to. */
const READS_TERMS = new Set(["definitions", "inductive", "assumptions", "notation", "abbreviation"]);

const QUERIES = new Set(["Check", "Compute", "Goal"]);

export const missingArguments: CodeRule = {
  code: "missing-arguments",
  severity: "error",
  explanation: "An abbreviation with parameters is no function, and cannot be written without its arguments.",
  example: ["Notation twice x := (x + x).", "Check twice."],
  cure: "`fun x => twice x`, or a `Definition` in place of the abbreviation.",
  on: {
    use({ site, analysis }, use) {
      if (use.kind !== "abbreviation" || isScript(site)) return undefined;
      const { declaration, hit } = use.abbreviation;
      const command = declaration.generated ? undefined : declaration.site.command;
      const lacking = (command?.kind === "abbreviation" ? command.parameters : [])
        .slice(use.operands.length)
        .map(({ name }) => name);
      if (lacking.length === 0 || !(READS_TERMS.has(site.command.kind) || QUERIES.has(site.header.word)))
        return undefined;
      if (doubtOf(analysis, use) || abbreviationTemplate(declaration).broken || wordsIn(site.sentence.text).has("ltac"))
        return undefined;
      const term = textAt(site.place(use.span));
      const fresh = (name: string): string => (wordsIn(term).has(name) ? fresh(`${name}'`) : name);
      const names = lacking.map(fresh).join(" ");
      const edits = surround(site, use.span, `(fun ${names} => `, ` ${names})`);
      return {
        ...blameUse(site, use),
        cause: () =>
          say`The abbreviation ${snippet(abbreviationPatternText(declaration))} is no function, and lacks its ${listing(lacking.map(code))} here.`,
        notes: () => trail(declaration.place, hit, ["It is declared here."]),
        ...curedBy(() => [
          { title: `Write ${quoted(`fun ${names} => ${term} ${names}`)}`, edits, meant: [site.place(use.span)] },
        ]),
      };
    },
  },
};
