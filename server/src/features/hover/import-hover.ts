import { Imported } from "../../resolve/brought";
import { choose, notationCandidates } from "../../resolve/choice";
import { meaningsDiffer } from "../../resolve/clashes";
import { allNotations } from "../../resolve/declarations";
import { notationKeys, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { State } from "../../state/state";
import { isIdentifier } from "../../syntax/characters";
import { tokenize } from "../../syntax/lexer";
import { CONSTR } from "../../syntax/terms/rule";
import type { Cursor } from "../../toolkit/cursor";
import { NO_SCOPES } from "../../toolkit/notation-facts";
import { code, link, strong, type Inline, type Line } from "../../toolkit/rich-text";
import { counted, textAt } from "../../toolkit/wording/words";
import type { Hover } from "./hover";

const MAX_SHOWN = 3;

/** A heading and its items on one line; nothing if there are none. */
function line(heading: string, items: readonly Line[]): Line[] {
  if (items.length === 0) return [];
  const shown = items.slice(0, MAX_SHOWN).flatMap((item, at): Inline[] => (at > 0 ? [", ", ...item] : [...item]));
  const rest = items.length > MAX_SHOWN ? ` and ${items.length - MAX_SHOWN} more` : "";
  return [[strong(heading), " ", ...shown, rest]];
}

function scopeLines(imported: Imported): Line[] {
  const [before, after] = [ScopeTable.of(imported.before), ScopeTable.of(imported.after)];
  const opened = [...after.open()].filter(([, hit]) => imported.brings(hit)).reverse();
  const closed = [...before.open().keys()].filter((scope) => !after.open().has(scope));
  const keys = [...after.keys()].filter(([key, { effect }]) => before.scopeOfKey(key) !== effect.scope);
  const rebound = (key: string): string => (before.keys().has(key) ? ` (was ${before.scopeOfKey(key)})` : "");
  return [
    ...line(
      "Opens",
      opened.map(([scope, { effect }]) => [link(scope, effect.place)]),
    ),
    ...line(
      "Closes",
      closed.map((scope) => [scope]),
    ),
    ...line(
      "Binds the keys",
      keys.map(([key, { effect }]) => [link(`%${key}`, effect.place), rebound(key)]),
    ),
  ];
}

/** The notations whose choice an import may change: it declares them, or opens or closes a scope that they name. */
function affectedKeys(imported: Imported): Set<string> {
  const known = notationKeys(imported.before);
  if (imported.toggles.length > 0) return known;
  const [before, after] = [ScopeTable.of(imported.before).open(), ScopeTable.of(imported.after).open()];
  const moved = [...new Set([...before.keys(), ...after.keys()])].filter(
    (scope) => before.get(scope)?.position !== after.get(scope)?.position,
  );
  const touched = new Set<string | undefined>();
  for (const hit of allNotations(imported.after)) {
    const { pattern, site } = hit.effect.declaration;
    if (imported.brings(hit) || moved.some((scope) => site.sentence.text.includes(scope))) touched.add(pattern?.key);
  }
  return new Set([...known].filter((key) => touched.has(key)));
}

/** The notations that had a meaning with no delimiter, and now have another or none. */
function hiddenLines(imported: Imported): Line[] {
  const { before, after } = imported;
  const chosen = (state: State, key: string): Meaning | undefined =>
    choose(state, notationCandidates(state, key, CONSTR), NO_SCOPES).meaning;
  const named = ({ scope, declaration }: Meaning): Inline => link(scope ?? "no scope", declaration.place);
  const items = [...affectedKeys(imported)].flatMap((key): Line[] => {
    const [old, now] = [chosen(before, key), chosen(after, key)];
    if (!old || old.declaration === now?.declaration) return [];
    if (now && now.scope === old.scope && !meaningsDiffer(old.hit, now.hit)) return [];
    const outcome = !now
      ? ["no meaning"]
      : now.scope === old.scope
        ? [link("a new meaning", now.declaration.place)]
        : [named(now)];
    return [[code(key), " of ", named(old), " (now ", ...outcome, ")"]];
  });
  return line("Hides", items);
}

function keywordLines(imported: Imported): Line[] {
  const isKeyword = ({ grammar }: State, word: string): boolean => tokenize(word, grammar)[0]?.kind === "keyword";
  const taken = new Map<string, Line>();
  for (const { effect } of imported.notations) {
    const { declaration } = effect;
    for (const word of declaration.pattern?.terminals.filter(isIdentifier) ?? []) {
      if (taken.has(word) || isKeyword(imported.before, word) || !isKeyword(imported.after, word)) continue;
      taken.set(word, [link(word, declaration.place)]);
    }
  }
  return line("Takes as keywords", [...taken.values()]);
}

function toggleLines(imported: Imported): Line[] {
  const sites = new Set(imported.toggles.map(({ effect }) => effect.site));
  return line(
    "Runs",
    [...sites].map((site) => [link(site.sentence.text.replace(/\s+/g, " "), site.place())]),
  );
}

/** What an import does to notations: that of the module under the cursor, or else that of the whole command. */
export function importHover({ analysis: { site }, offset }: Cursor): Hover | undefined {
  const { command } = site;
  if (command.kind !== "import") return undefined;
  const at = offset - site.sentence.offset;
  const module = command.modules.find(({ start, end }) => start <= at && at <= end);
  const span = module ?? site.place();
  const problems = site.problems.filter((problem) => !module || problem.span.start === module.start);
  const notes = problems.map(({ message }): Line => [message]);
  const imported = Imported.by(site, (place) => !module || place.start === module.start);
  if (!imported) {
    const bare: Line = [
      code("Require"),
      " alone brings no notation and opens no scope: they come with ",
      code("Import"),
      ".",
    ];
    return { span, blocks: notes.length > 0 ? notes : [bare] };
  }
  const known = new Set(allNotations(imported.before).map(({ effect }) => effect));
  const brought = new Set(
    imported.notations.flatMap(({ effect }) => (known.has(effect) ? [] : (effect.declaration.pattern?.key ?? []))),
  );
  const list = [scopeLines, hiddenLines, keywordLines, toggleLines].flatMap((lines) => lines(imported));
  const subject = module ? ["Importing ", code(textAt(site.place(module)))] : ["This import"];
  const title = [...subject, ` brings ${brought.size > 0 ? counted(brought.size, "notation") : "no new notation"}.`];
  return { span, blocks: [title, ...(list.length > 0 ? [{ list }] : []), ...notes] };
}
