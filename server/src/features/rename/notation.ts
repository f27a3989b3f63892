// Renames one symbol of one meaning. Its rivals keep theirs, so a level that they shared is reserved for both.
//
//     Infix "‸+" := f : s.    →    Reserved Notation "x ⊕ y" (at level 50, left associativity).
//                                  Infix "⊕" := f : s.
import { doubtOf, type Analysis } from "../../resolve/analysis";
import { notationsWithKey } from "../../resolve/declarations";
import { meaningsOf, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { ownOutcome } from "../../resolve/toggles/outcome";
import { matchesQuery } from "../../resolve/toggles/query";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { isIdentifier } from "../../syntax/characters";
import type { NotationCommand } from "../../syntax/commands/command";
import { queryKey } from "../../syntax/notation-pattern";
import { plainTokens } from "../../syntax/outline";
import type { Place, Span } from "../../syntax/source";
import { unquoteString } from "../../syntax/trivia";
import { declaredBy, identityOf } from "../../toolkit/declared";
import { applyEdits, replace, type Edit } from "../../toolkit/edits";
import { insertAfter, insertBefore } from "../../toolkit/insertion";
import { allMeanings, standingOf } from "../../toolkit/notation-facts";
import type { ReadSentence } from "../../toolkit/reading";
import type { Document } from "../../workspace/document";
import { Refusal, uncertainUse, type Plan, type Renamable } from "./renamable";
import { modifiersOf, respelled, respelledDeclaration, symbolsIn } from "./strings";

/** The commands whose strings name notations, and are no uses. */
const QUERIES = ["Locate", "Print", "Arguments", "Bind"];

function idOf(declaration: NotationDeclaration | undefined): string | undefined {
  return declaration && identityOf(declaration.place);
}

function isSymbol(text: string): boolean {
  return isIdentifier(text) || !(/[\s"]|\(\*|\*\)|^['\d]/.test(text) || ["", "_", ".", ".."].includes(text));
}

function declarationsIn(site: Site): NotationDeclaration[] {
  return declaredBy(site).flatMap((each) => (each.kind === "notation" ? [each.declaration] : []));
}

/** A command that gives another symbol, or the same, the syntax that a declaration states. */
function reservation({ site, command }: NotationDeclaration, symbol: string, newSymbol: string): string {
  if (!command) return "";
  const edits = respelledDeclaration(site, command, symbol, newSymbol);
  const written = (start = 0, end = 0): string =>
    applyEdits(
      site.sentence.text.slice(0, end),
      edits.filter((edit) => start <= edit.start && edit.end <= end),
    ).slice(start);
  const modifiers = modifiersOf(site, command)
    .filter((tokens) => tokens[0]?.text !== "only" && tokens[2]?.text !== "scope")
    .map((tokens) => written(tokens[0]?.start, tokens.at(-1)?.end));
  const string = written(command.start, command.end);
  return `Reserved ${command.infix ? "Infix" : "Notation"} ${string}${modifiers.length > 0 ? ` (${modifiers.join(", ")})` : ""}.`;
}

class NotationRenaming implements Plan {
  /** The declarations that change: the meaning, its twin for printing, and a reservation that is theirs alone. */
  private readonly renamed = new Set<string | undefined>();
  /** The reservations to put before declarations. */
  private readonly reserved = new Map<string | undefined, string>();

  constructor(
    target: NotationDeclaration,
    private readonly command: NotationCommand,
    private readonly symbol: string,
    private readonly newSymbol: string,
    documents: readonly Document[],
  ) {
    const siblings = documents
      .flatMap((document) => [...document.sitesFrom(0)])
      .flatMap((site) => (site.sentence.text.includes(symbol) ? declarationsIn(site) : []))
      .filter(
        (each) => each.pattern?.key === command.pattern.key && each.command?.syntax.entry === command.syntax.entry,
      );
    const isTwin = ({ site, command: other }: NotationDeclaration): boolean =>
      site.sentence.source.path === target.site.sentence.source.path &&
      other?.scope?.name === command.scope?.name &&
      [other?.only, command.only].sort().join() === "parsing,printing";
    const own = siblings.filter(
      (each) =>
        idOf(each) === idOf(target) ||
        (command.body ? each.command?.body && isTwin(each) : idOf(each.predecessor) === idOf(target)),
    );
    for (const each of own) this.renamed.add(idOf(each));
    const [first = target] = own;
    const source = first.predecessor ?? first;
    const isShared = siblings.some(
      (each) => !this.isRenamed(each) && idOf(each.predecessor) === idOf(source) && !each.statesSyntax,
    );
    const reserve = (name: string): unknown => {
      const local = first.site.header.locality === "local" ? "Local " : "";
      return this.reserved.set(idOf(first), local + reservation(source, symbol, name));
    };
    if (this.isRenamed(source)) {
      if (isShared) reserve(symbol);
    } else if (!isShared && !source.command?.body && siblings.some((each) => idOf(each) === idOf(source))) {
      this.renamed.add(idOf(source));
    } else if (!first.statesSyntax) reserve(newSymbol);
  }

  private isRenamed(declaration: NotationDeclaration): boolean {
    return this.renamed.has(idOf(declaration));
  }

  private inQuery(site: Site, string: Span): Edit[] {
    return respelled(site, string, this.symbol, this.newSymbol, "query");
  }

  private inUses(analysis: Analysis): Edit[] {
    const { site } = analysis;
    return analysis.uses.flatMap((use) => {
      if (!("choice" in use) || use.key !== this.command.pattern.key) return [];
      const { meaning } = use.choice;
      const doubt = doubtOf(analysis, use);
      if (doubt !== undefined && meaningsOf(analysis.state, use.key).some((each) => this.isRenamed(each.declaration)))
        throw uncertainUse(analysis, use, doubt);
      if (meaning?.kind !== "notation" || !this.isRenamed(meaning.declaration)) return [];
      if (use.kind === "notation" && !use.operands) return this.inQuery(site, use.span);
      return use.symbols
        .filter(({ start, end }) => site.sentence.text.slice(start, end) === this.symbol)
        .map((symbol) => replace(site, symbol, this.newSymbol));
    });
  }

  /** A query follows the meaning that it finds first. */
  private inQueries({ site, uses }: Analysis): Edit[] {
    if (!QUERIES.includes(site.header.word)) return [];
    const { state } = site;
    return plainTokens(site.sentence.text).flatMap((token, at, tokens) => {
      if (!token.text.startsWith('"') || uses.some(({ span }) => span.start === token.start)) return [];
      const query = queryKey(unquoteString(token.text)) ?? "";
      const key = tokens[at + 1]?.text === "%" ? tokens[at + 2]?.text : undefined;
      const scope = key && ScopeTable.of(state).scopeOfKey(key);
      const found = allMeanings(state).filter(
        (each) => matchesQuery(query, each.command.pattern) && (!scope || each.scope === scope),
      );
      const own = found.filter(({ declaration }) => this.isRenamed(declaration));
      const isMeant = (meaning: Meaning): boolean =>
        own.length === found.length || standingOf(meaning, state) === "chosen";
      return own.some(isMeant) ? this.inQuery(site, token) : [];
    });
  }

  isInForce({ termState }: Site): boolean {
    return notationsWithKey(termState, this.command.pattern.key).some(({ effect }) =>
      this.isRenamed(effect.declaration),
    );
  }

  editsIn({ analysis }: ReadSentence): Edit[] {
    const { site } = analysis;
    const { sentence } = site;
    const edits = [...this.inUses(analysis), ...this.inQueries(analysis)];
    const commands: Edit[] = [];
    for (const declaration of declarationsIn(site)) {
      const reserved = this.reserved.get(idOf(declaration));
      if (reserved !== undefined) commands.push(insertBefore(sentence, reserved));
      if (declaration.command && this.isRenamed(declaration))
        edits.push(...respelledDeclaration(site, declaration.command, this.symbol, this.newSymbol));
    }
    const { command, meanings = [] } = ownOutcome(site) ?? {};
    const own = meanings.filter(({ declaration }) => this.isRenamed(declaration));
    const inToggle = command?.string && own.length > 0 ? this.inQuery(site, command.string) : [];
    // A toggle that switches rivals too is needed for both symbols.
    if (own.length === meanings.length) edits.push(...inToggle);
    else if (inToggle.length > 0) commands.push(insertAfter(sentence, applyEdits(sentence.text, inToggle)));
    return [...commands, ...edits];
  }
}

/** `token` is one of a use's symbols, or else a string that spells the notation, in which `at` picks the symbol. */
export function renamableNotation(
  declaration: NotationDeclaration,
  site: Site,
  token: Span,
  at: number,
): Renamable | undefined {
  const { command } = declaration;
  const written = site.sentence.text.slice(token.start, token.end);
  const symbols = [...(command?.pattern.symbols ?? [])].flatMap((each) =>
    each.kind === "terminal" ? [each.text] : each.kind === "list" ? each.separator : [],
  );
  const found = symbols.flatMap((name): { name: string; place: Place }[] => {
    if (!written.startsWith('"')) return name === written ? [{ name, place: site.place(token) }] : [];
    return symbolsIn(site, token, name, "infix").map(({ start, end }) => {
      const quote = (end - start - name.length) / 2;
      return { name, place: site.place({ start: start + quote, end: end - quote }) };
    });
  });
  const chosen = found.find(({ place }) => place.start <= at && at <= place.end) ?? found[0];
  if (!command || !chosen) return undefined;
  return {
    ...chosen,
    declaration: declaration.place,
    plan(newName, documents) {
      if (!isSymbol(newName)) throw new Refusal(chosen.place, `${newName} cannot be one symbol of a notation.`);
      return new NotationRenaming(declaration, command, chosen.name, newName, documents);
    },
  };
}
