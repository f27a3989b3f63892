import type { OperandSyntax, Rule } from "./rule";

/** Rules that begin alike share a path, as in Coq's factorised grammar. */
export interface RuleTree {
  terminals: Map<string, RuleTree> | undefined;
  readonly operands: { readonly syntax: OperandSyntax; readonly next: RuleTree }[];
  rule: Rule | undefined;
  /** Of two rules that read the same text, the later one wins. */
  rank: number;
}

export interface Level {
  readonly level: number;
  readonly tree: RuleTree;
}

function emptyTree(): RuleTree {
  return { terminals: undefined, operands: [], rule: undefined, rank: 0 };
}

function parsesAlike(a: OperandSyntax, b: OperandSyntax): boolean {
  const sameList = a.trailing === b.trailing && a.separator?.join(" ") === b.separator?.join(" ");
  return a.kind === b.kind && a.entry === b.entry && a.level === b.level && sameList;
}

function insert(root: RuleTree, rule: Rule, rank: number): void {
  let tree = root;
  for (const item of rule.items.slice(rule.leftRecursive ? 1 : 0)) {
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
  tree.rule = rule;
  tree.rank = rank;
}

/** Every rule that goes through a node. */
export function rulesIn({ rule, terminals, operands }: RuleTree): Rule[] {
  const below = [...(terminals?.values() ?? []), ...operands.map(({ next }) => next)];
  return [...(rule ? [rule] : []), ...below.flatMap(rulesIn)];
}

/** Sorts rules, given oldest first, into levels, lowest first. A left operand is left out of the trees. */
export function levelsOf(rules: Iterable<Rule>): Level[] {
  const levels: Level[] = [];
  let rank = 0;
  for (const rule of rules) {
    let level = levels.find((candidate) => candidate.level === rule.level);
    if (!level) levels.push((level = { level: rule.level, tree: emptyTree() }));
    insert(level.tree, rule, rank++);
  }
  return levels.sort((a, b) => a.level - b.level);
}
