import { findConstant } from "../../state/names";
import type { Site } from "../../state/site";
import { tokenize } from "../../syntax/lexer";
import { BUILTIN_GRAMMAR } from "../../syntax/terms/grammar";
import { bodyText } from "../../toolkit/notation-facts";
import { counted, listed, quoted, type Related } from "../../toolkit/wording";
import type { Clash, NotationHit } from "./clashes";
import type { Explanation, Finding } from "./finding";

/** The words of a body, with its variables by their positions. */
function wordsOf({ effect: { declaration } }: NotationHit): string[] {
  const variables = declaration.command?.infix ? ["x", "y"] : (declaration.pattern?.variables ?? []);
  return tokenize(bodyText(declaration), BUILTIN_GRAMMAR).map(({ text }) =>
    variables.includes(text) ? `${variables.indexOf(text)} ` : text,
  );
}

/**
 * What tells the two sides of an override apart, where they read the same: a name that has come to stand for another
 * constant. Empty if they read differently, and undefined if there is nothing to say.
 */
export function hiddenDifference({ earlier, later }: Clash): string | undefined {
  const words = wordsOf(later);
  if (words.join(" ") !== wordsOf(earlier).join(" ")) return "";
  for (const word of words) {
    const [old, now] = [earlier, later].map(({ effect: { declaration }, substitution }) => {
      const constant = findConstant(declaration.where ? declaration.site.after : declaration.site.state, word);
      return constant && substitution.constant(constant).path;
    });
    if (old && now && old !== now) return ` The two read the same, but ${quoted(word)} was ${old}, and is now ${now}.`;
  }
  return undefined;
}

/** One thing that an import replaces. */
export interface Override extends Finding {
  /** As a list shows it. */
  readonly subject: string;
  /** Its declaration, with what changes there. */
  summary(): Related;
}

const DEEDS = {
  "overridden-notation": (count: number) => `overrides ${counted(count, "notation")}`,
  "incompatible-prefix": (count: number) => `brings ${counted(count, "notation")} with an incompatible prefix`,
  "rebound-key": (count: number) => `rebinds ${counted(count, "key")}`,
};

/** A library overrides on purpose, so all that one import replaces is one report. A `+` in `-w` keeps it an error. */
export function importedOverrides(site: Site, overrides: readonly Override[]): Finding[] {
  const first = overrides.find(({ code }) => code === "overridden-notation") ?? overrides[0];
  if (!first) return [];
  const severity = overrides.some((each) => each.severity === "error") ? "error" : "information";
  if (overrides.length === 1) return [{ ...first, severity }];
  const spans = overrides.map(({ span }) => span);
  const span = { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
  const explain = (): Explanation => {
    const parts = Object.entries(DEEDS).flatMap(([code, deed]) => {
      const subjects = [...new Set(overrides.flatMap((each) => (each.code === code ? each.subject : [])))];
      return subjects.length > 0 ? `${deed(subjects.length)} (${listed(subjects, "and", 4)})` : [];
    });
    return {
      message: `This ${site.command.kind === "import" ? "import" : "command"} ${listed(parts)}.`,
      related: overrides.map((each) => each.summary()),
    };
  };
  return [{ ...first, severity, span, explain }];
}
