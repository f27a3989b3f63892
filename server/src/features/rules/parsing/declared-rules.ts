// From the parser's rules back to the declarations that a user can look at.
import { Key } from "../../../state/effects";
import type { Hit } from "../../../state/log";
import type { NotationDeclaration } from "../../../state/notation-declaration";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { CONSTR, type Rule } from "../../../syntax/terms/rule";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import { listed, originOf, quoted, trail, type Related } from "../../../toolkit/wording";

export interface Declared {
  readonly declaration: NotationDeclaration;
  readonly rule: Rule;
  readonly hit: Hit;
}

/** The notations in force that are filed under a key, oldest first. */
export function declaredUnder({ log }: State, key: string): Declared[] {
  return log.historyOf(key, "notation").flatMap((hit) => {
    const { declaration } = hit.effect;
    return declaration.rule ? [{ declaration, rule: declaration.rule, hit }] : [];
  });
}

export function declarationsOf(state: State, { key, entry }: Rule): Declared[] {
  return declaredUnder(state, Key.notation(key)).filter(({ rule }) => rule.entry === entry);
}

export function isIn({ sentence }: Site, { declaration }: Declared): boolean {
  return declaration.site.sentence.source === sentence.source;
}

/** The declarations of a rule that its reader most likely knows: those of the same file, or else the first. */
function nearest(site: Site, rule: Rule): Declared[] {
  const all = declarationsOf(site.state, rule);
  const own = all.filter((each) => isIn(site, each));
  return own.length > 0 ? own.slice(0, 3) : all.slice(0, 1);
}

/** `the notation "_ + _" (declared on line 3)` */
export function describe(site: Site, rule: Rule): string {
  const [first] = nearest(site, rule);
  const entry = rule.entry === CONSTR ? "" : ` of the entry ${rule.entry}`;
  const origin = first ? ` (declared ${originOf(first.declaration.place, first.hit, site)})` : "";
  return `the notation "${rule.key}"${entry}${origin}`;
}

export function linksTo(site: Site, rule: Rule): Related[] {
  return nearest(site, rule).flatMap(({ declaration, hit }) =>
    trail(declaration.place, hit, `The notation "${rule.key}" is declared here.`),
  );
}

/** What could come where a rule stops: "`;` or a term". */
export function expectedAt({ expected: { terminals, operands }, after }: DeadEnd): string {
  const kinds = operands.map(({ syntax: { kind, entry } }) =>
    entry !== CONSTR
      ? `a term of the entry ${entry}`
      : kind === "term"
        ? "a term"
        : `an operand of the kind ${quoted(kind)}`,
  );
  return listed(
    [...[...(after?.separator?.slice(0, 1) ?? []), ...(terminals?.keys() ?? [])].map(quoted), ...new Set(kinds)],
    "or",
  );
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
