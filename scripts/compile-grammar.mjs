// Compiles grammar/*.ne into plain data. The grammar holds no code: typed readers turn its trees into commands.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import nearley from "nearley";
import compile from "nearley/lib/compile.js";
import nearleyLanguage from "nearley/lib/nearley-language-bootstrapped.js";

const folder = new URL("../grammar/", import.meta.url);
const output = new URL("../server/src/syntax/generated/", import.meta.url);

// With a lexer declared, nearley keeps a literal whole instead of splitting it into characters.
const files = readdirSync(folder).sort();
const source = ["@lexer lexer", ...files.map((name) => readFileSync(new URL(name, folder), "utf8"))].join("\n");
const parser = new nearley.Parser(nearley.Grammar.fromCompiled(nearleyLanguage)).feed(`${source}\n`);

const symbolOf = (symbol) => (symbol.token ? { type: /"(\w+)"/.exec(symbol.token)[1] } : symbol);
const rules = compile(parser.results[0], {}).rules.map(({ name, symbols }) => ({
  name,
  symbols: symbols.map(symbolOf),
}));
const byName = new Map();
for (const rule of rules) byName.set(rule.name, [...(byName.get(rule.name) ?? []), rule]);
for (const name of rules.flatMap(({ symbols }) => symbols.filter((symbol) => typeof symbol === "string"))) {
  if (!byName.has(name)) throw new Error(`The grammar uses "${name}" and does not define it.`);
}

/** The words that a sequence of symbols can start with; "" stands for an empty match. */
function firstWords([symbol, ...rest]) {
  if (symbol === undefined) return [""];
  if (typeof symbol !== "string") return [symbol.literal];
  const words = byName.get(symbol).flatMap(({ symbols }) => firstWords(symbols));
  return words.includes("") ? [...words.filter(Boolean), ...firstWords(rest)] : words;
}

// Predicting every command for every sentence is ten times slower, so a sentence's first word selects the rules.
const commands = {};
for (const { symbols } of byName.get("command"))
  for (const word of new Set(firstWords(symbols))) (commands[word] ??= []).push(symbols[0]);

/** Whether a match of a rule may hold a term that is parsed along with it. */
function holdsTerms(start) {
  const reached = new Set([start]);
  for (const symbol of reached) {
    if (["term", "atom", "binders"].includes(symbol.type)) return true;
    for (const { symbols } of byName.get(symbol) ?? []) symbols.forEach((each) => reached.add(each));
  }
  return false;
}
const withTerms = [...new Set(Object.values(commands).flat())].filter(holdsTerms);

mkdirSync(output, { recursive: true });
writeFileSync(new URL("vernacular.json", output), JSON.stringify({ rules, commands, withTerms }));
