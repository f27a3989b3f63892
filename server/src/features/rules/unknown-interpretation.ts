import { notationsWithKey } from "../../resolve/declarations";
import { hiddenAbbreviation } from "../../resolve/toggles/abbreviations";
import type { Toggle } from "../../resolve/toggles/outcome";
import type { ScopedUse } from "../../resolve/uses";
import type { Site } from "../../state/site";
import { importNotes, type ImportCandidate } from "../../toolkit/imports/candidates";
import { placeOfMeaning } from "../../toolkit/notation-facts";
import { symbolOf } from "../../toolkit/reread";
import { code, say, type Line } from "../../toolkit/rich-text";
import { switchAction, type ToggleAction } from "../../toolkit/toggles/switch-action";
import type { Switchable } from "../../toolkit/toggles/toggle-command";
import type { Proposal } from "../../toolkit/trial/proposal";
import { scopeWithKey, shownUse } from "../../toolkit/wording/notations";
import { trail, type Note } from "../../toolkit/wording/origin";
import { inScope, listed, listing, snippet } from "../../toolkit/wording/words";
import type { Document } from "../../workspace/document";
import type { CodeRule, RuleContext } from "./rule";
import { blameUse } from "./shared/blame";
import { curingSpace } from "./shared/keywords";
import { importsFor, otherMeaning, whereaboutsOf, type Whereabouts } from "./shared/whereabouts";
import { whereFrom } from "./shared/wording";
import { onlyReserved } from "./unknown-interpretation/reserved";

function disabledBy(site: Site, toggle: Toggle): Line {
  const place = toggle.effect.site.place();
  return say`is disabled by ${snippet(place.sentence.text.replace(/\.$/, ""))} ${whereFrom(site, place)}`;
}

function enabling({ document, site }: RuleContext, target: Switchable): ToggleAction[] {
  return [switchAction(document, site.sentence.offset, target, true)].filter(({ edits }) => edits.length > 0);
}

function enablingHelp([first]: readonly ToggleAction[]): Line | undefined {
  if (!first) return undefined;
  return first.removes ? ["remove that command"] : say`add ${snippet(first.edits.map(({ text }) => text).join(""))}`;
}

function causeOf(
  { site, state }: RuleContext,
  use: ScopedUse,
  found: Whereabouts,
  imports: readonly ImportCandidate[],
): Line {
  const { closed, fitting, disabled, onlyPrinting } = found;
  const subject = use.kind === "notation" ? snippet(shownUse({ site }, use)) : say`The ${use.kind} ${snippet(use.key)}`;
  const toggle = disabled[0]?.parsing?.toggle;
  if (toggle) return say`${subject} ${disabledBy(site, toggle)}.`;
  if (imports.length > 0)
    return say`${subject} has its meaning in ${listed(
      imports.map(({ provider }) => provider.name),
      "or",
    )}, which is not imported here.`;
  const scopes = fitting.length > 0 ? fitting : closed.flatMap(({ scope }) => scope ?? []);
  if (scopes.length > 0)
    return say`${subject} belongs to ${listing(
      scopes.map((scope) => scopeWithKey(state, scope)),
      "and",
      3,
    )}, which ${scopes.length > 1 ? "are" : "is"} not open here.`;
  if (onlyPrinting.length > 0)
    return say`${subject} has a meaning only for printing, ${inScope(onlyPrinting[0]?.scope)}.`;
  const reserved = notationsWithKey(state, use.key)[0]?.effect.declaration;
  return reserved
    ? say`${subject} is reserved ${whereFrom(site, reserved.place)}, and nothing gives it a meaning here.`
    : say`${subject} has no meaning in any scope here.`;
}

function notesOn({ state }: RuleContext, use: ScopedUse, { closed, disabled, onlyPrinting }: Whereabouts): Note[] {
  const notes = [
    ...disabled.flatMap(({ parsing }) =>
      parsing?.toggle ? trail(parsing.toggle.effect.site.place(), parsing.toggle, ["This command disables it."]) : [],
    ),
    ...[...disabled, ...closed].flatMap((each) =>
      trail(placeOfMeaning(each), each.hit, say`Its meaning ${inScope(each.scope)}.`),
    ),
    ...onlyPrinting.flatMap(({ declaration, hit }) =>
      trail(declaration.place, hit, ["This meaning is only for printing."]),
    ),
  ];
  const [reserved] = notes.length === 0 ? notationsWithKey(state, use.key) : [];
  return reserved ? trail(reserved.effect.declaration.place, reserved, ["It is reserved here."]) : notes;
}

/** The files that stand in for Coq's library leave out the literals of some scopes, such as those of type `byte`. */
function mayLackLiteral(document: Document, { kind, context }: ScopedUse): boolean {
  if (kind === "notation" || !document.project.installation.builtin) return false;
  return context.delimiters !== undefined || (context.temporary?.()?.scopes.length ?? 0) > 0;
}

export const unknownInterpretation: CodeRule = {
  code: "unknown-interpretation",
  severity: "error",
  explanation:
    "A notation, numeral or string parses, and no scope that Coq searches has a meaning for it; or a name is that " +
    "of a disabled abbreviation. The message names the closed scopes that have one, or the command that disabled " +
    "it. A notation that is only reserved has no meaning: `a = b = c` is written `a = b /\\ b = c`, and within its " +
    "own definition a notation needs a `where` clause.",
  example: ["Require Import String.", 'Check "abc".'],
  cure: '`"abc"%string`, `Local Open Scope string_scope`, enabling it, or importing a module that has a meaning.',
  mayFixItself: true,
  on: {
    parsed: onlyReserved,
    *meaningless(context, use) {
      const { document, site } = context;
      const imports = yield* importsFor(context, use);
      if (!imports) return undefined;
      const found = whereaboutsOf(context, use);
      const other = otherMeaning(context, use, found, imports);
      const enablings = (): ToggleAction[] => found.disabled.flatMap((meaning) => enabling(context, meaning));
      const spacing = (): Proposal[] =>
        use.kind === "notation" && use.symbols.length === 1
          ? [curingSpace(site, symbolOf(use))?.proposal ?? []].flat()
          : [];
      return {
        ...blameUse(site, use),
        severity: mayLackLiteral(document, use) && imports.length === 0 ? "warning" : "error",
        cause: () => causeOf(context, use, found, imports),
        help: () => (found.disabled.length === 1 ? enablingHelp(enablings()) : undefined) ?? other.help(),
        notes: () => [...notesOn(context, use, found), ...importNotes(imports)],
        proposals: () => [...enablings(), ...other.proposals(), ...spacing()],
      };
    },
    unknownName(context, name) {
      const { abbreviation, toggle } = hiddenAbbreviation(context.state, name.name) ?? {};
      if (!abbreviation || !toggle) return undefined;
      return {
        span: name,
        cause: () => say`The abbreviation ${code(name.name)} ${disabledBy(context.site, toggle)}.`,
        notes: () => [
          ...trail(toggle.effect.site.place(), toggle, ["This command disables it."]),
          ...trail(abbreviation.declaration.place, abbreviation.hit, ["It is declared here."]),
        ],
        help: () => enablingHelp(enabling(context, abbreviation)),
        proposals: () => enabling(context, abbreviation),
      };
    },
  },
};
