import { ScopeTable } from "../../resolve/scope-table";
import { scopeExists } from "../../resolve/toggles/loaded";
import type { ScopeMention } from "../../resolve/uses";
import type { Site } from "../../state/site";
import { tokenize } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import type { Name } from "../../syntax/terms/term";
import { replace } from "../../toolkit/edits";
import { findImports, importNotes } from "../../toolkit/imports/candidates";
import { keyNeed } from "../../toolkit/imports/needs";
import { placementNear } from "../../toolkit/imports/placement";
import { importHelp, importProposals } from "../../toolkit/imports/proposals";
import { code, say } from "../../toolkit/rich-text";
import { propose } from "../../toolkit/trial/proposal";
import { trail } from "../../toolkit/wording/origin";
import { nearestNames, quoted } from "../../toolkit/wording/words";
import type { CodeRule, RuleContext, RuleReport } from "./rule";
import { distancesBeside, remainderNotation, unknownKeyIn } from "./shared/scope-names";
import { curedBy, patternOfDeclaration, respellings } from "./shared/wording";

/** Coq blames the delimited term, which may start on an earlier line than its key. */
function blameKey({ sentence: { text }, state }: Site, mention: ScopeMention): Span {
  const tokens = tokenize(text.slice(0, mention.start), state.grammar);
  let depth = 0;
  const first = tokens.findLast((token) => (depth += token.text === ")" ? 1 : token.text === "(" ? -1 : 0) <= 0);
  return first && text.slice(first.start, mention.start).includes("\n") ? { ...mention, start: first.start } : mention;
}

/** A name after the `%` of a notation `x % y`. With no blank after the `%`, a key is more likely meant. */
function operandAsKey(context: RuleContext, mention: ScopeMention, name: Name): RuleReport | undefined {
  const { site } = context;
  const meaning = remainderNotation(context);
  if (!meaning || site.sentence.text.charAt(mention.start + 1).trim() !== "") return undefined;
  const { declaration, hit } = meaning;
  return {
    span: blameKey(site, mention),
    cause: () =>
      say`Coq reads ${code("%")} and a name as a scope's key before it tries ${patternOfDeclaration(declaration)}, and no scope has the key ${code(name.name)}.`,
    notes: () => trail(declaration.place, hit, say`${patternOfDeclaration(declaration)} is declared here.`),
    ...curedBy(() => respellings(site, name, [`(${name.name})`])),
  };
}

export const unknownKey: CodeRule = {
  code: "unknown-key",
  severity: "error",
  explanation: "No scope has this delimiting key. Keys come with `Import`, not with `Require` alone.",
  example: ["Check 1%natt."],
  cure:
    "one of the nearest keys, the import of the module that binds it, or `Delimit Scope`. Coq takes the `b` of `a " +
    "% b` for a key even where a notation has that symbol: write `a % (b)`.",
  mayFixItself: true,
  on: {
    *scopeMention(context, mention) {
      const { document, site, state, analysis, search } = context;
      const key = unknownKeyIn(context, mention);
      if (key === undefined) return undefined;
      const name = { name: key, start: mention.end - key.length, end: mention.end };
      const operand = operandAsKey(context, mention, name);
      if (operand) return operand;
      const table = ScopeTable.of(state);
      const namesScope = scopeExists(state, key);
      const nearest = namesScope ? table.keysOf(key) : nearestNames(key, table.keys().keys());
      const imports = namesScope
        ? []
        : (yield* findImports(search, analysis, { ...keyNeed(key), distances: distancesBeside(nearest) })).slice(0, 1);
      const place = {
        span: blameKey(site, mention),
        isUnfinished: [...table.keys().keys()].some((each) => each.startsWith(key)),
      };
      if (imports[0])
        return {
          ...place,
          cause: () =>
            say`The key ${code(`%${key}`)} comes with ${imports[0]?.provider.name}, which is not imported here.`,
          help: () => importHelp(imports),
          notes: () => importNotes(imports),
          proposals: () => importProposals(document, site, imports),
        };
      const keyless = [`${key}_scope`, key].find(
        (scope) => table.keysOf(scope).length === 0 && scopeExists(state, scope),
      );
      const delimit = `Delimit Scope ${keyless} with ${key}.`;
      return {
        ...place,
        cause: () => say`No scope has the key ${code(`%${key}`)}.`,
        notes: () =>
          nearest
            .flatMap((each) => table.keys().get(each)?.effect ?? [])
            .map((each) => ({ place: each.place, message: say`${code(`%${each.key}`)} stands for ${each.scope}.` })),
        ...curedBy(() => [
          ...(keyless ? [propose(`Add ${quoted(delimit)}`, placementNear(document, site)([delimit]))] : []),
          ...nearest.map((each) => propose(`Write ${quoted(`%${each}`)}`, replace(site, name, each))),
        ]),
      };
    },
  },
};
