import type { OperandSyntax, Rule, RuleItem } from "./rule";

/** Rules that begin alike share a path, as in Coq's factorised grammar. */
export interface RuleTree {
  terminals: Map<string, RuleTree> | undefined;
  readonly operands: { readonly syntax: OperandSyntax; readonly next: RuleTree }[];
  /** The rules that end here, newest first. */
  readonly endings: Ending[];
}

export interface Ending {
  readonly rule: Rule;
  /** Of two rules that read the same text, the later one wins. */
  readonly rank: number;
  /** For each operand among the rule's items, how many operands of the path it is made of. */
  readonly widths: readonly number[];
}

export interface Level {
  readonly level: number;
  readonly tree: RuleTree;
}

function emptyTree(): RuleTree {
  return { terminals: undefined, operands: [], endings: [] };
}

function parsesAlike(a: OperandSyntax, b: OperandSyntax): boolean {
  const sameList = a.separator?.join(" ") === b.separator?.join(" ");
  return a.kind === b.kind && a.entry === b.entry && a.level === b.level && sameList;
}

/** Each list doubles the paths of a rule, so only the first few are spelt out. */
const MAX_PATHS = 16;

interface Path {
  readonly items: readonly RuleItem[];
  readonly widths: readonly number[];
}

/**
 * Coq spells out a list of terms as its fewest elements, with or without more after them. So it shares its start with
 * a rule that has a single term there.
 */
function waysToRead(item: RuleItem, spellsOut: boolean): Path[] {
  if (typeof item === "string") return [{ items: [item], widths: [] }];
  const { separator, trailing } = item;
  if (!separator || item.kind !== "term" || !spellsOut) return [{ items: [item], widths: [1] }];
  const element = { ...item, separator: undefined };
  const fewest = [element, ...Array.from({ length: trailing }, () => [...separator, element]).flat()];
  return [
    { items: fewest, widths: [trailing + 1] },
    { items: [...fewest, ...separator, item], widths: [trailing + 2] },
  ];
}

function pathsOf(rule: Rule): Path[] {
  let paths: { items: RuleItem[]; widths: number[] }[] = [{ items: [], widths: [] }];
  for (const item of rule.items.slice(rule.leftRecursive ? 1 : 0)) {
    paths = waysToRead(item, paths.length < MAX_PATHS).flatMap((way, at, ways) =>
      paths.map((path) => {
        const longer = at === ways.length - 1 ? path : { items: [...path.items], widths: [...path.widths] };
        longer.items.push(...way.items);
        longer.widths.push(...way.widths);
        return longer;
      }),
    );
  }
  return paths;
}

function insert(root: RuleTree, items: readonly RuleItem[], ending: Ending): void {
  let tree = root;
  for (const item of items) {
    if (typeof item === "string") {
      const next = tree.terminals?.get(item) ?? emptyTree();
      (tree.terminals ??= new Map()).set(item, next);
      tree = next;
    } else {
      let edge = tree.operands.find(({ syntax }) => parsesAlike(syntax, item));
      if (!edge) tree.operands.unshift((edge = { syntax: item, next: emptyTree() }));
      tree = edge.next;
    }
  }
  tree.endings.unshift(ending);
}

/** Every rule that goes through a node. */
export function rulesIn(tree: RuleTree): Rule[] {
  const rules: Rule[] = [];
  for (let pending = [tree], node = pending.pop(); node; node = pending.pop()) {
    rules.push(...node.endings.map(({ rule }) => rule));
    pending.push(...[...(node.terminals?.values() ?? []), ...node.operands.map(({ next }) => next)].reverse());
  }
  return rules;
}

/** Sorts rules, given oldest first, into levels, lowest first. A left operand is left out of the trees. */
export function levelsOf(rules: Iterable<Rule>): Level[] {
  const levels: Level[] = [];
  let rank = 0;
  for (const rule of rules) {
    let level = levels.find((candidate) => candidate.level === rule.level);
    if (!level) levels.push((level = { level: rule.level, tree: emptyTree() }));
    for (const { items, widths } of pathsOf(rule)) insert(level.tree, items, { rule, rank, widths });
    rank++;
  }
  return levels.sort((a, b) => a.level - b.level);
}
