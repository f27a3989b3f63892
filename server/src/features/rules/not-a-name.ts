import { headConstant } from "../../resolve/argument-scopes";
import { childrenOf, type Glob } from "../../resolve/glob";
import { meaningsReferredTo } from "../../resolve/intern/notations";
import { notationTemplate } from "../../resolve/intern/template";
import type { Meaning } from "../../resolve/meanings";
import { plainTokenAt } from "../../syntax/outline";
import { bodyText } from "../../toolkit/notation-facts";
import { code, say } from "../../toolkit/rich-text";
import { trail } from "../../toolkit/wording/origin";
import { snippet } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext } from "./rule";
import { curedBy, patternOfDeclaration, respellings } from "./shared/wording";

/** These take a notation only for a name applied to its variables. `unfold` takes the name at the head of any body. */
const NEED_PLAIN_NAME = ["Print", "About", "Opaque", "Transparent", "Strategy"];

/** Whether a body is a name with nothing but variables and holes for arguments; true if that is not known. */
function isPlainName(glob: Glob, depth = 0): boolean {
  const isOpen = ({ kind }: Glob): boolean => kind === "variable" || kind === "hole";
  if (glob.kind === "application")
    return isPlainName(glob.head, depth) && glob.args.every(({ value }) => isOpen(value));
  if (glob.kind === "expansion")
    return childrenOf(glob).every(isOpen) && (depth > 20 || isPlainName(glob.template.body, depth + 1));
  return !["forall", "fun", "match", "variable", "sort"].includes(glob.kind);
}

function isRefused({ site, state }: RuleContext, { declaration }: Meaning): boolean {
  const { body } = notationTemplate(declaration);
  if (NEED_PLAIN_NAME.includes(site.header.word)) return !isPlainName(body);
  return site.header.word === "unfold" && ["forall", "fun", "match"].includes(body.kind) && !headConstant(body, state);
}

export const notAName: CodeRule = {
  code: "not-a-name",
  severity: "error",
  explanation:
    "`Print`, `About`, `Opaque` and their like take a notation in quotes only if it stands for one name applied to " +
    "its variables. `unfold` takes one whose body starts with a name.",
  example: ['Print "<>".'],
  cure: '`Locate "<>"`, which shows any notation, or the name that is meant.',
  on: {
    parsed(context) {
      const { site, state } = context;
      const { command, header } = site;
      for (const item of command.kind === "script" ? command.items : []) {
        const meanings = item.kind === "notation-reference" ? meaningsReferredTo(state, item) : [];
        const [first] = meanings;
        if (item.kind !== "notation-reference" || !first || !meanings.every((each) => isRefused(context, each)))
          continue;
        const { declaration, hit } = first;
        const isQuery =
          ["Print", "About"].includes(header.word) &&
          plainTokenAt(site.sentence.text, header.start + header.word.length).start === item.start;
        const word = { start: header.start, end: header.start + header.word.length };
        return {
          span: item,
          cause: () =>
            say`${code(header.word)} needs a name, and ${patternOfDeclaration(declaration)} stands for ${snippet(bodyText(declaration))}, which is none.`,
          notes: () => trail(declaration.place, hit, ["It is declared here."]),
          ...curedBy(() => (isQuery ? respellings(site, word, ["Locate"]) : [])),
        };
      }
      return undefined;
    },
  },
};
