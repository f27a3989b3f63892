import { isGluedCommand, strayCharacterIn } from "../../toolkit/stray-characters";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { asHelp } from "./shared/wording";

function strayIn({ site }: RuleContext): RuleReport | undefined {
  const stray = strayCharacterIn(site);
  if (!stray) return undefined;
  const { place, message, advice } = stray;
  return { span: place, cause: () => [message], help: () => asHelp(advice) };
}

export const strayCharacter: CodeRule = {
  code: "stray-character",
  severity: "error",
  explanation:
    "The code holds a character that Coq refuses and that the eye does not catch. Example: a zero-width space " +
    "pasted from a web page, or text saved in another encoding than UTF-8.",
  cure: "replace it with a plain space, or save the file as UTF-8.",
  on: {
    sentence: (context) => (isGluedCommand(context.site) ? strayIn(context) : undefined),
    syntaxError: strayIn,
  },
};
