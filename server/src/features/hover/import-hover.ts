import { choose, notationCandidates } from "../../resolve/choice";
import { meaningsDiffer } from "../../resolve/clashes";
import { notationKeys, type Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import { Key, type EffectOf } from "../../state/effects";
import type { Hit, Replay } from "../../state/log";
import type { Site } from "../../state/site";
import { withReplay, type State } from "../../state/state";
import { isIdentifier } from "../../syntax/characters";
import { tokenize } from "../../syntax/lexer";
import { CONSTR } from "../../syntax/terms/rule";
import type { Cursor } from "../../toolkit/cursor";
import { NO_SCOPES } from "../../toolkit/notation-facts";
import { code, link, strong, type Inline, type Line } from "../../toolkit/rich-text";
import { counted, textAt } from "../../toolkit/wording/words";
import type { Hover } from "./hover";

const MAX_SHOWN = 3;

/** The states on either side of some imports, and their effects by key. */
interface Change {
  readonly before: State;
  readonly after: State;
  added<Kind extends Hit["effect"]["kind"]>(key: string, kind: Kind): Hit<EffectOf<Kind>>[];
}

function changeBy(site: Site, isWanted: (replay: Replay) => boolean): Change | undefined {
  let [before, after]: (State | undefined)[] = [];
  let state = { ...site.state, loaded: site.after.loaded };
  for (const { replay, reach } of site.after.log.since(site.state.log)) {
    if (!replay) continue;
    if (isWanted(replay)) before ??= state;
    state = withReplay(state, { ...replay, before: state }, reach);
    if (isWanted(replay)) after = state;
  }
  if (!before || !after) return undefined;
  const [{ log }, start] = [after, before.log.depth + 1];
  return { before, after, added: (key, kind) => log.historyOf(key, kind).filter(({ position }) => position >= start) };
}

/** A heading and its items on one line; nothing if there are none. */
function line(heading: string, items: readonly Line[]): Line[] {
  if (items.length === 0) return [];
  const shown = items.slice(0, MAX_SHOWN).flatMap((item, at): Inline[] => (at > 0 ? [", ", ...item] : [...item]));
  const rest = items.length > MAX_SHOWN ? ` and ${items.length - MAX_SHOWN} more` : "";
  return [[strong(heading), " ", ...shown, rest]];
}

function scopeLines(change: Change): Line[] {
  const [before, after] = [ScopeTable.of(change.before), ScopeTable.of(change.after)];
  const start = change.before.log.depth + 1;
  const opened = [...after.open()].filter(([, { position }]) => position >= start).reverse();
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
function affectedKeys(change: Change): Set<string> {
  const known = notationKeys(change.before);
  if (change.added(Key.toggles, "toggle").length > 0) return known;
  const [before, after] = [ScopeTable.of(change.before).open(), ScopeTable.of(change.after).open()];
  const moved = [...new Set([...before.keys(), ...after.keys()])].filter(
    (scope) => before.get(scope)?.position !== after.get(scope)?.position,
  );
  const start = change.before.log.depth + 1;
  const touched = new Set<string | undefined>();
  for (const { effect, position } of change.after.log.historyOf(Key.notations, "notation")) {
    const { pattern, site } = effect.declaration;
    if (position >= start || moved.some((scope) => site.sentence.text.includes(scope))) touched.add(pattern?.key);
  }
  return new Set([...known].filter((key) => touched.has(key)));
}

/** The notations that had a meaning with no delimiter, and now have another or none. */
function hiddenLines(change: Change): Line[] {
  const { before, after } = change;
  const chosen = (state: State, key: string): Meaning | undefined =>
    choose(state, notationCandidates(state, key, CONSTR), NO_SCOPES).meaning;
  const named = ({ scope, declaration }: Meaning): Inline => link(scope ?? "no scope", declaration.place);
  const items = [...affectedKeys(change)].flatMap((key): Line[] => {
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

function keywordLines(change: Change): Line[] {
  const isKeyword = ({ grammar }: State, word: string): boolean => tokenize(word, grammar)[0]?.kind === "keyword";
  const taken = new Map<string, Line>();
  for (const { effect } of change.added(Key.notations, "notation")) {
    const { declaration } = effect;
    for (const word of declaration.pattern?.terminals.filter(isIdentifier) ?? []) {
      if (taken.has(word) || isKeyword(change.before, word) || !isKeyword(change.after, word)) continue;
      taken.set(word, [link(word, declaration.place)]);
    }
  }
  return line("Takes as keywords", [...taken.values()]);
}

function toggleLines(change: Change): Line[] {
  const sites = new Set(change.added(Key.toggles, "toggle").map(({ effect }) => effect.site));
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
  const change = changeBy(site, ({ place }) => !module || place.start === module.start);
  if (!change) {
    const bare: Line = [
      code("Require"),
      " alone brings no notation and opens no scope: they come with ",
      code("Import"),
      ".",
    ];
    return { span, blocks: notes.length > 0 ? notes : [bare] };
  }
  const known = new Set(change.before.log.history(Key.notations).map(({ effect }) => effect));
  const brought = new Set(
    change
      .added(Key.notations, "notation")
      .flatMap(({ effect }) => (known.has(effect) ? [] : (effect.declaration.pattern?.key ?? []))),
  );
  const list = [scopeLines, hiddenLines, keywordLines, toggleLines].flatMap((lines) => lines(change));
  const subject = module ? ["Importing ", code(textAt(site.place(module)))] : ["This import"];
  const title = [...subject, ` brings ${brought.size > 0 ? counted(brought.size, "notation") : "no new notation"}.`];
  return { span, blocks: [title, ...(list.length > 0 ? [{ list }] : []), ...notes] };
}
