import type { Analysis } from "../../resolve/analysis";
import type { LiteralMeaning } from "../../resolve/choice";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { Key } from "../../state/effects";
import type { Place } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Action, Edit } from "../action";
import { insertBefore } from "../insertion";
import { patternQuery, type LibraryQuery, type Provider } from "../library-search";
import { switchAction } from "../toggles/switch-action";
import type { Work } from "../work";
import { likeliestFirst, sideEffects } from "./choose-scope";
import { candidatesOf, canTake, changedUses, delimit, isScoped, type ScopedUse } from "./delimiters";
import { quickFix, type Explanation, type Finding } from "./finding";
import { findProviders, importFixes, providerLinks } from "./providers";
import { spacing } from "./tokens";
import { analyseIn, tryEdits, type Trial } from "./trial";
import { inScope, listed, originOf, quoted, trail } from "./wording";

const MAX_SCOPES_OFFERED = 3;
/** `Number Notation` or `String Notation`, from its second word on: a type and two functions. */
const LITERAL_NOTATION = /^Notation(?:\s+[\w.']+){3}\s*(?::(?!=)|\()/;

/** Where the meanings of a use are, none of which Coq finds. */
interface Whereabouts {
  /** In scopes that are not open, likeliest first. */
  readonly closed: readonly (Meaning | LiteralMeaning)[];
  readonly disabled: readonly Meaning[];
  readonly onlyPrinting: readonly Meaning[];
  readonly providers: readonly Provider[];
}

function queryFor(use: ScopedUse): LibraryQuery {
  if (use.kind !== "notation") {
    return {
      mayMatch: (text) => LITERAL_NOTATION.test(text),
      matches: (declared) =>
        declared.kind === "literal" && declared.literal === use.kind && canTake(use, declared.type?.name),
    };
  }
  const byKey = patternQuery(
    use.key.split(" ").filter((word) => /^[^_'.]/.test(word)),
    ({ key }) => key === use.key,
  );
  return {
    mayMatch: (text) => byKey.mayMatch(text),
    matches: (declared) =>
      byKey.matches(declared) && declared.kind === "notation" && !!declared.declaration.command?.body,
  };
}

function* locate(document: Document, analysis: Analysis, use: ScopedUse): Work<Whereabouts> {
  const { state, site } = analysis;
  const candidates = candidatesOf(state, use);
  const scopes = likeliestFirst(
    { document, analysis },
    candidates.flatMap(({ scope }) => scope ?? []),
  );
  const closed = scopes.flatMap((scope) => candidates.find((each) => each.scope === scope) ?? []);
  const meanings = meaningsOf(state, use.key).filter(({ command }) => command.syntax.entry === use.entry);
  const disabled = meanings.filter(({ parsing }) => parsing?.enabled === false);
  const isNowhere = closed.length === 0 && disabled.length === 0;
  const providers = isNowhere ? yield* findProviders(document, site, queryFor(use)) : [];
  return { closed, disabled, onlyPrinting: meanings.filter(({ parsing }) => !parsing), providers };
}

function placeOfMeaning(meaning: Meaning | LiteralMeaning): Place {
  return meaning.kind === "literal" ? meaning.hit.effect.site.place() : meaning.declaration.place;
}

function explain({ site, state }: Analysis, use: ScopedUse, found: Whereabouts): Explanation {
  const { closed, disabled, onlyPrinting, providers } = found;
  const subject = use.kind === "notation" ? `notation "${use.key}"` : `the ${use.kind} ${quoted(use.key)}`;
  const sentences = [`Unknown interpretation for ${subject}.`];
  const related = closed.flatMap((each) =>
    trail(placeOfMeaning(each), each.hit, `Its meaning ${inScope(each.scope)}.`),
  );
  for (const { scope, parsing, declaration, hit } of disabled) {
    const toggle = parsing?.toggle;
    if (!toggle) continue;
    const place = toggle.effect.site.place();
    sentences.push(
      `Its meaning ${inScope(scope)} is disabled by ${quoted(place.sentence.text)} ${originOf(place, toggle, site)}.`,
    );
    related.push(
      ...trail(place, toggle, "This command disables it."),
      ...trail(declaration.place, hit, `Its meaning ${inScope(scope)}.`),
    );
  }
  if (closed.length > 0) {
    const table = ScopeTable.of(state);
    const names = closed.map(
      ({ scope = "" }) =>
        scope +
        table
          .keysOf(scope)
          .slice(0, 1)
          .map((key) => ` (%${key})`)
          .join(""),
    );
    sentences.push(`It has a meaning in ${listed(names)}, which ${names.length > 1 ? "are" : "is"} not open.`);
  }
  for (const { declaration, hit } of onlyPrinting)
    related.push(...trail(declaration.place, hit, "This meaning is only for printing."));
  if (onlyPrinting.length > 0) sentences.push(`Its meaning ${inScope(onlyPrinting[0]?.scope)} is only for printing.`);
  const [reserved] = state.log.historyOf(Key.notation(use.key), "notation");
  if (sentences.length === 1 && reserved) {
    const { place } = reserved.effect.declaration;
    sentences.push(`It is reserved ${originOf(place, reserved, site)}, and nothing here gives it a meaning.`);
    related.push(...trail(place, reserved, "It is reserved here."));
  }
  if (providers.length > 0)
    sentences.push(
      `Importing ${listed(
        providers.map(({ name }) => name),
        "or",
      )} gives it one.`,
    );
  return { message: sentences.join(" "), related: [...related, ...providers.flatMap(providerLinks)] };
}

/** The sentence after some edits, if the use then has a meaning. */
function resolved(document: Document, { site }: Analysis, use: ScopedUse, edits: readonly Edit[]): Trial | undefined {
  const trial = tryEdits(document, site, edits);
  const now = trial?.counterpart(use);
  return now && isScoped(now) && now.choice.meaning ? trial : undefined;
}

function openScopeFixes(document: Document, analysis: Analysis, use: ScopedUse, scope: string): Action[] {
  const command = `Local Open Scope ${scope}.`;
  const edit = insertBefore(analysis.site.sentence, command);
  const trial = resolved(document, analysis, use, [edit]);
  if (!trial) return [];
  return [quickFix(`Add ${quoted(command)}${sideEffects(changedUses(analysis, use, trial))}`, edit)];
}

function fixes(document: Document, analysis: Analysis, use: ScopedUse, found: Whereabouts): Action[] {
  const { site } = analysis;
  const scopes = found.closed.slice(0, MAX_SCOPES_OFFERED).flatMap(({ scope }) => scope ?? []);
  const [symbol] = use.kind === "notation" && use.symbols.length === 1 ? use.symbols : [];
  const spaced = symbol && spacing(document, site, symbol);
  return [
    ...found.disabled
      .map((meaning) => switchAction(document, site.sentence.offset, meaning, true))
      .filter(({ edits }) => edits.length > 0 && resolved(document, analysis, use, edits)),
    ...scopes.flatMap((scope) => {
      const way = delimit(document, analysis, use, scope);
      return way
        ? [quickFix(`Read it in ${scope}, with ${way.delimiter}${sideEffects(way.changed)}`, ...way.edits)]
        : [];
    }),
    ...scopes.flatMap((scope) => openScopeFixes(document, analysis, use, scope)),
    ...found.providers.flatMap((provider) => {
      const now = analyseIn(provider.state, site).uses.find(
        ({ symbols }) => symbols[0]?.start === use.symbols[0]?.start,
      );
      return now ? importFixes(document, site, provider, now) : [];
    }),
    ...(spaced ? [spaced.fix()] : []),
  ];
}

/** The files that stand in for Coq's library leave out the literals of some scopes, such as those of type `byte`. */
function mayLackLiteral(document: Document, { kind, context }: ScopedUse): boolean {
  if (kind === "notation" || !document.project.installation.builtin) return false;
  return context.delimiters !== undefined || (context.temporary?.()?.scopes.length ?? 0) > 0;
}

/** A notation or a literal that parses, and for which no scope that Coq searches has a meaning. */
export function* interpretationFinding(document: Document, analysis: Analysis, use: ScopedUse): Work<Finding> {
  const found = yield* locate(document, analysis, use);
  return {
    code: "unknown-interpretation",
    severity: mayLackLiteral(document, use) ? "warning" : "error",
    span: use.span,
    explain: () => explain(analysis, use, found),
    fixes: () => fixes(document, analysis, use, found),
  };
}
