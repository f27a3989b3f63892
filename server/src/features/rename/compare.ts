// Holds a renamed file to the old one: the same tokens, the same trees, the same meanings, and no new report.
import type { Use } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import type { Site } from "../../state/site";
import { bulletEnd } from "../../syntax/sentences";
import type { Place, Sentence, Span } from "../../syntax/source";
import { termsWithin } from "../../syntax/terms/parts";
import { movedOffset, type Edit } from "../../toolkit/action";
import { declaredBy } from "../../toolkit/declared";
import { readSentence } from "../../toolkit/reading";
import { sitesFrom } from "../../toolkit/toggles/changed-document";
import { declarationOf } from "../../toolkit/uses";
import { quoted, textAt } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { diagnose } from "../rules/diagnose";
import { Refusal, tokensOf, type Renamable } from "./renamable";

export interface Renaming {
  readonly target: Renamable;
  readonly newName: string;
  /** By path. */
  readonly edits: ReadonlyMap<string | undefined, readonly Edit[]>;
}

interface Fact {
  readonly key: string;
  readonly span: Span;
}

/** The first of some facts that the others lack. */
function firstMissing(facts: readonly Fact[], others: readonly Fact[]): Fact | undefined {
  const keys = new Set(others.map(({ key }) => key));
  return facts.find(({ key }) => !keys.has(key));
}

/** What must stay the same in a sentence, by offsets in the renamed files. */
class Facts {
  /** How far the edits above a sentence move it, and its own edits. */
  private readonly sentences = new Map<Sentence, { moved: number; inside: Edit[] }>();

  constructor(
    private readonly document: Document,
    private readonly site: Site,
    private readonly index: number,
    /** Undefined on the side that is renamed already. */
    private readonly renaming?: Renaming,
  ) {}

  private position({ sentence, start, end }: Place): string {
    const { source, offset } = sentence;
    const { renaming } = this;
    if (!renaming) return `${source.path} ${offset + start} ${offset + end}`;
    const { moved, inside } = cached(this.sentences, sentence, () => {
      const edits = renaming.edits.get(source.path) ?? [];
      const inside = edits.filter((edit) => offset < edit.end && edit.start < offset + sentence.text.length);
      return { moved: movedOffset(edits, offset) - offset, inside };
    });
    return `${source.path} ${moved + movedOffset(inside, offset + start)} ${moved + movedOffset(inside, offset + end)}`;
  }

  private fact(span: Span, ...details: unknown[]): Fact {
    return { span, key: JSON.stringify([this.position(this.site.place(span)), details]) };
  }

  tokens(): Fact[] {
    return [
      ...tokensOf(this.site).map((token) => this.fact(token, token.kind === "invalid")),
      this.fact(this.site.place()),
    ];
  }

  isKeyword(token: number): boolean {
    return tokensOf(this.site)[token]?.kind === "keyword";
  }

  isUnread(): boolean {
    const { failure, refusal } = this.document.analysis(this.index) ?? {};
    return failure !== undefined || refusal !== undefined;
  }

  levels(): Fact[] {
    return declaredBy(this.site).flatMap((each) => {
      const rule = each.kind === "notation" && each.declaration.rule;
      return rule
        ? [
            this.fact(
              each.place,
              rule.level,
              rule.operands.map(({ level }) => level),
            ),
          ]
        : [];
    });
  }

  trees(): Fact[] {
    const { site } = this;
    const { reading, analysis } = readSentence(site);
    return [
      ...reading.roots.flatMap(termsWithin).map((term) => this.fact(term, term.kind)),
      this.fact(site.place(), site.command.kind, !analysis.failure),
    ];
  }

  meanings(): Fact[] {
    const { uses = [], scopeMentions = [], unbound = [] } = this.document.analysis(this.index) ?? {};
    const { target, newName } = this.renaming ?? {};
    const declaration = (use: Use): unknown => {
      const place = declarationOf(use);
      return place && this.position(place);
    };
    return [
      ...uses.map((use) => this.fact(use.symbols[0] ?? use.span, declaration(use))),
      ...scopeMentions.map((each) =>
        this.fact(each, target?.isScope && each.scope === target.name ? newName : each.scope),
      ),
      ...unbound.map((name) => this.fact(name)),
    ];
  }
}

function compareSentence(renaming: Renaming, old: Facts, next: Facts, site: Site): void {
  const { target, newName } = renaming;
  const check = (facts: (side: Facts) => Fact[], reason: (text: string) => string): void => {
    const [before, after] = [facts(old), facts(next)];
    const lost = firstMissing(before, after);
    if (!lost && !firstMissing(after, before)) return;
    const place = site.place(lost?.span);
    throw new Refusal(place, reason(quoted(textAt(place))));
  };
  check(
    (side) => side.tokens(),
    (text) => `${text} would be read as other tokens: one would merge with its neighbour, or no longer exist.`,
  );
  const tokens = tokensOf(site);
  const stolen = tokens.find(({ text, kind }, at) => text === newName && kind === "identifier" && next.isKeyword(at));
  if (stolen) throw new Refusal(site.place(stolen), `${newName} would become a keyword, and is a name here.`);
  check(
    (side) => side.levels(),
    (text) => `${text} would get other levels. State them in its declaration first.`,
  );
  check(
    (side) => side.trees(),
    (text) => `${text} would be grouped otherwise, or not parse.`,
  );
  check(
    (side) => side.meanings(),
    (text) => `${text} would mean something else.`,
  );
  const { source, offset } = site.sentence;
  const isEdited = ({ end }: Span): boolean =>
    !!renaming.edits.get(source.path)?.some((edit) => edit.end === offset + end);
  const unread = old.isUnread() && tokens.find((token) => token.text === target.name && !isEdited(token));
  if (unread) throw new Refusal(site.place(unread), "This may be a use, in a sentence that Notascope cannot read.");
}

/** Throws a `Refusal` at the first place of a document that a renaming would change. */
export function* compareRenamed(renaming: Renaming, document: Document, renamed: Document): Work<void> {
  const { target, newName } = renaming;
  const edits = renaming.edits.get(document.path) ?? [];
  const sites = [...sitesFrom(document, 0)];
  for (const [site, index] of sites) {
    const { text, offset } = site.sentence;
    if (!(text.includes(target.name) || text.includes(newName)) || bulletEnd(text, 0) === text.length) continue;
    const moved = renamed.indexAt(movedOffset(edits, offset));
    const next = renamed.site(moved);
    if (!next) throw new Refusal(site.place(), "The sentence before this one would no longer end.");
    compareSentence(renaming, new Facts(document, site, index, renaming), new Facts(renamed, next, moved), site);
    yield;
  }
  const known = (yield* diagnose(document)).map(
    ({ code, place }) => `${code} ${movedOffset(edits, place.sentence.offset)}`,
  );
  for (const { code, place, severity, message } of yield* diagnose(renamed)) {
    if (!["error", "warning"].includes(severity) || known.includes(`${code} ${place.sentence.offset}`)) continue;
    const [site] = sites.find(([each]) => movedOffset(edits, each.sentence.offset) >= place.sentence.offset) ?? [];
    throw new Refusal(
      site?.place() ?? target.place,
      `Coq would then ${severity === "error" ? "refuse" : "warn of"} this: ${message}`,
    );
  }
}
