import { doubtOf, type Analysis } from "../../resolve/analysis";
import type { AbbreviationUse, NotationUse, Use } from "../../resolve/uses";
import type { Hit } from "../../state/log";
import { findName } from "../../state/names";
import type { Site } from "../../state/site";
import { readAttributes } from "../../syntax/commands/attributes";
import { queryKey } from "../../syntax/notation-pattern";
import type { Place } from "../../syntax/source";
import { isDeprecated } from "../../toolkit/declared";
import { replace, Shift } from "../../toolkit/edits";
import { suffixesOf } from "../../toolkit/printing/names";
import { reread, symbolOf, useAfter } from "../../toolkit/reread";
import { say } from "../../toolkit/rich-text";
import { propose, type Proposal } from "../../toolkit/trial/proposal";
import { shownUse } from "../../toolkit/wording/notations";
import { trail } from "../../toolkit/wording/origin";
import { quoted, snippet, textAt } from "../../toolkit/wording/words";
import type { CodeRule } from "./rule";
import { blameUse } from "./shared/blame";
import { severityOf, type CoqWarning } from "./shared/warnings";
import { curedBy, respellings, whereFrom } from "./shared/wording";

interface Declaring {
  readonly declaration: { readonly site: Site; readonly place: Place };
  readonly hit: Hit | undefined;
}

function declaringOf(use: Use): Declaring | undefined {
  if (use.kind === "abbreviation") return use.abbreviation;
  return use.kind === "notation" && use.operands ? use.choice.meaning : undefined;
}

function warningFor(name: string, since: string | undefined): CoqWarning {
  if (since === undefined) return [name, "deprecated"];
  const suffix = `since-${since.replaceAll(" ", "-")}`;
  return [`${name}-${suffix}`, name, `deprecated-${suffix}`, "deprecated"];
}

const [OF_NOTATION, OF_ABBREVIATION] = ["deprecated-notation", "deprecated-syntactic-definition"];

const ADVICE = /\b(?:use|using|renamed(?: to| into| as)?|replaced (?:by|with)|in favou?r of|prefer)\s+(.*)/is;

/** What a note says to write instead: the quoted text or the word after "Use", or the note if it is one word. */
function namedReplacement(note: string): string | undefined {
  const advice = (ADVICE.exec(note)?.[1] ?? (/^\S+$/.test(note) ? note : "")).replace(/^(?:the )?notation /, "");
  const enclosed = /^(?:"([^"]+)"|`([^`]+)`|'([^']+)'(?!\w)|\[([^\]]+)\])/.exec(advice);
  return enclosed ? enclosed.slice(1).join("") : /^\S*[^\s.,;]/.exec(advice)?.[0];
}

/** A note names its replacement as seen from the declaration, so the use's own qualifier may have to stay. */
function otherName({ site, state }: Analysis, use: AbbreviationUse, replacement: string): Proposal[] {
  const symbol = symbolOf(use);
  const { declaration, substitution } = use.abbreviation;
  const name = textAt(site.place(symbol)).replace(/^@/, "");
  const beside = suffixesOf(substitution.path(declaration.path).replace(/[^.]+$/, () => replacement));
  const other = [name.replace(/[^.]+$/, () => replacement), replacement, ...beside].find((each) => {
    const named = findName(state, each);
    return named && (named.kind === "constant" || !isDeprecated(named.declaration.site));
  });
  return other === undefined ? [] : respellings(site, { start: symbol.end - name.length, end: symbol.end }, [other]);
}

/** Swaps the tokens for those of the named notation, if it then parses with the same operands. */
function otherSymbols(analysis: Analysis, use: NotationUse, replacement: string): Proposal[] {
  const tokens = (queryKey(replacement) ?? "").split(" ").filter((word) => word !== "_");
  if (tokens.length !== use.symbols.length) return [];
  const edits = use.symbols.map((symbol, at) => replace(analysis.site, symbol, tokens[at] ?? ""));
  const again = reread(analysis, ...edits);
  const now = again.failure ? undefined : useAfter(again, use, edits);
  const shift = new Shift(edits);
  const isSameTerm = now?.span.start === shift.offset(use.span.start) && now.span.end === shift.offset(use.span.end);
  return isSameTerm ? [propose(`Write ${quoted(shownUse(again, now))}`, ...edits)] : [];
}

export const deprecatedNotation: CodeRule = {
  code: "deprecated-notation",
  severity: "warning",
  explanation: "A notation or an abbreviation in use is marked `deprecated`. The message has its `since` and `note`.",
  example: [
    "Definition double n := n + n.",
    '#[deprecated(since="1.2", note="Use double instead.")] Notation twice := double.',
    "Check twice 1.",
  ],
  cure: "the replacement, where the note or `use` names one that is in reach.",
  warnings: [warningFor(OF_NOTATION, "V"), warningFor(OF_ABBREVIATION, "V")],
  on: {
    use(context, use) {
      const { analysis, site } = context;
      const declaring = declaringOf(use);
      if (!declaring || !isDeprecated(declaring.declaration.site) || declaring.declaration.site.declared.length > 0)
        return undefined;
      const { declaration, hit } = declaring;
      const attributes = readAttributes(declaration.site.header);
      const [since, note] = [attributes.get("deprecated.since"), attributes.get("deprecated.note")];
      const severity = severityOf(warningFor(use.kind === "notation" ? OF_NOTATION : OF_ABBREVIATION, since), context);
      if (!severity) return undefined;
      const replacements = (): Proposal[] => {
        const replacement = attributes.get("deprecated.use") ?? namedReplacement(note ?? "");
        if (replacement === undefined) return [];
        return use.kind === "abbreviation"
          ? otherName(analysis, use, replacement)
          : use.kind === "notation"
            ? otherSymbols(analysis, use, replacement)
            : [];
      };
      return {
        ...blameUse(site, use),
        severity: doubtOf(analysis, use) ? "warning" : severity,
        cause: () =>
          say`${snippet(shownUse(analysis, use))} (${whereFrom(site, declaration.place)}) is deprecated${since && ` since ${since}`}.${note && ` ${note}`}`,
        notes: () => trail(declaration.place, hit, ["Here it is marked as deprecated."]),
        ...curedBy(() => replacements().map((each) => ({ ...each, meant: each.edits }))),
      };
    },
  },
};
