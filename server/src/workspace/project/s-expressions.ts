export type Sexp = string | Sexp[];

const TOKEN = /;[^\n]*|[()]|"\\[|>][^\n]*|"((?:[^"\\]+|\\[^])*)"?|[^\s()";]+/g;
const MAX_DEPTH = 100;

/** Reads dune's syntax. Lists left open end with the text. */
export function parseSexps(text: string): { sexps: Sexp[]; wellFormed: boolean } {
  const sexps: Sexp[] = [];
  const open: Sexp[][] = [];
  let wellFormed = true;
  for (const [token, quoted] of text.matchAll(TOKEN)) {
    const current = open.at(-1) ?? sexps;
    if (token === "(") {
      if (open.length === MAX_DEPTH) break;
      const list: Sexp[] = [];
      current.push(list);
      open.push(list);
    } else if (token === ")") {
      if (!open.pop()) wellFormed = false;
    } else if (!token.startsWith(";")) {
      current.push(quoted?.replace(/\\(["\\])/g, "$1") ?? token);
    }
  }
  return { sexps, wellFormed: wellFormed && open.length === 0 };
}

/** What follows the name in each `(name ...)` among the items. */
export function fields(items: readonly Sexp[] | undefined, ...names: string[]): Sexp[][] {
  return (items ?? []).flatMap((item) =>
    Array.isArray(item) && names.some((name) => name === item[0]) ? [item.slice(1)] : [],
  );
}

export function field(items: readonly Sexp[] | undefined, ...names: string[]): Sexp[] | undefined {
  return fields(items, ...names)[0];
}

export function atoms(items: readonly Sexp[] | undefined): string[] {
  return (items ?? []).filter((item) => typeof item === "string");
}
