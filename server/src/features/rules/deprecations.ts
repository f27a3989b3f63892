import { doubtOf, type Analysis } from "../../resolve/analysis";
import { isScoped, type AbbreviationUse, type NotationUse, type Use } from "../../resolve/uses";
import type { Hit } from "../../state/log";
import { findName } from "../../state/names";
import type { Site } from "../../state/site";
import { readAttributes } from "../../syntax/commands/attributes";
import { queryKey } from "../../syntax/notation-pattern";
import type { Place } from "../../syntax/source";
import { supports } from "../../syntax/versions";
import type { Action } from "../../toolkit/action";
import { originOf, quoted, trail } from "../../toolkit/wording";
import type { Document } from "../../workspace/document";
import { blame, insert, quickFix, replace, type Finding } from "./finding";
import { tryEdits } from "./trial";
import { deprecationWarning, severityOf, Warning } from "./warnings";

interface Declared {
  readonly declaration: { readonly site: Site; readonly place: Place };
  readonly hit: Hit | undefined;
}

function isDeprecated({ declaration }: Declared): boolean {
  return declaration.site.header.attributes.includes("deprecated");
}

function declaredBy(use: Use): Declared | undefined {
  if (use.kind === "abbreviation") return use.abbreviation;
  return use.kind === "notation" && use.operands ? use.choice.meaning : undefined;
}

const ADVICE = /\b(?:use|using|renamed(?: to| into| as)?|replaced (?:by|with)|in favou?r of|prefer)\s+(.*)/is;

/** What a note says to write instead: the quoted text or the word after "Use", or the note if it is one word. */
function namedReplacement(note: string): string | undefined {
  const advice = (ADVICE.exec(note)?.[1] ?? (/^\S+$/.test(note) ? note : "")).replace(/^(?:the )?notation /, "");
  const enclosed = /^(?:"([^"]+)"|`([^`]+)`|'([^']+)'(?!\w)|\[([^\]]+)\])/.exec(advice);
  return enclosed ? enclosed.slice(1).join("") : /^\S*[^\s.,;]/.exec(advice)?.[0];
}

/** A note names its replacement as seen from the declaration, so the use's own qualifier may have to stay. */
function abbreviationFixes({ site, state }: Analysis, use: AbbreviationUse, replacement: string): Action[] {
  const [symbol] = use.symbols;
  const { declaration, substitution } = use.abbreviation;
  if (!symbol) return [];
  const qualifiers = substitution.path(declaration.path).split(".").slice(0, -1);
  const written = site.sentence.text.slice(symbol.start, symbol.end).replace(/^@/, "");
  const suffixes = qualifiers.map((_, at) => [...qualifiers.slice(-at - 1), replacement].join("."));
  const name = [written.replace(/[^.]+$/, () => replacement), replacement, ...suffixes].find((each) => {
    const named = findName(state, each);
    return named && (named.kind === "constant" || !isDeprecated(named));
  });
  const span = { start: symbol.end - written.length, end: symbol.end };
  return name === undefined ? [] : [quickFix(`Replace with ${quoted(name)}`, replace(site, span, name))];
}

/** Swaps the tokens for those of the named notation, if it then parses with the same operands. */
function notationFixes(document: Document, { site }: Analysis, use: NotationUse, replacement: string): Action[] {
  const tokens = (queryKey(replacement) ?? "").split(" ").filter((word) => word !== "_");
  if (tokens.length !== use.symbols.length) return [];
  const edits = use.symbols.map((symbol, at) => replace(site, symbol, tokens[at] ?? ""));
  const trial = tryEdits(document, site, edits);
  const now = trial?.counterpart(use);
  const declared = now && declaredBy(now);
  if (!trial || trial.analysis.failure || !now || !isScoped(now) || !declared || isDeprecated(declared)) return [];
  const isSameTerm = now.span.start === trial.moved(use.span.start) && now.span.end === trial.moved(use.span.end);
  return isSameTerm ? [quickFix(`Replace with ${quoted(now.key)}`, ...edits)] : [];
}

export function deprecationFindings(document: Document, analysis: Analysis, use: Use): Finding[] {
  const declared = declaredBy(use);
  if (!declared || !isDeprecated(declared) || analysis.failure) return [];
  const { site, place } = declared.declaration;
  const attributes = readAttributes(site.header);
  if (!attributes.has("deprecated") || site.declared.length > 0) return [];
  const [since, note] = [attributes.get("deprecated.since"), attributes.get("deprecated.note")];
  const name = use.kind === "notation" ? "deprecated-notation" : "deprecated-syntactic-definition";
  const severity = severityOf(deprecationWarning(name, since), document, analysis.site);
  if (!severity) return [];
  const explain: Finding["explain"] = () => {
    const subject = use.kind === "notation" ? `Notation "${use.key}"` : `Abbreviation ${use.key}`;
    const origin = `declared ${originOf(place, declared.hit, analysis.site)}`;
    return {
      message:
        `${subject} (${origin}) is deprecated${since === undefined ? "" : ` since ${since}`}. ${note ?? ""}`.trim(),
      related: trail(place, declared.hit, "Here it is marked as deprecated."),
    };
  };
  const fixes = (): Action[] => {
    const replacement = attributes.get("deprecated.use") ?? namedReplacement(note ?? "");
    if (replacement === undefined) return [];
    if (use.kind === "abbreviation") return abbreviationFixes(analysis, use, replacement);
    return use.kind === "notation" ? notationFixes(document, analysis, use, replacement) : [];
  };
  const span = use.kind === "abbreviation" ? (use.symbols[0] ?? use.span) : use.span;
  return [
    { code: "deprecated-notation", severity: doubtOf(analysis, use) ? "warning" : severity, span, explain, fixes },
  ];
}

/** From Coq 8.19, `Arguments` writes `%_key`, as a term does for the same reach. */
export function argumentKeyFindings(document: Document, { site }: Analysis): Finding[] {
  const { command, sentence, state } = site;
  const keys =
    command.kind === "arguments" && supports(state.file, "shallowKeys")
      ? command.lists.flat().flatMap((each) => each.keys)
      : [];
  const starts = [...new Set(keys.map(({ start }) => start))].filter((start) => !sentence.text.startsWith("%_", start));
  const [first] = keys.filter(({ start }) => starts.includes(start));
  const severity = first && severityOf(Warning.argumentKey, document, site);
  if (!severity) return [];
  const fix = (): Action => quickFix("Write `%_` for `%`", ...starts.map((start) => insert(site, start + 1, "_")));
  return [
    {
      code: "deprecated-syntax",
      severity,
      span: blame(site, first),
      explain: () => ({
        message: `In Arguments, write %_${first.name}: %${first.name} is deprecated there, and will come to reach subterms too.`,
      }),
      fixes: () => [{ ...fix(), preferred: true }],
    },
  ];
}
