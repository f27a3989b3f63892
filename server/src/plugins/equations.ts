// Equations defines functions by clauses. Each reads as a `Fixpoint` whose body is a `match` with a branch for each.
import { executeDefinitions } from "../state/commands/definitions";
import type { Plugin } from "../state/plugin";
import type { Command } from "../syntax/commands/command";
import { readWhere } from "../syntax/commands/read-notation";
import type { SyntaxNode } from "../syntax/commands/syntax-node";
import { subtermsOf } from "../syntax/terms/parts";
import type { Binder, Branch, Definition, Match, Name, Term } from "../syntax/terms/term";

/** Where the next clauses go: to a function, or to the `with` of one of its clauses. */
interface Target {
  readonly branches: Branch[];
  /** The variables that are bound there. */
  readonly names: readonly Name[];
}

function termsOf(node: SyntaxNode | undefined): Term[] {
  return node?.pieces.flatMap(({ term }) => term ?? []) ?? [];
}

function matchOn(values: readonly Term[], branches: Branch[], start: number): Match {
  const scrutinees = values.map((value) => ({ value }));
  return { kind: "match", style: "if", scrutinees, returns: undefined, branches, start, end: start };
}

/** The names in a pattern that are not applied. */
function variablesOf(pattern: Term): Name[] {
  if (pattern.kind === "reference") return [pattern];
  if (pattern.kind === "application") return pattern.args.flatMap(({ value }) => variablesOf(value));
  if (pattern.kind === "notation") return subtermsOf(pattern).flatMap(variablesOf);
  return "inner" in pattern ? variablesOf(pattern.inner) : [];
}

/** Folds the row of heads, clauses and braces into functions. */
class Functions {
  readonly definitions: Definition[] = [];
  private readonly byName = new Map<string, Target>();
  private target: Target = { branches: [], names: [] };
  /** For each open brace, the target after its end. */
  private readonly afterBraces: Target[] = [];
  /** The target after the braces that may open next. */
  private outer = this.target;
  /** Right after a clause's right side, the variables that a `where` sees. */
  private visible: readonly Name[] | undefined;

  head(node: SyntaxNode, mayBeLocal: boolean): void {
    const { name } = node;
    const captured = mayBeLocal ? this.visible : undefined;
    const nowhere = { start: name.start, end: name.start };
    const binders: Binder[] = [
      ...(captured
        ? [{ names: captured, implicit: "explicit", value: { kind: "hole", ...nowhere }, ...nowhere } as const]
        : []),
      ...node.binders,
      { names: [], implicit: "explicit", measure: termsOf(node.one("equations_measure")), ...nowhere },
    ];
    const own: Target = { branches: [], names: binders.flatMap(({ names }) => names) };
    const body = matchOn([], own.branches, name.end);
    this.definitions.push({
      name,
      binders,
      type: node.one("type")?.term,
      body,
      clauses: captured ? "local" : "global",
    });
    this.byName.set(name.name, own);
    [this.outer, this.target] = [captured ? this.target : own, own];
  }

  /** With no `clause`, a left side that no value can match. */
  clause(left: SyntaxNode, clause: SyntaxNode | undefined): void {
    const patterns = termsOf(left);
    const [first] = patterns;
    const head = !left.has("|") && first?.kind === "application" ? first.head : undefined;
    const target = (this.target = (head?.kind === "reference" && this.byName.get(head.name)) || this.target);
    const names = [...target.names, ...patterns.flatMap(variablesOf)];
    const refinement = clause?.one("equations_refinement");
    const { start } = left.name;
    if (refinement) {
      [this.outer, this.target] = [target, { branches: [], names }];
      target.branches.push({ patterns, body: matchOn(termsOf(refinement), this.target.branches, start) });
    } else target.branches.push({ patterns, body: rightSide(clause) ?? { kind: "hole", start, end: start } });
    this.visible = refinement ? undefined : names;
  }

  item(node: SyntaxNode): void {
    const [head, clause] = [node.one("equations_head"), node.one("equations_clause")];
    const left = (clause ?? node).one("equations_left");
    if (left) this.clause(left, clause);
    if (head) this.head(head, node.has("where"));
    if (node.has("{")) this.afterBraces.push(this.outer);
    if (!node.has("}")) return;
    this.visible = this.stillVisible();
    this.target = this.afterBraces.pop() ?? this.target;
  }

  /** After the braces of a local function, another `where` is local too. */
  private stillVisible(): readonly Name[] | undefined {
    const last = this.definitions.at(-1);
    return last?.clauses === "local" && this.byName.get(last.name.name) === this.target
      ? last.binders[0]?.names
      : undefined;
  }
}

function rightSide(clause: SyntaxNode | undefined): Term | undefined {
  const [arrow, body] = clause?.pieces ?? [];
  // `:=! x` is one token and a name, and says that `x` is of an empty type.
  const isEmpty = body?.term?.kind === "application" && body.term.head.kind === "notation" && body.start === arrow?.end;
  return isEmpty ? undefined : body?.term;
}

function readEquations(node: SyntaxNode): Command | undefined {
  const [head, last] = [node.one("equations_head"), node.one("equations_left")];
  if (!head) return undefined;
  const functions = new Functions();
  functions.head(head, false);
  for (const item of node.all("equations_item")) functions.item(item);
  if (last) functions.clause(last, undefined);
  return { kind: "definitions", recursive: true, definitions: functions.definitions, where: readWhere(node) };
}

export const equations: Plugin = {
  readers: {
    equations: readEquations,
    equations_derive: (node) => ({ kind: "script", items: [], unread: node.piece("rest") }),
  },
  effects: {
    Equations: (site) => {
      const { command } = site;
      const global =
        command.kind === "definitions" ? command.definitions.filter(({ clauses }) => clauses === "global") : undefined;
      return command.kind === "script"
        ? site.state
        : executeDefinitions(
            site,
            global?.map(({ name }) => name.name),
          );
    },
  },
  syntax: {
    entries: {
      foreign_term: `'λ' '{' (('|' lconstr ++ ('|' | ',') | lconstr) (':=' | '=>') lconstr ';'?)+ '}'`,
    },
    commands: { Derive: `ident+ 'for' reference+` },
    ltac: {
      rules: {
        simp: `ident+ clause`,
        pattern: `'sigma' hyp`,
        simpc: `constr* clause`,
        simplify: `('?' | '<->' | '*' | '-' | '!' | '<>' | '$' | '{' | '}' | '->' | '<-')+`,
        dependent: `'elimination' hyp ('as' '[' lconstr? ++ '|' ']')? | 'pattern' 'from'? constr`,
      },
      suffixes: [],
    },
  },
};
