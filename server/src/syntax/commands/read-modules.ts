import type { Term } from "../terms/term";
import type { Command, ImportCommand, ImportedModule, ImportKind, ModuleCommand, ModuleExpression } from "./command";
import type { SyntaxNode } from "./syntax-node";

function readImportKind(parent: SyntaxNode): ImportKind | undefined {
  const node = parent.one("import_kind");
  const categories = node?.one("categories");
  return (
    node && {
      exports: node.has("Export"),
      categories: categories && { excluded: categories.has("-"), names: categories.names.map(({ name }) => name) },
    }
  );
}

function readImported(node: SyntaxNode): ImportedModule {
  const selected = node.all("selected").map((item) => ({ name: item.name.name, withMembers: item.has("..") }));
  return { ...node.name, selected: selected.length > 0 ? selected : undefined };
}

export function readImport(node: SyntaxNode): ImportCommand {
  return {
    kind: "import",
    requires: node.rule === "require",
    from: node.one("from")?.names[0],
    importKind: readImportKind(node),
    modules: node.all("imported").map(readImported),
  };
}

function readModuleExpression(node: SyntaxNode): ModuleExpression {
  const nested = node.one("module_expression");
  const inner = nested && readModuleExpression(nested);
  const constraints = node.all("constraint").flatMap((constraint) => {
    const [field, module] = constraint.names;
    return field && module ? [{ field: field.name, module }] : [];
  });
  return {
    head: inner?.head ?? node.names[0] ?? node.name,
    args: [
      ...(inner?.args ?? []),
      ...node.all("module_argument").flatMap((arg) => arg.find("name").map(({ name }) => name)),
    ],
    inlines: !node.has("!") && !node.one("inlining")?.has("no"),
    constraints: [...(inner?.constraints ?? []), ...constraints],
  };
}

function expressionsIn(node: SyntaxNode | undefined): ModuleExpression[] {
  return node?.all("module_expression").map(readModuleExpression) ?? [];
}

function constraintTerms(node: SyntaxNode): Term[] {
  return node.find("constraint").flatMap((constraint) => constraint.term ?? []);
}

export function readModule(node: SyntaxNode): ModuleCommand {
  return {
    kind: "module",
    name: node.names[0] ?? node.name,
    isType: node.has("Type"),
    assumed: node.has("Declare"),
    importKind: readImportKind(node),
    parameters: node.all("module_parameter").flatMap((group) => {
      const importKind = readImportKind(group);
      return expressionsIn(group).flatMap((type) => group.names.map((name) => ({ name, type, importKind })));
    }),
    sealed: expressionsIn(node.one("sealed"))[0],
    body: expressionsIn(node.one("module_sum")),
    terms: constraintTerms(node),
  };
}

export function readInclude(node: SyntaxNode): Command {
  return { kind: "include", modules: expressionsIn(node.one("module_sum")), terms: constraintTerms(node) };
}
